import { MS_PER_UNIT } from '../../../model/clock.js';
import { type ClockLayout, type Measure, measureIn } from '../words/measure.js';

const LONGEST = 60;

/** The milliseconds in `1:30` or `1:30:15`. Two parts are hours and minutes, unless the layout says otherwise. */
export function clockMs(text: string, layout?: ClockLayout): number | undefined {
  const [, first, second, third] = /^(\d{1,9})[:：]([0-5]\d)(?:[:：]([0-5]\d(?:[.,]\d+)?))?$/.exec(text) ?? [];
  if (first === undefined) return undefined;
  const count = Number(first) * 60 + Number(second);
  if (third === undefined && layout?.startsWith('mm')) return count * MS_PER_UNIT.seconds;
  return count * MS_PER_UNIT.minutes + Number(third?.replace(',', '.') ?? 0) * MS_PER_UNIT.seconds;
}

/** The milliseconds in `1.30` under a layout with a point. A spreadsheet shortens it to 1.3. */
export function pointedMs(text: string, layout?: ClockLayout): number | undefined {
  if (!layout?.includes('.')) return undefined;
  const [, whole, part = ''] = /^(\d{1,9})(?:[.,](\d\d?))?$/.exec(text) ?? [];
  return whole === undefined ? undefined : clockMs(`${whole}:${part.padEnd(2, '0')}`, layout);
}

/** The milliseconds in `1h30`, `1 Std. 30 Min.`, `2d 4h`, `1'30"` or ISO 8601's `PT1H30M`. */
export function spelledMs(text: string): number | undefined {
  if (text.length > LONGEST) return undefined;
  const [, minutes, seconds] = /^(?=\d)(?:(\d+) ?['′’](?!['’]))? ?(?:(\d+) ?(?:["″”]|''))?$/.exec(text) ?? [];
  if (minutes ?? seconds) return (Number(minutes ?? 0) * 60 + Number(seconds ?? 0)) * MS_PER_UNIT.seconds;
  const isIso = /^P(?=.*\d)(?:\d+D)?(?:T(?:\d+H)?(?:\d+M)?(?:\d+(?:\.\d+)?S)?)?$/.test(text);
  const plain = (isIso ? text.replace(/[PT]/g, '') : text).replace(/^(\d+ ?h ?[0-5]?\d)$/i, '$1m');
  const parts = [...plain.matchAll(/(\d+(?:\.\d{1,2})?)\s*(\p{L}+)[.,\s]*/guy)];
  if (parts.length < (isIso ? 1 : 2) || parts.map(([part]) => part).join('') !== plain) return undefined;
  let [ms, larger] = [0, Number.POSITIVE_INFINITY];
  for (const [, count, word] of parts) {
    const { unit, parts } = measureIn(word) ?? {};
    if (unit === undefined || parts !== undefined || MS_PER_UNIT[unit] >= larger) return undefined;
    larger = MS_PER_UNIT[unit];
    ms += Number(count) * larger;
  }
  return ms;
}

/** Parts `4,5 h` into its number and what follows it. */
export function splitSuffix(text: string): { number: string; suffix?: string } {
  const [, number, suffix] = (text.length < LONGEST && /^(\P{L}*\d)\s*(?!e[+-]?\d)(\p{L}.*)$/iu.exec(text)) || [];
  return suffix === undefined ? { number: text } : { number, suffix };
}

/** `measureIn` for the cells of one table, which repeat a few units many times. */
export class Measures {
  private readonly known = new Map<string, Measure | undefined>();

  of(text: string | undefined): Measure | undefined {
    if (text === undefined) return undefined;
    if (!this.known.has(text)) this.known.set(text, measureIn(text));
    return this.known.get(text);
  }
}
