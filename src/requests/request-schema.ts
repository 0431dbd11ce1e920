import { type Static, type TObject, type TProperties, Type } from 'typebox';
import { DEFAULT_TIME_UNIT } from '../model/clock.js';
import { dateField, nameField, SAFE_INTEGERS } from '../model/fields.js';
import { MAX_DATA_BYTES, type Orders } from '../model/jobs.js';
import type { Problem } from '../model/problem.js';
import { keywordsOf } from './field-schema.js';

export const DEFAULT_TIME_LIMIT_MS = 2000;
export const DEFAULT_FPTAS_EPSILON = 0.01;

export const commonJobFields = {
  id: Type.Optional(
    nameField({
      title: 'Id',
      description:
        "Your name for the job, such as an order number. It must be unique. The default is the job's position.",
    }),
  ),
  processingTime: Type.Number({
    minimum: 0,
    'x-kind': 'time',
    'x-per-piece': true,
    title: 'Processing time',
    description: 'How long the job normally takes, in the same unit as every other time in the request.',
  }),
  quantity: Type.Optional(
    Type.Number({
      exclusiveMinimum: 0,
      default: 1,
      'x-kind': 'count',
      title: 'Quantity',
      description: 'How many pieces the order has. quantityMode says how they are planned.',
    }),
  ),
  data: Type.Optional(
    Type.Record(Type.String(), Type.Unknown(), {
      title: 'Your own data',
      description: `Any object of up to ${MAX_DATA_BYTES} bytes as JSON. It comes back on the job's entry.`,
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
      ...SAFE_INTEGERS,
      minimum: 0,
      default: 0,
      title: 'Seed',
      description:
        'Sets the random choices of the search. The same request gives the same schedule unless time runs out.',
    }),
  ),
  startAt: Type.Optional(
    dateField(
      'Start of the schedule',
      'The date of time 0, such as 2027-01-04T06:00:00+01:00. Entries then carry dates. With timeZone it needs no offset.',
    ),
  ),
  timeZone: Type.Optional(
    Type.String({
      maxLength: 64,
      title: 'Time zone',
      description:
        'An IANA name such as Europe/Berlin. Dates then follow its clock changes, and not the offset of startAt.',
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

export type Action = 'solve' | 'evaluate';
export type Options = Static<TObject<typeof commonOptions>> & Pick<Orders, 'quantityMode'>;

/** Any problem's request, once it has passed that problem's schema. */
export type CheckedRequest = Options & Orders & { readonly algorithm?: string; readonly [field: string]: unknown };

export function jobSchema(problem: Problem): TObject {
  const { id, processingTime, quantity, data } = commonJobFields;
  return Type.Object({ id, processingTime, ...problem.jobFields, quantity, data }, { additionalProperties: false });
}

/** The job fields that a lot multiplies by its quantity. */
export function perPieceFields({ jobFields }: Problem): string[] {
  return ['processingTime', ...Object.keys(jobFields).filter((name) => keywordsOf(jobFields[name])['x-per-piece'])];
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
  const quantityMode = Type.Optional(
    Type.Enum(['pieces', 'lot', 'total'], {
      type: 'string',
      default: problem.quantityMode,
      title: 'What a quantity means',
      description:
        'With `pieces` the time is for one piece, and each is a job: A#1, A#2 and so on. With `lot` the order is one job of quantity × time. With `total` the time is for the whole order.',
    }),
  );
  const plan = action === 'evaluate' && problem.planFields;
  return { ...problem.parameters, quantityMode, algorithm, ...commonOptions, ...plan };
}

export function requestSchema(problem: Problem, action: Action): TObject {
  const jobs = Type.Array(jobSchema(problem), { minItems: 1, description: 'The orders to plan.' });
  return Type.Object({ jobs, ...requestFields(problem, action) }, { additionalProperties: false });
}
