import type { FastifyInstance, FastifyReply } from 'fastify';
import { renderAnswer } from '../../formats/answer.js';
import { readRequest } from '../../formats/input/read-request.js';
import type { TextFields } from '../../formats/input/text-fields.js';
import { MillwrightError } from '../../kernel/errors.js';
import { algorithmOf, type Outcome, runTask } from '../../model/run.js';
import type { SolverPool } from '../../pool/pool.js';
import { problems } from '../../problems/registry.js';
import type { Prepared } from '../../requests/prepare.js';
import { evaluatePlan, solutionOf } from '../../requests/solution.js';
import { limitsOf } from '../../settings.js';
import { answerOptionsOf, sendAnswer, splitQuery } from '../answer.js';
import { operationOf } from '../openapi/problem-operations.js';
import type { Services } from '../services.js';
import { submissionOf } from '../submission.js';

/** Up to here an O(n log n) algorithm takes about a millisecond, which is no reason to wait for a thread. */
const INLINE_JOBS = 2000;

/** A request's own `close` fires once its body is read. A client has left when the response closes unfinished. */
function clientLeaves({ raw }: FastifyReply): AbortSignal {
  const left = new AbortController();
  const check = (): void => {
    if (!raw.writableEnded) left.abort(new MillwrightError(499, 'client-left', 'The client closed the connection.'));
  };
  if (raw.destroyed) check();
  else raw.once('close', check);
  return left.signal;
}

export function solveRoutes(app: FastifyInstance, services: Services, pool: SolverPool): void {
  const limits = limitsOf(services.settings, services.settings.MAX_SOLVE_MS);

  async function search({ problem, task }: Prepared, reply: FastifyReply): Promise<Outcome> {
    const isSmall = algorithmOf(problem, task.algorithm).fast && task.instance.count <= INLINE_JOBS;
    const outcome = await (isSmall ? runTask(problem, task) : pool.solve(task, { signal: clientLeaves(reply) }));
    services.record(task, outcome);
    return outcome;
  }

  for (const problem of problems) {
    for (const action of ['solve', 'evaluate'] as const) {
      const destination = { problem: problem.name, action, limits };
      const schema = operationOf(problem, action);
      app.post<{ Querystring: TextFields }>(`/v1/${problem.name}/${action}`, { schema }, async (request, reply) => {
        const { ofAnswer, ofRequest } = splitQuery(request.query);
        const options = answerOptionsOf(request, ofAnswer);
        const prepared = await readRequest(submissionOf(destination, request, ofRequest));
        const solution =
          action === 'solve'
            ? solutionOf(prepared, await search(prepared, reply))
            : await evaluatePlan(prepared, () => search(prepared, reply));
        return sendAnswer(reply, await renderAnswer(options, prepared, solution));
      });
    }
  }
}
