import { type Static, Type } from 'typebox';

const MAY_GROW = 'Later releases may add values.';

const entry = Type.Object({
  type: Type.String({ description: `\`job\` or \`maintenance\`. ${MAY_GROW}` }),
  id: Type.Optional(Type.String({ description: "The job's id." })),
  start: Type.Number({ description: 'When it starts, counted from 0 in your time unit.' }),
  end: Type.Number({ description: 'When it ends.' }),
  jobId: Type.Optional(Type.String({ description: 'For a quantity above 1: the id you gave the order.' })),
  unit: Type.Optional(Type.Integer({ description: 'For a quantity above 1: which of them this is, from 1.' })),
  levelAfter: Type.Optional(Type.Number({ description: "For machine wear: the machine's level afterwards." })),
  startAt: Type.Optional(
    Type.String({ format: 'date-time', description: 'The start as a date, if you gave startAt.' }),
  ),
  endAt: Type.Optional(Type.String({ format: 'date-time', description: 'The end as a date, if you gave startAt.' })),
});

const warning = Type.Object({
  code: Type.String({ description: `A stable name for the kind of warning. ${MAY_GROW}` }),
  message: Type.String({ description: 'What you should know.' }),
  pointer: Type.Optional(Type.String({ description: 'The field it is about, as a JSON pointer.' })),
});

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
    objective: Type.Object(
      {
        name: Type.Enum(['makespan', 'totalCompletionTime'], { type: 'string', description: 'What was minimised.' }),
        value: Type.Number({ description: "This schedule's figure." }),
      },
      { description: 'What the schedule achieves.' },
    ),
    guarantee: Type.Object(
      {
        lowerBound: Type.Number({ description: 'Proven: no schedule beats this figure.' }),
        ratio: Type.Number({
          description: 'The value ÷ the lower bound. 1.003 means at most 0.3% above the best possible.',
        }),
        worstCaseRatio: Type.Union([Type.Number(), Type.Null()], {
          description:
            "A theorem's ratio for an algorithm that ran to its end and that this schedule matches or beats.",
        }),
        basis: Type.String({ description: 'Where the bound and the ratio come from.' }),
      },
      { description: 'How far from the best possible the schedule can be.' },
    ),
    summary: Type.Object(
      {
        makespan: Type.Number({ description: 'When the last job ends.' }),
        totalCompletionTime: Type.Number({ description: "The sum of all jobs' end times." }),
        maintenanceCount: Type.Integer({ description: 'How many times the machine is maintained.' }),
        maintenanceTime: Type.Number({ description: 'The time spent on maintenance.' }),
        idleTime: Type.Number({ description: 'The time in which the machine neither works nor is maintained.' }),
      },
      { description: 'The schedule in figures.' },
    ),
    schedule: Type.Array(entry, { description: 'Jobs and maintenance in time order. Gaps are idle time.' }),
    warnings: Type.Array(warning, { description: 'Anything that was assumed, rounded or left out.' }),
    elapsedMs: Type.Number({ description: 'How long the search took, in milliseconds.' }),
    chart: Type.Optional(Type.String({ description: 'With `include=chart`: the Gantt chart as SVG.' })),
    csv: Type.Optional(Type.String({ description: 'With `include=csv`: the schedule as CSV.' })),
  },
  { description: 'A schedule with a proof of how good it is. Later releases may add fields.' },
);

export type Solution = Static<typeof solutionSchema>;
export type ScheduleEntry = Static<typeof entry>;
