import { stringify } from 'csv-stringify/sync';
import type { FastifySchema } from 'fastify';
import { Type } from 'typebox';
import { answerOptions } from '../../formats/answer.js';
import { XLSX } from '../../formats/input/read-request.js';
import { tableOptions } from '../../formats/input/table-options.js';
import type { Problem } from '../../model/problem.js';
import { type FieldSchema, keywordsOf } from '../../requests/field-schema.js';
import { type Action, jobSchema, requestFields, requestSchema } from '../../requests/request-schema.js';
import { pascalCase, published, publishedFields } from './published.js';
import { refusals, runResponse, solutionResponse } from './responses.js';

const BODIES =
  'Send JSON, or choose `multipart/form-data` to pick a CSV or Excel file. A table can also be the whole body, with the other fields as query parameters. With JSON or an upload, leave those parameters empty.';

function requestName(problem: Problem, action: Action): string {
  return `${pascalCase(problem.name)}${action === 'solve' ? 'Request' : 'Plan'}`;
}

/** The named schemas of a problem: its job, its request, and its request with a plan. */
export function componentsOf(problem: Problem): object[] {
  const $id = `${pascalCase(problem.name)}Job`;
  const requests = (['solve', 'evaluate'] as const).map((action) => {
    const { properties, ...rest } = published(requestSchema(problem, action));
    const jobs = { ...properties?.jobs, items: { $ref: `${$id}#` } };
    return {
      $id: requestName(problem, action),
      description: problem.description,
      ...rest,
      properties: { ...properties, jobs },
    };
  });
  return [{ $id, description: 'One order.', ...published(jobSchema(problem)) }, ...requests];
}

/** Swagger UI fills each form field with a sample, so an optional field is text whose sample is empty. */
function formField(field: FieldSchema, isRequired: boolean, sample: unknown): object {
  if (isRequired) return { ...field, examples: [sample] };
  if (field.enum) return field;
  const hint = field.type === 'array' ? ' Put commas between the ids, or give a JSON list.' : '';
  return { type: 'string', description: `${published(field).description}${hint}`, examples: [''] };
}

function bodyOf(problem: Problem, action: Action): object {
  const { properties = {}, required = [] } = keywordsOf(
    Type.Object({ ...requestFields(problem, action), ...tableOptions }),
  );
  const [{ request }] = problem.examples;
  const columns = Object.keys(jobSchema(problem).properties).filter((name) => name !== 'data');
  const description = `The orders, under a header row that names the columns: ${columns.join(', ')}.`;
  const table = (delimiter: string): object => ({
    schema: {
      type: 'string',
      description,
      examples: [stringify([...request.jobs], { columns, header: true, delimiter })],
    },
  });
  const form = Object.entries(properties).map(([name, field]) => [
    name,
    formField(field, required.includes(name), request[name]),
  ]);
  const file = { type: 'string', format: 'binary', description: `A CSV, TSV or xlsx file. ${description}` };
  return {
    content: {
      'application/json': { schema: { $ref: `${requestName(problem, action)}#` } },
      'multipart/form-data': {
        schema: {
          type: 'object',
          required: ['jobs', ...required],
          properties: { jobs: file, ...Object.fromEntries(form) },
        },
      },
      'text/csv': table(','),
      'text/tab-separated-values': table('\t'),
      [XLSX]: { schema: { type: 'string', format: 'binary', description } },
    },
  };
}

export function operationOf(problem: Problem, route: Action | 'runs'): FastifySchema {
  const action = route === 'evaluate' ? 'evaluate' : 'solve';
  const besideTable = publishedFields({ ...requestFields(problem, action), ...tableOptions });
  const shared = { tags: [problem.title], body: bodyOf(problem, action) };
  if (route === 'runs') {
    const key = {
      type: 'string',
      maxLength: 255,
      description: 'Your own name for this submission. Repeating it gives the same run.',
    };
    const headers = { Location: { type: 'string', description: "The run's URL." } };
    return {
      ...shared,
      operationId: `start${pascalCase(problem.name)}Run`,
      summary: 'Solve in the background',
      description: `Starts a run, for time limits too long to wait for. ${BODIES}`,
      headers: { type: 'object', properties: { 'Idempotency-Key': key } },
      querystring: { type: 'object', properties: besideTable },
      response: {
        202: { ...runResponse('The run was accepted.'), headers },
        ...refusals(400, 401, 413, 415, 422, 429, 503),
      },
    };
  }
  const purpose = {
    solve: 'Answers with a schedule and a proof of how close it is to the best possible.',
    evaluate: 'Times your own order of jobs, and searches for a bound that shows how much optimising could gain.',
  };
  return {
    ...shared,
    operationId: `${action}${pascalCase(problem.name)}`,
    summary: action === 'solve' ? 'Find the best schedule' : 'Time your own plan',
    description: `${purpose[action]} ${BODIES}`,
    querystring: { type: 'object', properties: { ...publishedFields(answerOptions.properties), ...besideTable } },
    response: { 200: solutionResponse(problem.environment), ...refusals(400, 401, 406, 413, 415, 422, 429, 503) },
  };
}
