// Numbers, lengths of time and clock readings, as a planner types them.
import { MS_PER_UNIT, type TimeUnit } from '../../model/clock.js';

export const TIME_UNITS = Object.keys(MS_PER_UNIT) as TimeUnit[];

/** The unit of an amount that is counted as the table's wear column counts it. */
export const WEAR = 'wear';

export const usesDecimalComma = (1.5).toLocaleString().includes(',');

/** 1,200 may be a thousand times 1.2, and so may 1.200 where the comma is the decimal mark. */
export function isAmbiguous(text: string): boolean {
  return (usesDecimalComma ? /^[1-9]\d{0,2}[.,]\d{3}$/ : /^[1-9]\d{0,2},\d{3}$/).test(text.trim());
}

/** NaN unless the text is one number, with a decimal point or comma. */
export function numberIn(text: string): number {
  const isNumber = /^-?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text.trim()) && !isAmbiguous(text);
  return isNumber ? Number(text.replace(',', '.')) : Number.NaN;
}

/** A length is held with its unit, as "8:00 hours", so that it keeps its meaning whatever the request's unit is. */
export function splitLength(text: string): { amount: string; unit?: TimeUnit | typeof WEAR } {
  const [, amount = text, unit] = /^(.*) (seconds|minutes|hours|days|wear)$/.exec(text) ?? [];
  return { amount, unit: unit as TimeUnit | typeof WEAR | undefined };
}

/** The length in `target`, or NaN. What follows a colon is sixtieths, so it goes with hours and minutes only. */
export function lengthIn(amount: string, unit: TimeUnit, target: TimeUnit): number {
  const [, whole, sixtieths] = /^(\d+):([0-5]\d)$/.exec(amount.trim()) ?? [];
  const isSexagesimal = whole !== undefined && (unit === 'hours' || unit === 'minutes');
  if (isSexagesimal) return ((Number(whole) * 60 + Number(sixtieths)) * (MS_PER_UNIT[unit] / 60)) / MS_PER_UNIT[target];
  return unit === target ? numberIn(amount) : (numberIn(amount) * MS_PER_UNIT[unit]) / MS_PER_UNIT[target];
}

/** "6", "6:00", "6.00", "0600" and "6 am" all give "06:00". The end of the day is "24:00". */
export function clockIn(text: string): string | undefined {
  const [, hours, minutes = '00', half] = /^(\d{1,2})(?:[:.]?([0-5]\d))? ?([ap]m)?$/i.exec(text.trim()) ?? [];
  if (hours === undefined || (half && Number(hours) > 12)) return undefined;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : hours;
  const reading = `${String(hour).padStart(2, '0')}:${minutes}`;
  return reading <= '24:00' ? reading : undefined;
}
