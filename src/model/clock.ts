// Dates. An *instant* is milliseconds from 1970 in UTC. A *reading* is what a wall clock shows, held as if it were UTC.
import { malformed } from '../kernel/errors.js';
import { shown } from '../kernel/wording.js';
import { DAY_MS, type OffsetAt, zoneNamed } from './zone.js';

export const MS_PER_UNIT = { seconds: 1000, minutes: 60_000, hours: 3_600_000, days: DAY_MS } as const;

export type TimeUnit = keyof typeof MS_PER_UNIT;

export const DEFAULT_TIME_UNIT: TimeUnit = 'minutes';

/** The fields of a request that tie its times to dates. */
export interface ClockFields {
  readonly startAt?: string;
  readonly timeZone?: string;
  readonly timeUnit?: TimeUnit;
}

interface WrittenDate {
  readonly reading: number;
  readonly hasTime: boolean;
  /** `Z`, or such as `+01:00`. */
  readonly offset?: string;
}

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(\.\d+)?)?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)?)?$/i;
const FIRST_READING = Date.parse('0000-01-01T00:00Z');
const LAST_READING = Date.UTC(10_000, 0) - 1;

/** Undefined unless the text is an ISO 8601 date that exists, perhaps with a time, and that perhaps with an offset. */
export function parseDate(text: string): WrittenDate | undefined {
  const [, day, clock, seconds = '', fraction = '0', offset] = DATE.exec(text) ?? [];
  if (day === undefined) return undefined;
  const wholeSeconds = Date.parse(`${day}T${clock ?? '00:00'}${seconds}Z`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(wholeSeconds) || new Date(wholeSeconds).getUTCDate() !== Number(day.slice(8))) return undefined;
  return {
    reading: wholeSeconds + Number(fraction) * 1000,
    hasTime: clock !== undefined,
    offset: offset?.toUpperCase(),
  };
}

function msOfOffset(offset: string): number {
  return -Date.parse(`1970-01-01T00:00${offset}`);
}

function textOfOffset(ms: number): string {
  const minutes = Math.abs(ms) / 60_000;
  const twoDigits = (count: number): string => String(count).padStart(2, '0');
  return `${ms < 0 ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
}

/** Converts between dates and a schedule's times, which are elapsed time from 0 in the caller's unit. */
export class Clock {
  /** The instant of time 0. */
  readonly origin: number;

  /** `fixedOffset` is the offset as the caller wrote it, where no zone makes it change. */
  constructor(
    start: WrittenDate,
    readonly msPerUnit: number,
    readonly offsetAt: OffsetAt,
    readonly fixedOffset?: string,
  ) {
    this.origin = this.instantOfDate(start);
  }

  /** A reading that occurs twice is the earlier one. One that is skipped moves forward by the change. */
  instantOf(reading: number): number {
    const [before, after] = [this.offsetAt(reading - DAY_MS), this.offsetAt(reading + DAY_MS)];
    if (before === after || this.offsetAt(reading - before) === before) return reading - before;
    return reading - (this.offsetAt(reading - after) === after ? after : before);
  }

  timeOfReading(reading: number): number {
    return (this.instantOf(reading) - this.origin) / this.msPerUnit;
  }

  readingAt(time: number): number {
    const instant = Math.round(this.origin + time * this.msPerUnit);
    return instant + this.offsetAt(instant);
  }

  /** A bare date means the start of that day, or its end if `edge` says so. The text has passed `parseDate`. */
  timeOf(text: string, edge: 'start' | 'end' = 'start'): number {
    const date = parseDate(text) as WrittenDate;
    const reading = date.reading + (edge === 'end' && !date.hasTime ? DAY_MS : 0);
    return (this.instantOfDate({ ...date, reading }) - this.origin) / this.msPerUnit;
  }

  /** RFC 3339 has four digits for the year. */
  reaches(time: number): boolean {
    const instant = this.origin + time * this.msPerUnit;
    if (!(instant > FIRST_READING - DAY_MS && instant < LAST_READING + DAY_MS)) return false;
    return this.readingAt(time) >= FIRST_READING && this.readingAt(time) <= LAST_READING;
  }

  /** In the offset in force then, and to the millisecond, which is left out where it is 0. */
  dateAt(time: number): string {
    const instant = Math.round(this.origin + time * this.msPerUnit);
    // RFC 3339 cannot write the seconds that offsets had in the days of local mean time.
    const offset = 60_000 * Math.round(this.offsetAt(instant) / 60_000);
    const reading = new Date(instant + offset).toISOString().slice(0, instant % 1000 === 0 ? 19 : 23);
    return reading + (this.fixedOffset ?? textOfOffset(offset));
  }

  private instantOfDate({ reading, offset }: WrittenDate): number {
    return offset === undefined ? this.instantOf(reading) : reading - msOfOffset(offset);
  }
}

/** Undefined where the request has no `startAt`. It refuses an unknown zone, and a start that no zone or offset fixes. */
export function clockOf({ startAt, timeZone, timeUnit = DEFAULT_TIME_UNIT }: ClockFields): Clock | undefined {
  const zone = timeZone === undefined ? undefined : zoneNamed(timeZone);
  if (timeZone !== undefined && zone === undefined) {
    const message = `timeZone must be an IANA name such as Europe/Berlin, not ${shown(timeZone)}.`;
    throw malformed('invalid-request', '/timeZone', message);
  }
  if (startAt === undefined) return undefined;
  const start = parseDate(startAt);
  if (start !== undefined && zone !== undefined) return new Clock(start, MS_PER_UNIT[timeUnit], zone);
  if (start?.offset === undefined) {
    const message = `startAt must be a date and time with its UTC offset, such as 2027-01-04T06:00:00+01:00, not ${shown(startAt)}. With a timeZone it needs no offset.`;
    throw malformed('invalid-request', '/startAt', message);
  }
  const offset = msOfOffset(start.offset);
  return new Clock(start, MS_PER_UNIT[timeUnit], () => offset, start.offset);
}
