import { type FieldError, inputError } from '../kernel/errors.js';
import { zeros } from '../kernel/zeros.js';

/** A job as the caller wrote it, already checked against the schema. */
export interface JobInput {
  readonly id?: string | number;
  readonly quantity?: number;
  readonly processingTime: number;
  readonly [field: string]: string | number | undefined;
}

/** The request's jobs after `quantity` is expanded. Solvers know a job by its index here. */
export interface JobList {
  readonly ids: readonly string[];
  /** For each job, its index in the request's `jobs`. */
  readonly source: Int32Array;
  /** For each job, which of its order's `quantity` it is, from 1; 0 where the quantity is 1. */
  readonly unit: Int32Array;
}

export function refuseTooMany(count: number, maxJobs: number): void {
  if (count <= maxJobs) return;
  const message = `The request has ${count} jobs, and the limit is ${maxJobs}, counting quantities.`;
  throw inputError(413, 'too-many-jobs', [{ pointer: '/jobs', message }]);
}

export function expandJobs(jobs: readonly JobInput[], maxJobs: number): JobList {
  const count = jobs.reduce((total, job) => total + (job.quantity ?? 1), 0);
  refuseTooMany(count, maxJobs);
  const ids: string[] = [];
  const source = zeros(Int32Array, count);
  const unit = zeros(Int32Array, count);
  jobs.forEach(({ id, quantity = 1 }, index) => {
    const name = String(id ?? index + 1);
    for (let copy = 1; copy <= quantity; copy++) {
      source[ids.length] = index;
      unit[ids.length] = quantity > 1 ? copy : 0;
      ids.push(quantity > 1 ? `${name}#${copy}` : name);
    }
  });
  if (jobs.some((job) => job.id !== undefined)) refuseDuplicates(jobs, ids, source);
  return { ids, source, unit };
}

/** The id the caller gave, which for a quantity above 1 is shared by all its units. */
export function givenId({ ids, unit }: JobList, job: number): string {
  return unit[job] === 0 ? ids[job] : ids[job].slice(0, ids[job].lastIndexOf('#'));
}

function refuseDuplicates(jobs: readonly JobInput[], ids: readonly string[], source: Int32Array): void {
  const errors = new Map<number, FieldError>();
  const check = (owners: Map<string, number>, id: string, index: number): void => {
    const owner = owners.get(id);
    if (owner === undefined) owners.set(id, index);
    else if (!errors.has(index)) {
      const message = `This job has the same id, ${JSON.stringify(id)}, as job number ${owner + 1}.`;
      errors.set(index, { pointer: `/jobs/${index}/id`, message });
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
