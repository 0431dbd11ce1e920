import { type Static, Type } from 'typebox';
import {
  entrySchema,
  type ScheduleEntry,
  type Summary,
  shopEntryFields,
  shopSummaryFields,
  summarySchema,
} from '../model/report.js';
import { readingSchema } from './reading-schema.js';
import { warningSchema } from './refusal.js';

export type { ScheduleEntry };

const MAY_GROW = 'Later releases may add values.';
const RATIO = 'The value ÷ the lower bound. 1.003 means at most 0.3% above the best possible.';

const objective = Type.Object(
  {
    name: Type.Enum(['makespan', 'totalCompletionTime'], { type: 'string', description: 'What was minimised.' }),
    value: Type.Number({ description: "This schedule's figure." }),
  },
  { description: 'What the schedule achieves.' },
);

const guarantee = Type.Object(
  {
    lowerBound: Type.Number({ description: 'Proven: no schedule beats this figure.' }),
    ratio: Type.Number({ description: RATIO }),
    gap: Type.Number({ description: 'The value less the lower bound: the most that any schedule could save.' }),
    worstCaseRatio: Type.Union([Type.Number(), Type.Null()], {
      description: "A theorem's ratio for an algorithm that ran to its end and that this schedule matches or beats.",
    }),
    basis: Type.String({ description: 'Where the bound and the ratio come from.' }),
  },
  { description: 'How far from the best possible the schedule can be.' },
);

/** The answer of the single-machine problems. */
export const solutionSchema = Type.Object(
  {
    problem: Type.String({ description: 'The problem that was solved.' }),
    algorithm: Type.String({ description: `The algorithm asked for, or \`given\` for your own plan. ${MAY_GROW}` }),
    status: Type.Enum(['optimal', 'feasible'], {
      type: 'string',
      description: '`optimal` only when it is proven that no schedule is better.',
    }),
    stopReason: Type.String({
      description: `Why the search ended: \`completed\`, \`timeLimit\`, \`memoryLimit\`, \`cancelled\`, or \`fault\` after an error of ours. A run's best so far has \`running\`. ${MAY_GROW}`,
    }),
    objective,
    guarantee,
    summary: summarySchema,
    schedule: Type.Array(entrySchema, { description: 'Jobs and maintenance in time order. Gaps are idle time.' }),
    warnings: Type.Array(warningSchema, { description: 'Anything that was assumed, rounded or left out.' }),
    reading: Type.Optional(readingSchema),
    elapsedMs: Type.Number({ description: 'How long the search took, in milliseconds.' }),
    chart: Type.Optional(Type.String({ description: 'With `include=chart`: the Gantt chart as SVG.' })),
    csv: Type.Optional(Type.String({ description: 'With `include=csv`: the schedule as CSV.' })),
    xlsx: Type.Optional(Type.String({ description: 'With `include=xlsx`: the schedule as a workbook, in base64.' })),
    chartData: Type.Optional(
      Type.Record(Type.String(), Type.Unknown(), {
        description:
          "With `include=chartData`: the lanes and marks that the planner's page draws. Its shape may change.",
      }),
    ),
  },
  { description: 'A schedule with a proof of how good it is. Later releases may add fields.' },
);

/** The answer where there are several machines. Its ratio may be null, so it is a type of its own. */
export const shopSolutionSchema = Type.Object(
  {
    ...solutionSchema.properties,
    objective: Type.Object(
      {
        ...objective.properties,
        name: Type.Enum(['makespan', 'totalTardiness', 'lateJobs', 'totalCompletionTime'], {
          type: 'string',
          description: 'What was minimised. All but the makespan count each job by its weight.',
        }),
      },
      { description: 'What the schedule achieves.' },
    ),
    guarantee: Type.Object(
      {
        ...guarantee.properties,
        ratio: Type.Union([Type.Number(), Type.Null()], {
          description: `${RATIO} It is null where the bound is 0 and the value is not.`,
        }),
      },
      { description: 'How far from the best possible the schedule can be.' },
    ),
    summary: Type.Object(
      { ...summarySchema.properties, ...shopSummaryFields },
      { description: 'The schedule in figures.' },
    ),
    schedule: Type.Array(Type.Object({ ...entrySchema.properties, ...shopEntryFields }), {
      description: "Every machine's jobs, maintenance and services, in order of their start.",
    }),
  },
  { description: 'A plan for a shop, with a proof of how good it is. Later releases may add fields.' },
);

export type SingleMachineSolution = Static<typeof solutionSchema>;
export type ShopSolution = Static<typeof shopSolutionSchema>;

/** Any problem's answer. */
export type Solution = Omit<ShopSolution, 'summary' | 'schedule'> & { summary: Summary; schedule: ScheduleEntry[] };
