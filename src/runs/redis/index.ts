/**
 * Runs on Redis: a hash holds each run, and a BullMQ job with the same id brings it to a worker. Its parts:
 *   - `scripts.ts`: the atomic steps on a run.
 *   - `client.ts`, then `link.ts`: connections that outlast failovers, silence and slow links.
 *   - `consumer.ts`: taking runs from the queue, one live try at a time.
 */
import { Queue } from 'bullmq';
import { MillwrightError } from '../../kernel/errors.js';
import type { BackendLimits, Processor, RunBackend, Tally } from '../backend.js';
import { FORMAT_VERSION, hasEnded, LARGE_FIELDS, largeBytesOf, type RunRecord, SMALL_FIELDS } from '../record.js';
import { Consumer, QUEUE } from './consumer.js';
import { Link } from './link.js';
import { CREATE, PREFIX, REMOVE, runKey, TALLY, UPDATE } from './scripts.js';

export interface RedisOptions extends BackendLimits {
  readonly url: string;
  /** How long a silent worker keeps its run before another takes it. */
  readonly lockMs: number;
  readonly onTrouble: (cause: string) => void;
}

/** A record whose submission died before it was queued was never accepted, and goes after this long. */
const PROVISIONAL_MS = 3_600_000;
/** BullMQ uses one up only when its own step fails. A run's tries are counted in its record. */
const BULLMQ_TRIES = 20;

export class RedisBackend implements RunBackend {
  private readonly link: Link;
  private readonly queue: Queue;
  private consumer: Consumer | undefined;

  constructor(private readonly options: RedisOptions) {
    this.link = new Link(options.url, options.onTrouble);
    this.queue = new Queue(QUEUE, {
      connection: this.link.quick,
      prefix: PREFIX,
      skipVersionCheck: true,
      skipWaitingForReady: true,
      skipMetasUpdate: true,
    });
    this.queue.on('error', (error) => this.link.report(error));
  }

  async connect(): Promise<void> {
    await this.link.connect().catch(async (error: unknown) => {
      await this.close();
      throw error;
    });
  }

  async create(record: RunRecord, idempotencyKey: string | undefined): Promise<string> {
    const { maxRuns, ttlMs } = this.options;
    const key = idempotencyKey === undefined ? '' : `${PREFIX}:idempotency:${idempotencyKey}`;
    const queued = await this.queued();
    const args = [record.id, key, Number(queued >= maxRuns), PROVISIONAL_MS, ...pairsOf(record)];
    const id = await this.link.upload(largeBytesOf(record), (redis) =>
      redis.eval(CREATE, 1, runKey(record.id), ...args),
    );
    if (typeof id !== 'string') {
      throw new MillwrightError(503, 'queue-full', `${queued} runs are waiting, and the limit is ${maxRuns}.`);
    }
    // A repeat queues the run too, in case the first try died here. BullMQ ignores a job id that it already has.
    if (id !== record.id && hasEnded((await this.read(id))?.state)) return id;
    const retention = { removeOnComplete: true, removeOnFail: { age: Math.ceil(ttlMs / 1000) } };
    const options = { jobId: id, attempts: BULLMQ_TRIES, backoff: 500, ...retention };
    await this.link.ask(() => this.queue.add('solve', { version: FORMAT_VERSION }, options));
    await this.update(id, {});
    return id;
  }

  async read(id: string, whole = false): Promise<RunRecord | undefined> {
    const names = whole ? [...SMALL_FIELDS, ...LARGE_FIELDS] : SMALL_FIELDS;
    const values = await this.link[whole ? 'download' : 'ask']((redis) => redis.hmgetBuffer(runKey(id), ...names));
    const present = values.flatMap((value, i) =>
      value === null ? [] : [[names[i], i < SMALL_FIELDS.length ? value.toString() : value]],
    );
    return present.length > 0 ? Object.fromEntries(present) : undefined;
  }

  async update(id: string, changes: Partial<RunRecord>, holder = ''): Promise<void> {
    const args = [holder, hasEnded(changes.state) ? this.options.ttlMs : '', ...pairsOf(changes)];
    await this.link.upload(largeBytesOf(changes), (redis) => redis.eval(UPDATE, 1, runKey(id), ...args));
    if (changes.state === 'cancelled' && holder === '') await this.dequeue(id);
  }

  async remove(id: string): Promise<void> {
    await this.link.ask((redis) => redis.eval(REMOVE, 1, runKey(id)));
    await this.dequeue(id);
  }

  work(concurrency: number, processor: Processor): void {
    const { url, lockMs } = this.options;
    this.consumer = new Consumer(this.link, { url, lockMs, concurrency, processor, update: this.update.bind(this) });
  }

  queued(): Promise<number> {
    return this.link.ask(() => this.queue.getWaitingCount());
  }

  check(): Promise<void> {
    return this.link.check();
  }

  async tally(key: string, windowMs: number): Promise<Tally> {
    const answer = await this.link.ask((redis) => redis.eval(TALLY, 1, `${PREFIX}:rate:${key}`, windowMs));
    const [current, ttl] = answer as [number, number];
    return { current, ttl };
  }

  async stopWorking(): Promise<void> {
    await this.consumer?.stop();
  }

  async close(): Promise<void> {
    await this.queue.close();
    this.link.close();
  }

  /** BullMQ leaves a job that a worker holds. That worker sees the record and stops. */
  private async dequeue(id: string): Promise<void> {
    await this.link.ask(() => this.queue.remove(id));
  }
}

/** ioredis sends a Buffer as it is, and anything else as text. */
function pairsOf(fields: Partial<RunRecord>): (string | Buffer)[] {
  return Object.entries(fields).flatMap(([name, value]) => [
    name,
    typeof value === 'string' ? value : Buffer.from(value.buffer, value.byteOffset, value.byteLength),
  ]);
}
