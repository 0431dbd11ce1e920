import { once } from 'node:events';
import { MillwrightError } from '../../kernel/errors.js';
import { SettingsError } from '../../settings.js';
import { Client, isUnknownDatabase, NOT_THE_PRIMARY } from './client.js';
import { PROBE_KEY } from './scripts.js';

/** A connection that owes an answer and sends nothing for this long is replaced. A long answer may take any time. */
const SILENCE_MS = 4000;
/** Nothing comes back during an upload, so that is given time for a link of 2 Mbit/s. */
const UPLOAD_BYTES_PER_MS = 250;
const LARGE_BYTES = 65_536;
const PROBE_EVERY_MS = 5000;
const FIRST_CONNECTION_MS = 2000;
/** The same trouble is logged no more often than this. */
const REPEAT_AFTER_MS = 60_000;

/**
 * Two connections to Redis, so that small commands never wait behind a large run. Both fail at once while Redis is
 * away, and every failure becomes a 503 and a line in the log.
 */
export class Link {
  readonly quick: Client;
  private readonly bulk: Client;
  private readonly prober = setInterval(() => this.check().catch(() => undefined), PROBE_EVERY_MS).unref();
  private readonly reportedAt = new Map<string, number>();
  private lastError = 'not connected';
  private connectedAt = 0;
  private uploading = 0;

  constructor(
    url: string,
    private readonly onTrouble: (cause: string) => void,
  ) {
    const options = {
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      socketTimeout: SILENCE_MS,
      reconnectOnError: ({ message }: Error): boolean => NOT_THE_PRIMARY.test(message),
    };
    [this.quick, this.bulk] = [new Client(url, options), new Client(url, options)];
    this.bulk.on('error', (error: Error) => this.report(error));
    this.quick.on('error', (error: Error) => {
      this.lastError = causeOf(error);
      this.report(error);
    });
    this.quick.on('ready', () => {
      this.connectedAt = performance.now();
      void this.warnOfEviction();
    });
  }

  /** How long the present connection has lasted. */
  get connectedMs(): number {
    return this.quick.status === 'ready' ? performance.now() - this.connectedAt : 0;
  }

  /** Waits briefly for the first connection. The service starts without one, and says so on /readyz. */
  async connect(): Promise<void> {
    try {
      await once(this.quick, 'ready', { signal: AbortSignal.timeout(FIRST_CONNECTION_MS) });
    } catch (error) {
      if (!isUnknownDatabase(error as Error)) return;
      throw new SettingsError(`REDIS_URL names database ${this.quick.options.db}, and Redis says: ${causeOf(error)}.`);
    }
  }

  /** Throws unless Redis would take a write. It also finds an idle connection that is silent or on an old primary. */
  async check(): Promise<void> {
    const probe = (redis: Client): Promise<unknown> => redis.set(PROBE_KEY, '', 'XX');
    if (this.bulk.status === 'ready') probe(this.bulk).catch(() => undefined);
    await this.ask(probe);
  }

  async ask<T>(command: (redis: Client) => Promise<T>, redis = this.quick): Promise<T> {
    if (redis.status !== 'ready') throw unavailable(this.lastError);
    try {
      return await command(redis);
    } catch (error) {
      // ioredis words a lost connection in terms of its own options. The cause has been reported as an event.
      if ((error as Error).name === 'MaxRetriesPerRequestError') throw unavailable('the connection was lost');
      this.report(error);
      throw unavailable(causeOf(error));
    }
  }

  download<T>(command: (redis: Client) => Promise<T>): Promise<T> {
    return this.ask(command, this.bulk.status === 'ready' ? this.bulk : this.quick);
  }

  async upload<T>(bytes: number, command: (redis: Client) => Promise<T>): Promise<T> {
    if (bytes < LARGE_BYTES) return this.ask(command);
    this.allowFor(bytes);
    try {
      return await this.ask(command, this.bulk);
    } finally {
      this.allowFor(-bytes);
    }
  }

  /** An outage raises the same error at every retry. */
  report(error: unknown): void {
    const cause = causeOf(error);
    const now = performance.now();
    // No lease could be renewed while writes were refused, so this counts as an outage.
    if (/\b(MISCONF|NOREPLICAS|BUSY)\b/.test(cause)) this.connectedAt = now;
    for (const [old, at] of this.reportedAt) if (now - at > REPEAT_AFTER_MS) this.reportedAt.delete(old);
    if (this.reportedAt.has(cause)) return;
    this.reportedAt.set(cause, now);
    this.onTrouble(cause);
  }

  close(): void {
    clearInterval(this.prober);
    this.quick.disconnect();
    this.bulk.disconnect();
  }

  /** ioredis reads the option each time it starts to wait. */
  private allowFor(bytes: number): void {
    this.uploading += bytes;
    this.bulk.options.socketTimeout = SILENCE_MS + Math.ceil(this.uploading / UPLOAD_BYTES_PER_MS);
  }

  private async warnOfEviction(): Promise<void> {
    const info = await this.quick.info('memory').catch(() => '');
    const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1] ?? 'noeviction';
    if (policy !== 'noeviction') this.report(`maxmemory-policy is ${policy}, so runs may be evicted. Set noeviction.`);
  }
}

/** An ioredis error carries the command that failed, which may be AUTH, so only its words are used. */
function causeOf(error: unknown): string {
  const { message, code } = error as Partial<NodeJS.ErrnoException>;
  const words = (message || code || String(error)).replace(/ script: \w+, on @user_script.*/s, '').slice(0, 200);
  return /\bOOM\b/.test(words) ? `it is full: ${words}` : words;
}

function unavailable(cause: string): MillwrightError {
  return new MillwrightError(503, 'redis-unavailable', `Redis is not available (${cause}), so runs are not either.`);
}
