import type { TimeUnit } from '../../model/clock.js';
import { type FieldKind, kindOf } from '../../model/fields.js';
import type { QuantityMode } from '../../model/jobs.js';
import type { Problem } from '../../model/problem.js';
import { keywordsOf } from '../../requests/field-schema.js';
import { jobSchema } from '../../requests/request-schema.js';
import type { TableOptions } from './options.js';

/** A job field that a column can fill. */
export interface Field {
  readonly name: string;
  readonly title: string;
  readonly kind: FieldKind;
  readonly required: boolean;
  readonly isPerPiece: boolean;
}

/** A file, and what the rest of its request says about reading it. */
export interface TableOrder extends TableOptions {
  readonly bytes: Uint8Array;
  readonly problem: Problem;
  readonly quantityMode?: QuantityMode;
  /** Set where the caller's unit is known: given, or implied by a date or a time such as 8:00. */
  readonly timeUnit?: TimeUnit;
  readonly startAt?: string;
  /** By a job field that lists names: those that the request defines, such as its machines. */
  readonly names?: Readonly<Record<string, readonly string[]>>;
  /** The most rows that a text file may have. */
  readonly maxRows: number;
  readonly maxJobs: number;
  readonly maxBytes: number;
}

export function fieldsOf(problem: Problem): Field[] {
  const { properties = {}, required = [] } = keywordsOf(jobSchema(problem));
  return Object.entries(properties)
    .map(([name, schema]) => ({
      name,
      title: schema.title ?? name,
      kind: kindOf(schema),
      required: required.includes(name),
      isPerPiece: schema['x-per-piece'] === true,
    }))
    .filter(({ kind }) => kind !== 'object');
}

export function isTimed({ kind }: Field): boolean {
  return kind === 'time' || kind === 'moment';
}

export function isNumeric(field: Field): boolean {
  return isTimed(field) || field.kind === 'count' || field.kind === 'number';
}
