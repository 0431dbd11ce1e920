import type { FastifyRequest } from 'fastify';
import type { Submission } from '../formats/input/read-request.js';
import type { TextFields } from '../formats/input/text-fields.js';
import { MillwrightError } from '../kernel/errors.js';
import { shown } from '../kernel/wording.js';

/** What is the same for every request to one route. */
export type Destination = Pick<Submission, 'problem' | 'action' | 'limits'>;

export function submissionOf(
  destination: Destination,
  { headers, body }: FastifyRequest,
  query: TextFields,
): Submission {
  const { 'content-encoding': encoding = 'identity', 'content-type': contentType } = headers;
  if (encoding.toLowerCase() !== 'identity') {
    const detail = `The Content-Encoding ${shown(encoding)} is not supported. Send the body uncompressed.`;
    throw new MillwrightError(415, 'unsupported-media-type', detail);
  }
  return { ...destination, bytes: body instanceof Buffer ? body : Buffer.alloc(0), contentType, query };
}
