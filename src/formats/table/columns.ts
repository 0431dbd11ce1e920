import type { Warning } from '../../kernel/errors.js';
import { listed, nearName, shown } from '../../kernel/wording.js';
import type { Column, Header } from './header.js';
import { columnLetter, faultAt, type Row, tableError } from './sheet.js';

export interface JobFields {
  readonly all: readonly string[];
  readonly required: readonly string[];
}

/** Chooses one column for each field, and names in `warnings` those that are left out. */
export function chooseColumns(
  header: Header,
  rows: readonly Row[],
  fields: JobFields,
  warnings: Warning[],
): Map<string, Column> {
  const chosen = new Map<string, Column>();
  for (const field of fields.all) {
    const candidates = header.columns.filter((column) => column.field === field).sort((a, b) => a.rank - b.rank);
    if (candidates.length > 0) chosen.set(field, choose(field, candidates, header, rows, warnings));
    else if (fields.required.includes(field)) {
      const titles = listed(header.columns.map(({ title }) => shown(title)));
      const message = `no column is named ${field}. This row was taken as the header, and has ${titles}. The columns needed are ${fields.required.join(', ')}.`;
      throw tableError([faultAt(header.row.number, undefined, message)]);
    }
  }
  const unused = unusedColumns(
    header,
    rows,
    [...chosen.values()],
    fields.all.filter((field) => !chosen.has(field)),
  );
  if (unused.length > 0)
    warnings.push({ code: 'columns-ignored', message: `Columns left out: ${listed(unused, 40)}.` });
  return chosen;
}

function choose(
  field: string,
  candidates: Column[],
  header: Header,
  rows: readonly Row[],
  warnings: Warning[],
): Column {
  if (candidates.length === 1) return candidates[0];
  const filled = candidates.slice(0, 20).filter(({ index }) => rows.some(({ cells }) => cells.has(index)));
  const [first = candidates[0], second] = filled;
  const titles = listed(candidates.map(({ title, index }) => `${shown(title)} (${columnLetter(index)})`));
  let pick = first;
  if (field === 'id') {
    // Any unique column serves as a name, and a wrong choice changes no figure.
    if (first.rank > 0) pick = filled.find((column) => isUnique(column, rows)) ?? first;
  } else if (second !== undefined && (first.rank > 0 || second.rank === 0)) {
    const message = `${titles} could each be the ${field}. Name just one of them ${field}, or remove the others.`;
    throw tableError([faultAt(header.row.number, second.title, message)]);
  }
  warnings.push({
    code: 'column-chosen',
    message: `${titles} could each be the ${field}. ${shown(pick.title)} was used.`,
  });
  return pick;
}

function isUnique({ index }: Column, rows: readonly Row[]): boolean {
  const texts = rows.flatMap(({ cells }) => cells.get(index)?.text ?? []);
  return new Set(texts).size === texts.length;
}

function unusedColumns(header: Header, rows: readonly Row[], used: Column[], openFields: string[]): string[] {
  const titled = header.columns
    .filter((column) => !used.includes(column))
    .map(({ title }) => {
      const near = nearName(title, openFields);
      return near ? `${shown(title)} (did you mean ${near}?)` : shown(title);
    });
  const untitled = new Set<number>();
  for (const { cells } of rows) for (const index of cells.keys()) if (!header.row.cells.has(index)) untitled.add(index);
  return [...titled, ...[...untitled].map((index) => `${columnLetter(index)} (no title)`)];
}
