// How well a column fits a job field, going by its title and its cells.
import {
  holdsDates,
  holdsNumbers,
  holdsYearless,
  isAllZero,
  isSerialDay,
  roughNumber,
  sampleOf,
} from '../cells/content.js';
import { type Field, isNumeric } from '../order.js';
import type { Sense } from '../vocabulary/language.js';
import type { Meaning, Topic } from '../words/title.js';
import type { Column } from './columns.js';

/** The topic that fills a field. A field that is not listed is known by its own name alone. */
export const TOPIC_OF: Readonly<Record<string, Topic | undefined>> = {
  id: 'id',
  processingTime: 'time',
  quantity: 'quantity',
  setupTime: 'setup',
  dueAt: 'due',
  dueTime: 'due',
  releaseAt: 'release',
  releaseTime: 'release',
  machines: 'machine',
  family: 'family',
  weight: 'weight',
  wear: 'wear',
  baseFactor: 'factor',
  deteriorationRate: 'rate',
  canPause: 'pause',
};

const NOUNS = ['job', 'order', 'workorder', 'task', 'batch', 'lot', 'part', 'item', 'product'];

/** Clients rely on these titles being read, so no other outranks them. The ids are in order of preference. */
const ESTABLISHED: Readonly<Record<string, readonly string[] | undefined>> = {
  id: [...NOUNS.flatMap((noun) => ['id', 'no', 'nr', 'number', '', 'name'].map((suffix) => noun + suffix)), 'name'],
  processingTime: ['duration', 'processing'].concat(
    ['', 'process', 'proc', 'run', 'job', 'machine', 'machining', 'cycle', 'base', 'normal'].map(
      (word) => `${word}time`,
    ),
    'jobduration',
  ),
  quantity: ['qty', 'count', 'pieces', 'pcs', 'units', 'orderqty', 'orderquantity'],
  wear: ['toolwear', 'machinewear'],
  baseFactor: ['factor'],
  deteriorationRate: ['rate', 'deterioration'],
};
const ESTABLISHED_UNIT = /^\W*(?:in )?(?:h(?:ou)?rs?|mins?|minutes?|sec(?:ond)?s?)\W*$/i;

/** Lower is better. Small steps are added within `known` and above. */
export const RANK = {
  ownName: 0,
  established: 10,
  known: 20,
  vague: 30,
  partlyKnown: 40,
  doubtful: 50,
  speed: 55,
  actual: 60,
};

/** The steps by which a word makes a known title better or worse than another. */
const PREFERENCES: readonly (readonly [Sense, number])[] = [
  ['planned', -3],
  ['machine', -1],
  ['remaining', 2],
  ['center', 5],
  ['alternative', 7],
];

/** Words that say which time is meant. */
const QUALIFIERS: readonly Sense[] = ['work', 'step', 'machine', 'planned', 'order', 'lot', 'remaining'];

export interface Candidate {
  readonly column: Column;
  readonly rank: number;
  /** Whether the caller should be told that this is a guess. */
  readonly isWeak: boolean;
}

export function isNamedFor({ topic, stem, measure }: Meaning, { name }: Field): boolean {
  if (measure.isSpeed && name === 'processingTime') return true;
  return stem === name.toLowerCase() || (topic !== undefined && topic === TOPIC_OF[name]);
}

export function isEstablished({ meaning }: Column, { name }: Field): boolean {
  if (meaning.stem === '') return name === 'processingTime' && !meaning.measure.isSpeed;
  return meaning.stem === name.toLowerCase() || ESTABLISHED[name]?.includes(meaning.stem) === true;
}

/** What else is read from the table, as that tells which of its times is meant. */
export interface Beside {
  readonly hasQuantity: boolean;
  readonly hasSetup: boolean;
}

