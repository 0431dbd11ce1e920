import type { RunRecord } from './record.js';

/**
 * Works on one run. `failures` counts earlier tries that crashed or whose worker vanished. It throws to be tried
 * again, and answers `handedBack` when `shutdown` interrupted it.
 */
export type Processor = (id: string, failures: number, shutdown: AbortSignal) => Promise<'ended' | 'handedBack'>;

export interface BackendLimits {
  readonly ttlMs: number;
  readonly maxRuns: number;
}

/** Where runs are kept and queued. Any call may throw a 503 `MillwrightError` while the store is away. */
export interface RunBackend {
  /**
   * Stores and queues a run, and returns its id. If the idempotency key belongs to a run that is still kept, returns
   * that run's id instead. `solutionBytes` is about how much room its solution will take.
   */
  create(record: RunRecord, idempotencyKey: string | undefined, solutionBytes: number): Promise<string>;
  /** `input` and `solution` are large, so they are sure to be there only when `whole` is set. */
  read(id: string, whole?: boolean): Promise<RunRecord | undefined>;
  /** Does nothing to a run that has ended or is gone. A change that ends the run starts its expiry. */
  update(id: string, changes: Partial<RunRecord>): Promise<void>;
  remove(id: string): Promise<void>;
  /** Starts taking runs from the queue. */
  work(concurrency: number, processor: Processor): void;
  queued(): Promise<number>;
  /** Takes no more runs, and hands back those being worked on. */
  stopWorking(): Promise<void>;
  close(): Promise<void>;
}
