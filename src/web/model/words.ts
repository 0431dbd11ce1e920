// Figures, lengths of time and dates for reading.
import { figure } from '../../formats/verdict.js';
import {
  type Clock,
  type ClockFields,
  clockOf,
  DEFAULT_TIME_UNIT,
  MS_PER_UNIT,
  type TimeUnit,
} from '../../model/clock.js';

export { figure };

const { seconds: SECOND, minutes: MINUTE, hours: HOUR, days: DAY } = MS_PER_UNIT;

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export interface Style {
  /** For time on the calendar, where a day has 24 hours. Work is never told in days. */
  readonly inDays?: boolean;
  /** Rounds up, so that "at most" stays true. */
  readonly atMost?: boolean;
}

export function lengthInWords(time: number, unit: TimeUnit, { inDays, atMost }: Style = {}): string {
  const ms = time * MS_PER_UNIT[unit];
  const count = (step: number): number => (atMost ? Math.ceil(ms / step - 1e-9) : Math.round(ms / step));
  const pair = (total: number, per: number, large: string, small: string): string =>
    `${figure(Math.floor(total / per))} ${large}${total % per === 0 ? '' : ` ${total % per} ${small}`}`;
  if (ms === 0) return '0 min';
  if (ms < MINUTE) return `${figure(Math.max(1, count(SECOND / 100)) / 100)} s`;
  if (ms < HOUR) return `${figure(count(MINUTE / 10) / 10)} min`;
  if (inDays && ms >= 2 * DAY) return ms < 100 * DAY ? pair(count(HOUR), 24, 'd', 'h') : `${figure(count(DAY))} d`;
  return ms < 1000 * HOUR ? pair(count(MINUTE), 60, 'h', 'min') : `${figure(count(HOUR))} h`;
}

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
export const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** A wall clock's reading, held as if it were UTC, as "Thu 28 Oct". */
export function dayInWords(reading: number): string {
  const date = new Date(reading);
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

export function clockInWords(reading: number): string {
  return new Date(reading).toISOString().slice(-13, -8);
}

/** Puts one plan's times into words: as dates in the shop's time zone, or as time from 0 where it has no start. */
export class Times {
  readonly clock: Clock | undefined;
  readonly unit: TimeUnit;

  constructor(fields: ClockFields) {
    this.clock = clockOf(fields);
    this.unit = fields.timeUnit ?? DEFAULT_TIME_UNIT;
  }

  length(time: number, style?: Style): string {
    return lengthInWords(time, this.unit, style);
  }

  moment(time: number): string {
    if (!this.clock) return `${time < 0 ? '−' : ''}${this.length(Math.abs(time))}`;
    const reading = this.clock.readingAt(time);
    return `${this.day(reading)}, ${clockInWords(reading)}`;
  }

  /** An order that is due at midnight is due on the day that ends then. */
  due(time: number): string {
    const reading = this.clock?.readingAt(time);
    return reading !== undefined && reading % DAY === 0 ? this.day(reading - DAY) : this.moment(time);
  }

  /** The year is told where it is not that of the start. */
  private day(reading: number): string {
    const [year, first] = [reading, this.clock?.readingAt(0) ?? 0].map((at) => new Date(at).getUTCFullYear());
    return year === first ? dayInWords(reading) : `${dayInWords(reading)} ${year}`;
  }
}

/** Such as "Mon–Fri" or "Mon, Wed". `week` lists all seven in order. */
export function daysInWords(days: readonly string[], week: readonly string[]): string {
  const chosen = week.filter((day) => days.includes(day));
  const isRun = chosen.length > 2 && week.join().includes(chosen.join());
  return isRun
    ? `${capitalised(chosen[0])}–${capitalised(chosen[chosen.length - 1])}`
    : chosen.map(capitalised).join(', ');
}
