import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import Fastify, { type FastifyInstance, LogController } from 'fastify';
import { destination } from 'pino';
import { readSettings, type Settings, type SettingsInput } from '../settings.js';
import { useAccess } from './plugins/access.js';
import { useBodies } from './plugins/bodies.js';
import { useBrowserPolicy } from './plugins/browser-policy.js';
import { useCompression } from './plugins/compression.js';
import { useDocs } from './plugins/docs.js';
import { sendClientError, sendError, useErrors } from './plugins/errors.js';
import { useLifecycle } from './plugins/lifecycle.js';
import { catalogueRoute } from './routes/catalogue.js';
import { healthRoutes } from './routes/health.js';
import { pageRoutes } from './routes/page.js';
import { readRoutes } from './routes/read.js';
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
  useBodies(app, services);
  useCompression(app);
  await useAccess(app, services);
  if (services.api) {
    await useDocs(app, settings);
    solveRoutes(app, services, services.api);
    readRoutes(app, services, services.api);
    runRoutes(app, services, services.api);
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

function createServer({ LOG_LEVEL, REQUEST_TIMEOUT_MS, TRUSTED_PROXIES }: Settings): FastifyInstance {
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
  app.setSerializerCompiler(
    () =>
      (data: unknown): string =>
        JSON.stringify(data),
  );
  return app;
}
