export const MS_PER_UNIT = { seconds: 1000, minutes: 60_000, hours: 3_600_000, days: 86_400_000 } as const;

export type TimeUnit = keyof typeof MS_PER_UNIT;

export const DEFAULT_TIME_UNIT: TimeUnit = 'minutes';

/** Turns schedule times into dates, in the fixed UTC offset of the start. */
export interface Calendar {
  /** The start's wall-clock time, as milliseconds from 1970 as though it were UTC. */
  readonly origin: number;
  /** `Z`, or such as `+01:00`. */
  readonly offset: string;
  readonly msPerUnit: number;
}

const INSTANT = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(\.\d+)?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;
const END_OF_YEAR_9999 = Date.UTC(10_000, 0) - 1;

/** Undefined unless `startAt` is an RFC 3339 instant on a day that exists. */
export function calendarOf(startAt: string | undefined, timeUnit: TimeUnit = DEFAULT_TIME_UNIT): Calendar | undefined {
  const [, day, clock, fraction = '0', offset] = INSTANT.exec(startAt ?? '') ?? [];
  if (day === undefined) return undefined;
  const wholeSeconds = Date.parse(`${day}T${clock}Z`);
  // Date.parse rolls 30 February over into March.
  if (Number.isNaN(wholeSeconds) || !new Date(wholeSeconds).toISOString().startsWith(day)) return undefined;
  const origin = wholeSeconds + Number(fraction) * 1000;
  return { origin, offset: offset.toUpperCase(), msPerUnit: MS_PER_UNIT[timeUnit] };
}

/** RFC 3339 has four digits for the year. */
export function reaches({ origin, msPerUnit }: Calendar, time: number): boolean {
  return origin + time * msPerUnit <= END_OF_YEAR_9999;
}

/** To the millisecond, which is left out where it is 0. */
export function instantAt({ origin, offset, msPerUnit }: Calendar, time: number): string {
  const ms = Math.round(origin + time * msPerUnit);
  return new Date(ms).toISOString().slice(0, ms % 1000 === 0 ? 19 : 23) + offset;
}
