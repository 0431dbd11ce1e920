import type { FastifyInstance } from 'fastify';
import { Type } from 'typebox';
import { MillwrightError } from '../../kernel/errors.js';
import { refusals, textResponse } from '../openapi/responses.js';
import type { Services } from '../services.js';

function operation(operationId: string, summary: string, status: string, more: object = {}): object {
  const ok = Type.Object({ status: Type.String({ description: `Always \`${status}\`.` }) }, { description: 'It is.' });
  return { tags: ['Service'], operationId, summary, security: [], response: { 200: ok, ...more } };
}

export function healthRoutes(app: FastifyInstance, { api, runPool, backend, metrics, buffers }: Services): void {
  // Probes come every few seconds, and would drown the log.
  const logLevel = ['info', 'debug', 'trace'].includes(app.log.level) ? 'warn' : undefined;

  app.get('/healthz', { logLevel, schema: operation('checkHealth', 'Is the process alive?', 'ok') }, async () => ({
    status: 'ok',
  }));

  const readiness = operation(
    'checkReadiness',
    'Are the workers up, and Redis where it is set?',
    'ready',
    refusals(503),
  );
  app.get('/readyz', { logLevel, schema: readiness }, async () => {
    if (api?.solvers.load.threads === 0 || runPool?.load.threads === 0) {
      throw new MillwrightError(503, 'worker-failed', 'No worker thread is running.');
    }
    await backend.check();
    return { status: 'ready' };
  });

  const response = { 200: textResponse('Prometheus text.', 'text/plain'), ...refusals(401) };
  const schema = { tags: ['Service'], operationId: 'getMetrics', summary: 'Read the metrics', response };
  app.get('/metrics', { logLevel, schema }, async (_, reply) => {
    const waiting = await backend.queued().catch(() => undefined);
    const run = { threads: 0, busy: 0, ...runPool?.load, waiting };
    return reply
      .type(metrics.contentType)
      .send(await metrics.text(api ? { solve: api.solvers.load, clerk: api.clerks.load, run } : { run }, buffers.held));
  });
}
