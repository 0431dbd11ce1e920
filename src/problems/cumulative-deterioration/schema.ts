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
      'What each unit of processing time since the maintenance adds to the factor of later jobs. At 0.001, a job that follows 100 units of work takes 10% longer.',
  }),
  maintenanceDuration: Type.Number({
    minimum: 0,
    'x-kind': 'time',
    title: 'Length of the maintenance',
    description: 'How long the one maintenance takes if it is done at the very start.',
  }),
  maintenanceGrowth: Type.Optional(
    Type.Number({
      minimum: 0,
      default: 0,
      title: 'Growth of the maintenance',
      description: 'How much longer the maintenance takes for each unit of time that it is put off.',
    }),
  ),
};

export type CumulativeParameters = Static<TObject<typeof parameters>>;
