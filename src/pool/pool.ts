import { Piscina } from 'piscina';
import { MillwrightError } from '../kernel/errors.js';
import type { Outcome, Task } from '../model/run.js';
import { workerEntry } from './threads.js';
import { Turnstile } from './turnstile.js';
import type { Assignment, ProgressMessage } from './worker.js';

export interface PoolOptions {
  readonly threads: number;
  readonly maxQueue: number;
  /** How long past its time limit, or past a cancel, a worker may go on before it counts as stuck. */
  readonly graceMs?: number;
  readonly entry?: { filename: string; execArgv: string[] };
  readonly onWait?: (ms: number) => void;
  /** Hears of a worker that crashed or stuck and was replaced. */
  readonly onError?: (error: unknown) => void;
}

export interface SolveOptions {
  /** Cancels the search, which then answers with its best so far. A task still waiting is rejected instead. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (outcome: Outcome) => void;
  readonly progressEveryMs?: number;
}

interface Flight {
  cancel(): void;
  report(outcome: Outcome): void;
}

/**
 * Runs tasks on worker threads. Waiting is done at a turnstile, not in piscina, so a task's clock and its backstop
 * start only when a thread is free for it.
 */
export class SolverPool {
  private readonly threads: Piscina;
  private readonly turnstile: Turnstile;
  private readonly flights = new Map<number, Flight>();
  private lastId = 0;
  private draining = false;

  constructor(private readonly options: PoolOptions) {
    const { threads, maxQueue, entry = workerEntry('worker', import.meta.url) } = options;
    this.turnstile = new Turnstile(threads, maxQueue);
    // Without atomics an idle worker runs its event loop, so it frees the last solve's tables.
    this.threads = new Piscina({ ...entry, minThreads: threads, maxThreads: threads, atomics: 'disabled' });
    this.threads.on('message', ({ id, outcome }: ProgressMessage) => this.flights.get(id)?.report(outcome));
    this.threads.on('error', (error: unknown) => options.onError?.(error));
  }

  get load(): { threads: number; busy: number; waiting: number } {
    return { threads: this.threads.threads.length, busy: this.turnstile.inside, waiting: this.turnstile.waiting };
  }

  /** Resolves once the threads can take work. */
  async start(): Promise<void> {
    await Promise.all(this.threads.threads.map(() => this.threads.run(null, { name: 'ping' })));
  }

  async solve(task: Task, options: SolveOptions = {}): Promise<Outcome> {
    const arrived = performance.now();
    await this.turnstile.enter(options.signal);
    this.options.onWait?.(performance.now() - arrived);
    try {
      return await this.fly(task, options);
    } finally {
      this.turnstile.leave();
    }
  }

  /** Makes every task, running or still waiting, answer with its best so far. */
  drain(): void {
    this.draining = true;
    for (const flight of this.flights.values()) flight.cancel();
  }

  async close(): Promise<void> {
    await this.threads.destroy();
  }

  private async fly(task: Task, { signal, onProgress, progressEveryMs = 250 }: SolveOptions): Promise<Outcome> {
    const { graceMs = 3000, onError } = this.options;
    const began = performance.now();
    const id = ++this.lastId;
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    const backstop = new AbortController();
    const timers = [setTimeout(() => backstop.abort(), task.timeLimitMs + graceMs)];
    let latest: Outcome | undefined;
    const cancel = (): void => {
      Atomics.store(cancelFlag, 0, 1);
      timers.push(setTimeout(() => backstop.abort(), graceMs));
    };
    const report = (outcome: Outcome): void => {
      latest = outcome;
      onProgress?.(outcome);
    };
    this.flights.set(id, { cancel, report });
    signal?.addEventListener('abort', cancel, { once: true });
    if (this.draining || signal?.aborted) cancel();
    try {
      const assignment: Assignment = { id, task, cancelFlag, progressEveryMs };
      return await this.threads.run(assignment, { signal: backstop.signal });
    } catch (error) {
      const stuck = backstop.signal.aborted;
      onError?.(stuck ? new Error(`A worker was stuck in ${task.problem} ${task.algorithm}`) : error);
      if (!stuck || latest === undefined) {
        throw new MillwrightError(503, 'worker-failed', 'The thread solving this request failed and was replaced.');
      }
      return { ...latest, stopReason: cancelFlag[0] ? 'cancelled' : 'timeLimit', elapsedMs: performance.now() - began };
    } finally {
      this.flights.delete(id);
      signal?.removeEventListener('abort', cancel);
      timers.forEach(clearTimeout);
    }
  }
}
