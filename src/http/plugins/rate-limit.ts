import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import rateLimit, {
  type FastifyRateLimitStore,
  type FastifyRateLimitStoreCtor,
  normalizeIP,
} from '@fastify/rate-limit';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { MillwrightError } from '../../kernel/errors.js';
import type { Tally } from '../../runs/backend.js';

const WINDOW_MS = 60_000;
/** A solve does not need Redis, so it waits no longer than this to be counted there. */
const SHARED_WITHIN_MS = 250;

type SharedTally = (key: string, windowMs: number) => Promise<Tally>;

/** Some proxies write a port after the address, and one IPv6 client has a whole /64. */
export function clientOf(ip = ''): string {
  const address = isIP(ip) ? ip : (/^\[(.*)\](?::\d+)?$/.exec(ip)?.[1] ?? ip.replace(/:\d+$/, ''));
  return isIP(address) ? normalizeIP(address.replace(/%.*/, '')) : 'unknown';
}

/** Returns the function that counts a request, and throws where it is one too many. */
export async function useRateLimit(
  app: FastifyInstance,
  max: number,
  shared: SharedTally | undefined,
): Promise<(request: FastifyRequest, reply: FastifyReply) => Promise<unknown>> {
  await app.register(rateLimit, {
    global: false,
    max,
    timeWindow: WINDOW_MS,
    store: shared && storeOn(shared),
    keyGenerator: (request: FastifyRequest): string => request.owner || clientOf(request.ip),
    errorResponseBuilder: (_: FastifyRequest, { after }: { after: string }): Error =>
      new MillwrightError(429, 'rate-limited', `The limit is ${max} requests a minute. Try again in ${after}.`),
  });
  return app.rateLimit().bind(app);
}

/** Counts in the shared store, and while that is away, in this process. */
function storeOn(shared: SharedTally): FastifyRateLimitStoreCtor {
  const counts = new Map<string, number>();
  let windowEnds = 0;
  function countHere(key: string): Tally {
    if (Date.now() >= windowEnds) {
      counts.clear();
      windowEnds = Date.now() + WINDOW_MS;
    }
    const current = (counts.get(key) ?? 0) + 1;
    counts.set(key, current);
    return { current, ttl: windowEnds - Date.now() };
  }
  return class implements FastifyRateLimitStore {
    incr(key: string, done: (error: null, tally: Tally) => void): void {
      const counting = shared(key, WINDOW_MS).catch(() => undefined);
      void Promise.race([counting, sleep(SHARED_WITHIN_MS, undefined, { ref: false })]).then((tally) =>
        done(null, tally ?? countHere(key)),
      );
    }

    child(): FastifyRateLimitStore {
      return this;
    }
  };
}
