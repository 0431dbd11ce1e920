// Where the unit of each column of times comes from: the request, a column of units, a row of units or its own title.
import { shown } from '../../../kernel/wording.js';
import { MS_PER_UNIT, type TimeUnit } from '../../../model/clock.js';
import { sampleOf } from '../cells/content.js';
import type { Findings } from '../findings.js';
import { type Field, isNumeric, isTimed, type TableOrder } from '../order.js';
import type { Row } from '../sheet.js';
import { sensesOf } from '../words/lexicon.js';
import { type ClockLayout, isQuantityUnit, type Measure, measureIn } from '../words/measure.js';
import type { Column, ColumnIndex } from './columns.js';
import type { Mapping } from './mapping.js';

export interface ColumnUnit extends Measure {
  /** Set by `columnUnits`, so that only a unit typed in a cell overrides it. */
  readonly isGiven?: boolean;
  /** The column that holds each row's unit. */
  readonly column?: Column;
}

export type Units = ReadonlyMap<Column, ColumnUnit>;

interface Sources {
  readonly columns: readonly Column[];
  readonly index: ColumnIndex;
  readonly mapping: Mapping;
  readonly unitsRow?: Row;
  readonly given: TableOrder['columnUnits'];
}

/** Has an entry for each column of numbers that is read. */
export function unitsOf({ columns, index, mapping, unitsRow, given = {} }: Sources, findings: Findings): Units {
  const units = new Map<Column, ColumnUnit>();
  const read = [...mapping].filter(([field]) => isNumeric(field));
  const timed = read.flatMap(([field, some]) => (isTimed(field) ? some : []));
  for (const column of read.flatMap(([, some]) => some)) {
    const { measure } = column.meaning;
    const beneath = timed.includes(column) && measureIn(unitsRow?.cells.get(column.index)?.text ?? '');
    units.set(column, beneath ? { ...beneath, per: beneath.per ?? measure.per } : measure);
  }
  for (const [header, name] of Object.entries(given)) {
    const column = index.find(header, 'columnUnits');
    if (column === undefined) continue;
    const measure = name in MS_PER_UNIT ? { unit: name as TimeUnit } : { layout: name as ClockLayout };
    if (timed.includes(column)) units.set(column, { ...measure, per: units.get(column)?.per, isGiven: true });
    else
      findings.warn('unit-ignored', `columnUnits names ${shown(column.header)}, which is not read as a time.`, {
        column: column.header,
      });
  }
  const used = new Set([...mapping.values()].flat());
  const open = timed.filter((column) => !units.get(column)?.isGiven);
  for (const [column, owners] of unitColumns(columns, used, open, findings)) {
    for (const owner of owners) units.set(owner, { ...units.get(owner), column });
  }
  for (const [field, some] of read)
    for (const column of some) doubtTitle(field, column, units.get(column) ?? {}, findings);
  return units;
}

const isLength = ({ meaning }: Column): boolean => meaning.topic === 'time' || meaning.topic === 'setup';

/** The columns of units, each with the times that it is for. Later ones in the result are the surer. */
function unitColumns(
  columns: readonly Column[],
  used: ReadonlySet<Column>,
  open: readonly Column[],
  findings: Findings,
): [Column, Column[]][] {
  const found = columns.flatMap((column, at): { column: Column; owner?: Column; isLoose: boolean }[] => {
    const left = columns[at - 1];
    const { topic, senses } = column.meaning;
    const followsTime = left !== undefined && (open.includes(left) || isLength(left));
    if (used.has(column) || column.cells.length === 0 || (topic !== 'unit' && !followsTime)) return [];
    const texts = sampleOf(column.cells).map(({ text }) => text);
    const saysTime = senses.has('time') || senses.has('duration') || senses.has('setup') || senses.has('work');
    // M is a metre as well as a minute.
    const isOfTimes = texts.some((text) => measureIn(text) && (saysTime || !isQuantityUnit(text)));
    if (topic !== 'unit') return isOfTimes && texts.every(measureIn) ? [{ column, owner: left, isLoose: false }] : [];
    const isOfQuantity =
      (senses.has('quantity') && !sensesOf(column.meaning.stem).has('unit')) ||
      texts.some((text) => isQuantityUnit(text) && !measureIn(text));
    if (!saysTime && (isOfQuantity || !(isOfTimes || followsTime))) {
      if (isOfTimes) {
        const message = `The column ${shown(column.header)} has units of time and of quantity, and was not used. Set columnUnits if the times need a unit.`;
        findings.warn('unit-unknown', message, { column: column.header });
      }
      return [];
    }
    const named = columns.find(
      (other) => isLength(other) && other.meaning.stem !== '' && column.meaning.stem.includes(other.meaning.stem),
    );
    const ofSetup = senses.has('setup') ? columns.find((other) => other.meaning.topic === 'setup') : undefined;
    const isShared = named === undefined && ofSetup === undefined;
    return [{ column, owner: named ?? ofSetup ?? (followsTime ? left : undefined), isLoose: isShared }];
  });
  const owned = found.map(({ column, owner }): [Column, Column[]] => [
    column,
    owner && open.includes(owner) ? [owner] : [],
  ]);
  // One column of units for several times is for all that have none of their own.
  const loose = found.filter(({ isLoose }) => isLoose);
  const bare = open.filter(
    (time) =>
      (time.meaning.measure.unit ?? time.meaning.measure.layout) === undefined &&
      !found.some(({ owner }) => owner === time) &&
      time.meaning.topic !== 'due' &&
      time.meaning.topic !== 'release',
  );
  if (loose.length === 0 || bare.length === 0) return owned;
  const { column, owner } = loose.find((candidate) => candidate.owner === undefined) ?? loose[0];
  if (
    owner !== undefined ||
    loose.length > 1 ||
    bare.length > 1 ||
    columns[columns.indexOf(column) - 1]?.meaning.topic === 'quantity'
  ) {
    const message = `The units in the column ${shown(column.header)} were applied to ${bare.map(({ header }) => shown(header)).join(' and ')}. Set columnUnits if that is wrong.`;
    findings.warn('unit-assumed', message, { column: column.header });
  }
  return [[column, bare], ...owned];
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
  } else if (meaning.measure.isSpeed) {
    findings.warn(
      'unit-unknown',
      `The column ${shown(header)} looks like pieces in a time, but was read as the ${field.name}.`,
      place,
    );
  }
}
