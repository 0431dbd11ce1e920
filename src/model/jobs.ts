import { type FieldError, inputError, MAX_LISTED_ERRORS } from '../kernel/errors.js';
import { zeros } from '../kernel/zeros.js';
import type { ScheduleEntry } from './report.js';

export const MAX_DATA_BYTES = 2048;

/** `pieces` are planned one by one, a `lot` is one job of quantity × time, and with `total` the time is the order's. */
export type QuantityMode = 'pieces' | 'lot' | 'total';

/** A job as the caller wrote it, already checked against the schema. */
export interface JobInput {
  readonly id?: string | number;
  readonly quantity?: number;
  readonly processingTime: number;
  readonly data?: Record<string, unknown>;
  readonly [field: string]: unknown;
}

/** The part of a request that says what is to be made. */
export interface Orders {
  readonly jobs: readonly JobInput[];
  readonly quantityMode?: QuantityMode;
}

/** The request's jobs after `quantity` is expanded. Solvers know a job by its index here. */
export interface JobList {
  readonly given: readonly JobInput[];
  readonly mode: QuantityMode;
  readonly ids: readonly string[];
  /** For each job, its index in `given`. */
  readonly source: Int32Array;
  /** For each job, which piece of its order it is, from 1; 0 where the order is one job. */
  readonly unit: Int32Array;
}

export function refuseTooMany(count: number, maxJobs: number): void {
  if (count <= maxJobs) return;
  const message = `The request has ${count} jobs, and the limit is ${maxJobs}, counting quantities.`;
  throw inputError(413, 'too-many-jobs', [{ pointer: '/jobs', message }]);
}

export function expandJobs(jobs: readonly JobInput[], maxJobs: number, mode: QuantityMode = 'pieces'): JobList {
  refuseMalformed(jobs, mode);
  const piecesOf = ({ quantity = 1 }: JobInput): number => (mode === 'pieces' ? quantity : 1);
  const count = jobs.reduce((total, job) => total + piecesOf(job), 0);
  refuseTooMany(count, maxJobs);
  const ids: string[] = [];
  const source = zeros(Int32Array, count);
  const unit = zeros(Int32Array, count);
  jobs.forEach((job, index) => {
    const name = String(job.id ?? index + 1);
    const pieces = piecesOf(job);
    for (let piece = 1; piece <= pieces; piece++) {
      source[ids.length] = index;
      unit[ids.length] = pieces > 1 ? piece : 0;
      ids.push(pieces > 1 ? `${name}#${piece}` : name);
    }
  });
  if (jobs.some((job) => job.id !== undefined)) refuseDuplicates(jobs, ids, source);
  return { given: jobs, mode, ids, source, unit };
}

/** What a job's per-piece fields are multiplied by. */
export function lotSize({ quantity = 1 }: JobInput, mode: QuantityMode): number {
  return mode === 'lot' ? quantity : 1;
}

/** A job's entry in a schedule, with what the caller gave to know it by. */
export function jobEntry(
  { given, mode, ids, source, unit }: JobList,
  job: number,
  start: number,
  end: number,
): ScheduleEntry {
  const entry: ScheduleEntry = { type: 'job', id: ids[job], start, end };
  const { quantity, data } = given[source[job]];
  if (unit[job] > 0) {
    entry.jobId = ids[job].slice(0, ids[job].lastIndexOf('#'));
    entry.unit = unit[job];
  }
  if (mode !== 'pieces' && quantity !== undefined) entry.quantity = quantity;
  if (data !== undefined) entry.data = data;
  return entry;
}

/** The rules for a job that its schema cannot state. */
function refuseMalformed(jobs: readonly JobInput[], mode: QuantityMode): void {
  const errors: FieldError[] = [];
  for (let index = 0; index < jobs.length && errors.length <= MAX_LISTED_ERRORS; index++) {
    const { quantity = 1, data } = jobs[index];
    if (mode === 'pieces' && !Number.isInteger(quantity)) {
      const message = `quantity must be a whole number of at least 1, not ${quantity}. With a quantityMode of lot or total it may have decimals.`;
      errors.push({ pointer: `/jobs/${index}/quantity`, message });
    }
    const bytes = data === undefined ? 0 : jsonBytes(data);
    if (bytes > MAX_DATA_BYTES) {
      const size = Number.isFinite(bytes) ? `has ${bytes} bytes as JSON` : 'is nested too deeply';
      errors.push({
        pointer: `/jobs/${index}/data`,
        message: `data ${size}, and the limit is ${MAX_DATA_BYTES} bytes.`,
      });
    }
  }
  if (errors.length > 0) throw inputError(400, 'invalid-request', errors);
}

function jsonBytes(value: object): number {
  try {
    return Buffer.byteLength(JSON.stringify(value));
  } catch {
    return Number.POSITIVE_INFINITY;
  }
}

function refuseDuplicates(jobs: readonly JobInput[], ids: readonly string[], source: Int32Array): void {
  const errors = new Map<number, FieldError>();
  const check = (owners: Map<string, number>, id: string, index: number): void => {
    const owner = owners.get(id);
    if (owner === undefined) owners.set(id, index);
    else if (!errors.has(index)) {
      const message = `This job has the same id, ${JSON.stringify(id)}, as job number ${owner + 1}.`;
      errors.set(index, { pointer: `/jobs/${index}/id`, message, otherPointer: `/jobs/${owner}/id` });
    }
  };
  const given = new Map<string, number>();
  for (const [index, job] of jobs.entries()) check(given, String(job.id ?? index + 1), index);
  if (ids.length > jobs.length) {
    const expanded = new Map<string, number>();
    for (const [job, id] of ids.entries()) check(expanded, id, source[job]);
  }
  if (errors.size > 0) throw inputError(422, 'duplicate-id', [...errors.values()]);
}

/** By the id that the caller gave: how long each job takes before any deterioration, given its factor. */
export function normalTimesOf(
  { jobs, quantityMode = 'pieces' }: Orders,
  factorOf: (job: JobInput) => number,
): Map<string, number> {
  return new Map(
    jobs.map((job, i) => [String(job.id ?? i + 1), job.processingTime * lotSize(job, quantityMode) * factorOf(job)]),
  );
}
