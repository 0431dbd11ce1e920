import { splitSuffix } from '../cells/durations.js';
import { readingsOf } from '../cells/numerals.js';
import type { Field, TableOrder } from '../order.js';
import type { Cell, Row, Sheet } from '../sheet.js';
import { squashed } from '../words/lexicon.js';
import { measureIn } from '../words/measure.js';
import { type Meaning, meaningOf, titleOf } from '../words/title.js';
import { isNamedFor } from './candidates.js';

/** The header must be among this many filled rows from the top. */
const SEARCHED_ROWS = 50;
/** Of each row, so many cells are looked at. */
const SEARCHED_CELLS = 300;

export interface Header {
  /** Its place among the sheet's filled rows, or -1 with an empty row where the table has none. */
  readonly at: number;
  readonly row: Row;
  /** Whether it takes the row before `at` too. */
  readonly isStacked?: boolean;
  /** How many different fields it names, and a fraction for its other titles. */
  readonly score: number;
  readonly hasRequired: boolean;
}

/** A number, a date or a time such as `90 min`, which is no title. */
export function isFigure({ text, value, date }: Cell): boolean {
  const { number, suffix } = splitSuffix(text);
  return (value ?? date ?? readingsOf(suffix && measureIn(suffix) ? number : text).point) !== undefined;
}

/** Finds the header of each sheet that one file could be read as. */
export class HeaderFinder {
  private readonly meanings = new Map<string, Meaning>();
  /** The headers that the request mentions, with the field that it gives each, if any. */
  private readonly mentioned = new Map<string, string>();

  constructor(
    private readonly fields: readonly Field[],
    private readonly order: TableOrder,
  ) {
    for (const title of Object.keys({ ...order.filter, ...order.columnUnits }))
      this.mentioned.set(squashed(title), title);
    for (const [field, titles] of Object.entries(order.columns ?? {})) {
      for (const title of [titles ?? []].flat()) this.mentioned.set(squashed(title), field);
    }
  }

  /** The row that the request names, or else the one near the top that names the most fields. */
  find({ rows }: Sheet): Header | undefined {
    const { headerRow } = this.order;
    if (rows.length === 0) return undefined;
    if (headerRow === 0) {
      return { at: -1, row: { number: 0, cells: new Map() }, score: rows[0].cells.size / 1e4, hasRequired: true };
    }
    if (headerRow !== undefined) {
      const at = rows.findIndex(({ number }) => number === headerRow);
      return at < 0 ? undefined : this.scored(rows[at], at);
    }
    const top = rows.slice(0, SEARCHED_ROWS).map((row, at) => this.scored(row, at));
    const best = top.reduce((leader, next) =>
      Math.floor(2 * next.score) > Math.floor(2 * leader.score) ? next : leader,
    );
    if (best.score % 1 >= 0.5) return best;
    // With no column of times to go by, a header is as wide as the table, and a title above it is not.
    const widths = top.map(({ row }) => row.cells.size).sort((a, b) => a - b);
    const usual = widths[Math.floor(widths.length / 2)];
    const first = top.find(({ row }) => row.cells.size >= Math.max(Math.min(2, usual), 0.6 * usual)) ?? best;
    const header = best.score >= first.score + 1.5 ? best : first;
    // A lone "Orders" is a title, and says nothing for the delimiter that left it alone.
    return header.row.cells.size > 1 ? header : { ...header, score: 1e-4 };
  }

  private scored(row: Row, at: number): Header {
    const cells = [...row.cells.values()].slice(0, SEARCHED_CELLS);
    const titles = cells.filter((cell) => !isFigure(cell));
    const named = new Set<string>();
    for (const { text } of titles) {
      const mention = this.mentioned.size > 0 && this.mentioned.get(squashed(titleOf(text)));
      if (mention) named.add(mention);
      const meaning = this.meaningOf(text);
      // In a row with numbers, "MIN" is a job's unit and "Setup time cut" its remark.
      if (titles.length < cells.length && (meaning.stem === '' || !meaning.isWhole)) continue;
      const field = this.fields.find((candidate) => isNamedFor(meaning, candidate));
      if (field && (meaning.isWhole || (field.required && cells.length > 1))) named.add(field.name);
    }
    const score = named.size + (named.has('processingTime') ? 0.5 : 0) + cells.length / 1e4;
    return { at, row, score, hasRequired: this.fields.every(({ name, required }) => !required || named.has(name)) };
  }

  private meaningOf(text: string): Meaning {
    const title = text.slice(0, 100);
    const meaning = this.meanings.get(title) ?? meaningOf(title);
    this.meanings.set(title, meaning);
    return meaning;
  }
}
