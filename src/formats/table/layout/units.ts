// Where the unit of each column of times comes from: the request, a column of units, a row of units or its own title.
import { shown } from '../../../kernel/wording.js';
import { MS_PER_UNIT, type TimeUnit } from '../../../model/clock.js';
import { holdsNumbers, roughNumber } from '../cells/content.js';
import type { Findings } from '../findings.js';
import { type Field, isNumeric, isTimed, type TableOrder } from '../order.js';
import type { Row } from '../sheet.js';
import { sensesOf, wordsOf } from '../words/lexicon.js';
import { type ClockLayout, has, type Measure, measureIn } from '../words/measure.js';
import type { Column, ColumnIndex } from './columns.js';
import { columnsFor, type Mapping } from './mapping.js';
import { unitColumnsFor } from './unit-columns.js';

export interface ColumnUnit extends Measure {
  /** Set by `columnUnits`, so that only a unit typed in a cell overrides it. */
  readonly isGiven?: boolean;
  /** The column that holds each row's unit. */
  readonly column?: Column;
  /** The column that holds the number of pieces that each row's time is for. */
  readonly base?: Column;
}

export type Units = ReadonlyMap<Column, ColumnUnit>;

const MAX_REMARKS = 50;

interface Sources {
  readonly columns: readonly Column[];
  readonly index: ColumnIndex;
  readonly mapping: Mapping;
  readonly unitsRow?: Row;
  /** The titles above the table, and the notes below it. */
  readonly remarks: readonly Row[];
  readonly given: TableOrder['columnUnits'];
  readonly quantityMode: TableOrder['quantityMode'];
}

/** Has an entry for each column of numbers that is read. */
export function unitsOf(
  { columns, index, mapping, unitsRow, remarks, given = {}, quantityMode }: Sources,
  findings: Findings,
): Units {
  const units = new Map<Column, ColumnUnit>();
  const read = [...mapping].filter(([field]) => isNumeric(field));
  const timed = read.flatMap(([field, some]) => (isTimed(field) ? some : []));
  for (const column of read.flatMap(([, some]) => some)) {
    const { measure } = column.meaning;
    const beneath = timed.includes(column) && measureIn(unitsRow?.cells.get(column.index)?.text ?? '');
    units.set(
      column,
      beneath ? { ...beneath, layout: beneath.layout ?? measure.layout, per: beneath.per ?? measure.per } : measure,
    );
  }
  for (const [header, name] of Object.entries(given)) {
    const column = index.find(header, 'columnUnits');
    if (column === undefined) continue;
    const measure = name in MS_PER_UNIT ? { unit: name as TimeUnit } : { layout: name as ClockLayout };
    const { per, isSpeed } = units.get(column) ?? {};
    if (timed.includes(column)) units.set(column, { ...measure, per, isSpeed, isGiven: true });
    else
      findings.warn('unit-ignored', `columnUnits names ${shown(column.header)}, which is not read as a time.`, {
        column: column.header,
      });
  }
  const used = new Set([...mapping.values()].flat());
  const open = timed.filter((column) => !units.get(column)?.isGiven);
  for (const [time, column] of unitColumnsFor(open, columns, used, findings))
    units.set(time, { ...units.get(time), column });
  if (quantityMode !== 'total')
    for (const [time, base] of baseQuantities(
      columns.filter((column) => !used.has(column)),
      mapping,
      findings,
    ))
      units.set(time, { ...units.get(time), base });
  const bare = open.find((time) => {
    const { unit, layout, column } = units.get(time) ?? {};
    return (unit ?? layout ?? column) === undefined;
  });
  if (bare) doubtRemarks(remarks, bare, findings);
  for (const [field, some] of read)
    for (const column of some) doubtTitle(field, column, units.get(column) ?? {}, findings);
  return units;
}

/** An ERP system's routing gives a time for a base quantity, such as 25 minutes for 100 pieces. */
function baseQuantities(unused: readonly Column[], mapping: Mapping, findings: Findings): [Column, Column][] {
  const times = columnsFor(mapping, 'processingTime').filter(
    ({ meaning }) => meaning.basis === undefined && meaning.topic !== 'setup',
  );
  // A bare "Per" may as well belong to a price.
  const isBase = ({ meaning: { senses, stem }, index }: Column): boolean =>
    senses.has('base') || (sensesOf(stem).has('per') && times.some((time) => time.index === index - 1));
  const [base, another] = unused.filter((column) => isBase(column) && holdsNumbers(column.cells));
  if (!base || another || columnsFor(mapping, 'quantity').length === 0) return [];
  if (base.cells.every((cell) => (roughNumber(cell) || 1) === 1 && cell.text.length < 5)) return [];
  for (const { header } of times) {
    const message = `${shown(header)} was read as the time for as many pieces as ${shown(base.header)} gives. Set quantityMode to total if it is for the whole order.`;
    findings.warn('quantity-based', message, { column: header });
  }
  return times.map((time) => [time, base]);
}

/** A title such as "All times in hours" is too free to act on, and too telling to pass over. */
function doubtRemarks(remarks: readonly Row[], bare: Column, findings: Findings): void {
  for (const { number, cells } of remarks.slice(0, MAX_REMARKS)) {
    const text = [...cells.values()]
      .slice(0, MAX_REMARKS)
      .map((cell) => cell.text.slice(0, 200))
      .join(' ');
    const words = wordsOf(text).filter((word) => /...|[^ -~]/.test(word.text) && !has(word, 'time'));
    if (!words.some((word) => has(word, 'seconds', 'minutes', 'hours'))) continue;
    const message = `Row ${number} (${shown(text)}) names a unit, which was not applied to ${shown(bare.header)}. Set columnUnits if it should be.`;
    findings.warn('unit-ignored', message, { row: number, column: bare.header });
  }
}

function doubtTitle(field: Field, { header, meaning }: Column, unit: ColumnUnit, findings: Findings): void {
  const { oddNote, hasOtherUnit } = meaning;
  const place = { column: header };
  // A quantity or wear may be counted in anything, but not in thousands.
  const isFree = (field.kind === 'count' || (field.kind === 'number' && field.isPerPiece)) && hasOtherUnit;
  if (oddNote !== undefined && !isFree && !unit.isGiven) {
    const reading = unit.unit ? `its numbers were taken as ${unit.unit}` : 'its numbers were taken as they stand';
    const mend = isTimed(field) ? ' Set columnUnits if they are in another unit.' : '';
    findings.warn(
      'unit-unknown',
      `${shown(oddNote)} in the title ${shown(header)} is not understood, so ${reading}.${mend}`,
      place,
    );
  } else if (meaning.measure.isSpeed && !isTimed(field)) {
    findings.warn(
      'unit-unknown',
      `The column ${shown(header)} looks like pieces in a time, but was read as the ${field.name}.`,
      place,
    );
  }
}
