import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { MillwrightError } from '../../kernel/errors.js';
import { listOf } from '../../settings.js';
import type { Services } from '../services.js';
import { useRateLimit } from './rate-limit.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** A digest of the caller's API key, or '' where there is none. */
    owner: string;
  }
}

function digest(key: string): Buffer {
  return createHash('sha256').update(key).digest();
}

/** Digests have one length, and every key is compared, so the time taken says nothing about any of them. */
function ownerOf({ headers }: FastifyRequest, keys: readonly Buffer[]): string {
  const offered = digest(/^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1] ?? '');
  return keys.filter((key) => timingSafeEqual(key, offered)).length > 0 ? offered.toString('hex') : '';
}

/** API keys guard /v1 and /metrics, and the rate limit counts /v1. Both go by the matched route, not the raw path. */
export async function useAccess(app: FastifyInstance, { settings, backend }: Services): Promise<void> {
  const { API_KEYS, RATE_LIMIT_PER_MINUTE: max } = settings;
  const keys = listOf(API_KEYS).map(digest);
  app.decorateRequest('owner', '');
  if (keys.length === 0 && max === undefined) return;
  const count = max === undefined ? undefined : await useRateLimit(app, max, backend.tally?.bind(backend));
  app.addHook('onRequest', async (request, reply) => {
    const route = request.routeOptions.url ?? '';
    if (!route.startsWith('/v1/') && route !== '/metrics') return;
    if (keys.length > 0) request.owner = ownerOf(request, keys);
    const isRefused = keys.length > 0 && request.owner === '';
    // A wrong key is counted too, by its address, which slows guessing.
    if (route !== '/metrics' || isRefused) await count?.(request, reply);
    if (isRefused)
      throw new MillwrightError(401, 'unauthorized', 'Send a valid API key as "Authorization: Bearer <key>".');
  });
}
