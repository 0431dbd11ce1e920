import { MEDIA_TYPES } from '../../formats/answer.js';

const REFUSALS = {
  400: 'The request is malformed. `errors` names each field, or each row and column.',
  401: 'The API key is missing or wrong.',
  404: 'There is no such run, or it belongs to another key.',
  406: 'The Accept header allows no format that is offered.',
  409: 'The run has no schedule yet.',
  413: 'The request is past a size limit.',
  415: 'The Content-Type is not one of those listed.',
  422: 'The request is well formed but impossible, such as a job longer than the work period.',
  429: 'The rate limit is reached. See Retry-After.',
  503: 'The queue is full, Redis is away or the service is stopping. See Retry-After.',
} as const;

export function refusals(...statuses: (keyof typeof REFUSALS)[]): Record<number, object> {
  const content = { 'application/problem+json': { schema: { $ref: 'Refusal#' } } };
  return Object.fromEntries(statuses.map((status) => [status, { description: REFUSALS[status], content }]));
}

export function textResponse(description: string, mediaType: string): object {
  return { description, content: { [mediaType]: { schema: { type: 'string' } } } };
}

export function jsonResponse(description: string, component: string): object {
  return { description, content: { 'application/json': { schema: { $ref: `${component}#` } } } };
}

export function runResponse(description: string): object {
  return jsonResponse(description, 'Run');
}

const SOLUTIONS = { 'single-machine': { $ref: 'Solution#' }, shop: { $ref: 'ShopSolution#' } };

/** With no environment given, the answer may be any problem's. */
export function solutionResponse(environment?: keyof typeof SOLUTIONS): object {
  const json = environment ? SOLUTIONS[environment] : { anyOf: Object.values(SOLUTIONS) };
  const schemaOf = (mediaType: string): object => {
    if (mediaType === MEDIA_TYPES.json) return json;
    return /^text\/|\+xml$/.test(mediaType) ? { type: 'string' } : { type: 'string', format: 'binary' };
  };
  return {
    description: 'The schedule with its guarantee, or the schedule as a table or a workbook, or a Gantt chart.',
    content: Object.fromEntries(Object.values(MEDIA_TYPES).map((type) => [type, { schema: schemaOf(type) }])),
  };
}
