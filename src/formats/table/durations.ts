import { MS_PER_UNIT, type TimeUnit } from '../../model/clock.js';

const UNIT_WORDS: Readonly<Record<TimeUnit, RegExp>> = {
  seconds: /^(s|secs?|seconds?)$/,
  minutes: /^(m|mins?|minutes?)$/,
  hours: /^(h|hrs?|hours?)$/,
  days: /^(d|days?)$/,
};

/** The unit that a word such as `min` or `(Hours)` names. */
export function unitNamed(word: string): TimeUnit | undefined {
  const bare = word
    .toLowerCase()
    .replace(/[()[\].]/g, '')
    .replace(/^in /, '')
    .trim();
  return (Object.keys(UNIT_WORDS) as TimeUnit[]).find((unit) => UNIT_WORDS[unit].test(bare));
}

/** The milliseconds in `1:30`, `1:30:15` or `1h30`. Two parts are hours and minutes, unless the header says mm:ss. */
export function clockMs(text: string, isMinutesAndSeconds: boolean): number | undefined {
  const clock = /^(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?$/.exec(text);
  const [, first, second, third] = clock ?? /^(\d{1,9}) ?h ?([0-5]?\d) ?(?:m|mins?)?$/i.exec(text) ?? [];
  if (first === undefined) return undefined;
  const count = Number(first) * 60 + Number(second);
  if (clock && third === undefined && isMinutesAndSeconds) return count * MS_PER_UNIT.seconds;
  return count * MS_PER_UNIT.minutes + Number(third?.replace(',', '.') ?? 0) * MS_PER_UNIT.seconds;
}

/** Parts `4,5 h` into its number and its unit. */
export function splitUnit(text: string): { number: string; unit?: TimeUnit } {
  const [, number, word] = (text.length < 60 && /^(.*\d)\s*([a-z]+\.?)$/i.exec(text)) || [];
  const unit = word === undefined ? undefined : unitNamed(word);
  return unit === undefined ? { number: text } : { number, unit };
}
