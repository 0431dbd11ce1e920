import type { FastifyBaseLogger } from 'fastify';
import { ThreadPool } from '../pool/pool.js';
import type { Searched } from '../pool/searching.js';
import { workerEntry } from '../pool/threads.js';
import type { RunBackend } from '../runs/backend.js';
import { MemoryBackend } from '../runs/memory-backend.js';
import { Runner } from '../runs/runner.js';
import { Runs } from '../runs/runs.js';
import { limitsOf, type Settings } from '../settings.js';
import { Buffers } from './buffers.js';
import { Metrics } from './metrics.js';
import type { Errands } from './thread.js';

/** With two, one slow file holds up no one. The second starts when it is needed. */
const CLERKS = 2;
export const MAX_CLERK_QUEUE = 1000;

export interface ApiThreads {
  readonly solvers: ThreadPool<Errands>;
  /** They check requests, read files and write runs' results, and never search for long. */
  readonly clerks: ThreadPool<Errands>;
}

/** What the routes work with. Solves, runs and clerks have separate threads, so none can starve another. */
export class Services {
  readonly metrics = new Metrics();
  readonly buffers: Buffers;
  readonly runs: Runs;
  /** Absent in the `worker` role. */
  readonly api: ApiThreads | undefined;
  /** Absent in the `api` role. */
  readonly runPool: ThreadPool<Errands> | undefined;
  isDraining = false;
  private handingBack: Promise<void> | undefined;

  constructor(
    readonly settings: Settings,
    readonly backend: RunBackend,
    private readonly log: FastifyBaseLogger,
  ) {
    const { ROLE, WORKERS, RUN_WORKERS, MAX_QUEUE } = settings;
    const common = {
      entry: workerEntry('thread', import.meta.url),
      onError: (err: unknown): void => log.error({ err }, 'A worker thread failed and was replaced'),
    };
    const onWait = (ms: number): void => this.metrics.queueWait.observe({ pool: 'solve' }, ms / 1000);
    this.buffers = new Buffers(settings.MAX_BUFFER_BYTES);
    this.runs = new Runs(backend);
    if (ROLE !== 'worker') {
      this.api = {
        solvers: new ThreadPool({ ...common, threads: WORKERS, maxQueue: MAX_QUEUE, onWait }),
        clerks: new ThreadPool({ ...common, threads: CLERKS, minThreads: 1, maxQueue: MAX_CLERK_QUEUE }),
      };
    }
    if (ROLE !== 'api') this.runPool = new ThreadPool({ ...common, threads: RUN_WORKERS, maxQueue: RUN_WORKERS });
  }

  async start(): Promise<void> {
    const { runPool: pool, backend, settings } = this;
    await Promise.all([this.api?.solvers.start('warmUp'), this.api?.clerks.start('ping'), pool?.start('ping')]);
    if (pool === undefined) return;
    const options = {
      backend,
      pool,
      memoryBytes: limitsOf(settings, settings.MAX_RUN_MS).memoryBytes,
      onStarted: (waitedMs: number): void => this.metrics.queueWait.observe({ pool: 'run' }, waitedMs / 1000),
      onSearched: (searched: Searched): void => this.record(searched),
    };
    backend.work(settings.RUN_WORKERS, (attempt) =>
      new Runner(options, attempt).run().catch((err: unknown) => {
        this.log.error({ err, runId: attempt.id }, 'A try at a run failed');
        throw err;
      }),
    );
  }

  record({ problem, algorithm, stopReason, fault }: Searched): void {
    this.metrics.solves.inc({ problem, algorithm, stop_reason: stopReason });
    if (fault !== undefined) this.log.error({ problem, algorithm, fault }, 'A search met a fault');
  }

  /** Solves in flight answer with their best so far, and runs go back to the queue. */
  drain(): void {
    this.isDraining = true;
    this.api?.solvers.drain();
    this.handingBack ??= this.backend.stopWorking();
  }

  async close(): Promise<void> {
    this.drain();
    await this.handingBack;
    await Promise.all([
      this.backend.close(),
      this.api?.solvers.close(),
      this.api?.clerks.close(),
      this.runPool?.close(),
    ]);
  }
}

export async function openBackend(settings: Settings, log: FastifyBaseLogger): Promise<RunBackend> {
  const limits = { ttlMs: settings.RUN_TTL_SECONDS * 1000, maxRuns: settings.MAX_RUNS };
  if (settings.REDIS_URL === undefined) return new MemoryBackend({ ...limits, maxBytes: settings.MAX_RUN_BYTES });
  const { RedisBackend } = await import('../runs/redis/index.js');
  const onTrouble = (cause: string): void => log.warn({ cause }, 'Redis reported an error');
  const backend = new RedisBackend({ ...limits, url: settings.REDIS_URL, lockMs: settings.RUN_LOCK_MS, onTrouble });
  await backend.connect();
  return backend;
}
