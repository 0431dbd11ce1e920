// What a request does to a table's rows before they are read: `corrections` and `filter`.
import { listed, shown } from '../../../kernel/wording.js';
import type { Findings } from '../findings.js';
import type { Column, ColumnIndex } from '../layout/columns.js';
import type { TableOrder } from '../order.js';
import type { Cell, Row } from '../sheet.js';
import { isTotalLabel } from './totals.js';

export function corrected(
  rows: readonly Row[],
  corrections: TableOrder['corrections'] = [],
  index: ColumnIndex,
  findings: Findings,
): readonly Row[] {
  if (corrections.length === 0) return rows;
  const byNumber = new Map(rows.map((row) => [row.number, row]));
  const changed = new Map<number, Map<number, Cell>>();
  for (const { row, column: header, value } of corrections) {
    const column = index.find(header, 'corrections');
    if (!byNumber.has(row)) {
      const message = `corrections names row ${row}, which is not a filled row below the header.`;
      findings.fault({ pointer: '/corrections', option: 'corrections', message });
    } else if (column) {
      const cells = changed.get(row) ?? new Map(byNumber.get(row)?.cells);
      if (value.trim() === '') cells.delete(column.index);
      else cells.set(column.index, { text: value.trim() });
      changed.set(row, cells);
    }
  }
  return rows
    .map((row) => ({ ...row, cells: changed.get(row.number) ?? row.cells }))
    .filter(({ cells }) => cells.size > 0);
}

const keyOf = (value: string | number): string => String(value).normalize().trim().replace(/\s+/g, ' ').toLowerCase();

/** The rows that every condition keeps, and the columns that the conditions are about. */
export function filtered(
  rows: readonly Row[],
  filter: TableOrder['filter'] = {},
  index: ColumnIndex,
  findings: Findings,
): { kept: readonly Row[]; columns: Column[] } {
  const columns: Column[] = [];
  let kept = rows;
  for (const [header, given] of Object.entries(filter)) {
    const column = index.find(header, 'filter');
    if (column === undefined) continue;
    columns.push(column);
    const wanted = new Set([given].flat().map(keyOf));
    const blank: number[] = [];
    kept = kept.filter(({ number, cells }) => {
      const text = cells.get(column.index)?.text;
      if (wanted.has(keyOf(text ?? ''))) return true;
      if (text === undefined && ![...cells.values()].some((cell) => isTotalLabel(cell.text))) blank.push(number);
      findings.leaveOut(number, 'filter');
      return false;
    });
    doubtFilter(column, [given].flat(), blank, kept.length === 0, findings);
  }
  return { kept, columns };
}

function doubtFilter(
  { header, cells }: Column,
  wanted: readonly (string | number)[],
  blank: readonly number[],
  isEmpty: boolean,
  findings: Findings,
): void {
  const texts = [...new Set(cells.map(({ text }) => text))];
  const keys = new Set(['', ...texts.map(keyOf)]);
  const absent = wanted.filter((value) => !keys.has(keyOf(value))).map(shown);
  const has = `The column ${shown(header)} has ${listed(texts.map(shown)) || 'no values'}.`;
  if (isEmpty)
    findings.fault({ pointer: '/filter', option: 'filter', column: header, message: `filter leaves no rows. ${has}` });
  else if (absent.length > 0)
    findings.warn('filter-unmatched', `No row has ${listed(absent)}. ${has}`, { column: header });
  if (blank.length > 0) {
    // A grouped report, or a merged cell, names the machine only in its first row.
    const message = `The column ${shown(header)} is empty in row ${listed(blank)}, which the filter left out. Add "" to its values to keep such rows.`;
    findings.warn('rows-unfiltered', message, { row: blank[0], column: header });
  }
}
