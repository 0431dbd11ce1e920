import { LANGUAGES } from '../vocabulary/index.js';
import { folded } from './lexicon.js';

/** An abbreviation that two months share, such as the French "jui", names none. */
const AMBIGUOUS = 0;

let names: { months: Map<string, number>; weekdays: Set<string> } | undefined;

/** Every name from its third letter on, alone and as it stands in a date, since Polish inflects it there. */
function spellingsOf(date: number, part: 'month' | 'weekday'): string[] {
  const shapes = (['long', 'short'] as const).flatMap((width) => [
    { [part]: width },
    { [part]: width, day: 'numeric' as const },
  ]);
  return LANGUAGES.flatMap(({ locale }) => shapes.map((shape) => formatOf(locale, shape)))
    .flatMap((format) => format.formatToParts(date).filter(({ type }) => type === part))
    .flatMap(({ value }) => folded(value).match(/[a-z]+/g) ?? [])
    .flatMap((name) => Array.from(name, (_, at) => name.slice(0, at + 1)).slice(part === 'month' ? 2 : 1));
}

const formats = new Map<string, Intl.DateTimeFormat>();

function formatOf(locale: string, shape: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  const key = locale + JSON.stringify(shape);
  const format = formats.get(key) ?? new Intl.DateTimeFormat(locale, { ...shape, timeZone: 'UTC' });
  formats.set(key, format);
  return format;
}

function known(): NonNullable<typeof names> {
  if (names) return names;
  // Excel's German March, which the runtime's data lacks.
  const months = new Map([['mrz', 3]]);
  for (let month = 1; month <= 12; month++) {
    for (const name of spellingsOf(Date.UTC(2000, month - 1, 1), 'month')) {
      months.set(name, (months.get(name) ?? month) === month ? month : AMBIGUOUS);
    }
  }
  const week = [1, 2, 3, 4, 5, 6, 7].flatMap((day) => spellingsOf(Date.UTC(2000, 0, day), 'weekday'));
  formats.clear();
  names = { months, weekdays: new Set(week) };
  return names;
}

/** From 1, for a folded word in any of the vocabulary's languages. */
export function monthNamed(word: string): number | undefined {
  return known().months.get(word) || undefined;
}

export function isWeekday(word: string): boolean {
  return known().weekdays.has(word);
}
