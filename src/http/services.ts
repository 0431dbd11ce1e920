import type { FastifyBaseLogger } from 'fastify';
import type { Outcome, Task } from '../model/run.js';
import { SolverPool } from '../pool/pool.js';
import { problems } from '../problems/registry.js';
import { checkRequest } from '../requests/validate.js';
import type { RunBackend } from '../runs/backend.js';
import { MemoryBackend } from '../runs/memory-backend.js';
import { Runner } from '../runs/runner.js';
import { Runs } from '../runs/runs.js';
import { limitsOf, type Settings } from '../settings.js';
import { Metrics } from './metrics.js';

/** What the routes work with. Solves and runs have separate threads, so neither can starve the other. */
export class Services {
  readonly metrics = new Metrics();
  readonly runs: Runs;
  /** Absent in the `worker` role. */
  readonly solvePool: SolverPool | undefined;
  /** Absent in the `api` role. */
  readonly runPool: SolverPool | undefined;
  isDraining = false;
  private handingBack: Promise<void> | undefined;

  constructor(
    readonly settings: Settings,
    readonly backend: RunBackend,
    private readonly log: FastifyBaseLogger,
  ) {
    const { ROLE, WORKERS, RUN_WORKERS, MAX_QUEUE } = settings;
    const onError = (err: unknown): void => log.error({ err }, 'A worker thread failed and was replaced');
    const onWait = (ms: number): void => this.metrics.queueWait.observe({ pool: 'solve' }, ms / 1000);
    this.runs = new Runs(backend);
    if (ROLE !== 'worker') this.solvePool = new SolverPool({ threads: WORKERS, maxQueue: MAX_QUEUE, onError, onWait });
    if (ROLE !== 'api') this.runPool = new SolverPool({ threads: RUN_WORKERS, maxQueue: RUN_WORKERS, onError });
  }

  async start(): Promise<void> {
    const { runPool: pool, backend, settings } = this;
    const starting = Promise.all([this.solvePool?.start(), pool?.start()]);
    const limits = limitsOf(settings, settings.MAX_RUN_MS);
    // Compiles the solve schemas while the threads load. The rarer ones compile on first use.
    for (const problem of problems)
      checkRequest(problem, 'solve', problem.examples[0].request, Number.POSITIVE_INFINITY);
    await starting;
    if (pool === undefined) return;
    const options = {
      backend,
      pool,
      memoryBytes: limits.memoryBytes,
      onStarted: (waitedMs: number): void => this.metrics.queueWait.observe({ pool: 'run' }, waitedMs / 1000),
      onSolved: (task: Task, outcome: Outcome): void => this.record(task, outcome),
    };
    backend.work(settings.RUN_WORKERS, (id, failures, shutdown) =>
      new Runner(options, id, shutdown).run(failures).catch((err: unknown) => {
        this.log.error({ err, runId: id }, 'A try at a run failed');
        throw err;
      }),
    );
  }

  record({ problem, algorithm }: Task, { stopReason, fault }: Outcome): void {
    this.metrics.solves.inc({ problem, algorithm, stop_reason: stopReason });
    if (fault !== undefined) this.log.error({ problem, algorithm, fault }, 'A search met a fault');
  }

  /** Solves in flight answer with their best so far, and runs go back to the queue. */
  drain(): void {
    this.isDraining = true;
    this.solvePool?.drain();
    this.handingBack ??= this.backend.stopWorking();
  }

  async close(): Promise<void> {
    this.drain();
    await this.handingBack;
    await Promise.all([this.backend.close(), this.solvePool?.close(), this.runPool?.close()]);
  }
}

export async function openBackend(settings: Settings, log: FastifyBaseLogger): Promise<RunBackend> {
  const limits = { ttlMs: settings.RUN_TTL_SECONDS * 1000, maxRuns: settings.MAX_RUNS };
  if (settings.REDIS_URL === undefined) return new MemoryBackend({ ...limits, maxBytes: settings.MAX_RUN_BYTES });
  const { RedisBackend } = await import('../runs/redis-backend.js');
  // An ioredis error carries the command that failed, which may be AUTH, so only its words are logged.
  const onError = ({ message }: Error): void => log.warn({ cause: message }, 'Redis reported an error');
  const backend = new RedisBackend({ ...limits, url: settings.REDIS_URL, lockMs: settings.RUN_LOCK_MS, onError });
  await backend.connect();
  return backend;
}
