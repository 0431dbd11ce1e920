import type { FastifyInstance } from 'fastify';
import type { TextFields } from '../../formats/input/text-fields.js';
import { problems } from '../../problems/registry.js';
import { limitsOf } from '../../settings.js';
import { answerOptionsOf, answerWith, splitQuery } from '../answer.js';
import { Dispatcher } from '../dispatcher.js';
import { operationOf } from '../openapi/problem-operations.js';
import { clientLeaves, parcelOf } from '../parcel.js';
import type { ApiThreads, Services } from '../services.js';

export function solveRoutes(app: FastifyInstance, services: Services, { solvers, clerks }: ApiThreads): void {
  const limits = limitsOf(services.settings, services.settings.MAX_SOLVE_MS);
  const dispatcher = new Dispatcher(solvers, clerks);

  for (const problem of problems) {
    for (const action of ['solve', 'evaluate'] as const) {
      const destination = { problem: problem.name, action, limits };
      const schema = operationOf(problem, action);
      app.post<{ Querystring: TextFields }>(`/v1/${problem.name}/${action}`, { schema }, async (request, reply) => {
        const { ofAnswer, ofRequest } = splitQuery(request.query);
        const options = answerOptionsOf(request, ofAnswer);
        const parcel = parcelOf(destination, request, ofRequest);
        const solved = await dispatcher.solve({ parcel, options }, () => clientLeaves(reply));
        services.record(solved.searched);
        return answerWith(reply, solved, services.buffers);
      });
    }
  }
}
