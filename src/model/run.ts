import { type Claim, Search } from '../kernel/search.js';
import { SearchStopped, type StopReason } from '../kernel/stop.js';
import type { Algorithm, Instance, Problem } from './problem.js';

/** Most small searches end sooner, and a report would cost them as much as the search. */
const FIRST_REPORT_MS = 5;

/** One search to run. It is plain data, so that it crosses to a worker. */
export interface Task {
  readonly problem: string;
  readonly algorithm: string;
  readonly instance: Instance;
  readonly epsilon: number;
  readonly seed: number;
  readonly timeLimitMs: number;
  readonly memoryBytes: number;
}

/** What a search has earned, in solver units. */
export interface Outcome {
  readonly plan: unknown;
  readonly value: number;
  readonly bound: Claim;
  readonly worstCase: Claim | undefined;
  readonly stopReason: StopReason;
  readonly elapsedMs: number;
  /** What went wrong, where `stopReason` is `fault`. */
  readonly fault?: string;
}

export interface RunHooks {
  readonly isCancelled?: () => boolean;
  /** Receives what the search would answer if time ran out now, at most once in `progressEveryMs`. */
  readonly onProgress?: (outcome: Outcome) => void;
  readonly progressEveryMs?: number;
  readonly maxWork?: number;
}

export function algorithmOf(problem: Problem, name: string): Algorithm<Instance, unknown> {
  const algorithm = problem.algorithms.find((candidate) => candidate.name === name);
  if (algorithm === undefined) throw new Error(`${problem.name} has no algorithm ${name}`);
  return algorithm;
}

/** A search whose clock starts now. */
export function createSearch(problem: Problem, task: Task, hooks: RunHooks = {}): Search<unknown> {
  const { instance } = task;
  const { onProgress, progressEveryMs = 0 } = hooks;
  const began = performance.now();
  let reported = { revision: 0, at: began + Math.min(0, FIRST_REPORT_MS - progressEveryMs) };
  const onPoll = (search: Search<unknown>): void => {
    if (search.revision === reported.revision || performance.now() - reported.at < progressEveryMs) return;
    reported = { revision: search.revision, at: performance.now() };
    if (Number.isFinite(search.value)) onProgress?.(outcomeOf(search, 'timeLimit', began));
  };
  return new Search<unknown>({
    measure: (plan: unknown): number => problem.measure(instance, plan),
    arithmetic: instance,
    epsilon: task.epsilon,
    seed: task.seed,
    stopWhenClosed: task.algorithm === 'auto',
    deadline: began + task.timeLimitMs,
    memoryBytes: task.memoryBytes,
    maxWork: hooks.maxWork,
    isCancelled: hooks.isCancelled,
    onPoll: onProgress && onPoll,
  });
}

/** Runs a task on the calling thread. However the search ends, the outcome claims only what it had proven. */
export async function runTask(problem: Problem, task: Task, hooks: RunHooks = {}): Promise<Outcome> {
  const began = performance.now();
  const search = createSearch(problem, task, hooks);
  try {
    await algorithmOf(problem, task.algorithm).run(task.instance, search);
    return outcomeOf(search, 'completed', began);
  } catch (error) {
    if (error instanceof SearchStopped) return outcomeOf(search, error.reason, began);
    // The plan was checked by the timeline, so it stands. What the faulty search proved does not.
    const bound = search.firstBound;
    if (search.plan === undefined || bound === undefined || bound.value > search.value) throw error;
    const fault = error instanceof Error ? (error.stack ?? error.message) : String(error);
    return { ...outcomeOf(search, 'fault', began), bound, worstCase: undefined, fault };
  }
}

function outcomeOf(search: Search<unknown>, stopReason: StopReason, began: number): Outcome {
  const { plan, value, bound, boundBasis, worstCase } = search;
  if (plan === undefined) throw new Error('The algorithm stopped before it offered a plan');
  const elapsedMs = performance.now() - began;
  return { plan, value, bound: { value: Math.min(bound, value), basis: boundBasis }, worstCase, stopReason, elapsedMs };
}
