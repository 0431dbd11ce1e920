import { type Static, type TObject, Type } from 'typebox';

export const jobFields = {
  baseFactor: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      default: 1,
      title: 'Base factor',
      description: 'How many times its processing time the job takes on a freshly serviced machine.',
    }),
  ),
};

export const parameters = {
  deteriorationRate: Type.Number({
    minimum: 0,
    title: 'Slowdown for each unit of work',
    description:
      'What each unit of processing time since the last maintenance adds to the factor of later jobs. At 0.001, a job that follows 100 units of work takes 10% longer.',
  }),
  maintenanceDuration: Type.Number({
    minimum: 0,
    'x-kind': 'time',
    title: 'Length of a maintenance',
    description: 'How long a maintenance takes on a machine that has not run yet.',
  }),
  maintenanceGrowth: Type.Optional(
    Type.Number({
      minimum: 0,
      default: 0,
      title: 'Growth of a maintenance',
      description:
        'How much longer a maintenance takes for each unit of time since the last one ended, or since the start.',
    }),
  ),
  maintenanceLimit: Type.Optional(
    Type.Integer({
      minimum: 0,
      title: 'Most maintenances allowed',
      description:
        'The best number of maintenances up to this one is chosen, which may be none. Leave it out to run exactly one.',
    }),
  ),
};

export type CumulativeParameters = Static<TObject<typeof parameters>>;
