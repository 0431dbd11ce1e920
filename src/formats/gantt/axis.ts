import type { Clock } from '../../model/clock.js';
import { figure } from '../verdict.js';
import { line, PAINT, text, WIDTH, widthOf } from './svg.js';

/** Maps the times from `from` to `from + span` onto the pixels from `left` to `right`. */
export class Scale {
  readonly span: number;

  constructor(
    readonly from: number,
    span: number,
    readonly left: number,
    readonly right: number,
  ) {
    this.span = span > 1e-300 ? span : 1;
  }

  x(time: number): number {
    return this.left + Math.min(1, (time - this.from) / this.span) * (this.right - this.left);
  }
}

interface Tick {
  readonly time: number;
  readonly label: string;
  readonly below?: string;
  /** It names the day that begins there, so it stands to the right of its line. */
  readonly isDay?: boolean;
}

export const AXIS_HEIGHT = 44;
const MOST_TICKS = 9;
const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const CLOCK_STEPS = [
  ...[1, 2, 5, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 28].map((count) => count * DAY),
].sort((a, b) => a - b);
const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];
/** The lines may cross bars and shaded time. */
const FAINT = { stroke: PAINT.ink, 'stroke-opacity': '0.15' };
const A_MONDAY = Date.UTC(1970, 0, 5);

/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function numberTicks(span: number): Tick[] {
  const step = roundStep(span / MOST_TICKS);
  return Array.from({ length: Math.floor(span / step + 1e-9) + 1 }, (_, i) => ({
    time: i * step,
    label: i * step >= 1e10 ? (i * step).toExponential(1) : figure(i * step),
  }));
}

/**
 * Steps of up to an hour are elapsed time, so an hour that occurs twice has two ticks and a skipped one has none. Longer
 * steps follow the wall clock, so that midnight stays midnight. Steps of whole weeks begin on a Monday.
 */
function tickTimes(span: number, step: number, clock: Clock): number[] {
  const origin = clock.readingAt(0);
  const grain = step % (7 * DAY) === 0 ? 7 * DAY : Math.min(step, DAY);
  const first = A_MONDAY + Math.ceil((origin - A_MONDAY) / grain) * grain;
  const readings = Array.from({ length: MOST_TICKS + 2 }, (_, i) => first + i * step);
  return readings
    .map((reading) => (step <= HOUR ? (reading - origin) / clock.msPerUnit : clock.timeOfReading(reading)))
    .filter((time) => time >= 0 && time <= span);
}

function dateTicks(span: number, clock: Clock): Tick[] {
  const least = (span * clock.msPerUnit) / MOST_TICKS;
  const step = CLOCK_STEPS.find((candidate) => candidate >= least) ?? roundStep(least / DAY) * DAY;
  let lastDay = '';
  return tickTimes(span, step, clock).map((time) => {
    const date = clock.dateAt(time);
    const [day, weekday] = [date.slice(0, 10), WEEKDAYS[new Date(clock.readingAt(time)).getUTCDay()]];
    if (step >= DAY) return { time, label: weekday, below: day, isDay: step === DAY };
    const below = day === lastDay ? undefined : `${weekday} ${day}`;
    lastDay = day;
    return { time, label: date.slice(11, step < MINUTE ? 19 : 16), below };
  });
}

/** Grid lines from `top` to `bottom`. Beneath them stand dates where there is a clock, and else numbers and `caption`. */
export function timeAxis(scale: Scale, top: number, bottom: number, caption: string, clock?: Clock): string {
  const dates = clock ? dateTicks(scale.span, clock) : [];
  const hasDates = dates.length >= 2;
  const marks = (hasDates ? dates : numberTicks(scale.span)).map(({ time, label, below = '', isDay }) => {
    const x = scale.x(time);
    const style = { 'text-anchor': isDay ? 'start' : 'middle', fill: PAINT.muted };
    const at = isDay ? x + 4 : x;
    const lower = at + widthOf(below) * (isDay ? 1 : 0.5) > WIDTH + 8 ? '' : below;
    return (
      line(x, top, x, bottom + (isDay ? 34 : 4), FAINT) +
      text(at, bottom + 17, label, style) +
      text(at, bottom + 32, lower, { ...style, 'font-size': 11 })
    );
  });
  const name = text(scale.left - 24, bottom + 17, hasDates ? '' : caption, { 'text-anchor': 'end', fill: PAINT.muted });
  return marks.join('') + line(scale.left, bottom, scale.right, bottom, { stroke: PAINT.muted }) + name;
}
