import { type Outcome, type RunHooks, runTask } from '../model/run.js';
import type { Prepared } from '../requests/prepare.js';
import type { Line } from './errand.js';

/** Reading for this long is not counted, so that a thread's first request is no worse off than its later ones. */
const FREE_READING_MS = 100;

/** How a search ended, for the metrics and the log. */
export interface Searched extends Pick<Outcome, 'stopReason' | 'fault'> {
  readonly problem: string;
  readonly algorithm: string;
}

export function searchedOf({ task }: Prepared, { stopReason, fault }: Outcome): Searched {
  return { problem: task.problem, algorithm: task.algorithm, stopReason, fault };
}

/** When a search that starts now must end. Reading counts towards the time limit, but may take only half of it. */
export function deadlineOf({ task }: Prepared, startedReading: number): number {
  const now = performance.now();
  const counted = Math.max(0, now - startedReading - FREE_READING_MS);
  return now + task.timeLimitMs - Math.min(counted, task.timeLimitMs / 2);
}

export function remainingUntil(deadline: number): number {
  return Math.max(0, deadline - performance.now());
}

/** Searches on a pool's thread, which heeds a cancel and is watched for getting stuck. */
export async function searchUntil(
  deadline: number,
  { problem, task }: Prepared,
  line: Omit<Line, 'note'>,
  hooks: RunHooks,
): Promise<Outcome> {
  const timeLimitMs = remainingUntil(deadline);
  const subject = `${task.problem} ${task.algorithm} on ${task.instance.count} jobs`;
  line.enter({ name: 'searching', ms: timeLimitMs, subject });
  const outcome = await runTask(problem, { ...task, timeLimitMs }, { isCancelled: line.isCancelled, ...hooks });
  line.enter({ name: 'writing' });
  return outcome;
}
