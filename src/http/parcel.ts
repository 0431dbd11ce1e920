import type { FastifyReply, FastifyRequest } from 'fastify';
import type { TextFields } from '../formats/input/text-fields.js';
import { MillwrightError } from '../kernel/errors.js';
import { shown } from '../kernel/wording.js';
import type { Parcel } from '../pool/solving.js';

/** What is the same for every request to one route. */
export type Destination = Pick<Parcel, 'problem' | 'action' | 'limits'>;

/** A request as plain data, for whichever thread reads it. */
export function parcelOf(
  { problem, action, limits }: Destination,
  { headers, body }: FastifyRequest,
  query: TextFields,
): Parcel {
  const encoding = headers['content-encoding']?.toLowerCase() ?? 'identity';
  const isGzipped = encoding === 'gzip' || encoding === 'x-gzip';
  if (!isGzipped && encoding !== 'identity') {
    const detail = `The Content-Encoding ${shown(encoding)} is not supported. Send the body as gzip or uncompressed.`;
    throw new MillwrightError(415, 'unsupported-media-type', detail);
  }
  const bytes = body instanceof Buffer ? body : Buffer.alloc(0);
  return { problem, action, limits, bytes, isGzipped, contentType: headers['content-type'], query };
}

/** A request's own `close` fires once its body is read. A client has left when the response closes unfinished. */
export function clientLeaves({ raw }: FastifyReply): AbortSignal {
  const left = new AbortController();
  const check = (): void => {
    if (!raw.writableEnded) left.abort(new MillwrightError(499, 'client-left', 'The client closed the connection.'));
  };
  if (raw.destroyed) check();
  else raw.once('close', check);
  return left.signal;
}
