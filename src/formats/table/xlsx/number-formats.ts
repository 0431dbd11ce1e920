import { tidy } from '../../../kernel/tidy.js';
import { MS_PER_UNIT } from '../../../model/clock.js';
import type { Cell } from '../sheet.js';
import { type Attributes, walk } from './xml.js';

/** Turns a stored number into the cell that its format makes of it. */
export type NumberFormat = (value: number) => Cell;

/** The formats that a workbook names only by number. Those of East Asian editions start at 27 and at 50. */
const BUILT_IN_TIMES = [18, 19, 20, 21, 32, 33, 45, 46, 47];
const BUILT_IN_DATES = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58];

export function asNumber(value: number): Cell {
  return { text: String(value > 0 ? tidy(value) : value), value };
}

function asTime(days: number): Cell {
  const ms = Math.round(days * MS_PER_UNIT.days);
  const minutes = Math.floor(ms / MS_PER_UNIT.minutes);
  return { text: `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`, ms };
}

/** A date has no `value`, so one in a number column, as when Excel takes 1.5 for the 1st of May, is refused. */
function asDate(days: number, from1904: boolean): Cell {
  const date = new Date(
    (from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30)) + Math.round(days * MS_PER_UNIT.days),
  );
  return { text: Number.isNaN(date.getTime()) ? '####' : date.toISOString().replace(/(T00:00:00)?\.\d+Z$/, '') };
}

function formatOf(id: number, code: string | undefined, from1904: boolean): NumberFormat {
  const date = (days: number): Cell => asDate(days, from1904);
  if (code === undefined) return BUILT_IN_TIMES.includes(id) ? asTime : BUILT_IN_DATES.includes(id) ? date : asNumber;
  if (/^0{2,}$/.test(code)) {
    return (value: number): Cell => ({ text: asNumber(value).text.padStart(code.length, '0'), value });
  }
  // Quoted words, escaped letters, colours and locales are not fields of a date or a time.
  const fields = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|standard/gi, '').toLowerCase();
  if (/[0#?]/.test(fields.replace(/s\]?[.,]0+/, 's'))) return asNumber;
  if (/[hs]|\[m/.test(fields) && !/y|d.?m|m.?d/.test(fields)) return asTime;
  return /[ymd]/.test(fields) ? date : asNumber;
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
