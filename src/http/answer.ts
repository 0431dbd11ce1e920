import type { FastifyReply, FastifyRequest } from 'fastify';
import Negotiator from 'negotiator';
import { type Static, Type } from 'typebox';
import { csvOf } from '../formats/csv.js';
import { chartOf } from '../formats/gantt/chart.js';
import { MillwrightError } from '../kernel/errors.js';
import { problemNamed } from '../problems/registry.js';
import { keywordsOf } from '../requests/field-schema.js';
import type { CheckedRequest } from '../requests/request-schema.js';
import type { Solution } from '../requests/solution-schema.js';
import { checkAgainst } from '../requests/validate.js';
import { type TextFields, typedFields } from './reading/text-fields.js';

const MEDIA_TYPES = { json: 'application/json', csv: 'text/csv', svg: 'image/svg+xml' } as const;

export const answerOptions = Type.Object(
  {
    format: Type.Optional(
      Type.Enum(['json', 'csv', 'svg'], {
        type: 'string',
        description: 'The whole answer, the schedule as a table, or a Gantt chart. It overrides the Accept header.',
      }),
    ),
    include: Type.Optional(
      Type.Array(Type.Enum(['chart', 'csv'], { type: 'string' }), {
        description: 'Adds the chart or the table to the JSON answer, so that one solve gives them all.',
      }),
    ),
    csvStyle: Type.Optional(
      Type.Enum(['comma', 'semicolon'], {
        type: 'string',
        default: 'comma',
        description: '`semicolon` writes CSV with semicolons and decimal commas, as Excel expects in much of Europe.',
      }),
    ),
  },
  { additionalProperties: false },
);

export type AnswerOptions = Static<typeof answerOptions> & { format: keyof typeof MEDIA_TYPES };

/** The headers that carry the guarantee where the body is a table or a chart. */
export const ANSWER_HEADERS = [
  'Millwright-Status',
  'Millwright-Value',
  'Millwright-Lower-Bound',
  'Millwright-Warnings',
];

/** How the caller wants the answer. It is settled before solving, so that no search is wasted on a 406. */
export function answerOptionsOf(request: FastifyRequest, query: TextFields): AnswerOptions {
  const schema = keywordsOf(answerOptions);
  const options = checkAgainst<Static<typeof answerOptions>>(schema, typedFields(query, schema.properties ?? {}));
  return { ...options, format: options.format ?? acceptedFormat(request) };
}

function acceptedFormat({ headers }: FastifyRequest): AnswerOptions['format'] {
  if (!headers.accept || headers.accept === '*/*') return 'json';
  const offered = Object.values(MEDIA_TYPES).map((type) => `${type};charset=utf-8`);
  const format = Object.keys(MEDIA_TYPES)[offered.indexOf(new Negotiator({ headers }).mediaType(offered) ?? '')];
  if (format !== undefined) return format as AnswerOptions['format'];
  throw new MillwrightError(
    406,
    'not-acceptable',
    `The answer can be ${Object.values(MEDIA_TYPES).join(', ')}, and the Accept header allows none.`,
  );
}

export function sendSolution(
  reply: FastifyReply,
  options: AnswerOptions,
  request: CheckedRequest,
  solution: Solution,
): FastifyReply {
  const { format, include, csvStyle } = options;
  const chart = (): string => chartOf(problemNamed(solution.problem), request, solution);
  reply.type(`${MEDIA_TYPES[format]}; charset=utf-8`);
  if (format === 'json') {
    const extras = include && {
      chart: include.includes('chart') ? chart() : undefined,
      csv: include.includes('csv') ? csvOf(solution, csvStyle) : undefined,
    };
    const json = JSON.stringify(extras ? { ...solution, ...extras } : solution);
    // Under load this writes all the answers of one turn of the event loop together, which costs far less than
    // waking a client between every two solves.
    setImmediate(() => reply.send(json));
    return reply;
  }
  const { status, objective, guarantee, warnings } = solution;
  const figures = [status, objective.value, guarantee.lowerBound, warnings.map(({ code }) => code).join(', ')];
  for (const [i, name] of ANSWER_HEADERS.entries()) if (figures[i] !== '') reply.header(name, figures[i]);
  if (format === 'svg') return reply.send(chart());
  return reply
    .header('content-disposition', `attachment; filename="${solution.problem}.csv"`)
    .send(csvOf(solution, csvStyle));
}
