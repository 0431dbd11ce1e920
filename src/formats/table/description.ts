// A table that has been read, as plain data for its caller.
import {
  type Inspection,
  type KeptCell,
  MAX_LISTED_ROWS,
  type OtherColumns,
  type Reading,
} from '../../requests/reading-schema.js';
import type { Column } from './layout/columns.js';
import { workOf } from './quantities.js';
import type { Table } from './read-table.js';
import { type Cell, MAX_CELLS, type Row } from './sheet.js';

const SAMPLES = 5;
const PREVIEWED_ROWS = 50;
const MAX_VALUES = 100;
const LONGEST_SHOWN = 200;

const briefly = (text = ''): string => (text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text);

export function readingOf(table: Table): Reading {
  const { sheet, sheets, findings, jobs, quantityMode, timeUnit } = table;
  const names = sheets.flatMap(({ name }) => name ?? []);
  // A filter may leave out thousands of rows, and must not crowd out the one total.
  const leftOut = findings.leftOut
    .toSorted((a, b) => Number(a.reason === 'filter') - Number(b.reason === 'filter'))
    .slice(0, MAX_LISTED_ROWS);
  return {
    ...(sheet?.name !== undefined && { sheet: sheet.name }),
    ...(names.length > 0 && { sheets: names }),
    headerRow: table.headerRow,
    quantityMode,
    ...(timeUnit && { timeUnit }),
    columns: table.columns.map((column) => describe(column, table)),
    rowsRead: jobs.length,
    rowsLeftOut: leftOut.sort((a, b) => a.row - b.row),
    rowsLeftOutCount: findings.leftOut.length,
    totalWork: workOf(jobs)[quantityMode],
  };
}

function describe(column: Column, { mapping, units, unitsSeen }: Table): Reading['columns'][number] {
  const field = [...mapping].find(([, columns]) => columns.includes(column))?.[0];
  const given = units.get(column);
  const seen = [...(unitsSeen.get(column) ?? [])];
  const unit = seen.length > 1 ? 'mixed' : (seen[0] ?? given?.layout ?? given?.unit);
  const unitFor = [...units].flatMap(([{ header }, source]) => (source.column === column ? header : []));
  return {
    header: column.header,
    field: field?.name ?? null,
    ...(unit && { unit }),
    ...(given?.per !== undefined && given.per > 1 && { per: given.per }),
    ...(unitFor.length > 0 && { unitFor }),
    samples: column.cells.slice(0, SAMPLES).map(({ text }) => briefly(text)),
  };
}

/** `alsoRows` are shown though they are not among the first. */
export function previewOf(table: Table, alsoRows: readonly (number | undefined)[]): Inspection['preview'] {
  const { body, columns, findings, fields, jobs } = table;
  const reasons = new Map(findings.leftOut.map(({ row, reason }) => [row, reason]));
  // A filter may keep none of the first rows.
  const firstRead = new Set(table.rows.slice(0, PREVIEWED_ROWS));
  const rows = body
    .filter((row, at) => at < PREVIEWED_ROWS || firstRead.has(row) || alsoRows.includes(row.number))
    .map(({ number, cells }) => ({
      row: number,
      cells: columns.map(({ index }) => briefly(cells.get(index)?.text)),
      ...(reasons.has(number) && { leftOut: reasons.get(number) }),
    }));
  const counts = valueCounts(body);
  return {
    rows,
    values: columns.map(({ index }) => {
      const found = [...(counts.get(index) ?? [])];
      const isListed = found.length <= MAX_VALUES && found.every(([value]) => value.length <= LONGEST_SHOWN);
      return isListed ? found.map(([value, count]) => ({ value, rows: count })) : null;
    }),
    totalWork: workOf(jobs),
    fields: fields.map(({ name, title, kind, required }) => ({ name, title, kind, required })),
  };
}

/** By column. Counting stops one value past the limit. */
function valueCounts(rows: readonly Row[]): Map<number, Map<string, number>> {
  const counts = new Map<number, Map<string, number>>();
  for (const { cells } of rows) {
    for (const [index, { text }] of cells) {
      const values = counts.get(index) ?? new Map<string, number>();
      if (values.size <= MAX_VALUES) counts.set(index, values.set(text, (values.get(text) ?? 0) + 1));
    }
  }
  return counts;
}

export function otherColumnsOf({ columns, mapping, rows, jobs }: Table): OtherColumns {
  const used = new Set([...mapping.values()].flat());
  // The rows are written out in full, so a few stray cells in thousands of columns must not multiply.
  const others = columns.filter((column) => !used.has(column)).slice(0, Math.floor(MAX_CELLS / rows.length));
  if (others.length === 0) return { headers: [], ids: [], rows: [] };
  const isNumbers = others.map(({ cells }) => cells.every(({ text }) => isPlainNumber(text)));
  return {
    headers: others.map(({ header }) => header),
    ids: jobs.map(({ id }, at) => id ?? String(at + 1)),
    rows: rows.map(({ cells }) => others.map(({ index }, at) => keptCell(cells.get(index), isNumbers[at]))),
  };
}

/** It can mean only one number, and is written as that number would be: not 007, and not 1.250. */
function isPlainNumber(text: string): boolean {
  return /^-?\d{1,11}(?:\.\d{1,2})?$/.test(text) && String(Number(text)) === text;
}

function keptCell(cell: Cell | undefined, isNumber: boolean): KeptCell {
  if (cell === undefined) return null;
  if (cell.date !== undefined) return { date: cell.date };
  if (cell.value !== undefined && !/^0\d/.test(cell.text)) return cell.value;
  return isNumber ? Number(cell.text) : cell.text;
}
