// Finds the columns that hold each row's unit of time. "Unit" may as well be the quantity's, or another time's.
import { shown } from '../../../kernel/wording.js';
import { sampleOf } from '../cells/content.js';
import type { Findings } from '../findings.js';
import { sensesOf } from '../words/lexicon.js';
import { isQuantityUnit, measureIn } from '../words/measure.js';
import type { Column } from './columns.js';

const MAX_TIMES = 100;

interface UnitColumn {
  readonly column: Column;
  readonly left?: Column;
  /** The time that its title names or that it follows, whether that is read or not. */
  readonly owner?: Column;
  /** Its title names no time, so it may serve several. */
  readonly isGeneral: boolean;
}

/** By each of `times` that has one: its column of units. */
export function unitColumnsFor(
  times: readonly Column[],
  columns: readonly Column[],
  used: ReadonlySet<Column>,
  findings: Findings,
): Map<Column, Column> {
  const lengths = [...times, ...columns.filter(isLength).slice(0, MAX_TIMES)];
  const found = columns.flatMap((column, at) =>
    used.has(column) ? [] : (unitColumnOf(column, columns[at - 1], lengths, findings) ?? []),
  );
  const sources = new Map(
    found.flatMap(({ column, owner }) => (owner && times.includes(owner) ? [[owner, column] as const] : [])),
  );
  const bare = times.filter((time) => !sources.has(time) && lacksUnit(time));
  const general = found.filter(({ isGeneral }) => isGeneral);
  const shared = general.find(({ owner }) => owner === undefined) ?? general.at(0);
  if (shared === undefined || bare.length === 0) return sources;
  const { column, owner, left } = shared;
  if (owner !== undefined || general.length > 1 || bare.length > 1 || left?.meaning.topic === 'quantity') {
    const message = `The units in the column ${shown(column.header)} were applied to ${bare.map(({ header }) => shown(header)).join(' and ')}. Set columnUnits if that is wrong.`;
    findings.warn('unit-assumed', message, { column: column.header });
  }
  for (const time of bare) sources.set(time, column);
  return sources;
}

function isLength({ meaning }: Column): boolean {
  return meaning.topic === 'time' || meaning.topic === 'setup';
}

function lacksUnit({ meaning: { measure, topic } }: Column): boolean {
  return (measure.unit ?? measure.layout) === undefined && topic !== 'due' && topic !== 'release';
}

function unitColumnOf(
  column: Column,
  left: Column | undefined,
  lengths: readonly Column[],
  findings: Findings,
): UnitColumn | undefined {
  const { topic, senses, stem } = column.meaning;
  const follows = left && lengths.includes(left) ? left : undefined;
  if (column.cells.length === 0 || (topic !== 'unit' && follows === undefined)) return undefined;
  const texts = sampleOf(column.cells).map(({ text }) => text);
  const saysTime = (['time', 'duration', 'setup', 'work'] as const).some((sense) => senses.has(sense));
  // M is a metre as well as a minute.
  const hasTimes = texts.some((text) => measureIn(text) && (saysTime || !isQuantityUnit(text)));
  if (topic !== 'unit') {
    // With no title to go by, it must say what the time before it leaves open.
    const isUnits = hasTimes && texts.every(measureIn) && follows !== undefined && lacksUnit(follows);
    return isUnits && areUnitsOf(follows, column, texts, findings)
      ? { column, owner: follows, isGeneral: false }
      : undefined;
  }

  const saysQuantity = senses.has('quantity') && !sensesOf(stem).has('unit');
  const hasQuantities = saysQuantity || texts.some((text) => isQuantityUnit(text) && !measureIn(text));
  if (!saysTime && (hasQuantities || !(hasTimes || follows))) {
    const message = `The column ${shown(column.header)} has units of time and of quantity, and was not used. Set columnUnits if the times need a unit.`;
    if (hasTimes) findings.warn('unit-unknown', message, { column: column.header });
    return undefined;
  }
  const isNamed = ({ meaning }: Column): boolean =>
    senses.has('setup') ? meaning.topic === 'setup' : meaning.stem !== '' && stem.includes(meaning.stem);
  const named = lengths.find(isNamed);
  return { column, left, owner: named ?? follows, isGeneral: named === undefined && !senses.has('setup') };
}

/** For a column whose title names no units. H and M are priorities too, S and M sizes, and Day a shift. */
function areUnitsOf(time: Column, column: Column, texts: readonly string[], findings: Findings): boolean {
  const { header, isTitled, meaning } = column;
  if (meaning.topic !== undefined && !isLength(column)) return false;
  const isSpelled = texts.some((text) => text.length > 1 && measureIn(text)?.unit !== 'days');
  if (isSpelled && !isTitled) return true;
  const areUnits = !isTitled || isLength(column) || (isSpelled && !meaning.senses.has('aside'));
  const message = `The column ${shown(header)} may hold the units of ${shown(time.header)}, and they ${areUnits ? 'were' : 'were not'} applied. Set columnUnits if that is wrong.`;
  findings.warn(areUnits ? 'unit-assumed' : 'unit-ignored', message, { column: header });
  return areUnits;
}
