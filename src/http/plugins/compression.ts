import { gzip } from 'node:zlib';
import type { FastifyInstance, FastifyReply } from 'fastify';
import Negotiator from 'negotiator';

const COMPRESSED_FROM = 16_384;
const TEXT = /^text\/|json|svg|javascript/;
/** The fastest level already shrinks a schedule to about an eighth. Large chunks mean few calls on the main thread. */
const GZIP = { level: 1, chunkSize: 2 ** 18 };

/** Adds to `Vary`, which the CORS plugin may have set. */
export function varyBy(reply: FastifyReply, header: string): void {
  const before = reply.getHeader('vary');
  reply.header('vary', before === undefined ? header : `${before}, ${header}`);
}

/** Compresses long text for clients that take gzip. Node does the work on its own threads. */
export function useCompression(app: FastifyInstance): void {
  app.addHook('onSend', ({ headers }, reply, payload, done) => {
    const isLong = (typeof payload === 'string' || payload instanceof Uint8Array) && payload.length >= COMPRESSED_FROM;
    if (!isLong || !TEXT.test(String(reply.getHeader('content-type')))) return done();
    varyBy(reply, 'Accept-Encoding');
    if (new Negotiator({ headers }).encoding(['gzip', 'identity']) !== 'gzip') return done();
    gzip(payload, GZIP, (error, packed) => {
      if (error) return done(error);
      reply.header('content-encoding', 'gzip').removeHeader('content-length');
      done(null, packed);
    });
  });
}
