import { stringify } from 'csv-stringify/sync';
import { plainOf, type ScheduleTable } from './schedule-table.js';

/** `semicolon` also writes decimal commas, as Excel expects in much of Europe. */
export type CsvStyle = 'comma' | 'semicolon';

/** Spreadsheets may trim leading blanks before they look for a formula. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** The schedule as a table. The byte-order mark tells Excel that it is UTF-8. */
export function csvOf({ headers, rows }: ScheduleTable, style: CsvStyle = 'comma'): string {
  return stringify([headers, ...rows.map((row) => row.map(plainOf))], {
    bom: true,
    record_delimiter: 'windows',
    delimiter: style === 'comma' ? ',' : ';',
    // Whichever delimiter the reader's locale splits on, an id stays in one cell.
    quoted_match: /[;\t\r\n]|,(?!\d+(?:e-?\d+)?$)/,
    cast: {
      string: (text: string): string => (FORMULA.test(text) ? `'${text}` : text),
      number: (value: number): string => (style === 'comma' ? String(value) : String(value).replace('.', ',')),
    },
  });
}
