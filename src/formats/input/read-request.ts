import { MIMEType } from 'node:util';
import { Type } from 'typebox';
import { MillwrightError, type Warning } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { DEFAULT_TIME_UNIT } from '../../model/clock.js';
import type { Problem } from '../../model/problem.js';
import { problemNamed } from '../../problems/registry.js';
import { type FieldSchema, keywordsOf } from '../../requests/field-schema.js';
import { type Limits, type Prepared, prepare } from '../../requests/prepare.js';
import { type Action, jobSchema, type Options, requestFields } from '../../requests/request-schema.js';
import { checkAgainst, isRecord } from '../../requests/validate.js';
import { decode } from '../decode.js';
import type { JobFields } from '../table/columns.js';
import { locateIn } from '../table/locate.js';
import { isWorkbook, readTable } from '../table/read-table.js';
import { parseJson } from './json.js';
import { type TableOptions, tableOptions } from './table-options.js';
import { merged, type TextFields, typedFields } from './text-fields.js';
import { readUpload } from './upload.js';

export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** Windows labels a CSV file as Excel's own. */
const TABLE_TYPES = ['text/csv', 'text/tab-separated-values', XLSX, 'application/csv', 'application/vnd.ms-excel'];

/** A request as it arrived. It is plain data, so that any thread can read it. */
export interface Submission {
  readonly problem: string;
  readonly action: Action;
  readonly bytes: Uint8Array;
  readonly contentType?: string;
  /** Without the options of the answer. */
  readonly query: TextFields;
  readonly limits: Limits & { readonly maxBytes: number };
}

/** What one action of one problem takes from a table and beside it. */
interface Form {
  readonly besideTable: FieldSchema;
  readonly jobFields: JobFields;
}

const forms = new Map<string, Form>();

/** Turns JSON, a table or an upload into a checked request. */
export async function readRequest(submission: Submission): Promise<Prepared> {
  const { contentType = '', query } = submission;
  const bytes = Buffer.from(submission.bytes.buffer, submission.bytes.byteOffset, submission.bytes.byteLength);
  const { essence, charset } = mediaTypeOf(contentType);
  const schemas = formOf(submission).besideTable.properties ?? {};
  const fields = typedFields(query, schemas);
  if (essence === 'application/json') return fromJson(submission, bytes, charset, fields);
  if (TABLE_TYPES.includes(essence) || isWorkbook(bytes)) return fromTable(submission, bytes, charset, fields);
  if (essence === 'multipart/form-data') {
    const upload = await readUpload(bytes, contentType);
    return fromTable(submission, upload.file, undefined, merged(typedFields(upload.fields, schemas), fields));
  }
  const detail = `The Content-Type is ${essence ? shown(essence) : 'missing'}. Send application/json, text/csv, text/tab-separated-values, ${XLSX} or multipart/form-data.`;
  throw new MillwrightError(415, 'unsupported-media-type', detail);
}

/** Forms are kept, since a schema is compiled once for each object. */
function formOf({ problem, action }: Submission): Form {
  const key = `${problem} ${action}`;
  const form = forms.get(key) ?? newForm(problemNamed(problem), action);
  forms.set(key, form);
  return form;
}

function newForm(problem: Problem, action: Action): Form {
  const job = keywordsOf(jobSchema(problem));
  const fields = { ...requestFields(problem, action), ...tableOptions };
  return {
    besideTable: keywordsOf(Type.Object(fields, { additionalProperties: false })),
    jobFields: {
      all: Object.keys(job.properties ?? {}).filter((name) => name !== 'data'),
      required: job.required ?? [],
    },
  };
}

function fromJson(
  { problem, action, limits }: Submission,
  bytes: Buffer,
  charset: string | undefined,
  fields: Record<string, unknown>,
): Prepared {
  const warnings: Warning[] = [];
  const json = parseJson(decode(bytes, charset, warnings), limits.maxJobs);
  return prepare(problemNamed(problem), action, isRecord(json) ? merged(json, fields) : json, limits, { warnings });
}

async function fromTable(
  submission: Submission,
  bytes: Buffer,
  declared: string | undefined,
  fields: Record<string, unknown>,
): Promise<Prepared> {
  const { problem, action, limits } = submission;
  const { besideTable, jobFields } = formOf(submission);
  const { sheet, decimalMark, charset = declared, ...rest } = checkAgainst<TableOptions & Options>(besideTable, fields);
  const table = await readTable({
    bytes,
    charset,
    sheet,
    fields: jobFields,
    decimalMark: decimalMark === 'auto' ? undefined : decimalMark,
    timeUnit: rest.timeUnit ?? (rest.startAt === undefined ? undefined : DEFAULT_TIME_UNIT),
    maxJobs: limits.maxJobs,
    maxBytes: limits.maxBytes,
  });
  const { jobs, warnings } = table;
  try {
    return prepare(problemNamed(problem), action, { jobs, ...rest }, limits, { warnings });
  } catch (error) {
    throw locateIn(table, error);
  }
}

function mediaTypeOf(contentType: string): { essence: string; charset?: string } {
  if (contentType === 'application/json') return { essence: contentType };
  try {
    const { essence, params } = new MIMEType(contentType);
    return { essence, charset: params.get('charset') ?? undefined };
  } catch {
    return { essence: contentType };
  }
}
