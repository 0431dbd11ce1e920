// What a column's title says, whichever problem it is read for.
import type { Sense } from '../vocabulary/language.js';
import type { Word } from './lexicon.js';
import { has, type Measure, measureWordsOf, splitLayout, takeMeasure, unitIn } from './measure.js';
import { BRACKET, withNotes, withoutPlural } from './notes.js';

/** What a column is about. Some topics have a job field in some problems, and others in none. */
export type Topic =
  | 'id'
  | 'time'
  | 'quantity'
  | 'setup'
  | 'due'
  | 'release'
  | 'machine'
  | 'family'
  | 'weight'
  | 'wear'
  | 'factor'
  | 'rate'
  | 'pause'
  | 'unit'
  | 'group'
  | 'priority'
  | 'status'
  | 'predecessor'
  | 'scaling'
  | 'date';

export interface Meaning {
  readonly topic?: Topic;
  /** The topic if the cells are no numbers: "Units" may count pieces or say KG, and "Nombre" is a count or a name. */
  readonly ofText?: Topic;
  readonly senses: ReadonlySet<Sense>;
  /** Its words without their unit and brackets, run together. */
  readonly stem: string;
  /** Whether every word outside its brackets is known. */
  readonly isWhole: boolean;
  readonly measure: Measure;
  /** Whether it says that its numbers are for one piece or for the whole order. */
  readonly basis?: 'each' | 'total';
  /** A bracket that holds more than a unit of time and known qualifiers, or a word that scales the numbers. */
  readonly oddNote?: string;
  /** Whether that bracket is a unit such as kg. */
  readonly hasOtherUnit?: boolean;
  readonly dateOrder?: 'dmy' | 'mdy';
}

export const NO_MEANING: Meaning = { senses: new Set(), stem: '', isWhole: false, measure: {} };

const DATE_PATTERN =
  /\b(?:(dd|tt|jj|gg)[./-]mm[./-][yja]{2,4}|(mm)[./-]dd[./-]y{2,4}|[yja]{4}[./-]?mm[./-]?[dtj]{2})\b/i;
const PLAIN_TOPICS = ['weight', 'status', 'priority', 'family', 'pause', 'wear', 'predecessor'] as const;
const NAMING: Sense[] = ['order', 'lot', 'item', 'name'];

export function titleOf(text: string): string {
  return text.slice(0, 100).replace(/\s+/g, ' ');
}

