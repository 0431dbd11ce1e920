import type { Clock } from '../../model/clock.js';
import { figure } from '../verdict.js';
import { line, PAINT, text } from './svg.js';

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
  readonly day?: string;
}

export const AXIS_HEIGHT = 44;
const MOST_TICKS = 9;
const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const CLOCK_STEPS = [
  ...[1, 2, 5, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
  ...[1, 2, 7, 14, 28].map((count) => count * DAY),
].sort((a, b) => a - b);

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

function dateTicks(span: number, calendar: Clock): Tick[] {
  const { msPerUnit } = calendar;
  const origin = calendar.readingAt(0);
  const least = (span * msPerUnit) / MOST_TICKS;
  const step = CLOCK_STEPS.find((candidate) => candidate >= least) ?? roundStep(least / DAY) * DAY;
  const ticks: Tick[] = [];
  const grain = Math.min(step, DAY);
  let lastDay = '';
  for (let ms = Math.ceil(origin / grain) * grain; ms <= origin + span * msPerUnit; ms += step) {
    const time = calendar.timeOfReading(ms);
    const instant = calendar.dateAt(time);
    const [day, clock] = [instant.slice(0, 10), instant.slice(11, step < MINUTE ? 19 : 16)];
    ticks.push(step >= DAY ? { time, label: day } : { time, label: clock, day: day === lastDay ? undefined : day });
    lastDay = day;
  }
  return ticks.length >= 2 ? ticks : numberTicks(span);
}

/** Grid lines from `top` to `bottom`, and beneath them the times, or dates where there is a calendar. */
export function timeAxis(scale: Scale, top: number, bottom: number, caption: string, calendar?: Clock): string {
  const centred = { 'text-anchor': 'middle', fill: PAINT.muted };
  const marks = (calendar ? dateTicks(scale.span, calendar) : numberTicks(scale.span)).map(({ time, label, day }) => {
    const x = scale.x(time);
    return (
      line(x, top, x, bottom + 4) + text(x, bottom + 17, label, centred) + text(x, bottom + 32, day ?? '', centred)
    );
  });
  const name = text(scale.left - 44, bottom + 17, caption, { 'text-anchor': 'end', fill: PAINT.muted });
  return marks.join('') + line(scale.left, bottom, scale.right, bottom, { stroke: PAINT.muted }) + name;
}
