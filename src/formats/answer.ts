import { type Static, Type } from 'typebox';
import { problemNamed } from '../problems/registry.js';
import type { Prepared } from '../requests/prepare.js';
import type { Solution } from '../requests/solution-schema.js';
import { chartOf } from './gantt/chart.js';
import { csvOf } from './output/csv.js';
import { dataColumnsOf, type ScheduleTable, scheduleTableOf, scheduleWithData } from './output/schedule-table.js';
import { XLSX } from './workbook-types.js';

export const MEDIA_TYPES = { json: 'application/json', csv: 'text/csv', svg: 'image/svg+xml', xlsx: XLSX } as const;

export const answerOptions = Type.Object(
  {
    format: Type.Optional(
      Type.Enum(['json', 'csv', 'svg', 'xlsx'], {
        type: 'string',
        description:
          'The whole answer, the schedule as a table, a Gantt chart, or a workbook. It overrides the Accept header.',
      }),
    ),
    include: Type.Optional(
      Type.Array(Type.Enum(['chart', 'csv', 'xlsx', 'chartData'], { type: 'string' }), {
        description:
          'Adds the chart, the table, the workbook or what the chart is drawn from to the JSON answer, so that one solve gives them all.',
      }),
    ),
    csvStyle: Type.Optional(
      Type.Enum(['comma', 'semicolon'], {
        type: 'string',
        default: 'comma',
        description: '`semicolon` writes CSV with semicolons and decimal commas, as Excel expects in much of Europe.',
      }),
    ),
    keepColumns: Type.Optional(
      Type.Boolean({
        description:
          "Puts a table's other columns beside each order: in CSV as columns, and in JSON as `data`. A workbook has them unless this is false.",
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
  { format, include = [], csvStyle, keepColumns }: AnswerOptions,
  { request, origin }: Pick<Prepared, 'request' | 'origin'>,
  solution: Solution,
): Promise<Answer> {
  const problem = problemNamed(solution.problem);
  const others = origin.table?.otherColumns;
  const table = (isWide?: boolean): ScheduleTable =>
    scheduleTableOf(solution, isWide ? (others ?? dataColumnsOf(solution)) : undefined);
  const chart = (): string => chartOf(problem, request, solution);
  const csv = (): string => csvOf(table(keepColumns), csvStyle);
  const xlsx = async (): Promise<Uint8Array> =>
    (await import('./output/xlsx.js')).xlsxOf(solution, table(keepColumns ?? true));

  const contentType = format === 'xlsx' ? XLSX : `${MEDIA_TYPES[format]}; charset=utf-8`;
  if (format === 'json') {
    const extras: Partial<Solution> = {};
    if (keepColumns && others) extras.schedule = scheduleWithData(solution, others);
    if (include.includes('chart')) extras.chart = chart();
    if (include.includes('csv')) extras.csv = csv();
    if (include.includes('xlsx')) extras.xlsx = Buffer.from(await xlsx()).toString('base64');
    if (include.includes('chartData'))
      extras.chartData = withoutMaps(problem.chart(request, solution.summary.makespan));
    return { contentType, headers: {}, body: JSON.stringify({ ...solution, ...extras }) };
  }
  const headers = guaranteeHeaders(solution);
  if (format === 'svg') return { contentType, headers, body: chart() };
  headers['content-disposition'] = `attachment; filename="${solution.problem}.${format}"`;
  return { contentType, headers, body: format === 'csv' ? csv() : await xlsx() };
}

function withoutMaps(chart: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(chart).filter(([, value]) => !(value instanceof Map)));
}

function guaranteeHeaders({ status, objective, guarantee, warnings }: Solution): Record<string, string | number> {
  const figures = [status, objective.value, guarantee.lowerBound, warnings.map(({ code }) => code).join(', ')];
  return Object.fromEntries(ANSWER_HEADERS.map((name, i) => [name, figures[i]]).filter(([, figure]) => figure !== ''));
}
