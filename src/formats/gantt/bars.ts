import type { ScheduleEntry } from '../../requests/solution-schema.js';
import { figure } from '../verdict.js';
import type { Scale } from './axis.js';
import { type Area, box, fitted, PAINT, pixels, text } from './svg.js';

/** A schedule entry with the part of its length that is due to deterioration. */
export interface Bar extends ScheduleEntry {
  readonly lost: number;
}

/** A stretch of the chart, `height` pixels high, that starts at the `top` its maker was given. */
export interface Drawing {
  readonly markup: string;
  readonly height: number;
}

export const ROW = 26;
export const BAR = 20;
const BLOCK_WIDTH = 30;

export function isJob(bar: Bar): boolean {
  return bar.type === 'job';
}

function tooltipOf(bar: Bar): string {
  const when = `${bar.startAt ?? figure(bar.start)} to ${bar.endAt ?? figure(bar.end)}`;
  const lost = bar.lost > 0 ? `, of which ${figure(bar.lost)} is deterioration` : '';
  return `${bar.id ?? 'Maintenance'}: ${when}${lost}`;
}

/** One entry, never thinner than a hairline, so that a job of no length can still be seen. */
export function drawBar(bar: Bar, scale: Scale, y: number, height: number, fill: string = PAINT.job): string {
  const x = scale.x(bar.start);
  const area = { x, y, width: Math.max(1.5, scale.x(bar.end) - x), height };
  if (!isJob(bar)) return box(area, PAINT.maintenance, tooltipOf(bar));
  const lostWidth = scale.x(bar.end) - scale.x(bar.end - bar.lost);
  const lost = { x: x + area.width - lostWidth, y, width: lostWidth, height };
  return box(area, fill, tooltipOf(bar)) + (lostWidth >= 0.1 ? box(lost, PAINT.deterioration, tooltipOf(bar)) : '');
}

/**
 * Entries side by side in one lane. Those narrower than `narrowest` pixels are merged into blocks, so the size of the
 * markup follows the width of the chart and not the number of jobs.
 */
export function drawLane(bars: readonly Bar[], scale: Scale, y: number, height: number, narrowest: number): string {
  const widthOf = (first: Bar, last: Bar): number => scale.x(last.end) - scale.x(first.start);
  const parts: string[] = [];
  for (let first = 0; first < bars.length; ) {
    const bar = bars[first];
    let end = first + 1;
    const isNarrow = (i: number): boolean => i < bars.length && widthOf(bars[i], bars[i]) < narrowest;
    while (isNarrow(first) && isNarrow(end) && widthOf(bar, bars[end - 1]) < Math.max(BLOCK_WIDTH, narrowest)) end++;
    const area = { x: scale.x(bar.start), y, width: Math.max(1, widthOf(bar, bars[end - 1])), height };
    const fill = parts.length % 2 === 0 ? PAINT.job : PAINT.otherJob;
    if (end - first > 1) parts.push(drawBlock(bars.slice(first, end), area, fill));
    else parts.push(drawBar(bar, scale, y, height, fill) + labelIn(area, bar));
    first = end;
  }
  return parts.join('');
}

/** Across the bar if the id fits that way, and otherwise upright. */
function labelIn({ x, y, width, height }: Area, { id = '', lost, start, end }: Bar): string {
  const style = { fill: lost > (end - start) / 2 ? PAINT.ink : '#fff', 'text-anchor': 'middle' };
  const [centre, middle] = [pixels(x + width / 2), pixels(y + height / 2)];
  const across = fitted(id, width - 4);
  if (across === id || width >= height) return text(centre, middle + 4, across, style);
  if (width < 10) return '';
  return text(centre, middle + 4, fitted(id, height - 4), { ...style, transform: `rotate(-90 ${centre} ${middle})` });
}

/** Several entries as one block, whose height is split by the time spent on work, deterioration and maintenance. */
function drawBlock(bars: readonly Bar[], area: Area, fill: string): string {
  const jobs = bars.filter(isJob).length;
  const [start, end] = [bars[0].start, bars[bars.length - 1].end];
  const maintenances = jobs < bars.length ? ` and ${figure(bars.length - jobs)} maintenance` : '';
  const tooltip = `${figure(jobs)} jobs${maintenances}: ${figure(start)} to ${figure(end)}`;
  const layer = (paint: string, timeOf: (bar: Bar) => number, y: (height: number) => number): string => {
    const height = (bars.reduce((total, bar) => total + timeOf(bar), 0) / (end - start)) * area.height;
    return height >= 0.1 ? box({ ...area, y: y(height), height }, paint) : '';
  };
  return (
    box(area, fill, tooltip) +
    layer(
      PAINT.deterioration,
      (bar) => bar.lost,
      () => area.y,
    ) +
    layer(
      PAINT.maintenance,
      (bar) => (isJob(bar) ? 0 : bar.end - bar.start),
      (height) => area.y + area.height - height,
    )
  );
}