export function meaningOf(title: string): Meaning {
  const plain = withoutPlural(title.normalize('NFKC'));
  const [datePattern = '', dayFirst, monthFirst] = DATE_PATTERN.exec(plain) ?? [];
  const { rest: text, layout } = splitLayout(plain.replace(datePattern, ''));
  const outside = text.replace(BRACKET, ' ');
  // A title that still holds a delimiter is several titles, which the wrong delimiter failed to part.
  if (/^,|,$|[;|\t]/.test(outside) || outside.split(',').slice(1).some(isMoreThanMeasure)) return NO_MEANING;

  const all = measureWordsOf(outside);
  const name = takeMeasure(all, false);
  const senses = new Set(name.rest.flatMap((word) => [...word.senses]));
  const { measure, oddNote, hasOtherUnit, qualifiers } = withNotes({ ...name.measure, layout }, text);
  for (const sense of qualifiers) senses.add(sense);
  if (senses.has('setup') && senses.has('work') && /[+&]/.test(plain)) senses.add('including');
  const words = name.rest.filter((word, at) => word.text !== 'in' || at < name.rest.length - 1);
  const isTimed =
    (name.measure.unit ?? layout) !== undefined || (measure.unit !== undefined && !hasOtherUnit && !measure.isSpeed);
  const isEach = measure.per !== undefined || senses.has('each') || words.some((word) => has(word, 'piece'));
  const isWhole = words.every((word) => word.senses.size > 0 && !/^\d/.test(word.text));
  const about = topicOf(words, senses, isTimed && (words.length > 0 || /.{3}|[^ -~]/.test(plain)), {
    per: measure.isSpeed ? undefined : measure.per,
    isSpeed: name.measure.isSpeed,
  });
  const topic = about === 'quantity' && name.measure.unit ? countedTopic(all) : about;
  const stray = topic === 'time' || topic === 'setup' || topic === 'quantity' ? words.find(isScale(topic)) : undefined;
  return {
    topic,
    ofText: textTopicOf(words, senses),
    senses,
    stem: words.map((word) => word.text.replace(/[/#%]/, '')).join(''),
    isWhole: isWhole && !senses.has('including') && !senses.has('period') && !isLimit(words[0]),
    measure,
    basis: isEach === senses.has('total') ? undefined : isEach ? 'each' : 'total',
    oddNote: oddNote ?? stray?.text,
    hasOtherUnit: hasOtherUnit && stray === undefined,
    dateOrder: dayFirst ? 'dmy' : monthFirst ? 'mdy' : undefined,
  };
}

/** For a quantity beside a unit of time: "No. of hours" is a time, "Qty m" is in metres, and "Min qty" is a limit. */
function countedTopic(words: readonly Word[]): Topic | undefined {
  if (words[0].text === 'min') return undefined;
  return words.some((word) => unitIn(word) && has(word, 'measure')) ? 'quantity' : 'time';
}

/** As in "Qty in thousands", "Duration in shifts" and "Hours per M". */
function isScale(topic: Topic): (word: Word) => boolean {
  return (word) =>
    has(word, 'hundred', 'thousand') ||
    (topic !== 'quantity' &&
      (has(word, 'period') || (!!unitIn(word) && !has(word, 'time', 'date', 'planned', 'filler'))));
}

function isLimit(word: Word | undefined): boolean {
  return has(word, 'statistic') && !has(word, 'quantity', 'planned');
}

function isMoreThanMeasure(text: string): boolean {
  return takeMeasure(measureWordsOf(text), true).rest.some((word) => !has(word, 'filler', 'total', 'planned'));
}

/** The first rule that fits decides, so "Setup cost" is no setup and "Order quantity" no id. */
function topicOf(
  words: readonly Word[],
  senses: ReadonlySet<Sense>,
  hasUnit: boolean,
  { per, isSpeed }: Measure,
): Topic | undefined {
  const is = (...some: Sense[]): boolean => some.some((sense) => senses.has(sense));
  const isLength = is('time', 'duration') || hasUnit;
  // "Stück" alone is a quantity, and in "Stückzeit" a piece.
  const isQuantity = words.some((word) => has(word, 'quantity') && !(isLength && has(word, 'piece')));
  // "Time unit" names units, and "Unit time" a time.
  const isUnit = has(words.at(-1), 'unit') ? per === undefined && !hasUnit : is('unit') && !isLength && !is('wear');
  if (is('aside')) return undefined;
  if (isUnit && !isQuantity) return 'unit';
  if (is('scaling', 'base') || isSpeed) return 'scaling';
  const plain = PLAIN_TOPICS.find((topic) => is(topic));
  if (plain) return plain;
  if (isQuantity && !is('date')) {
    // "Qty per box" and "Max qty" are not what is to be made.
    const isRatio = per !== undefined || words.some((word) => has(word, 'per') && !has(word, 'order'));
    return isRatio || isLimit(words[0]) || is('machine') ? undefined : 'quantity';
  }
  if (is('setup') && !is('including', 'date', 'start', 'end')) return is('label') ? 'group' : 'setup';
  if (is('release', 'due', 'start', 'end', 'date')) {
    if (is('actual') || (is('label') && !is('date'))) return undefined;
    return is('release') ? 'release' : is('start') || !is('due', 'end') ? 'date' : 'due';
  }
  if (is('deterioration', 'factor', 'rate')) return is('factor') ? 'factor' : 'rate';
  if (isLength) return 'time';
  if (is('machine', 'center')) return 'machine';
  if (is('group')) return 'group';
  if (is('work') && !is('label', ...NAMING)) return 'time';
  if (is('actual') && words.filter(({ text }) => text !== '%').length === 1) return 'status';
  // The "of" in "Name of operation" is no French order.
  const names = words.filter((word) => has(word, ...NAMING));
  const isOfStep = is('step', 'line') && names.every((word) => has(word, 'name', 'filler'));
  return names.length > 0 && !isOfStep ? 'id' : undefined;
}

function textTopicOf(words: readonly Word[], senses: ReadonlySet<Sense>): Topic | undefined {
  const areAll = (...some: Sense[]): boolean => words.length > 0 && words.every((word) => has(word, ...some));
  if (senses.has('unit') && !senses.has('aside')) return 'unit';
  if (senses.has('line') && areAll('line', 'label', 'name', 'step', 'filler')) return 'machine';
  return areAll('label') || (senses.has('name') && areAll('filler', ...NAMING)) ? 'id' : undefined;
}
