// A request's spans in whole steps, and their occurrences. Nothing here is unrolled until it is asked for.
import { gcd } from '../../../kernel/arrays.js';
import { type Clock, type ClockFields, clockOf } from '../../../model/clock.js';
import { DAY_MS } from '../../../model/zone.js';

/** The most open stretches, or maintenances, that a calendar is unrolled to. */
export const LOOK_AHEAD = 1_000_000;
/** The most occurrences that all of a shop's calendars may unroll between them, which bounds time and memory. */
const ALL_OCCURRENCES = 8 * LOOK_AHEAD;
const OCCURRENCES_AT_ONCE = 3 * LOOK_AHEAD;

export const FIXED = -1;

export interface Span {
  /** Of the first occurrence, or for a weekly span of one near time 0. */
  readonly start: number;
  readonly end: number;
  /** Infinite where it occurs once. For a weekly span it is a week. */
  readonly every: number;
  /** Where it follows the wall clock: its days from Monday as 0, and its edges in milliseconds from midnight. */
  readonly weekly?: { readonly days: readonly number[]; readonly from: number; readonly to: number };
  /** How long a maintenance takes inside the span, or `FIXED`. */
  readonly duration: number;
  readonly id?: string;
  /** Where the request gives it. */
  readonly pointer: string;
}

/** What a calendar needs to know of the request's dates and units. */
export interface TimeBase {
  readonly dates: ClockFields;
  /** `scale` steps make `grain` of the caller's units. */
  readonly scale: number;
  readonly grain: number;
}

/** When some spans have all begun or ended, and how soon after that they repeat. */
export interface Rhythm {
  readonly settled: number;
  /** 0 where nothing repeats, and infinite where the common period is too long to count. */
  readonly cycle: number;
  /** Occurrences in one step of time, in the long run. */
  readonly rate: number;
  /** Clock changes make the cycles differ. */
  readonly isZoned: boolean;
}

/** Unrolls spans for all the calendars of one shop, within one budget. */
export class Unroller {
  /** The earliest time from which some calendar could not be unrolled further. */
  stoppedAt = Number.POSITIVE_INFINITY;
  /** Counts the steps of all loops over calendars. */
  work = 0;
  private left = ALL_OCCURRENCES;
  private readonly clock: Clock | undefined;
  private readonly stepsPerMs: number;

  constructor(private readonly base: TimeBase) {
    this.clock = clockOf(base.dates);
    this.stepsPerMs = base.scale / base.grain / (this.clock?.msPerUnit ?? 1);
  }

  get year(): number {
    return Math.round(371 * DAY_MS * this.stepsPerMs);
  }

  rhythmOf(spans: readonly Span[], available: number): Rhythm {
    let [settled, cycle, rate, isZoned] = [available, 0, 0, false];
    for (const { end, every, weekly } of spans) {
      if (weekly === undefined) settled = Math.max(settled, end);
      else isZoned ||= this.base.dates.timeZone !== undefined;
      if (every === Number.POSITIVE_INFINITY) continue;
      rate += (weekly?.days.length ?? 1) / every;
      cycle = commonCycle(cycle, every);
    }
    return { settled, cycle, rate, isZoned };
  }

  /** At least the number of occurrences that `visit` would meet, or undefined if the budget does not allow that many. */
  reserve(spans: readonly Span[], from: number, until: number): number | undefined {
    let count = 0;
    for (const { start, end, every, weekly } of spans) {
      if (weekly) count += weekly.days.length * (Math.ceil((until - from) / every) + 2);
      else if (start > until) continue;
      else if (every === Number.POSITIVE_INFINITY) count++;
      else count += Math.ceil((until - Math.max(start, from - (end - start))) / every) + 2;
    }
    const cost = count + spans.length / 8;
    const isBeyondDates = spans.some(({ weekly }) => weekly) && !this.clock?.reaches(this.callersTime(until));
    if (isBeyondDates || !(count <= OCCURRENCES_AT_ONCE && cost <= this.left)) return undefined;
    this.left -= cost;
    this.work += 30 * cost;
    return count;
  }

  /** Each occurrence that ends at or after `from` and starts by `until`. */
  visit(span: Span, from: number, until: number, found: (start: number, end: number) => void): void {
    const { start, end, every, weekly } = span;
    if (weekly) {
      this.visitWeekly(weekly, from, until, found);
    } else if (every === Number.POSITIVE_INFINITY) {
      if (end >= from && start <= until) found(start, end);
    } else {
      const first = start + every * Math.max(0, Math.ceil((from - end) / every));
      // Counting ends even past 2^53, where adding `every` to a time may not change it.
      for (let done = 0; done * every <= until - first; done++) {
        found(first + done * every, first + done * every + (end - start));
      }
    }
  }

  private visitWeekly(
    { days, from: opens, to: closes }: NonNullable<Span['weekly']>,
    from: number,
    until: number,
    found: (start: number, end: number) => void,
  ): void {
    const clock = this.clock as Clock;
    const stepAt = (reading: number): number => Math.round((clock.instantOf(reading) - clock.origin) * this.stepsPerMs);
    for (let day = Math.floor(clock.readingAt(this.callersTime(from)) / DAY_MS) - 3; ; day++) {
      // 1 January 1970 was a Thursday.
      if (!days.includes(((day % 7) + 10) % 7)) continue;
      const start = stepAt(day * DAY_MS + opens);
      if (start > until) return;
      const end = stepAt(day * DAY_MS + closes);
      if (end > start && end >= from) found(start, end);
    }
  }

  private callersTime(steps: number): number {
    return (steps * this.base.grain) / this.base.scale;
  }
}

/** The least common multiple of two cycles. */
export function commonCycle(a: number, b: number): number {
  if (a === 0 || b === 0 || a + b === Number.POSITIVE_INFINITY) return a + b;
  const both = a * (b / gcd(a, b));
  return both > Number.MAX_SAFE_INTEGER ? Number.POSITIVE_INFINITY : both;
}

/** The first index below `count` whose value is at least `least`, or `count`. The values rise. */
export function firstAtLeast(values: Float64Array, count: number, least: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < least) low = middle + 1;
    else high = middle;
  }
  return low;
}
