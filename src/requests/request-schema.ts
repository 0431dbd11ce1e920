import { type Static, type TObject, type TProperties, Type } from 'typebox';
import { DEFAULT_TIME_UNIT } from '../model/clock.js';
import type { JobInput } from '../model/jobs.js';
import type { Problem } from '../model/problem.js';

export const DEFAULT_TIME_LIMIT_MS = 2000;
export const DEFAULT_FPTAS_EPSILON = 0.01;

const wholeNumber = { minimum: -Number.MAX_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

export const commonJobFields = {
  id: Type.Optional(
    Type.Union([Type.String({ minLength: 1, maxLength: 200 }), Type.Integer(wholeNumber)], {
      title: 'Id',
      description:
        "Your name for the job, such as an order number. It must be unique. The default is the job's position.",
    }),
  ),
  processingTime: Type.Number({
    minimum: 0,
    title: 'Processing time',
    description: 'How long the job normally takes, in the same unit as every other time in the request.',
  }),
  quantity: Type.Optional(
    Type.Integer({
      minimum: 1,
      default: 1,
      title: 'Quantity',
      description: 'How many identical jobs this stands for. They are planned one by one, as A#1, A#2 and so on.',
    }),
  ),
};

export const commonOptions = {
  epsilon: Type.Optional(
    Type.Number({
      minimum: 0,
      maximum: 1,
      title: 'Good enough within',
      description: `Stop once the schedule is proven this close to the best possible: 0.01 means 1%. The default is 0, or ${DEFAULT_FPTAS_EPSILON} for fptas, which needs it above 0.`,
    }),
  ),
  timeLimitMs: Type.Optional(
    Type.Number({
      minimum: 0,
      default: DEFAULT_TIME_LIMIT_MS,
      title: 'Time limit',
      description:
        'How long to search, in milliseconds. When it runs out you get the best schedule so far. /v1/problems gives the highest value allowed.',
    }),
  ),
  seed: Type.Optional(
    Type.Integer({
      ...wholeNumber,
      minimum: 0,
      default: 0,
      title: 'Seed',
      description:
        'Sets the random choices of the search. The same request gives the same schedule unless time runs out.',
    }),
  ),
  startAt: Type.Optional(
    Type.String({
      format: 'date-time',
      title: 'Start of the schedule',
      description:
        'When the machine starts, such as 2027-01-04T06:00:00+01:00. Entries then carry dates in that offset.',
    }),
  ),
  timeUnit: Type.Optional(
    Type.Enum(['seconds', 'minutes', 'hours', 'days'], {
      type: 'string',
      default: DEFAULT_TIME_UNIT,
      title: 'Time unit',
      description: 'The unit of your times. It matters for dates, and for durations such as 1:30 in a table.',
    }),
  ),
};

const jobReference = Type.Union([Type.String(), Type.Integer(wholeNumber)]);

export const planFields = {
  sequence: Type.Optional(
    Type.Array(jobReference, {
      description: 'Every job id once, in the order you would run them. The default is the order listed.',
    }),
  ),
  maintenanceBefore: Type.Optional(
    Type.Array(jobReference, {
      description:
        'The ids of the jobs that a maintenance comes before. The default is the best places for your order.',
    }),
  ),
};

export type Action = 'solve' | 'evaluate';
export type Options = Static<TObject<typeof commonOptions>>;
export type PlanFields = Static<TObject<typeof planFields>>;

/** Any problem's request, once it has passed that problem's schema. */
export type CheckedRequest = Options &
  PlanFields & { readonly jobs: readonly JobInput[]; readonly algorithm?: string; readonly [field: string]: unknown };

export function jobSchema(problem: Problem): TObject {
  const { id, processingTime, quantity } = commonJobFields;
  return Type.Object({ id, processingTime, ...problem.jobFields, quantity }, { additionalProperties: false });
}

/** Every field of a request except `jobs`. */
export function requestFields(problem: Problem, action: Action): TProperties {
  const choices = problem.algorithms.map(
    ({ name, description, only }) => `- \`${name}\`${only ? ` (${only.variant})` : ''}: ${description}`,
  );
  const lead =
    action === 'solve' ? 'How to find the schedule.' : 'How to find the bound that your plan is measured by.';
  const algorithm = Type.Optional(
    Type.Enum(
      problem.algorithms.map(({ name }) => name),
      { type: 'string', default: 'auto', title: 'Algorithm', description: [lead, ...choices].join('\n') },
    ),
  );
  const plan = problem.placeMaintenance ? planFields : { sequence: planFields.sequence };
  return { ...problem.parameters, algorithm, ...commonOptions, ...(action === 'evaluate' && plan) };
}

export function requestSchema(problem: Problem, action: Action): TObject {
  const jobs = Type.Array(jobSchema(problem), { minItems: 1, description: 'The orders to plan.' });
  return Type.Object({ jobs, ...requestFields(problem, action) }, { additionalProperties: false });
}