/** Undefined where the column cannot be that field. */
export function candidateOf(column: Column, field: Field, { hasQuantity, hasSetup }: Beside): Candidate | undefined {
  const { meaning, cells } = column;
  const { stem, senses, isWhole } = meaning;
  if (!isNamedFor(meaning, field)) return undefined;
  if (field.name === 'id') return idCandidate(column, field);
  if (field.kind === 'date' || field.kind === 'moment') return momentCandidate(column, field);
  const found = (rank: number, isWeak = false): Candidate => ({ column, rank, isWeak });
  if (meaning.measure.isSpeed && field.name === 'processingTime' && meaning.topic !== 'time') {
    // Pieces in an hour serve only where no column has a time.
    const isOfPieces = meaning.oddNote === undefined && !senses.has('measure') && !senses.has('aside');
    return hasQuantity && isOfPieces && holdsNumbers(cells) ? found(RANK.speed) : undefined;
  }
  if (senses.has('actual') && isNumeric(field)) {
    return field.required && isWhole && holdsNumbers(cells) ? found(RANK.actual, true) : undefined;
  }
  if (stem === 'weight') {
    // It may as well be in kilograms.
    const isPlain = sampleOf(cells).every(({ text }) => /^\d\d?$/.test(text));
    return meaning.hasOtherUnit ? undefined : found(RANK.ownName, !isPlain);
  }
  if (stem === field.name.toLowerCase()) return found(RANK.ownName);
  if (stem !== '' && isEstablished(column, field)) return found(RANK.established, isVague(meaning));
  if (isNumeric(field) && !holdsNumbers(cells) && (cells.length > 0 || !field.required)) return undefined;
  if (stem === '' && isWhole) return unitCandidate(column);
  // "Tool count" is known word by word, but counts tools.
  if (!isWhole || (field.kind === 'count' && senses.has('group')))
    return isNumeric(field) ? found(RANK.partlyKnown, true) : undefined;
  if (isVague(meaning)) return field.required ? found(RANK.vague, true) : undefined;
  // A total beside a setup may include it, and with no quantity to sum over it is likely to.
  if (hasSetup && meaning.topic === 'time' && meaning.basis === 'total' && !senses.has('work'))
    return found(RANK.vague - 1, !hasQuantity);
  const suitsQuantity = meaning.basis === (hasQuantity ? 'each' : 'total');
  return found(
    PREFERENCES.reduce(
      (rank, [sense, step]) => rank + (senses.has(sense) ? step : 0),
      RANK.known - Number(suitsQuantity),
    ),
  );
}

/** "Time" may be a time of day, "Rate" a price, and "Run" a serial number. */
function isVague({ topic, stem, senses, measure, basis }: Meaning): boolean {
  if (topic === 'rate' || topic === 'factor')
    return stem === 'factor' || (topic === 'rate' && !senses.has('deterioration'));
  if (topic !== 'time' || (measure.unit ?? measure.layout ?? basis) !== undefined || senses.has('duration'))
    return false;
  return !senses.has('time') || !QUALIFIERS.some((sense) => senses.has(sense));
}

/** For a title that is only a unit. "Min" may be a stock level, and "Days" a lead time. */
function unitCandidate(column: Column): Candidate {
  if (column.meaning.measure.unit === 'days' || /^min\W*$/i.test(column.header))
    return { column, rank: RANK.doubtful, isWeak: true };
  return { column, rank: ESTABLISHED_UNIT.test(column.header) ? RANK.established : RANK.known + 5, isWeak: false };
}

export function isUnique({ cells }: Column): boolean {
  return new Set(cells.map(({ text }) => text)).size === cells.length;
}

/** An order names a job better than its lot does, and that better than its product. */
function idCandidate(column: Column, field: Field): Candidate | undefined {
  const { stem, senses, isWhole } = column.meaning;
  if (stem === 'id') return { column, rank: RANK.ownName, isWeak: false };
  const level = 1 + (['order', 'lot', 'item', 'name', 'label'] as const).findIndex((sense) => senses.has(sense));
  const place = ESTABLISHED.id?.indexOf(stem) ?? -1;
  // "OP" is a Portuguese order and an English operation.
  const isSure = level === 1 && !/^op/.test(stem);
  if (!isEstablished(column, field) && !(isWhole && column.cells.length > 0 && (isSure || isUnique(column))))
    return undefined;
  return { column, rank: 100 * (isSure || level > 1 ? level : 3) + (place < 0 ? 99 : place), isWeak: false };
}

/** A due date or a release goes to the field for dates or to the one for numbers, as its cells are. */
function momentCandidate(column: Column, field: Field): Candidate | undefined {
  const { meaning, cells } = column;
  const { stem, senses, isWhole, measure } = meaning;
  const isOwn = stem === field.name.toLowerCase();
  const isTimed = measure.unit !== undefined || senses.has('time');
  const isSerial = (senses.has('date') || !isTimed) && sampleOf(cells).every((cell) => isSerialDay(roughNumber(cell)));
  const isDated =
    holdsDates(cells) ||
    holdsYearless(cells) ||
    (isSerial && cells.length > 0) ||
    (!holdsNumbers(cells) && stem.endsWith('at'));
  if (isDated !== (field.kind === 'date') || (!isOwn && isAllZero(cells))) return undefined;
  if (isOwn) return { column, rank: RANK.ownName, isWeak: false };
  if (!isDated) {
    // "Available hours" may be a capacity, and "Delivery days" a lead time.
    const isNamed = /^(due|deadline|release)/.test(stem);
    const isPlain = isWhole && holdsNumbers(cells) && !senses.has('end') && (isTimed || isNamed);
    return isPlain ? { column, rank: RANK.vague, isWeak: !isNamed || measure.unit === undefined } : undefined;
  }
  // A planned end may be a promise, or only what another planner worked out.
  const isEnd = meaning.topic === 'due' && !senses.has('due');
  return {
    column,
    rank: !isWhole ? RANK.partlyKnown : isEnd ? RANK.vague : RANK.known - Number(stem.startsWith('due')),
    isWeak: isEnd || !isWhole,
  };
}
