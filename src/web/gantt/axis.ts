// The marks of the time axis: a band of days, weeks, months or years, and finer ticks beneath it, by the shop's clock.
import { type Clock, MS_PER_UNIT } from '../../model/clock.js';
import { clockInWords, dayInWords, figure, MONTHS, type Times } from '../model/words.js';

const { minutes: MINUTE, hours: HOUR, days: DAY } = MS_PER_UNIT;
const MONTH = 30.44 * DAY;

export interface Mark {
  readonly time: number;
  /** The longest wording first. The first that fits is shown. */
  readonly labels: readonly string[];
  /** Whether it names a moment, and not a day or more. */
  readonly isMoment?: boolean;
}

/** A way to divide wall-clock readings. */
interface Division {
  readonly ms: number;
  /** The reading at which the `offset`-th part after the one that holds `reading` starts. */
  start(reading: number, offset: number): number;
  labels(reading: number): string[];
}

function every(ms: number, labels: Division['labels'], origin = 0): Division {
  return {
    ms,
    labels,
    start: (reading: number, offset: number): number => (Math.floor((reading - origin) / ms) + offset) * ms + origin,
  };
}

function everyMonths(count: number, labels: (date: Date) => string[]): Division {
  return {
    ms: count * MONTH,
    labels: (reading: number): string[] => labels(new Date(reading)),
    start(reading: number, offset: number): number {
      const date = new Date(reading);
      return Date.UTC(
        0,
        (Math.floor(((date.getUTCFullYear() - 1900) * 12 + date.getUTCMonth()) / count) + offset) * count,
      );
    },
  };
}

const dayAndMonth = (reading: number): string => dayInWords(reading).slice(4);
const monthOf = (date: Date): string => MONTHS[date.getUTCMonth()];

const DAYS = every(DAY, (reading) => [
  dayInWords(reading),
  dayInWords(reading).slice(0, -4),
  dayInWords(reading).slice(0, 2),
]);
/** The first Monday of 1970 was its fifth day. */
const WEEKS = every(7 * DAY, (reading) => [dayAndMonth(reading)], 4 * DAY);
const MONTHLY = everyMonths(1, (date) => [`${monthOf(date)} ${date.getUTCFullYear()}`, monthOf(date)]);
const years = (count: number): Division => everyMonths(12 * count, (date) => [String(date.getUTCFullYear())]);
const hours = (ms: number): Division => every(ms, (reading) => [clockInWords(reading)]);

/** Ticks and their band, from fine to coarse. */
const LEVELS: readonly (readonly [ticks: Division, band: Division])[] = [
  ...[1, 5, 15, 30].map((count) => [hours(count * MINUTE), DAYS] as const),
  ...[1, 2, 4, 6].map((count) => [hours(count * HOUR), DAYS] as const),
  [every(DAY, (reading) => [dayInWords(reading).slice(0, -4), String(new Date(reading).getUTCDate())]), MONTHLY],
  [WEEKS, MONTHLY],
  [everyMonths(1, (date) => [monthOf(date)]), years(1)],
  [everyMonths(3, (date) => [monthOf(date)]), years(1)],
  ...[1, 10, 100, 1000].map((count) => [years(count), years(10 * count)] as const),
];

function marksOf(division: Division, clock: Clock, from: number, to: number): Mark[] {
  const [first, marks] = [clock.readingAt(from), [] as Mark[]];
  for (let i = 0; marks.length === 0 || marks[marks.length - 1].time < to; i++) {
    const reading = division.start(first, i);
    marks.push({ time: clock.timeOfReading(reading), labels: division.labels(reading), isMoment: division.ms < DAY });
  }
  return marks;
}

/**
 * The marks from the last one before `from` to the first after `to`. `pixels` is the width of one unit of unfolded time.
 * Hours are spaced by that, and longer divisions by the average, as they hold folded time.
 */
export function axisMarks(
  { clock, unit }: Times,
  from: number,
  to: number,
  pixels: number,
  width: number,
): { ticks: Mark[]; band: Mark[] } {
  if (!clock) {
    const power = 10 ** Math.floor(Math.log10(70 / pixels));
    const step = power * ([1, 2, 5].find((factor) => factor * power * pixels >= 70) ?? 10);
    const first = Math.floor(from / step);
    const ticks = Array.from({ length: Math.ceil(to / step) - first + 1 }, (_, i) => (first + i) * step);
    return {
      ticks: ticks.map((time) => ({ time, labels: [figure(time)] })),
      band: [{ time: from, labels: [`Time in ${unit}`] }],
    };
  }
  const average = width / (to - from);
  const [ticks, band] =
    LEVELS.find(([{ ms }]) =>
      ms < DAY
        ? (ms / clock.msPerUnit) * pixels >= 48 && (to - from) * clock.msPerUnit < 2000 * ms
        : (ms / clock.msPerUnit) * average >= (ms === DAY ? 20 : 44),
    ) ?? LEVELS[LEVELS.length - 1];
  return { ticks: marksOf(ticks, clock, from, to), band: marksOf(band, clock, from, to) };
}
