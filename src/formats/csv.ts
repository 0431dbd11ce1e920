import { stringify } from 'csv-stringify/sync';
import type { ScheduleEntry, Solution } from '../requests/solution-schema.js';

/** `semicolon` also writes decimal commas, as Excel expects in much of Europe. */
export type CsvStyle = 'comma' | 'semicolon';

const ALWAYS = ['type', 'id', 'start', 'end'] as const;
const WHERE_PRESENT = ['jobId', 'unit', 'levelAfter', 'startAt', 'endAt'] as const;

/** Spreadsheets may trim leading blanks before they look for a formula. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** The schedule as a table. The byte-order mark tells Excel that it is UTF-8. */
export function csvOf({ schedule }: Solution, style: CsvStyle = 'comma'): string {
  const has = (column: keyof ScheduleEntry): boolean => schedule.some((entry) => entry[column] !== undefined);
  return stringify(schedule, {
    columns: [...ALWAYS, ...WHERE_PRESENT.filter(has)],
    header: true,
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
