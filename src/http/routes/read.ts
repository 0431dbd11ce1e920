import type { FastifyInstance } from 'fastify';
import type { TextFields } from '../../formats/input/text-fields.js';
import { problems } from '../../problems/registry.js';
import { limitsOf } from '../../settings.js';
import { answerWith, splitQuery } from '../answer.js';
import { operationOf } from '../openapi/problem-operations.js';
import { clientLeaves, parcelOf } from '../parcel.js';
import type { ApiThreads, Services } from '../services.js';

/** Shows how a table is read, and solves nothing. Its request may be meant for a run, so it has a run's limits. */
export function readRoutes(app: FastifyInstance, { settings, buffers }: Services, { clerks }: ApiThreads): void {
  for (const problem of problems) {
    const destination = {
      problem: problem.name,
      action: 'solve',
      limits: limitsOf(settings, settings.MAX_RUN_MS),
    } as const;
    const schema = operationOf(problem, 'read');
    app.post<{ Querystring: TextFields }>(`/v1/${problem.name}/read`, { schema }, async (request, reply) => {
      const parcel = parcelOf(destination, request, splitQuery(request.query).ofRequest);
      return answerWith(reply, await clerks.run('inspect', parcel, { signal: clientLeaves(reply) }), buffers);
    });
  }
}
