import { setTimeout as sleep } from 'node:timers/promises';
import { MillwrightError } from '../kernel/errors.js';
import { Stuck } from '../pool/flight.js';
import type { ThreadPool } from '../pool/pool.js';
import type { Searched } from '../pool/searching.js';
import { refusalOf } from '../requests/refusal.js';
import type { Attempt, RunBackend } from './backend.js';
import type { Snapshot, searchRun } from './errands.js';
import { checkVersion, ending, hasEnded, type RunRecord } from './record.js';

export const MAX_TRIES = 3;
const TEND_EVERY_MS = 100;

export interface RunnerOptions {
  readonly backend: RunBackend;
  readonly pool: Pick<ThreadPool<{ searchRun: typeof searchRun }>, 'run'>;
  readonly memoryBytes: number;
  readonly onStarted: (waitedMs: number) => void;
  readonly onSearched: (searched: Searched) => void;
}

function isAway(error: unknown): boolean {
  return error instanceof MillwrightError && error.code === 'redis-unavailable';
}

/** One try at one run: it has a thread search, keeps the stored best up to date, and watches for a cancel. */
export class Runner {
  private readonly stop = new AbortController();
  private latest: Snapshot | undefined;
  private saved: Snapshot | undefined;
  private saving: Promise<void> | undefined;

  constructor(
    private readonly options: RunnerOptions,
    private readonly attempt: Attempt,
  ) {}

  async run(): Promise<void> {
    const { id, shutdown } = this.attempt;
    try {
      const record = await this.patiently(() => this.options.backend.read(id, true));
      if (record === undefined || hasEnded(record.state) || shutdown.aborted) return;
      await this.update(record.cancelRequested ? ending('cancelled') : await this.solveOrFail(record));
    } catch (error) {
      if (!shutdown.aborted) throw error;
    }
  }

  /** A refusal would only come again, so it ends the run. Any other error is thrown, to be tried again. */
  private async solveOrFail(record: RunRecord): Promise<Partial<RunRecord>> {
    const { failures } = this.attempt;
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
    await this.update({ state: 'running', startedAt: new Date().toISOString() });
    if (record.startedAt === undefined) this.options.onStarted(Math.max(0, Date.now() - Date.parse(record.createdAt)));
    const { best, wasStopped } = await this.tending(this.search(record));
    if (!wasStopped) return { ...best, ...ending('succeeded') };
    if (this.attempt.lost.aborted) return {};
    return { ...best, ...(this.attempt.shutdown.aborted ? { state: 'queued' } : ending('cancelled')) };
  }

  private async search(record: RunRecord): Promise<{ best: Snapshot; wasStopped: boolean }> {
    const { pool, memoryBytes, onSearched } = this.options;
    const onNote = (snapshot: Snapshot): void => {
      this.latest = snapshot;
    };
    try {
      const { searched, ...best } = await pool.run(
        'searchRun',
        { record, memoryBytes },
        { signal: this.stop.signal, onNote },
      );
      onSearched(searched);
      return { best, wasStopped: searched.stopReason === 'cancelled' };
    } catch (error) {
      if (error instanceof Stuck && this.latest) return { best: this.latest, wasStopped: error.wasCancelled };
      throw error;
    }
  }

  /** Until the search ends: saves, and stops it if its run is cancelled or gone. It goes on while Redis is away. */
  private async tending<T>(searching: Promise<T>): Promise<T> {
    const { id, shutdown, lost } = this.attempt;
    let isLooking = false;
    const timer = setInterval(async () => {
      if (shutdown.aborted || lost.aborted) this.stop.abort();
      this.save();
      if (isLooking) return;
      isLooking = true;
      const record = await this.options.backend.read(id).catch(() => 'away' as const);
      if (record !== 'away' && (record === undefined || hasEnded(record.state) || record.cancelRequested))
        this.stop.abort();
      isLooking = false;
    }, TEND_EVERY_MS);
    try {
      return await searching;
    } finally {
      clearInterval(timer);
      await this.saving;
    }
  }

  /** After a failure the next round tries again, and the final save reports any error that lasts. */
  private save(): void {
    const { latest } = this;
    if (latest === undefined || latest === this.saved || this.saving) return;
    const done = (saved?: Snapshot): void => {
      this.saved = saved;
      this.saving = undefined;
    };
    this.saving = this.attempt.update(latest).then(
      () => done(latest),
      () => done(),
    );
  }

  private update(changes: Partial<RunRecord>): Promise<void> {
    return this.patiently(() => this.attempt.update(changes));
  }

  /** Outlasts an outage, so that a finished search is not lost to it. */
  private async patiently<T>(step: () => Promise<T>): Promise<T> {
    for (;;) {
      try {
        return await step();
      } catch (error) {
        if (!isAway(error)) throw error;
        await sleep(500, undefined, { signal: this.attempt.shutdown });
      }
    }
  }
}
