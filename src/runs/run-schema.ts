import { type Static, Type } from 'typebox';
import { refusalSchema } from '../requests/refusal.js';

const progress = Type.Object({
  value: Type.Number({ description: "The best schedule's figure so far." }),
  lowerBound: Type.Number({ description: 'Proven so far: no schedule beats this figure.' }),
  ratio: Type.Union([Type.Number(), Type.Null()], {
    description:
      'The value ÷ the lower bound. Only for a work center can it be null, where the bound is 0 and the value is not.',
  }),
  elapsedMs: Type.Number({ description: 'How long the search had run by then.' }),
});

export const runSchema = Type.Object(
  {
    id: Type.String({ description: "The run's id, which cannot be guessed." }),
    problem: Type.String({ description: 'The problem being solved.' }),
    state: Type.Enum(['queued', 'running', 'succeeded', 'failed', 'cancelled'], {
      type: 'string',
      description: 'A run ends as succeeded, failed or cancelled. It is queued again if its worker shuts down.',
    }),
    createdAt: Type.String({ format: 'date-time', description: 'When it was accepted.' }),
    startedAt: Type.Optional(Type.String({ format: 'date-time', description: 'When a worker last started on it.' })),
    endedAt: Type.Optional(Type.String({ format: 'date-time', description: 'When it ended.' })),
    progress: Type.Union([progress, Type.Null()], { description: 'The best so far, or null before there is any.' }),
    error: Type.Optional(refusalSchema),
  },
  { description: 'A solve in the background.' },
);

export type Run = Static<typeof runSchema>;
export type Progress = Static<typeof progress>;
