import { CsvError, parse } from 'csv-parse/sync';
import { refuseTooMany } from '../../problems/jobs.js';
import { type Cell, CellCounter, faultAt, type Row, type Sheet, tableError } from './sheet.js';

/** The semicolon leads, so that a file of one column keeps its decimal commas whole. */
const DELIMITERS = [';', '\t', ',', '|'];
const SAMPLE_CHARACTERS = 50_000;
/** Room for titles, totals and notes beside the jobs. */
const SPARE_ROWS = 1000;
const LINE_ENDS = ['\r\n', '\n', '\r'];

/** Reads CSV or TSV. The delimiter is the one a `sep=` line names, or else the one whose rows `score` likes best. */
export function readDelimited(whole: string, maxJobs: number, score: (sheet: Sheet) => number): Sheet {
  const [sepLine = '', named] = /^"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n|\n|\r)/i.exec(whole) ?? [];
  // Old exports end with the DOS end-of-file character, and a table copied from Markdown with its closing fence.
  const text = whole.slice(sepLine.length, whole.endsWith('\x1a') ? -1 : undefined).replace(/\n```\s{0,8}$/, '');
  return split(text, named ?? bestDelimiter(text.slice(0, SAMPLE_CHARACTERS), score), maxJobs, false);
}

function bestDelimiter(sample: string, score: (sheet: Sheet) => number): string {
  const scores = DELIMITERS.map((delimiter) => score(split(sample, delimiter, SAMPLE_CHARACTERS, true)));
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function split(text: string, delimiter: string, maxJobs: number, isSample: boolean): Sheet {
  const rows: Row[] = [];
  const widths = new Map<number, number>();
  const counter = new CellCounter();
  const keep = (fields: string[], { records, empty_lines }: { records: number; empty_lines: number }): null => {
    const cells = new Map<number, Cell>();
    for (let column = 0; column < fields.length; column++) {
      const text = unwrapped(fields[column].trim());
      if (text === '') continue;
      counter.add(1);
      cells.set(column, { text });
    }
    number = records + empty_lines;
    if (cells.size === 0) return null;
    widths.set(number, fields.length);
    if (rows.push({ number, cells }) > maxJobs + SPARE_ROWS)
      refuseTooMany(Math.max(rows.length, linesIn(text) - 1), maxJobs);
    return null;
  };
  let number = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: LINE_ENDS,
      skip_empty_lines: true,
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote opens here and is never closed.' : 'its quotes do not pair up.';
    if (!isSample) throw tableError([faultAt(number + 1, undefined, cause)]);
  }
  return { rows, delimiter, widths };
}

function linesIn(text: string): number {
  const end = text.includes('\n') ? '\n' : '\r';
  let lines = text.endsWith(end) ? 0 : 1;
  for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) lines++;
  return lines;
}

/** Exports write ="007" to keep a spreadsheet from dropping the zeros. */
function unwrapped(text: string): string {
  return /^="[^"]*"$/.test(text) ? text.slice(2, -1).trim() : text;
}
