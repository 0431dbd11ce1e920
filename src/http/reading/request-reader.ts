import { MIMEType } from 'node:util';
import type { FastifyRequest } from 'fastify';
import { Type } from 'typebox';
import { decode } from '../../formats/decode.js';
import type { JobFields } from '../../formats/table/columns.js';
import { locateIn } from '../../formats/table/locate.js';
import { isWorkbook, type Table } from '../../formats/table/read-table.js';
import { MillwrightError, type Warning } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { DEFAULT_TIME_UNIT } from '../../model/clock.js';
import type { Problem } from '../../model/problem.js';
import { type FieldSchema, keywordsOf } from '../../requests/field-schema.js';
import { type Limits, type Prepared, prepare } from '../../requests/prepare.js';
import { type Action, jobSchema, type Options, requestFields } from '../../requests/request-schema.js';
import { checkAgainst, isRecord } from '../../requests/validate.js';
import type { Services } from '../services.js';
import { parseJson } from './json.js';
import { type TableOptions, tableOptions } from './table-options.js';
import { merged, type TextFields, typedFields } from './text-fields.js';
import { readUpload } from './upload.js';

export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** Windows labels a CSV file as Excel's own. */
const TABLE_TYPES = ['text/csv', 'text/tab-separated-values', XLSX, 'application/csv', 'application/vnd.ms-excel'];

export interface ReadRequest {
  readonly prepared: Prepared;
  /** The warnings that came from reading the body. */
  readonly warnings: readonly Warning[];
}

/** Turns one route's HTTP requests, whether JSON, a table or an upload, into checked requests. */
export class RequestReader {
  private readonly besideTable: FieldSchema;
  private readonly jobFields: JobFields;

  constructor(
    private readonly services: Services,
    private readonly problem: Problem,
    private readonly action: Action,
    private readonly limits: Limits,
  ) {
    const job = keywordsOf(jobSchema(problem));
    this.jobFields = {
      all: Object.keys(job.properties ?? {}).filter((name) => name !== 'data'),
      required: job.required ?? [],
    };
    this.besideTable = keywordsOf(
      Type.Object({ ...requestFields(problem, action), ...tableOptions }, { additionalProperties: false }),
    );
  }

  async read({ headers, body }: FastifyRequest, query: TextFields): Promise<ReadRequest> {
    const bytes = body instanceof Buffer ? body : Buffer.alloc(0);
    const { essence, charset } = mediaTypeOf(headers['content-type'], headers['content-encoding']);
    const schemas = this.besideTable.properties ?? {};
    const fields = typedFields(query, schemas);
    if (essence === 'application/json') return this.fromJson(bytes, charset, fields);
    if (TABLE_TYPES.includes(essence) || isWorkbook(bytes)) return this.fromTable(bytes, charset, fields);
    if (essence === 'multipart/form-data') {
      const upload = await readUpload(bytes, headers['content-type'] ?? '');
      return this.fromTable(upload.file, undefined, merged(typedFields(upload.fields, schemas), fields));
    }
    const detail = `The Content-Type is ${essence ? shown(essence) : 'missing'}. Send application/json, text/csv, text/tab-separated-values, ${XLSX} or multipart/form-data.`;
    throw new MillwrightError(415, 'unsupported-media-type', detail);
  }

  private fromJson(bytes: Buffer, charset: string | undefined, fields: Record<string, unknown>): ReadRequest {
    const warnings: Warning[] = [];
    const json = parseJson(decode(bytes, charset, warnings), this.limits.maxJobs);
    const request = isRecord(json) ? merged(json, fields) : json;
    return { prepared: prepare(this.problem, this.action, request, this.limits, warnings), warnings };
  }

  private async fromTable(
    bytes: Buffer,
    declared: string | undefined,
    fields: Record<string, unknown>,
  ): Promise<ReadRequest> {
    const {
      sheet,
      decimalMark,
      charset = declared,
      ...rest
    } = checkAgainst<TableOptions & Options>(this.besideTable, fields);
    const table: Table = await this.services.tables.read({
      bytes,
      charset,
      sheet,
      fields: this.jobFields,
      decimalMark: decimalMark === 'auto' ? undefined : decimalMark,
      timeUnit: rest.timeUnit ?? (rest.startAt === undefined ? undefined : DEFAULT_TIME_UNIT),
      maxJobs: this.limits.maxJobs,
      maxBytes: this.services.settings.MAX_BODY_BYTES,
    });
    const { jobs, warnings } = table;
    try {
      return { prepared: prepare(this.problem, this.action, { jobs, ...rest }, this.limits, warnings), warnings };
    } catch (error) {
      throw locateIn(table, error);
    }
  }
}

function mediaTypeOf(contentType = '', contentEncoding = 'identity'): { essence: string; charset?: string } {
  if (contentEncoding.toLowerCase() !== 'identity') {
    const detail = `The Content-Encoding ${shown(contentEncoding)} is not supported. Send the body uncompressed.`;
    throw new MillwrightError(415, 'unsupported-media-type', detail);
  }
  if (contentType === 'application/json') return { essence: contentType };
  try {
    const { essence, params } = new MIMEType(contentType);
    return { essence, charset: params.get('charset') ?? undefined };
  } catch {
    return { essence: contentType };
  }
}
