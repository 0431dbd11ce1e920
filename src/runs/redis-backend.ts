import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Job, Queue, WaitingError, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { MillwrightError } from '../kernel/errors.js';
import type { BackendLimits, Processor, RunBackend } from './backend.js';
import { FORMAT_VERSION, hasEnded, type RunRecord, SMALL_FIELDS } from './record.js';
import { CREATE, REMOVE, UPDATE } from './redis-scripts.js';

export interface RedisOptions extends BackendLimits {
  readonly url: string;
  /** How long a silent worker keeps its run before another takes it. */
  readonly lockMs: number;
  readonly onError: (error: Error) => void;
}

const PREFIX = 'millwright';
const QUEUE = 'queue';
const COMMAND_TIMEOUT_MS = 2000;
const HAND_BACK_MS = 5000;
/** A record whose submission died before it was queued was never accepted, and goes after this long. */
const PROVISIONAL_MS = 3_600_000;
/** BullMQ counts the tries, but the processor ends a run well before this, so that the reason is stored under its lock. */
const BULLMQ_TRIES = 20;

const retryStrategy = (tries: number): number => Math.min(tries * 100, 1000);
const runKey = (id: string): string => `${PREFIX}:run:${id}`;

/** Runs on Redis: a hash holds each run, and a BullMQ job with the same id brings it to a worker. */
export class RedisBackend implements RunBackend {
  /** Fails at once while Redis is away, where BullMQ's worker connections wait for it. */
  private readonly redis: Redis;
  private readonly queue: Queue;
  private readonly shutdown = new AbortController();
  private worker: Worker | undefined;
  private lastError: string | undefined;

  constructor(private readonly options: RedisOptions) {
    this.redis = new Redis(options.url, {
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: COMMAND_TIMEOUT_MS,
      retryStrategy,
    });
    this.redis.on('ready', () => {
      this.lastError = undefined;
    });
    this.redis.on('error', (error) => this.report(error));
    this.queue = new Queue(QUEUE, {
      connection: this.redis,
      prefix: PREFIX,
      skipVersionCheck: true,
      skipWaitingForReady: true,
      skipMetasUpdate: true,
    });
    this.queue.on('error', (error) => this.report(error));
  }

  /** Waits briefly for the first connection. The service starts without one, and says so on /readyz. */
  async connect(): Promise<void> {
    await once(this.redis, 'ready', { signal: AbortSignal.timeout(COMMAND_TIMEOUT_MS) }).catch(() => undefined);
  }

  async create(record: RunRecord, idempotencyKey: string | undefined): Promise<string> {
    const { maxRuns, ttlMs } = this.options;
    const key = idempotencyKey === undefined ? '' : `${PREFIX}:idempotency:${idempotencyKey}`;
    const queued = await this.queued();
    const args = [record.id, key, Number(queued >= maxRuns), PROVISIONAL_MS, ...Object.entries(record).flat()];
    const id = await this.ask(() => this.redis.eval(CREATE, 1, runKey(record.id), ...args));
    if (typeof id !== 'string') {
      throw new MillwrightError(503, 'queue-full', `${queued} runs are waiting, and the limit is ${maxRuns}.`);
    }
    // A repeat queues the run too, in case the first try died here. BullMQ ignores a job id that it already has.
    if (id !== record.id && hasEnded((await this.read(id))?.state)) return id;
    const retention = { removeOnComplete: true, removeOnFail: { age: Math.ceil(ttlMs / 1000) } };
    const options = { jobId: id, attempts: BULLMQ_TRIES, backoff: 500, ...retention };
    await this.ask(() => this.queue.add('solve', { version: FORMAT_VERSION }, options));
    await this.update(id, {});
    return id;
  }

  async read(id: string, whole = false): Promise<RunRecord | undefined> {
    const names = whole ? [...SMALL_FIELDS, 'input', 'solution'] : SMALL_FIELDS;
    const values = await this.ask(() => this.redis.hmget(runKey(id), ...names));
    const present = names.flatMap((name, i) => (values[i] === null ? [] : [[name, values[i]]]));
    return present.length > 0 ? Object.fromEntries(present) : undefined;
  }

  async update(id: string, changes: Partial<RunRecord>): Promise<void> {
    const lifetime = hasEnded(changes.state) ? this.options.ttlMs : '';
    await this.ask(() => this.redis.eval(UPDATE, 1, runKey(id), lifetime, ...Object.entries(changes).flat()));
    if (changes.state === 'cancelled') await this.dequeue(id);
  }

  async remove(id: string): Promise<void> {
    await this.ask(() => this.redis.eval(REMOVE, 1, runKey(id)));
    await this.dequeue(id);
  }

  work(concurrency: number, processor: Processor): void {
    const { url, lockMs } = this.options;
    const process = async (job: Job, token?: string): Promise<void> => {
      const result = await processor(String(job.id), job.attemptsMade + job.stalledCounter, this.shutdown.signal);
      if (result === 'ended') return;
      await job.moveToWait(token);
      throw new WaitingError();
    };
    this.worker = new Worker(QUEUE, process, {
      connection: { url, maxRetriesPerRequest: null, retryStrategy },
      prefix: PREFIX,
      concurrency,
      lockDuration: lockMs,
      stalledInterval: Math.ceil(lockMs / 5),
      maxStalledCount: BULLMQ_TRIES,
      runRetryDelay: 1000,
    });
    this.worker.on('error', (error) => this.report(error));
  }

  queued(): Promise<number> {
    return this.ask(() => this.queue.getWaitingCount());
  }

  async stopWorking(): Promise<void> {
    // With Redis away nothing can be handed back. The locks then lapse, which has the same effect.
    const closing = this.worker?.close(this.redis.status !== 'ready').catch((error) => this.report(error));
    this.shutdown.abort();
    await Promise.race([closing, sleep(HAND_BACK_MS, undefined, { ref: false })]);
  }

  async close(): Promise<void> {
    await this.queue.close();
    this.redis.disconnect();
  }

  /** BullMQ leaves a job that a worker holds. That worker sees the record and stops. */
  private async dequeue(id: string): Promise<void> {
    await this.ask(() => this.queue.remove(id));
  }

  private async ask<T>(command: () => Promise<T>): Promise<T> {
    try {
      if (this.redis.status !== 'ready') throw new Error(this.lastError ?? 'not connected');
      return await command();
    } catch (error) {
      const cause = error instanceof Error ? error.message.slice(0, 200) : 'unknown';
      throw new MillwrightError(503, 'redis-unavailable', `Redis is not available (${cause}), so runs are not either.`);
    }
  }

  /** An outage raises the same error at every retry. It is reported once. */
  private report(error: Error & { code?: string }): void {
    const cause = error.code ?? error.message;
    if (cause !== this.lastError) this.options.onError(error);
    this.lastError = cause;
  }
}
