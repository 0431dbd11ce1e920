import type { FastifyRequest } from 'fastify';
import { PATH_PREFIX_PATTERN, type Settings } from '../settings.js';

/**
 * The path that a proxy took off the request, such as `/millwright`, or ''. Anyone may send the header, so only a plain
 * path is taken from it, which cannot lead to another host.
 */
export function prefixOf({ headers }: FastifyRequest, { PATH_PREFIX }: Settings): string {
  const forwarded = String(headers['x-forwarded-prefix']);
  return (PATH_PREFIX ?? (PATH_PREFIX_PATTERN.test(forwarded) ? forwarded : '')).replace(/\/$/, '');
}
