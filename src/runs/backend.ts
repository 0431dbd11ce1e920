import type { RunRecord } from './record.js';

/** One try at a run. A run has at most one at a time. */
export interface Attempt {
  readonly id: string;
  /** Earlier tries that crashed, or whose worker vanished. */
  readonly failures: number;
  readonly shutdown: AbortSignal;
  /** Aborts if this try was taken for dead and another has the run. Its updates then do nothing. */
  readonly lost: AbortSignal;
  update(changes: Partial<RunRecord>): Promise<void>;
}

/** Works on one run. A run that it leaves unfinished is queued again, and if it throws, that counts as a failure. */
export type Processor = (attempt: Attempt) => Promise<void>;

/** How many events there have been in the present window, and the milliseconds until it ends. */
export interface Tally {
  readonly current: number;
  readonly ttl: number;
}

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
  /** Throws if the store cannot take a new run for a fault of its own. */
  check(): Promise<void>;
  /** Counts an event together with all other processes. Present where the store is shared. */
  tally?(key: string, windowMs: number): Promise<Tally>;
  /** Takes no more runs, and hands back those being worked on. */
  stopWorking(): Promise<void>;
  close(): Promise<void>;
}
