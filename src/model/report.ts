// What a problem says about a plan: its entries and its figures, in the caller's units.
import { type Static, Type } from 'typebox';

const date = (description: string): Type.TOptional<Type.TString> =>
  Type.Optional(Type.String({ format: 'date-time', description }));

const period = {
  start: Type.Number({ description: 'When it starts, counted from 0 in your time unit.' }),
  end: Type.Number({ description: 'When it ends.' }),
  startAt: date('The start as a date, if you gave startAt.'),
  endAt: date('The end as a date, if you gave startAt.'),
};

export const entrySchema = Type.Object({
  type: Type.String({ description: '`job`, `maintenance` or `service`. Later releases may add values.' }),
  id: Type.Optional(Type.String({ description: "The job's id, or that of a maintenance's span." })),
  ...period,
  jobId: Type.Optional(Type.String({ description: 'For an order planned as pieces: the id you gave the order.' })),
  unit: Type.Optional(Type.Integer({ description: 'For an order planned as pieces: which one this is, from 1.' })),
  quantity: Type.Optional(Type.Number({ description: 'For an order planned as one job: the quantity you gave.' })),
  levelAfter: Type.Optional(Type.Number({ description: "For machine wear: the machine's level afterwards." })),
  data: Type.Optional(Type.Record(Type.String(), Type.Unknown(), { description: "The job's `data`, as you gave it." })),
});

export const summarySchema = Type.Object(
  {
    makespan: Type.Number({ description: 'When the last job ends.' }),
    totalCompletionTime: Type.Number({ description: "The sum of all jobs' end times." }),
    maintenanceCount: Type.Integer({ description: 'How many maintenances the schedule holds.' }),
    maintenanceTime: Type.Number({ description: 'The time spent on maintenance.' }),
    idleTime: Type.Number({ description: 'The time in which a machine could work but does not.' }),
  },
  { description: 'The schedule in figures.' },
);

/** What an entry adds where there are several machines, calendars and due dates. */
export const shopEntryFields = {
  machine: Type.String({ description: "The machine's id." }),
  family: Type.Optional(Type.String({ description: "The job's family." })),
  setupTime: Type.Optional(Type.Number({ description: 'The setup that the job begins with, if it has one.' })),
  tardiness: Type.Optional(Type.Number({ description: 'For a job with a due date: how late it ends, or 0.' })),
  dueTime: Type.Optional(Type.Number({ description: 'When the job is due, counted from 0.' })),
  dueAt: date('When the job is due, as a date, if you gave startAt.'),
  pauses: Type.Optional(
    Type.Array(Type.Object(period), { description: 'When it stands still because the machine is closed.' }),
  ),
};

export const shopSummaryFields = {
  lateJobs: Type.Integer({ description: 'How many jobs end after they are due.' }),
  totalTardiness: Type.Number({ description: 'The sum of how late they end, without weights.' }),
  setupTime: Type.Number({ description: 'The time spent on setups.' }),
  serviceCount: Type.Integer({ description: 'How many services the schedule holds.' }),
  machines: Type.Array(
    Type.Object({
      id: Type.String({ description: "The machine's id." }),
      busyTime: Type.Number({ description: 'The time that it spends on jobs and their setups.' }),
      idleTime: Type.Number({ description: 'Open time that it leaves unused before its last job ends.' }),
      end: Type.Number({ description: 'When its last job ends, or 0 if it has none.' }),
      endAt: date('That time as a date, if you gave startAt.'),
    }),
    { description: 'The figures of each machine.' },
  ),
};

export type ScheduleEntry = Static<typeof entrySchema> & Partial<Static<Type.TObject<typeof shopEntryFields>>>;
export type Summary = Static<typeof summarySchema> & Partial<Static<Type.TObject<typeof shopSummaryFields>>>;

/** Dates are left out: `solutionOf` adds them. */
export interface Report {
  /** The objective, in solver units. */
  readonly value: number;
  readonly summary: Summary;
  readonly schedule: ScheduleEntry[];
}
