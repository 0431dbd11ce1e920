// What a column's cells look like. It tells a title's senses apart, and keeps a guess from taking the wrong column.
import type { Cell } from '../sheet.js';
import { isDate, withYear } from './dates.js';
import { clockMs, spelledMs, splitSuffix } from './durations.js';
import { readingsOf } from './numerals.js';

const SAMPLED = 50;

/** Some cells from all over a column. */
export function sampleOf(cells: readonly Cell[]): Cell[] {
  const step = Math.max(1, cells.length / SAMPLED);
  return Array.from({ length: Math.min(SAMPLED, cells.length) }, (_, i) => cells[Math.floor(i * step)]);
}

/** Under either decimal mark, and without its unit. */
export function roughNumber({ text, value, ms, date }: Cell): number | undefined {
  if (value !== undefined || ms !== undefined || date !== undefined) return value ?? ms;
  const { number, suffix = '' } = splitSuffix(text);
  const { point, comma } = /^\D*$|\//.test(suffix) ? readingsOf(number) : ({} as Record<string, undefined>);
  return point ?? comma ?? clockMs(text) ?? spelledMs(text);
}

export function holdsNumbers(cells: readonly Cell[]): boolean {
  return sampleOf(cells).some((cell) => roughNumber(cell) !== undefined);
}

export function holdsDates(cells: readonly Cell[]): boolean {
  return sampleOf(cells).some(({ text, date }) => date !== undefined || isDate(text));
}

export function holdsYearless(cells: readonly Cell[]): boolean {
  return sampleOf(cells).some(({ text }) => isDate(withYear(text, 2000) ?? ''));
}

/** Times of day, or lengths that look like them. */
export function holdsClocks(cells: readonly Cell[]): boolean {
  const isClock = ({ text, ms }: Cell): boolean => ms !== undefined || /^\d\d?:\d\d(?::\d\d)?(?: ?[ap]m)?$/i.test(text);
  return cells.length > 0 && sampleOf(cells).every(isClock);
}

/** The numbers by which a workbook knows the days from 2000 to 2099, as they show once a date loses its format. */
export function isSerialDay(value: number | undefined): value is number {
  return value !== undefined && value >= 36_526 && value < 73_051;
}

/** What exports write where there is no value. */
export function isPlaceholder({ text }: Cell): boolean {
  return /^(?:[-–—]+|n\/a|null|none|00[./-]00[./-]0000|0000-?00-?00(?: 00:00:00)?)$/i.test(text);
}

export function isAllZero(cells: readonly Cell[]): boolean {
  return cells.every((cell) => roughNumber(cell) === 0 || isPlaceholder(cell));
}
