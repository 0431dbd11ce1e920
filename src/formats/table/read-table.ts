import { MillwrightError, malformed, type Warning } from '../../kernel/errors.js';
import { listed, shown } from '../../kernel/wording.js';
import { refuseTooMany } from '../../model/jobs.js';
import { decode, startsWith } from '../decode.js';
import { CellReader, type Conventions } from './cell-reader.js';
import { chooseColumns, type JobFields } from './columns.js';
import { readDelimited } from './delimited.js';
import { findHeader, type Header, type Vocabulary, vocabularyOf } from './header.js';
import { readJobRows, type TableJob } from './job-rows.js';
import { jobRowsOf } from './other-rows.js';
import { faultAt, type Sheet, tableError } from './sheet.js';
import { readWorkbook } from './xlsx/workbook.js';

/** A file and how to read it. It is plain data, so that it crosses to a thread. */
export interface TableOrder extends Conventions {
  readonly bytes: Uint8Array;
  readonly fields: JobFields;
  readonly charset?: string;
  readonly sheet?: string;
  readonly maxJobs: number;
  readonly maxBytes: number;
}

export interface Table {
  readonly jobs: readonly TableJob[];
  /** Each job's row, and each field's column title, for naming the place of a later error. */
  readonly rows: readonly number[];
  readonly titles: Readonly<Record<string, string>>;
  readonly warnings: readonly Warning[];
}

export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 3, 4]);
}

/** Reads the jobs from CSV, TSV or xlsx. The content decides which, since browsers and people mislabel files. */
export async function readTable(order: TableOrder): Promise<Table> {
  const warnings: Warning[] = [];
  const vocabulary = vocabularyOf(order.fields.all);
  const { sheet, header } = chooseSheet(await sheetsOf(order, vocabulary, warnings), order, vocabulary, warnings);
  const columns = chooseColumns(header, sheet.rows.slice(header.at + 1), order.fields, warnings);
  const rows = jobRowsOf(sheet, header, columns, warnings);
  const numeric = [...columns.values()].filter(({ field }) => field !== 'id');
  const reader = new CellReader(rows, numeric, sheet.delimiter, order);
  const read = readJobRows(rows, { sheet, header, columns, required: order.fields.required }, reader, warnings);
  if (read.jobs.length === 0)
    throw tableError([faultAt(header.row.number, undefined, 'there are no jobs below this header.')]);
  refuseTooMany(read.jobs.length, order.maxJobs);
  const titles = Object.fromEntries([...columns].map(([field, { title }]) => [field, title]));
  return { ...read, titles, warnings: [...warnings, ...reader.warnings.values()] };
}

async function sheetsOf(order: TableOrder, vocabulary: Vocabulary, warnings: Warning[]): Promise<Sheet[]> {
  const bytes = Buffer.from(order.bytes.buffer, order.bytes.byteOffset, order.bytes.byteLength);
  if (isWorkbook(bytes)) return readWorkbook(bytes, order.maxBytes);
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    const detail =
      'This is an old .xls workbook, or one locked with a password. Save it as an unlocked xlsx or as CSV.';
    throw new MillwrightError(415, 'unsupported-media-type', detail);
  }
  const score = (sheet: Sheet): number => findHeader(sheet, vocabulary)?.score ?? 0;
  return [readDelimited(decode(bytes, order.charset, warnings), order.maxJobs, score)];
}

function chooseSheet(
  sheets: Sheet[],
  order: TableOrder,
  vocabulary: Vocabulary,
  warnings: Warning[],
): { sheet: Sheet; header: Header } {
  const wanted = order.sheet?.toLowerCase();
  const named = sheets.filter(
    ({ name }) => wanted === undefined || name === undefined || name.toLowerCase() === wanted,
  );
  const namesOf = (some: Sheet[]): string => listed(some.map(({ name }) => shown(name)));
  if (named.length === 0 && wanted !== undefined) {
    throw malformed(
      'invalid-table',
      '/sheet',
      `There is no sheet ${shown(order.sheet)}. The workbook has ${namesOf(sheets)}.`,
    );
  }
  const candidates = named.flatMap((sheet) => {
    const header = findHeader(sheet, vocabulary);
    if (header === undefined) return [];
    const hasFields = order.fields.required.every((field) => header.columns.some((column) => column.field === field));
    return [{ sheet, header, hasJobs: Number(hasFields && sheet.rows.length > header.at + 1) }];
  });
  const [best, ...others] = candidates.sort(
    (a, b) =>
      b.hasJobs - a.hasJobs ||
      Number(a.sheet.hidden) - Number(b.sheet.hidden) ||
      Math.floor(b.header.score) - Math.floor(a.header.score),
  );
  if (best === undefined) throw tableError('The table is empty. It needs a header row, and a row for each job.');
  if (others.length > 0) {
    const rivals = others.filter(({ hasJobs }) => hasJobs).map(({ sheet }) => sheet);
    const more =
      rivals.length > 0 ? ` ${namesOf(rivals)} could hold jobs too, and was left out. Set sheet to choose.` : '';
    warnings.push({
      code: 'sheet-chosen',
      message: `The jobs were read from the sheet ${shown(best.sheet.name)}.${more}`,
    });
  }
  return best;
}
