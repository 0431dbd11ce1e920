import { type Static, Type } from 'typebox';
import { problemNamed } from '../problems/registry.js';
import type { Prepared } from '../requests/prepare.js';
import type { Solution } from '../requests/solution-schema.js';
import { csvOf } from './csv.js';
import { chartOf } from './gantt/chart.js';

export const MEDIA_TYPES = { json: 'application/json', csv: 'text/csv', svg: 'image/svg+xml' } as const;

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

export interface Answer {
  readonly contentType: string;
  readonly headers: Readonly<Record<string, string | number>>;
  readonly body: string | Uint8Array;
}

/** A solution in the format that the caller asked for. It may have been stored by an earlier release. */
export async function renderAnswer(
  { format, include, csvStyle }: AnswerOptions,
  { request }: Pick<Prepared, 'request' | 'origin'>,
  solution: Solution,
): Promise<Answer> {
  const chart = (): string => chartOf(problemNamed(solution.problem), request, solution);
  const contentType = `${MEDIA_TYPES[format]}; charset=utf-8`;
  if (format === 'json') {
    const extras = include && {
      chart: include.includes('chart') ? chart() : undefined,
      csv: include.includes('csv') ? csvOf(solution, csvStyle) : undefined,
    };
    return { contentType, headers: {}, body: JSON.stringify(extras ? { ...solution, ...extras } : solution) };
  }
  const headers = guaranteeHeaders(solution);
  if (format === 'svg') return { contentType, headers, body: chart() };
  headers['content-disposition'] = `attachment; filename="${solution.problem}.csv"`;
  return { contentType, headers, body: csvOf(solution, csvStyle) };
}

function guaranteeHeaders({ status, objective, guarantee, warnings }: Solution): Record<string, string | number> {
  const figures = [status, objective.value, guarantee.lowerBound, warnings.map(({ code }) => code).join(', ')];
  return Object.fromEntries(ANSWER_HEADERS.map((name, i) => [name, figures[i]]).filter(([, figure]) => figure !== ''));
}
