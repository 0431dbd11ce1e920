// What a number counts: the "min/100 pcs" of a title, of a column of units or of a cell's format.
import type { TimeUnit } from '../../../model/clock.js';
import type { Sense } from '../vocabulary/language.js';
import { type Word, wordsOf } from './lexicon.js';

/** With a point, 1.30 is an hour and a half too. */
export type ClockLayout = 'h:mm' | 'mm:ss' | 'h.mm' | 'mm.ss';

export interface Measure {
  readonly unit?: TimeUnit;
  readonly layout?: ClockLayout;
  /** How many pieces the number is for. */
  readonly per?: number;
  /** How many of them make the unit, as 100 industrial minutes make an hour. */
  readonly parts?: number;
  /** The number is of pieces in that unit of time, so a piece takes its reciprocal. */
  readonly isSpeed?: boolean;
}

const UNITS: readonly (readonly [Sense, Measure])[] = [
  ['seconds', { unit: 'seconds' }],
  ['minutes', { unit: 'minutes' }],
  ['hours', { unit: 'hours' }],
  ['days', { unit: 'days' }],
  ['centihours', { unit: 'hours', parts: 100 }],
  ['milliseconds', { unit: 'seconds', parts: 1000 }],
];
const HOURS_FIRST = /(?<!\p{L})\[?(?:h+|hrs?|hours?|std)\]?([:.,])(?:mm?|mins?)(?::(?:ss?|se[ck]))?(?!\p{L})/iu;
const MINUTES_FIRST = /(?<!\p{L})\[?(?:mm?|mins?)\]?([:.,])(?:ss?|se[ck]s?)(?!\p{L})/iu;

export function has(word: Word | undefined, ...senses: Sense[]): boolean {
  return senses.some((sense) => word?.senses.has(sense));
}

/** The unit of time that a word can name. */
export function unitIn(word: Word | undefined): Measure | undefined {
  return UNITS.find(([sense]) => word?.senses.has(sense))?.[1];
}

/** Takes a pattern such as hh:mm out of a text. */
export function splitLayout(text: string): { rest: string; layout?: ClockLayout } {
  const hours = HOURS_FIRST.exec(text);
  const [pattern, mark] = hours ?? MINUTES_FIRST.exec(text) ?? [];
  if (pattern === undefined) return { rest: text };
  const layout = hours ? (mark === ':' ? 'h:mm' : 'h.mm') : mark === ':' ? 'mm:ss' : 'mm.ss';
  return { rest: text.replace(pattern, ' '), layout };
}

/** As `wordsOf`, with 1,000 as one number. */
export function measureWordsOf(text: string): Word[] {
  return wordsOf(text.replace(/(?<=\d)[.,' ](?=000)/g, ''));
}

/**
 * The measure in some words, and the words that are left. A word with another sense is a unit only at their end or
 * before "per": "Std. time" is standard, and the d of "Temps d'usinage" is no day.
 */
export function takeMeasure(words: readonly Word[], isNote: boolean): { measure: Measure; rest: Word[] } {
  let [unit, per, isSpeed]: [Measure | undefined, number | undefined, boolean] = [undefined, undefined, false];
  const rest: Word[] = [];
  for (let at = 0; at < words.length; at++) {
    const [word, next] = [words[at], words[at + 1]];
    const named = unitIn(word);
    // The "Min" of "Min duration" is a minimum.
    const isLeast = at === 0 && word.text === 'min' && words.some((other) => has(other, 'time', 'duration'));
    const isUnit =
      !isLeast &&
      (isNote || !has(word, 'time', 'date')) &&
      (!has(word, 'planned', 'filler') || next === undefined || has(next, 'per') || (isNote && has(next, 'filler')));
    const pieces = has(word, 'per') ? piecesAt(words, at + 1) : undefined;
    if (pieces) [per, at] = [pieces.count, pieces.end - 1];
    else if (named && isUnit && unit === undefined) {
      unit = named;
      if (has(words[at - 1], 'per')) {
        rest.pop();
        isSpeed = has(words[at - 2], 'piece', 'quantity', 'measure') && !has(words[at - 2], 'time', 'duration');
      }
    } else rest.push(word);
  }
  return { measure: isSpeed ? { ...unit, per: 1, isSpeed } : { ...unit, per }, rest };
}

/** The "100 pcs" after a "per". M may be a metre or a thousand, and a box holds any number, so neither is understood. */
function piecesAt(words: readonly Word[], start: number): { count: number; end: number } | undefined {
  const first = words[start];
  const digits = /^[1-9]\d{0,8}$/.test(first?.text ?? '') ? Number(first.text) : undefined;
  const count = digits ?? (has(first, 'hundred') ? 100 : has(first, 'thousand') ? 1000 : undefined);
  const at = count === undefined ? start : start + 1;
  if (has(words[at], 'pack')) return undefined;
  if (has(words[at], 'piece', 'measure') && words[at].text !== 'm') return { count: count ?? 1, end: at + 1 };
  return count !== undefined && !unitIn(words[at]) ? { count, end: at } : undefined;
}

/** Undefined unless the whole text is a unit of time, such as `MIN`, `(h:mm)`, `Hours/Piece` or `Pcs/Hr`. */
export function measureIn(text: string): Measure | undefined {
  if (text.length > 40) return undefined;
  const { rest: bare, layout } = splitLayout(text);
  const { measure, rest } = takeMeasure(measureWordsOf(bare), true);
  const isPlain = rest.every((word) => has(word, 'filler') || (measure.isSpeed && has(word, 'piece')));
  return (measure.unit ?? layout) && isPlain ? { ...measure, layout } : undefined;
}

/** Whether the whole text is a unit for quantities, such as `PC` or `KG`. */
export function isQuantityUnit(text: string): boolean {
  const words = text.length > 40 ? [] : wordsOf(text);
  return words.length > 0 && words.every((word) => has(word, 'piece', 'measure', 'pack'));
}
