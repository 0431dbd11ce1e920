import { type Static, type TObject, Type } from 'typebox';

export const jobFields = {
  deteriorationRate: Type.Number({
    minimum: 0,
    title: 'Deterioration rate',
    description: 'How much longer the job takes for each unit of time that it waits past the start of deterioration.',
  }),
};

export const parameters = {
  deteriorationStart: Type.Number({
    minimum: 0,
    'x-kind': 'moment',
    title: 'When jobs start to deteriorate',
    description: 'A job that starts by this time takes just its processing time.',
  }),
  deteriorationEnd: Type.Optional(
    Type.Number({
      minimum: 0,
      'x-kind': 'moment',
      title: 'When they stop getting worse',
      description: 'Waiting past this time adds nothing more. Leave it out if there is no such cap.',
    }),
  ),
};

export type BoundedParameters = Static<TObject<typeof parameters>>;
