import { CsvError, type Options, parse } from 'csv-parse/sync';
import { inputError } from '../../../kernel/errors.js';
import type { Findings } from '../findings.js';
import type { TableOrder } from '../order.js';
import { type Cell, CellCounter, faultAt, MAX_COLUMNS, type Row, type Sheet, tableError } from '../sheet.js';

/** The semicolon leads, so that a file of one column keeps its decimal commas whole. */
const DELIMITERS = [';', '\t', ',', '|'];
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n|\n|\r)/i;
export const SAMPLE_CHARACTERS = 50_000;
const SAMPLE_ROWS = 120;

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  skip_empty_lines: true,
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
};

type Limits = Pick<TableOrder, 'maxRows' | 'maxJobs'>;

export interface Delimiting {
  readonly delimiter: string;
  /** How many fields most rows have. */
  readonly width: number;
  readonly score: number;
}

interface Splitting extends Omit<Delimiting, 'score'> {
  readonly limits: Limits;
  /** Absent for a sample, whose faults may come from the wrong delimiter. */
  readonly findings?: Findings;
}

/** The delimiter that a `sep=` line names, or else the one whose rows `score` likes best. */
export function bestDelimiter(whole: string, limits: Limits, score: (sheet: Sheet) => number): Delimiting {
  const [sepLine = '', named] = SEP_LINE.exec(whole) ?? [];
  const samples = (named ? [named] : DELIMITERS).map((delimiter) => {
    const sheet = split(whole.slice(sepLine.length, SAMPLE_CHARACTERS), { delimiter, width: 1, limits });
    return { delimiter, width: [...(sheet.widths?.values() ?? [])].at(-2) ?? 1, score: score(sheet) };
  });
  return samples.reduce((leader, sample) => (sample.score > leader.score ? sample : leader));
}

/** Reads CSV or TSV. */
export function readDelimited(whole: string, delimiting: Delimiting, limits: Limits, findings: Findings): Sheet {
  // Old exports end with the DOS end-of-file character, and a table copied from Markdown with its closing fence.
  const text = whole.slice(0, whole.endsWith('\x1a') ? -1 : undefined).replace(/\n```\s{0,8}$/, '');
  return split(text.replace(SEP_LINE, ''), { ...delimiting, limits, findings });
}

function split(text: string, { delimiter, width, limits, findings }: Splitting): Sheet {
  const rows: Row[] = [];
  const widths = new Map<number, number>();
  const counter = new CellCounter();
  let number = 0;
  const keep = (fields: string[], { records, empty_lines }: { records: number; empty_lines: number }): null => {
    number = records + empty_lines - 1;
    if (fields.length > MAX_COLUMNS) {
      throw tableError([
        faultAt(number, undefined, `it has at least ${fields.length} columns, and the limit is ${MAX_COLUMNS}.`),
      ]);
    }
    const cells = cellsOf(fields);
    if (cells.size === 0 || number === 0) return null;
    counter.add(cells.size);
    widths.set(number, fields.length);
    if (rows.push({ number, cells }) > limits.maxRows) throw tooLong(Math.max(rows.length, linesIn(text) - 1), limits);
    return null;
  };
  // csv-parse is many times slower on each row whose width is not the first row's, as all are beneath a title.
  const rowZero = `""${delimiter.repeat(width - 1)}\n`;
  try {
    parse(rowZero + text, { ...LENIENT, delimiter, on_record: keep, to: findings ? -1 : SAMPLE_ROWS });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens here and is never closed.' : 'its quotes do not pair up.';
    findings?.fault(faultAt(number + 1, undefined, cause));
  }
  return { rows, delimiter, widths };
}

function tooLong(rows: number, { maxJobs }: Limits): Error {
  const message = `The table has ${rows} jobs, and the limit is ${maxJobs}. Send fewer rows, or set filter to keep some of a longer table.`;
  return inputError(413, 'too-many-jobs', [{ pointer: '/jobs', message, option: 'filter' }]);
}

function cellsOf(fields: readonly string[]): Map<number, Cell> {
  const cells = new Map<number, Cell>();
  for (let column = 0; column < fields.length; column++) {
    // Exports write ="007" to keep a spreadsheet from dropping the zeros.
    const text = fields[column].trim().replace(/^="([^"]*)"$/, '$1');
    if (text !== '') cells.set(column, { text });
  }
  return cells;
}

function linesIn(text: string): number {
  const end = text.includes('\n') ? '\n' : '\r';
  let lines = text.endsWith(end) ? 0 : 1;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) lines++;
  return lines;
}
