import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import { EVEN_IF_FULL } from './scripts.js';

/** What a server says when the name in the URL should lead to another by now, or will shortly. */
export const NOT_THE_PRIMARY = /\b(READONLY|UNBLOCKED|LOADING|MASTERDOWN)\b/;

export function isUnknownDatabase(error: Error & { command?: { name: string } }): boolean {
  return error.command?.name === 'select' && /out of range|not allowed|NOPERM/.test(error.message);
}

/** An ioredis client that is safe with managed servers. It connects again for as long as it takes. */
export class Client extends Redis {
  constructor(
    private readonly url: string,
    private readonly given: RedisOptions,
  ) {
    const { protocol, hostname } = new URL(url);
    // A proxy in front of many servers picks one by the name, which Node does not send unasked.
    const hasName = protocol === 'rediss:' && !isIP(hostname.replace(/^\[|\]$/g, ''));
    super(url, {
      ...(hasName && { tls: { servername: hostname } }),
      // The check needs INFO, which managed users often lack.
      enableReadyCheck: false,
      retryStrategy: (tries: number): number => Math.min(tries * 100, 1000),
      ...given,
    } as RedisOptions & { replyMapping: 'legacy' });
    // After a failed SELECT, ioredis would go on in database 0.
    this.on('error', (error: Error & { command?: { name: string } }) => {
      if (error.command?.name === 'select') this.stream.destroy();
    });
  }

  /** BullMQ makes its blocking connection with this. */
  override duplicate(override?: RedisOptions): never {
    return new Client(this.url, { ...this.given, ...override }) as never;
  }

  /** BullMQ defines its scripts with this. They move a few bytes between lists, and the queue jams if they cannot. */
  override defineCommand(name: string, definition: Parameters<Redis['defineCommand']>[1]): void {
    super.defineCommand(name, { ...definition, lua: EVEN_IF_FULL + definition.lua });
  }
}
