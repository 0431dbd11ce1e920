import { listed, nearName, shown } from '../../../kernel/wording.js';
import { holdsNumbers } from '../cells/content.js';
import type { Findings } from '../findings.js';
import { type Cell, columnLetter, type Row } from '../sheet.js';
import { squashed } from '../words/lexicon.js';
import { type Meaning, meaningOf, NO_MEANING, titleOf } from '../words/title.js';

export interface Column {
  readonly index: number;
  /** Its title, made unique. */
  readonly header: string;
  readonly isTitled: boolean;
  readonly meaning: Meaning;
  /** The filled ones, in the rows that may be jobs. */
  readonly cells: readonly Cell[];
}

/** A title with a letter added, where it is missing or repeated, by column. */
function headersOf(header: Row, indexes: readonly number[]): string[] {
  const taken = new Set<string>();
  return indexes.map((index) => {
    const text = header.cells.get(index)?.text;
    let title = text === undefined ? `Column ${columnLetter(index)}` : titleOf(text);
    while (taken.has(title)) title += ` (${columnLetter(index)})`;
    taken.add(title);
    return title;
  });
}

/** Every column that has a title or a cell, from left to right. */
export function columnsOf(header: Row, body: readonly Row[]): Column[] {
  const filled = cellsByColumn(body);
  const indexes = [...new Set([...header.cells.keys(), ...filled.keys()])].sort((a, b) => a - b);
  const headers = headersOf(header, indexes);
  return indexes.map((index, at) => {
    const text = header.cells.get(index)?.text;
    const cells = filled.get(index) ?? [];
    let meaning = text === undefined ? NO_MEANING : meaningOf(titleOf(text));
    if (meaning.ofText && meaning.stem !== 'id' && cells.length > 0 && !holdsNumbers(cells))
      meaning = { ...meaning, topic: meaning.ofText };
    return { index, header: headers[at], isTitled: text !== undefined, meaning, cells };
  });
}

/** The same columns, holding only the cells of these rows. */
export function narrowed(columns: readonly Column[], rows: readonly Row[]): Column[] {
  const filled = cellsByColumn(rows);
  return columns.map((column) => ({ ...column, cells: filled.get(column.index) ?? [] }));
}

function cellsByColumn(rows: readonly Row[]): Map<number, Cell[]> {
  const filled = new Map<number, Cell[]>();
  for (const { cells } of rows) {
    for (const [index, cell] of cells) if (!filled.get(index)?.push(cell)) filled.set(index, [cell]);
  }
  return filled;
}

/** Looks up the headers that a request's options mention. */
export class ColumnIndex {
  private readonly byName = new Map<string, Column>();

  constructor(
    private readonly columns: readonly Column[],
    private readonly findings: Findings,
  ) {
    // The exact header beats another spelling, and of two spelt alike the left one wins.
    for (const column of columns.toReversed()) this.byName.set(squashed(column.header), column);
    for (const column of columns) this.byName.set(column.header, column);
    this.byName.delete('');
  }

  /** A header that the table lacks is a fault of `option`. */
  find(header: string, option: string): Column | undefined {
    const column = this.byName.get(titleOf(header.trim())) ?? this.byName.get(squashed(titleOf(header)));
    if (column) return column;
    this.findings.fault({
      pointer: `/${option}`,
      option,
      message: `${option} names ${shown(header)}, but there is no such column. ${this.hint(header)}`,
    });
    return undefined;
  }

  private hint(header: string): string {
    const headers = this.columns.slice(0, 200).map((column) => column.header);
    const near = this.findings.faults.length === 0 && nearName(header, headers);
    return near ? `Did you mean ${shown(near)}?` : `The table has ${listed(headers.map(shown), 40)}.`;
  }
}
