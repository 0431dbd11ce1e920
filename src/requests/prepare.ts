import { impossible, malformed, type Warning } from '../kernel/errors.js';
import { clockOf } from '../model/clock.js';
import { Intake } from '../model/intake.js';
import { expandJobs, type JobList } from '../model/jobs.js';
import type { Instance, Problem } from '../model/problem.js';
import { algorithmOf, type Task } from '../model/run.js';
import type { TableSource } from './reading-schema.js';
import {
  type Action,
  type CheckedRequest,
  DEFAULT_FPTAS_EPSILON,
  DEFAULT_TIME_LIMIT_MS,
  perPieceFields,
} from './request-schema.js';
import { checkRequest } from './validate.js';

export interface Limits {
  readonly maxJobs: number;
  readonly maxTimeMs: number;
  readonly memoryBytes: number;
}

/** What reading a request found that cannot be found again from the request. A run stores it, so it is plain JSON. */
export interface Origin {
  readonly warnings: readonly Warning[];
  /** Present where the jobs came from a table. */
  readonly table?: TableSource;
}

/** A request that has passed every check, with the task that solves it. */
export interface Prepared {
  readonly problem: Problem;
  readonly request: CheckedRequest;
  readonly origin: Origin;
  readonly jobs: JobList;
  readonly task: Task;
  readonly warnings: readonly Warning[];
}

export function prepare(
  problem: Problem,
  action: Action,
  body: unknown,
  { maxJobs, maxTimeMs, memoryBytes }: Limits,
  origin: Origin = { warnings: [] },
): Prepared {
  const request = checkRequest(problem, action, body, maxJobs);
  const { algorithm = 'auto', seed = 0, timeLimitMs = Math.min(DEFAULT_TIME_LIMIT_MS, maxTimeMs) } = request;
  const { epsilon = algorithm === 'fptas' ? DEFAULT_FPTAS_EPSILON : 0 } = request;
  if (timeLimitMs > maxTimeMs) {
    const message = `timeLimitMs is ${timeLimitMs}, above the limit of ${maxTimeMs} for this route.`;
    throw malformed('invalid-request', '/timeLimitMs', message);
  }
  if (algorithm === 'fptas' && epsilon === 0) {
    throw malformed(
      'invalid-request',
      '/epsilon',
      'epsilon must be above 0 for fptas. For an exact answer use auto or dp.',
    );
  }
  // Only the answer needs the clock, but a start or a zone that is wrong is refused before any search.
  clockOf(request);
  const jobs = expandJobs(request.jobs, maxJobs, request.quantityMode ?? problem.quantityMode);
  const intake = new Intake(jobs, perPieceFields(problem));
  const instance = problem.prepare(request, intake);
  refuseMisfit(problem, algorithm, instance);
  const task = { problem: problem.name, algorithm, instance, epsilon, seed, timeLimitMs, memoryBytes };
  return { problem, request, origin, jobs, task, warnings: [...origin.warnings, ...intake.warnings] };
}

function refuseMisfit(problem: Problem, algorithm: string, instance: Instance): void {
  const { only } = algorithmOf(problem, algorithm);
  if (only === undefined || only.accepts(instance)) return;
  const fitting = problem.algorithms.filter((other) => other.only?.accepts(instance) ?? true).map(({ name }) => name);
  const message = `${algorithm} is only for ${only.variant}. This request can use ${fitting.join(', ')}.`;
  throw impossible('algorithm-does-not-fit', '/algorithm', message);
}
