import { parentPort } from 'node:worker_threads';
import { type Outcome, runTask, type Task } from '../model/run.js';
import { problemNamed } from '../problems/registry.js';

export interface Assignment {
  readonly id: number;
  readonly task: Task;
  /** Shared with the main thread, which sets it to 1 to cancel. */
  readonly cancelFlag: Int32Array;
  readonly progressEveryMs: number;
}

export interface ProgressMessage {
  readonly id: number;
  readonly outcome: Outcome;
}

/** Answers once this thread has loaded the solvers. */
export function ping(): boolean {
  return true;
}

export default function solve({ id, task, cancelFlag, progressEveryMs }: Assignment): Promise<Outcome> {
  return runTask(problemNamed(task.problem), task, {
    isCancelled: (): boolean => Atomics.load(cancelFlag, 0) === 1,
    onProgress: (outcome: Outcome): void => parentPort?.postMessage({ id, outcome } satisfies ProgressMessage),
    progressEveryMs,
  });
}
