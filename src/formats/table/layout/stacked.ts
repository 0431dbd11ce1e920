// A header of two rows, in which "Setup" may span "Planned" and "Actual", is read as one row of joined titles.
import { isUnits } from '../rows/other-rows.js';
import type { Cell, Row, Sheet } from '../sheet.js';
import type { Sense } from '../vocabulary/language.js';
import { isQuantityUnit } from '../words/measure.js';
import { type Meaning, meaningOf, titleOf } from '../words/title.js';
import { type Header, isFigure } from './header.js';

const MAX_TITLES = 300;
const QUALIFIERS: readonly Sense[] = ['planned', 'actual', 'remaining', 'setup', 'work', 'total', 'each', 'time'];

const meaningIn = ({ text }: Cell): Meaning => meaningOf(titleOf(text));

/** The header joined with the row below or above it, if that holds the other half of its titles. */
export function stacked({ rows }: Sheet, header: Header): Header {
  const { at, row } = header;
  const [above, below] = [rows[at - 1], rows[at + 1]];
  if (at < 0 || row.cells.size > MAX_TITLES) return header;
  const join = (upper: Row, lower: Row, lowerAt: number): Header => ({
    ...header,
    at: lowerAt,
    isStacked: true,
    row: { number: row.number, cells: joinedTitles(upper, lower) },
  });
  if (rows.length > at + 2 && isTitles(below, row.number + 1) && continues(row, below)) return join(row, below, at + 1);
  return isTitles(above, row.number - 1) && spans(above, row) ? join(above, row, at) : header;
}

function isTitles(row: Row | undefined, number: number): boolean {
  return row?.number === number && row.cells.size <= MAX_TITLES && ![...row.cells.values()].some(isFigure);
}

function qualifies(cell: Cell): boolean {
  const { isWhole, senses, measure } = meaningIn(cell);
  return isWhole && (measure.unit !== undefined || QUALIFIERS.some((sense) => senses.has(sense)));
}

/** Where a job would have its time, the lower row has a word of a title. A repeated header has the same word. */
function continues(upper: Row, lower: Row): boolean {
  const isUnderTime = ([index, cell]: [number, Cell]): boolean => {
    const top = upper.cells.get(index);
    return top !== undefined && top.text !== cell.text && meaningIn(top).topic === 'time' && qualifies(cell);
  };
  // A row of units has no "Order" or "Date".
  const isName = (cell: Cell): boolean =>
    ['id', 'date'].includes(meaningIn(cell).topic ?? '') && !isQuantityUnit(cell.text) && !/\d/.test(cell.text);
  return [...lower.cells].some(isUnderTime) && (!isUnits(lower, upper) || [...lower.cells.values()].some(isName));
}

/** A caption starts in the first column. A title that spans others starts above one that says too little alone. */
function spans(upper: Row, lower: Row): boolean {
  const repeated = repeatedIn(lower);
  return [...upper.cells].some(([index, top]) => {
    const cell = lower.cells.get(index);
    if (index === 0 || cell === undefined || !qualifies(top)) return false;
    const { topic, measure } = meaningIn(cell);
    const addsUnit = isLength(topic) && measure.unit === undefined && meaningIn(top).measure.unit !== undefined;
    return addsUnit || repeated.has(cell);
  });
}

/** The titles that occur twice, but for their units. */
function repeatedIn({ cells }: Row): Set<Cell> {
  const keys = [...cells.values()].map((cell) => meaningIn(cell).stem || cell.text);
  return new Set([...cells.values()].filter((_, at) => keys.indexOf(keys[at]) !== keys.lastIndexOf(keys[at])));
}

function isLength(topic: Meaning['topic']): boolean {
  return topic === 'time' || topic === 'setup';
}

/** An upper title goes on to the right, as a merged cell does, until a lower one stands by itself. */
function joinedTitles(upper: Row, lower: Row): Map<number, Cell> {
  const repeated = repeatedIn(lower);
  const cells = new Map<number, Cell>();
  let span: Cell | undefined;
  for (const index of [...new Set([...upper.cells.keys(), ...lower.cells.keys()])].sort((a, b) => a - b)) {
    const [top, cell] = [upper.cells.get(index), lower.cells.get(index)];
    if (cell === undefined) {
      cells.set(index, top as Cell);
      span = undefined;
      continue;
    }
    const { topic } = meaningIn(cell);
    const isPart =
      repeated.has(cell) || (qualifies(cell) && (topic === undefined || topic === 'status' || isLength(topic)));
    span = top ?? (isPart ? span : undefined);
    // "Order data" above "Machine" would only hide what the lower title says.
    const isJoined =
      span !== undefined &&
      span.text !== cell.text &&
      (isPart || topic === undefined || topic === 'date' || isOnlyQualifier(span));
    cells.set(index, isJoined ? { text: `${span?.text} ${cell.text}` } : cell);
  }
  return cells;
}

function isOnlyQualifier(cell: Cell): boolean {
  return qualifies(cell) && !isLength(meaningIn(cell).topic);
}
