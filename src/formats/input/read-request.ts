import { MIMEType } from 'node:util';
import { MillwrightError, type Warning } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { problemNamed } from '../../problems/registry.js';
import { type Prepared, prepare } from '../../requests/prepare.js';
import type { Inspection } from '../../requests/reading-schema.js';
import { isRecord } from '../../requests/validate.js';
import { decode } from '../decode.js';
import { isWorkbook, ODS, XLSX } from '../workbook-types.js';
import { formOf } from './form.js';
import { parseJson } from './json.js';
import type { Submission } from './submission.js';
import type { TableUpload } from './table-request.js';
import { merged, type TextFields, typedFields, withClockTimes } from './text-fields.js';
import { readUpload } from './upload.js';

export { type Submission, XLSX };

/** Windows labels a CSV file as Excel's own. */
const TABLE_TYPES = ['text/csv', 'text/tab-separated-values', XLSX, ODS, 'application/csv', 'application/vnd.ms-excel'];

/** Turns JSON, a table or an upload into a checked request. */
export async function readRequest(submission: Submission): Promise<Prepared> {
  const { essence, charset } = mediaTypeOf(submission.contentType ?? '');
  if (essence === 'application/json') return fromJson(submission, charset);
  const upload = await tableIn(submission);
  // A thread that only ever sees JSON need not load the vocabulary and the parsers.
  const { prepareTable } = await import('./table-request.js');
  return prepareTable(submission, upload);
}

/** Reads a table as `readRequest` would, and describes it. A JSON body has no columns, so only its jobs are checked. */
export async function inspectTable(submission: Submission): Promise<Inspection> {
  const { essence, charset } = mediaTypeOf(submission.contentType ?? '');
  const { inspectJobs, inspectUpload } = await import('./inspect.js');
  if (essence !== 'application/json') return inspectUpload(submission, await tableIn(submission));
  const warnings: Warning[] = [];
  return inspectJobs(submission, jsonIn(submission, charset, warnings), warnings);
}

function bufferOf({ bytes }: Submission): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function typed(submission: Submission, fields: TextFields): Record<string, unknown> {
  return typedFields(fields, formOf(submission).properties ?? {}, submission.limits.maxJobs);
}

async function tableIn(submission: Submission): Promise<TableUpload> {
  const { contentType = '', query } = submission;
  const { essence, charset } = mediaTypeOf(contentType);
  const bytes = bufferOf(submission);
  const fields = typed(submission, query);
  if (TABLE_TYPES.includes(essence) || isWorkbook(bytes)) return { bytes, charset, fields };
  if (essence === 'multipart/form-data') {
    const upload = await readUpload(bytes, contentType);
    return { bytes: upload.file, fields: merged(typed(submission, upload.fields), fields) };
  }
  const detail = `The Content-Type is ${essence ? shown(essence) : 'missing'}. Send application/json, text/csv, text/tab-separated-values, ${XLSX} or multipart/form-data.`;
  throw new MillwrightError(415, 'unsupported-media-type', detail);
}

function jsonIn(submission: Submission, charset: string | undefined, warnings: Warning[]): unknown {
  const query = typed(submission, submission.query);
  const json = parseJson(decode(bufferOf(submission), charset, warnings), submission.limits.maxJobs);
  if (!isRecord(json)) return json;
  return merged(json, withClockTimes(query, formOf(submission), query.timeUnit ?? json.timeUnit, warnings).fields);
}

function fromJson(submission: Submission, charset: string | undefined): Prepared {
  const { problem, action, limits } = submission;
  const warnings: Warning[] = [];
  return prepare(problemNamed(problem), action, jsonIn(submission, charset, warnings), limits, { warnings });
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
