import type { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { MillwrightError } from '../../kernel/errors.js';
import type { Services } from '../services.js';

/** A client that is cut off while still sending sees a broken pipe and not our answer, so this much excess is read and dropped. */
const MAX_EXCESS_BYTES = 128 * 2 ** 20;

interface BodyRules {
  readonly declaredBytes: number;
  readonly limit: number;
  /** Is told how many bytes are held, and throws where there is no room for them. */
  hold(bytes: number): void;
}

/**
 * A request may be spread over a table, a form and the query. `readRequest` joins those and checks the whole against
 * the route's schema, so Fastify only collects the bytes.
 */
export function useBodies(app: FastifyInstance, { settings, buffers }: Services): void {
  app.setValidatorCompiler(() => (): boolean => true);
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_, __, done) => done(null));
  // Unlike a parser, a hook is given the response, whose end frees the room.
  app.addHook('preValidation', (request, { raw }, done) => {
    // A request with no route has passed neither the key nor the rate limit, so its body gets no room.
    if (request.is404 || request.method === 'GET' || request.method === 'HEAD') return done();
    const rules = {
      declaredBytes: Number(request.headers['content-length']),
      limit: settings.MAX_BODY_BYTES,
      hold: (bytes: number): void => buffers.hold(raw, bytes, 'body'),
    };
    collectBody(request.raw, rules, (error, body) => {
      request.body = body;
      if (error && !request.raw.complete) raw.setHeader('connection', 'close');
      done(error ?? undefined);
    });
  });
}

/** Collects a request's bytes, while they keep to the limit and there is room. */
function collectBody(
  payload: Readable,
  { declaredBytes, limit, hold }: BodyRules,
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
  let noRoom: Error | null = null;
  let isSettled = false;
  const settle = (error: Error | null): void => {
    if (isSettled) return;
    isSettled = true;
    done(error, chunks.length === 1 ? chunks[0] : Buffer.concat(chunks));
    chunks.length = 0;
  };
  const drop = (): void => {
    chunks.length = 0;
    hold(0);
  };
  payload.on('data', (chunk: Buffer) => {
    size += chunk.length;
    if (size > limit + MAX_EXCESS_BYTES) settle(tooLarge(`at least ${size}`));
    if (noRoom || size > limit || declaredBytes > limit) return drop();
    try {
      hold(size);
      chunks.push(chunk);
    } catch (error) {
      noRoom = error as Error;
      drop();
    }
  });
  payload.on('end', () => settle(size > limit ? tooLarge(size) : noRoom));
  payload.on('error', () =>
    settle(new MillwrightError(400, 'body-incomplete', `The body broke off after ${size} bytes.`)),
  );
}
