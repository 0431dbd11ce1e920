import type { Warning } from '../../kernel/errors.js';
import { listed, shown } from '../../kernel/wording.js';
import { unitNamed } from './durations.js';
import type { Column, Header } from './header.js';
import type { Row, Sheet } from './sheet.js';

/**
 * The rows that are jobs or totals. Titles, a row of units, repeated headers and closing notes are left out with a
 * warning. A unit named beneath the header is set on the time column.
 */
export function jobRowsOf(sheet: Sheet, header: Header, columns: Map<string, Column>, warnings: Warning[]): Row[] {
  const body = sheet.rows.slice(header.at + 1);
  const skipped = sheet.rows.slice(0, header.at);
  const time = columns.get('processingTime');
  const unit = unitNamed(body[0]?.cells.get(time?.index ?? -1)?.text ?? '');
  if (time && unit) columns.set('processingTime', { ...time, unit });
  if (unit || (body.length > 1 && isPlaceholders(body[0]))) skipped.push(...body.splice(0, 1));
  const notes = body.splice(firstNote(body, columns));
  const rows: Row[] = [];
  for (const row of body) (repeatsHeader(row, header, columns) ? skipped : rows).push(row);
  const names = skipped.concat(notes).map(({ number, cells }) => `${number} (${shown([...cells.values()][0].text)})`);
  if (names.length > 0) {
    warnings.push({ code: 'rows-ignored', message: `Rows left out as titles, headers or notes: ${listed(names)}.` });
  }
  return rows;
}

/** Nothing but dashes and bracketed words, as in a row of units for columns that have none. */
function isPlaceholders({ cells }: Row): boolean {
  return [...cells.values()].every(({ text }) => /^(-+|[([]\D*[)\]])$/.test(text));
}

/** As where two exports were pasted together. */
function repeatsHeader(row: Row, header: Header, columns: ReadonlyMap<string, Column>): boolean {
  for (const { index } of columns.values()) {
    if (row.cells.get(index)?.text !== header.row.cells.get(index)?.text) return false;
  }
  return true;
}

/**
 * Where the closing notes begin: lone sentences after an empty row. Without the gap, or with fewer words, such a row
 * may be a job whose time is missing, and stays to be refused.
 */
function firstNote(body: readonly Row[], columns: ReadonlyMap<string, Column>): number {
  const isNote = ({ cells }: Row): boolean =>
    cells.size === 1 && /^\p{L}.*\s.+\s/u.test([...cells.values()][0].text.slice(0, 200));
  let first = body.length;
  for (let i = body.length - 1; i > 0 && columns.size > 1 && isNote(body[i]); i--) {
    if (body[i].number > body[i - 1].number + 1) first = i;
  }
  return first;
}
