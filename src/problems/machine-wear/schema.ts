import { type Static, type TObject, Type } from 'typebox';

export const jobFields = {
  wear: Type.Number({
    minimum: 0,
    'x-per-piece': true,
    title: 'Wear',
    description: "How far the job lowers the machine's level. The level may never fall below 0.",
  }),
};

export const parameters = {
  maxLevel: Type.Number({
    exclusiveMinimum: 0,
    title: 'Level when as good as new',
    description: 'The level of a machine that is as good as new, in the same unit as wear.',
  }),
  initialLevel: Type.Optional(
    Type.Number({
      minimum: 0,
      title: 'Level at the start',
      description: 'The level the machine has now. Leave it out if it is as good as new.',
    }),
  ),
  maintenanceMode: Type.Optional(
    Type.Enum(['partial', 'full'], {
      type: 'string',
      default: 'partial',
      title: 'Kind of maintenance',
      description: 'A partial maintenance may restore any amount. A full one always makes the machine as good as new.',
    }),
  ),
  objective: Type.Optional(
    Type.Enum(['totalCompletionTime', 'makespan'], {
      type: 'string',
      default: 'totalCompletionTime',
      title: 'What to minimise',
      description:
        'Total completion time gets the average order out soonest. Makespan gets the last order out soonest.',
    }),
  ),
  maintenanceTimePerUnit: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      default: 1,
      'x-kind': 'time',
      title: 'Time to restore one unit',
      description: 'How long a maintenance takes for each unit of level that it restores.',
    }),
  ),
};

export type WearParameters = Static<TObject<typeof parameters>>;
