import type { FastifySchema } from 'fastify';
import { answerOptions } from '../../formats/answer.js';
import type { Problem } from '../../model/problem.js';
import { requestName } from './components.js';
import { pascalCase, publishedFields } from './published.js';
import { jsonResponse, refusals, runResponse, solutionResponse } from './responses.js';
import { queryFields, type Route, tableBodies } from './tables.js';

const TABLES =
  'Choose `multipart/form-data` to pick a CSV or Excel file. A table can also be the whole body, with the other fields as query parameters.';

const IDEMPOTENCY_KEY = {
  type: 'string',
  maxLength: 255,
  description: 'Your own name for this submission. Repeating it gives the same run.',
};

const WORDS = {
  solve: ['Find the best schedule', 'Answers with a schedule and a proof of how close it is to the best possible.'],
  evaluate: [
    'Time your own plan',
    'Times your own order of jobs, and searches for a bound that shows how much optimising could gain.',
  ],
  runs: ['Solve in the background', 'Starts a run, for time limits too long to wait for.'],
  read: [
    'See how a table is read',
    'Gives the columns, the jobs and the faults of a table, and solves nothing. No parameter is needed.',
  ],
} as const;

export function operationOf(problem: Problem, route: Route): FastifySchema {
  const [summary, purpose] = WORDS[route];
  const name = pascalCase(problem.name);
  const $ref = `${requestName(problem, route === 'evaluate' ? route : 'solve')}#`;
  const shared = {
    tags: [problem.title],
    operationId: `${route}${name}`,
    summary,
    description: `${purpose} ${TABLES}`,
    // Swagger UI picks up named examples only from the first type of body.
    body: { content: { 'application/json': { schema: { $ref } }, ...tableBodies(problem, route) } },
    querystring: { type: 'object', properties: queryFields(problem, route) },
  };
  if (route === 'read') {
    const answer = jsonResponse('The file opened. `errors` holds what `solve` would refuse it for.', 'Inspection');
    return { ...shared, response: { 200: answer, ...refusals(400, 401, 413, 415, 422, 429, 503) } };
  }
  if (route === 'runs') {
    const headers = { Location: { type: 'string', description: "The run's URL." } };
    return {
      ...shared,
      operationId: `start${name}Run`,
      headers: { type: 'object', properties: { 'Idempotency-Key': IDEMPOTENCY_KEY } },
      response: {
        202: { ...runResponse('The run was accepted.'), headers },
        ...refusals(400, 401, 413, 415, 422, 429, 503),
      },
    };
  }
  return {
    ...shared,
    querystring: {
      type: 'object',
      properties: { ...shared.querystring.properties, ...publishedFields(answerOptions.properties) },
    },
    response: { 200: solutionResponse(problem.environment), ...refusals(400, 401, 406, 413, 415, 422, 429, 503) },
  };
}
