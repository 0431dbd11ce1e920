import { tidy } from '../../../kernel/tidy.js';
import { MS_PER_UNIT } from '../../../model/clock.js';
import type { Cell } from '../sheet.js';
import { type Attributes, walk } from './xml.js';

/** Turns a stored number into the cell that its format makes of it. */
export type NumberFormat = (value: number) => Cell;

/** The formats that a workbook names only by number. Those of East Asian editions start at 27 and at 50. */
const BUILT_IN: readonly (readonly [ids: readonly number[], code: string])[] = [
  [[18, 20, 32], 'h:mm'],
  [[19, 21, 33, 45, 46, 47], 'h:mm:ss'],
  [[22], 'yyyy-mm-dd h:mm'],
  [[14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58], 'yyyy-mm-dd'],
];

export function asNumber(value: number): Cell {
  return { text: String(value > 0 ? tidy(value) : value), value };
}

export function asDuration(ms: number, showsSeconds: boolean): Cell {
  const seconds = Math.round(ms / 1000);
  const parts = [Math.floor(seconds / 60) % 60, ...(showsSeconds || seconds % 60 !== 0 ? [seconds % 60] : [])];
  const text = [Math.floor(seconds / 3600), ...parts.map((part) => String(part).padStart(2, '0'))].join(':');
  return { text, ms, showsSeconds };
}

/** A date has no `value`, so one in a number column, as when Excel takes 1.5 for the 1st of May, is refused. */
export function asDate(days: number, from1904: boolean, showsTime = false): Cell {
  const date = new Date((from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + 1000 * Math.round(days * 86_400));
  if (!(date.getUTCFullYear() >= 1000 && date.getUTCFullYear() <= 9999)) return { text: '####' };
  const iso = date.toISOString().slice(0, 19);
  const text = iso.replace('T00:00:00', '');
  return { text, date: showsTime ? iso : text };
}

function formatOf(id: number, given: string | undefined, from1904: boolean): NumberFormat {
  const code = given ?? BUILT_IN.find(([ids]) => ids.includes(id))?.[1] ?? '';
  if (/^0{2,}$/.test(code)) {
    return (value: number): Cell => ({ text: asNumber(value).text.padStart(code.length, '0'), value });
  }
  // Quoted words, escaped letters, colours and locales are not fields of a date or a time.
  const fields = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '').toLowerCase();
  if (/[0#?]/.test(fields.replace(/s\]?[.,]0+/, 's')) || !/[ymdhs]/.test(fields)) {
    const suffix = wordsIn(code);
    return suffix === undefined ? asNumber : (value: number): Cell => ({ ...asNumber(value), suffix });
  }
  if (/[hs]|\[m/.test(fields) && !/y|d.?m|m.?d/.test(fields)) {
    return (days: number): Cell => asDuration(Math.round(days * MS_PER_UNIT.days), !/^[^s]*h[^s]*$/.test(fields));
  }
  return (days: number): Cell => asDate(days, from1904, fields.includes('h'));
}

/** What the format of positive numbers writes out, as `0.0 "h"` and `0\ \m\i\n` do. */
function wordsIn(code: string): string | undefined {
  const [positive = ''] = /^(?:"[^"]*"|\\.|[^;])*/.exec(code) ?? [];
  const literals = positive
    .replace(/\[[^\]]*\]|[_*].|general|standard|e[+-]/gi, '')
    .matchAll(/"([^"]*)"|\\(.)|(\p{L})/gu);
  const words = [...literals]
    .map(([, quoted, escaped, bare]) => quoted ?? escaped ?? bare)
    .join('')
    .trim();
  return /\p{L}/u.test(words) ? words : undefined;
}

/** The number format of each cell style, by the style's index. */
export function readNumberFormats(stylesXml: string, from1904: boolean): NumberFormat[] {
  const codes = new Map<number, string | undefined>();
  const formats: NumberFormat[] = [];
  let section = '';
  walk(stylesXml, {
    open(name: string, { numFmtId, formatCode }: Attributes): void {
      const id = Number(numFmtId);
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      else if (name === 'numFmt' && section === 'numFmts') codes.set(id, formatCode?.slice(0, 255));
      else if (name === 'xf' && section === 'cellXfs') formats.push(formatOf(id, codes.get(id), from1904));
    },
    close(name: string): void {
      if (name === section) section = '';
    },
  });
  return formats;
}
