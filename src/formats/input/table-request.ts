// Joins a table and the fields beside it into a request.
import { MillwrightError, type Warning } from '../../kernel/errors.js';
import { DEFAULT_TIME_UNIT } from '../../model/clock.js';
import type { Problem } from '../../model/problem.js';
import { problemNamed } from '../../problems/registry.js';
import { type Prepared, prepare } from '../../requests/prepare.js';
import type { Options } from '../../requests/request-schema.js';
import { checkAgainst } from '../../requests/validate.js';
import { otherColumnsOf, readingOf } from '../table/description.js';
import { locateIn } from '../table/locate.js';
import { type TableOptions, tableOptions } from '../table/options.js';
import { fieldsOf } from '../table/order.js';
import { readTable, type Table } from '../table/read-table.js';
import { tableError } from '../table/sheet.js';
import { formOf } from './form.js';
import type { Submission } from './submission.js';
import { withClockTimes } from './text-fields.js';

/** Room for titles, totals and notes beside the jobs. */
const SPARE_ROWS = 1000;
/** A table that is filtered, or only looked at, may have this many times as many rows as a request may have jobs. */
const FILTERED_SHARE = 5;

export interface TableUpload {
  readonly bytes: Buffer;
  /** As its Content-Type declares. */
  readonly charset?: string;
  readonly fields: Record<string, unknown>;
}

export interface TableRequest {
  readonly table: Table;
  /** As it could be sent in JSON. */
  readonly request: Record<string, unknown>;
  /** The parameters in `request` that came from the table, such as its machines. */
  readonly implied: Record<string, { id: string }[]>;
  readonly warnings: Warning[];
}

/** With `isPartial` the problem's parameters may be missing. */
export async function requestOf(
  submission: Submission,
  upload: TableUpload,
  isPartial: boolean,
): Promise<TableRequest> {
  const problem = problemNamed(submission.problem);
  const { maxJobs, maxBytes } = submission.limits;
  const form = formOf(submission, isPartial);
  const warnings: Warning[] = [];
  const { fields, hasClocks } = withClockTimes(upload.fields, form, upload.fields.timeUnit, warnings);
  const given = checkAgainst<TableOptions & Options & Record<string, unknown>>(form, fields);
  const rest = Object.fromEntries(Object.entries(given).filter(([name]) => !Object.hasOwn(tableOptions, name)));
  const table = await readTable({
    charset: upload.charset,
    ...given,
    bytes: upload.bytes,
    problem,
    timeUnit: given.timeUnit ?? (hasClocks || given.startAt !== undefined ? DEFAULT_TIME_UNIT : undefined),
    names: Object.fromEntries(namedLists(problem).map((name) => [name, idsIn(rest[name])])),
    maxRows: maxJobs * (isPartial || given.filter ? FILTERED_SHARE : 1) + SPARE_ROWS,
    maxJobs,
    maxBytes,
  });
  const { jobs, quantityMode } = table;
  const implied: TableRequest['implied'] = {};
  for (const name of namedLists(problem).filter((list) => rest[list] === undefined)) {
    const ids = new Set(jobs.flatMap((job) => (job[name] as string[] | undefined) ?? []));
    if (ids.size > 0) implied[name] = [...ids].map((id) => ({ id }));
  }
  const request = { jobs, ...rest, ...implied, ...(quantityMode !== problem.quantityMode && { quantityMode }) };
  return { table, request, implied, warnings: [...warnings, ...table.findings.warnings] };
}

export async function prepareTable(submission: Submission, upload: TableUpload): Promise<Prepared> {
  const { problem, action, limits } = submission;
  const { table, request, warnings } = await requestOf(submission, upload, false);
  if (table.findings.faults.length > 0) throw tableError(table.findings.faults);
  const source = { reading: readingOf(table), otherColumns: otherColumnsOf(table) };
  try {
    return prepare(problemNamed(problem), action, request, limits, { warnings, table: source });
  } catch (error) {
    throw error instanceof MillwrightError ? locateIn(table, error) : error;
  }
}

/** The job fields that list things which a parameter of the same name defines, as `machines` does. */
function namedLists(problem: Problem): string[] {
  return fieldsOf(problem).flatMap(({ name, kind }) => (kind === 'list' && name in problem.parameters ? name : []));
}

function idsIn(definitions: unknown): string[] {
  return ((definitions ?? []) as { id?: string | number }[]).map(({ id }, at) => String(id ?? at + 1));
}
