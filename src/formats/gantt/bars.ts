// What is drawn for the entries of a schedule, and the words on it.
import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { figure } from '../verdict.js';
import { type Area, fitted, pixels, text } from './svg.js';
import { counted, type Wording } from './wording.js';

/** A schedule entry, or several pieces of one order that follow each other. */
export interface Bar extends ScheduleEntry {
  /** The part of its length that is due to deterioration. */
  readonly lost: number;
  readonly pieces: number;
}

export function isJob(bar: Bar): boolean {
  return bar.type === 'job';
}

export function isLate({ tardiness = 0 }: ScheduleEntry): boolean {
  return tardiness > 0;
}

export function jobCount(bars: readonly Bar[]): number {
  return bars.reduce((count, bar) => count + (isJob(bar) ? bar.pieces : 0), 0);
}

export function barsOf(schedule: readonly ScheduleEntry[], normalTimes?: ReadonlyMap<string, number>): Bar[] {
  return schedule.map((entry) => {
    const length = entry.end - entry.start;
    const extra = length - (normalTimes?.get(entry.jobId ?? entry.id ?? '') ?? length);
    // Rounding to the grid or to 15 digits is not deterioration.
    return { pieces: 1, lost: extra > 1e-6 + 1e-12 * entry.end ? extra : 0, ...entry };
  });
}

/** One machine's bars with neighbouring pieces of an order joined, unless a wait, a setup or the due date parts them. */
export function joinPieces(bars: readonly Bar[]): Bar[] {
  const joined: Bar[] = [];
  const continues = (last: Bar, bar: Bar): boolean =>
    bar.jobId === last.jobId && bar.start === last.end && !bar.setupTime && isLate(bar) === isLate(last);
  for (let first = 0, end = 1; first < bars.length; first = end++) {
    const bar = bars[first];
    while (bar.jobId !== undefined && end < bars.length && continues(bars[end - 1], bars[end])) end++;
    joined.push(end - first === 1 ? bar : asOne(bars.slice(first, end)));
  }
  return joined;
}

function asOne(pieces: readonly Bar[]): Bar {
  const { end, tardiness } = pieces[pieces.length - 1];
  return {
    ...pieces[0],
    id: `${pieces[0].jobId} ×${figure(pieces.length)}`,
    end,
    tardiness,
    pieces: pieces.length,
    lost: pieces.reduce((total, { lost }) => total + lost, 0),
    pauses: pieces.flatMap(({ pauses = [] }) => pauses),
  };
}

export function nameOf({ type, id }: Bar): string {
  if (type === 'job') return id ?? '';
  return `${type === 'service' ? 'Service' : 'Maintenance'}${id === undefined ? '' : ` (${id})`}`;
}

export function tooltipOf(bar: Bar, wording: Wording): string {
  const { start, end, lost, family, setupTime = 0, pauses = [], tardiness = 0 } = bar;
  const facts = [
    `${nameOf(bar)}: ${wording.period(start, end)}`,
    lost > 0 && `with ${wording.length(lost)} of deterioration`,
    family !== undefined && `family ${family}`,
    setupTime > 0 && `setup ${wording.length(setupTime)}`,
    pauses.length > 0 && counted(pauses.length, 'pause'),
    tardiness > 0 && `${wording.length(tardiness)} late`,
  ];
  return facts.filter(Boolean).join(', ');
}

/** Across the area if the words fit that way, and otherwise upright. */
export function labelIn({ x, y, width, height }: Area, words: string, fill: string): string {
  const style = { fill, 'text-anchor': 'middle', 'pointer-events': 'none' };
  const [centre, middle] = [pixels(x + width / 2), pixels(y + height / 2)];
  const across = fitted(words, width - 4);
  if (across === words || width >= height) return text(centre, middle + 4, across, style);
  if (width < 10) return '';
  const upright = { ...style, transform: `rotate(-90 ${centre} ${middle})` };
  return text(centre, middle + 4, fitted(words, height - 4), upright);
}
