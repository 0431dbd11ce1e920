import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { fastifySSE } from '@fastify/sse';
import Fastify, { type FastifyInstance, LogController } from 'fastify';
import { destination } from 'pino';
import { readSettings, type Settings, type SettingsInput } from '../settings.js';
import { collectBody } from './body.js';
import { useAccess } from './plugins/access.js';
import { useBrowserPolicy } from './plugins/browser-policy.js';
import { useDocs } from './plugins/docs.js';
import { sendClientError, sendError, useErrors } from './plugins/errors.js';
import { useLifecycle } from './plugins/lifecycle.js';
import { catalogueRoute } from './routes/catalogue.js';
import { healthRoutes } from './routes/health.js';
import { pageRoutes } from './routes/page.js';
import { runRoutes } from './routes/runs.js';
import { solveRoutes } from './routes/solve.js';
import { openBackend, Services } from './services.js';

/**
 * A write for every line would cost more than a small solve, so lines go out in batches, and at exit. If nothing reads
 * them, those past `maxLength` are dropped and do not pile up.
 */
const LOG_BATCHING = { sync: false, minLength: 8192, maxLength: 2 ** 24, periodicFlush: 200 };

/** Builds the service without listening. Settings go by their environment names, and `close` frees its threads. */
export async function buildApp(input: SettingsInput = {}): Promise<FastifyInstance> {
  const settings = readSettings(input);
  const app = createServer(settings);
  const services = new Services(settings, await openBackend(settings, app.log), app.log);
  useErrors(app);
  await useBrowserPolicy(app, settings);
  useLifecycle(app, services);
  await useAccess(app, settings);
  if (services.solvePool) {
    await useDocs(app);
    await app.register(fastifySSE, { heartbeatInterval: 15_000 });
    solveRoutes(app, services, services.solvePool);
    runRoutes(app, services);
    catalogueRoute(app, settings);
    pageRoutes(app);
  }
  healthRoutes(app, services);
  return app;
}

/** A caller's own id is kept if it is safe in a header and a log. */
function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:-]{1,128}$/.test(given) ? given : randomUUID();
}

function createServer({ LOG_LEVEL, REQUEST_TIMEOUT_MS, MAX_BODY_BYTES, TRUSTED_PROXIES }: Settings): FastifyInstance {
  const app = Fastify({
    logger: { level: LOG_LEVEL, stream: destination(LOG_BATCHING) },
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: requestIdOf,
    trustProxy: TRUSTED_PROXIES > 0 && ((_: string, hop: number): boolean => hop < TRUSTED_PROXIES),
    requestTimeout: REQUEST_TIMEOUT_MS,
    http: { headersTimeout: Math.min(REQUEST_TIMEOUT_MS, 10_000), connectionsCheckingInterval: 1000 },
    // Starting the threads may take a while on a busy machine.
    pluginTimeout: 120_000,
    return503OnClosing: false,
    clientErrorHandler: sendClientError,
    frameworkErrors: sendError,
  });
  // A request may be spread over a table, a form and the query. `readRequest` joins those and checks the whole
  // against the route's schema, so Fastify only collects the bytes.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', ({ headers }, payload, done) =>
    collectBody(payload, Number(headers['content-length']), MAX_BODY_BYTES, done),
  );
  app.setValidatorCompiler(() => (): boolean => true);
  app.setSerializerCompiler(
    () =>
      (data: unknown): string =>
        JSON.stringify(data),
  );
  return app;
}
