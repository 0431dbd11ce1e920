// What the brackets in a title add to it: a unit, a qualifier, or something that is not understood.
import type { Sense } from '../vocabulary/language.js';
import { wordsOf } from './lexicon.js';
import { has, type Measure, measureWordsOf, takeMeasure, unitIn } from './measure.js';

export const BRACKET = /[([{【]([^()[\]{}【】]*)[)\]}】]/g;
const QUALIFIERS: Sense[] = ['planned', 'actual', 'remaining', 'total', 'each', 'setup', 'work', 'step', 'machine'];

interface Notes {
  readonly measure: Measure;
  readonly qualifiers: readonly Sense[];
  readonly oddNote?: string;
  readonly hasOtherUnit: boolean;
}

/** The bracket of "Machine(s)" and "Hour(s)" is an ending, and that of "Time(s)" a unit. */
export function withoutPlural(title: string): string {
  const [, name, after] = /^(.*\p{L})\((?:s|e?n|es?)\)(.*)$/iu.exec(title) ?? [];
  if (name === undefined) return title;
  const words = wordsOf(name);
  const last = words.at(-1);
  const isNoun =
    has(last, 'machine', 'center', 'order', 'item', 'piece', 'quantity') &&
    !words.some((word) => has(word, 'time', 'duration', 'work', 'setup', 'per'));
  return isNoun || (unitIn(last) && !has(last, 'time')) ? name + after : title;
}

/** `outside` is the measure that the title has without its brackets. */
export function withNotes(outside: Measure, title: string): Notes {
  let [measure, hasOtherUnit] = [outside, false];
  let [oddNote, emptyNote]: (string | undefined)[] = [];
  const qualifiers: Sense[] = [];
  for (const [, note] of title.matchAll(BRACKET)) {
    const words = measureWordsOf(note);
    const { measure: found, rest } = takeMeasure(words, true);
    const odd = rest.filter(
      (word) => !has(word, 'filler', 'per', 'lot', 'order', ...QUALIFIERS) && !(found.isSpeed && has(word, 'piece')),
    );
    const clashes = found.unit !== undefined && (measure.unit ?? found.unit) !== found.unit;
    if (odd.length > 0 || clashes) oddNote = note.trim();
    if (words.length > 0 && words.every((word) => has(word, 'filler'))) emptyNote = note.trim();
    hasOtherUnit ||= words.length > 0 && words.every((word) => has(word, 'piece', 'measure', 'pack', 'filler'));
    // "1/60 h" and "metric minutes" are not the units that they name.
    if (odd.includes(words[0]) || odd.some((word) => /^\d/.test(word.text))) continue;
    measure = { ...measure, ...found, per: found.per ?? measure.per };
    qualifiers.push(...QUALIFIERS.filter((sense) => rest.some((word) => has(word, sense))));
  }
  // "Hours (decimal)" is clear, but with no other unit "AT" may be a unit that only looks like a small word.
  if ((measure.unit ?? measure.layout) === undefined) oddNote ??= emptyNote;
  return { measure, qualifiers, oddNote, hasOtherUnit };
}
