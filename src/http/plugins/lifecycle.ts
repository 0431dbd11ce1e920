import type { FastifyInstance } from 'fastify';
import { MillwrightError } from '../../kernel/errors.js';
import type { Services } from '../services.js';

/** How long a closing server waits for clients that are slow to send or to read. */
const CUT_OFF_MS = 6000;
/** A shorter answer fits the socket's buffer, so it cannot be held up by its reader. */
const LONG_ANSWER = 65_536;

/** Starts and stops the services with the app, and sees each request in and out. */
export function useLifecycle(app: FastifyInstance, services: Services): void {
  app.addHook('onReady', () => services.start());
  app.addHook('preClose', async () => {
    services.drain();
    const sweep = setInterval(() => app.server.closeIdleConnections(), 50).unref();
    const cutOff = setTimeout(() => app.server.closeAllConnections(), CUT_OFF_MS).unref();
    app.server.once('close', () => [sweep, cutOff].forEach(clearTimeout));
  });
  app.addHook('onClose', () => services.close());

  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    // Runs change and belong to one key. A route whose answer may be kept says so itself.
    reply.header('cache-control', 'no-store');
    done(services.isDraining ? new MillwrightError(503, 'shutting-down', 'The service is shutting down.') : undefined);
  });
  app.addHook('onSend', (_, { raw }, payload, done) => {
    if ((typeof payload === 'string' || payload instanceof Uint8Array) && payload.length > LONG_ANSWER) {
      raw.socket?.setTimeout?.(services.settings.REQUEST_TIMEOUT_MS);
    }
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    const labels = { method: request.method, route: request.routeOptions.url ?? 'unknown', status: reply.statusCode };
    services.metrics.requests.observe(labels, reply.elapsedTime / 1000);
    // The route and not the URL, whose query may hold a caller's data.
    request.log.info({ ...labels, ms: Math.round(reply.elapsedTime) }, 'Answered');
    done();
  });
}
