import type { Readable } from 'node:stream';
import { MillwrightError } from '../kernel/errors.js';

/** A client that is cut off while still sending sees a broken pipe and not our answer, so this much excess is read and dropped. */
const MAX_EXCESS_BYTES = 128 * 2 ** 20;

/** Collects a request's bytes, up to the limit. */
export function collectBody(
  payload: Readable,
  declaredBytes: number,
  limit: number,
  done: (error: Error | null, body?: Buffer) => void,
): void {
  const tooLarge = (size: string | number): MillwrightError =>
    new MillwrightError(413, 'body-too-large', `The body has ${size} bytes, and the limit is ${limit}.`);
  if (declaredBytes > limit + MAX_EXCESS_BYTES) {
    done(tooLarge(declaredBytes));
    return;
  }
  const chunks: Buffer[] = [];
  let size = 0;
  let isSettled = false;
  const settle = (error: Error | null): void => {
    if (isSettled) return;
    isSettled = true;
    done(error, chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
    chunks.length = 0;
  };
  payload.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size <= limit) chunks.push(chunk);
    else chunks.length = 0;
    if (size > limit + MAX_EXCESS_BYTES) settle(tooLarge(`at least ${size}`));
  });
  payload.on('end', () => settle(size > limit ? tooLarge(size) : null));
  payload.on('error', () =>
    settle(new MillwrightError(400, 'body-incomplete', `The body broke off after ${size} bytes.`)),
  );
}
