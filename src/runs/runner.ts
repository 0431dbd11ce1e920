import { setTimeout as sleep } from 'node:timers/promises';
import { MillwrightError } from '../kernel/errors.js';
import type { Outcome, Task } from '../model/run.js';
import type { SolverPool } from '../pool/pool.js';
import { problemNamed } from '../problems/registry.js';
import { prepare } from '../requests/prepare.js';
import { refusalOf } from '../requests/refusal.js';
import { solutionOf } from '../requests/solution.js';
import type { Solution } from '../requests/solution-schema.js';
import type { RunBackend } from './backend.js';
import { bestOf } from './best-of.js';
import { checkVersion, ending, hasEnded, type RunInput, type RunRecord } from './record.js';

export const MAX_TRIES = 3;
const TEND_EVERY_MS = 100;

export interface RunnerOptions {
  readonly backend: RunBackend;
  readonly pool: Pick<SolverPool, 'solve'>;
  readonly memoryBytes: number;
  readonly onStarted: (waitedMs: number) => void;
  readonly onSolved: (task: Task, outcome: Outcome) => void;
}

function isAway(error: unknown): boolean {
  return error instanceof MillwrightError && error.code === 'redis-unavailable';
}

/** One try at one run: it solves, keeps the stored best up to date, and watches for a cancel. */
export class Runner {
  private readonly stop = new AbortController();

  constructor(
    private readonly options: RunnerOptions,
    private readonly id: string,
    private readonly shutdown: AbortSignal,
  ) {}

  async run(failures: number): Promise<'ended' | 'handedBack'> {
    try {
      const record = await this.patiently(() => this.options.backend.read(this.id, true));
      if (record === undefined || hasEnded(record.state)) return 'ended';
      if (this.shutdown.aborted) return 'handedBack';
      const changes = record.cancelRequested ? ending('cancelled') : await this.attempt(record, failures);
      await this.update(changes);
      return hasEnded(changes.state) ? 'ended' : 'handedBack';
    } catch (error) {
      if (this.shutdown.aborted) return 'handedBack';
      throw error;
    }
  }

  /** A refusal would only come again, so it ends the run. Any other error is thrown, to be tried again. */
  private async attempt(record: RunRecord, failures: number): Promise<Partial<RunRecord>> {
    const failed = (error: MillwrightError): Partial<RunRecord> => ({
      ...ending('failed'),
      error: JSON.stringify(refusalOf(error)),
    });
    if (failures >= MAX_TRIES) {
      const detail = `The worker died on each of ${failures} tries at this run. It may need more memory than a worker has.`;
      return failed(new MillwrightError(503, 'worker-failed', detail));
    }
    try {
      return await this.solve(record);
    } catch (error) {
      if (error instanceof MillwrightError && error.status < 500) return failed(error);
      throw error;
    }
  }

  private async solve(record: RunRecord): Promise<Partial<RunRecord>> {
    checkVersion(record);
    const { pool, memoryBytes, onStarted, onSolved } = this.options;
    const { request, ...origin }: RunInput = JSON.parse(record.input ?? '');
    // The limits were checked when the run was accepted, perhaps by a process with other settings.
    const limits = { maxJobs: Number.POSITIVE_INFINITY, maxTimeMs: Number.POSITIVE_INFINITY, memoryBytes };
    const prepared = prepare(problemNamed(record.problem), 'solve', request, limits, origin);
    const earlier: Solution | undefined = record.solution ? JSON.parse(record.solution) : undefined;
    const stored = (outcome: Outcome, stopReason: string): Partial<RunRecord> => {
      const solution = bestOf(earlier, { ...solutionOf(prepared, outcome), stopReason });
      const { objective, guarantee, elapsedMs } = solution;
      const progress = { value: objective.value, lowerBound: guarantee.lowerBound, ratio: guarantee.ratio, elapsedMs };
      return { solution: JSON.stringify(solution), progress: JSON.stringify(progress) };
    };
    await this.update({ state: 'running', startedAt: new Date().toISOString() });
    if (record.startedAt === undefined) onStarted(Math.max(0, Date.now() - Date.parse(record.createdAt)));

    let unsaved: Outcome | undefined;
    const solving = pool.solve(prepared.task, {
      signal: this.stop.signal,
      // Storing a schedule takes time in proportion to its jobs.
      progressEveryMs: Math.max(200, prepared.task.instance.count / 50),
      onProgress: (outcome: Outcome): void => {
        unsaved = outcome;
      },
    });
    const outcome = await this.tend(solving, async () => {
      const saving = unsaved;
      if (saving) await this.options.backend.update(this.id, stored(saving, 'running'));
      if (unsaved === saving) unsaved = undefined;
    });
    onSolved(prepared.task, outcome);
    if (outcome.stopReason !== 'cancelled') return { ...stored(outcome, outcome.stopReason), ...ending('succeeded') };
    if (this.shutdown.aborted) return { ...stored(outcome, 'running'), state: 'queued' };
    return { ...stored(outcome, 'cancelled'), ...ending('cancelled') };
  }

  /** Until the search ends: saves, and stops it if its run is cancelled or gone. It goes on while Redis is away. */
  private async tend(solving: Promise<Outcome>, save: () => Promise<void>): Promise<Outcome> {
    let isTending = false;
    const timer = setInterval(async () => {
      if (this.shutdown.aborted) this.stop.abort();
      if (isTending) return;
      isTending = true;
      try {
        const record = await this.options.backend.read(this.id);
        if (record === undefined || hasEnded(record.state) || record.cancelRequested) this.stop.abort();
        else await save();
      } catch {
        // The next round tries again, and the final save reports any error that lasts.
      }
      isTending = false;
    }, TEND_EVERY_MS);
    try {
      return await solving;
    } finally {
      clearInterval(timer);
    }
  }

  private update(changes: Partial<RunRecord>): Promise<void> {
    return this.patiently(() => this.options.backend.update(this.id, changes));
  }

  /** Outlasts an outage, so that a finished search is not lost to it. */
  private async patiently<T>(step: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await step();
      } catch (error) {
        if (!isAway(error)) throw error;
        await sleep(500, undefined, { signal: this.shutdown });
      }
    }
  }
}
