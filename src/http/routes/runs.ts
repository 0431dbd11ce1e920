import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { Type } from 'typebox';
import { type Answer, answerOptions } from '../../formats/answer.js';
import type { TextFields } from '../../formats/input/text-fields.js';
import { MillwrightError } from '../../kernel/errors.js';
import { Turnstile } from '../../pool/turnstile.js';
import { problems } from '../../problems/registry.js';
import { limitsOf } from '../../settings.js';
import { answerOptionsOf, answerWith } from '../answer.js';
import { sendEvents } from '../events.js';
import { operationOf } from '../openapi/problem-operations.js';
import { published } from '../openapi/published.js';
import { refusals, runResponse, solutionResponse, textResponse } from '../openapi/responses.js';
import { clientLeaves, parcelOf } from '../parcel.js';
import { prefixOf } from '../prefix.js';
import { type ApiThreads, MAX_CLERK_QUEUE, type Services } from '../services.js';

/** A stored run may be large, so only this many are fetched and held for a clerk at a time. */
const RESULTS_AT_ONCE = 4;

const params = Type.Object({ id: Type.String({ description: 'The id that came back when the run was started.' }) });

function operation(
  operationId: string,
  summary: string,
  response: Record<number, object>,
): { params: typeof params } & Record<string, unknown> {
  return { tags: ['Runs'], operationId, summary, params, response: { ...response, ...refusals(401, 404, 429, 503) } };
}

function idempotencyKeyOf({ headers }: FastifyRequest): string | undefined {
  const key = headers['idempotency-key']?.toString() || undefined;
  if (key === undefined || key.length <= 255) return key;
  throw new MillwrightError(
    400,
    'invalid-request',
    `The Idempotency-Key has ${key.length} characters, and the limit is 255.`,
  );
}

export function runRoutes(untyped: FastifyInstance, services: Services, { clerks }: ApiThreads): void {
  const app = untyped.withTypeProvider<TypeBoxTypeProvider>();
  const { runs, settings, buffers } = services;
  const results = new Turnstile(RESULTS_AT_ONCE, MAX_CLERK_QUEUE);

  for (const problem of problems) {
    const destination = {
      problem: problem.name,
      action: 'solve',
      limits: limitsOf(settings, settings.MAX_RUN_MS),
    } as const;
    const schema = operationOf(problem, 'runs');
    untyped.post<{ Querystring: TextFields }>(`/v1/${problem.name}/runs`, { schema }, async (request, reply) => {
      const key = idempotencyKeyOf(request);
      const order = { parcel: parcelOf(destination, request, request.query), hasKey: key !== undefined };
      const accepted = await clerks.run('acceptRun', order, { signal: clientLeaves(reply) });
      buffers.hold(reply.raw, order.parcel.bytes.length + accepted.input.length, 'body');
      const run = await runs.submit(request.owner, accepted, key);
      return reply
        .code(202)
        .header('location', `${prefixOf(request, settings)}/v1/runs/${run.id}`)
        .send(run);
    });
  }

  const get = operation('getRun', 'See how a run is doing', { 200: runResponse('The run.') });
  app.get('/v1/runs/:id', { schema: get }, ({ owner, params }) => runs.get(owner, params.id));

  const result = operation('getRunResult', "Fetch a run's schedule, or its best so far", {
    200: solutionResponse(),
    ...refusals(400, 406, 409),
  });
  app.get(
    '/v1/runs/:id/result',
    { schema: { ...result, querystring: published(answerOptions) } },
    async (request, reply) => {
      const options = answerOptionsOf(request, request.query as TextFields);
      const render = async (): Promise<Answer> =>
        clerks.run('renderRun', { record: await runs.result(request.owner, request.params.id), options });
      return answerWith(reply, await results.pass(render, clientLeaves(reply)), buffers);
    },
  );

  const events = operation('followRun', 'Follow a run until it ends', {
    200: textResponse(
      'Server-sent events: `progress` on each improvement, then one `done` with the run.',
      'text/event-stream',
    ),
  });
  app.get('/v1/runs/:id/events', { schema: events, exposeHeadRoute: false }, async ({ owner, params }, reply) => {
    const isWanted = (): boolean => !reply.raw.destroyed && !reply.raw.req.socket.destroyed && !services.isDraining;
    return sendEvents(reply, runs.watch(owner, await runs.get(owner, params.id), isWanted));
  });

  const cancel = operation('cancelRun', 'Stop a run and keep its best schedule', {
    200: runResponse('The run, which has now ended.'),
  });
  app.post('/v1/runs/:id/cancel', { schema: cancel }, ({ owner, params }) => runs.cancel(owner, params.id));

  const remove = operation('deleteRun', 'Stop a run and forget it', {
    204: { type: 'null', description: 'The run is gone.' },
  });
  app.delete('/v1/runs/:id', { schema: remove }, async ({ owner, params }, reply) => {
    await runs.remove(owner, params.id);
    return reply.code(204).send();
  });
}
