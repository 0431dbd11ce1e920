// Bars side by side in one row, each with its share of deterioration.
import { figure } from '../../verdict.js';
import type { Scale } from '../axis.js';
import { type Bar, isJob, jobCount, labelIn, tooltipOf } from '../bars.js';
import { type Area, box, PAINT } from '../svg.js';
import { counted, type Wording } from '../wording.js';

export interface Row {
  readonly scale: Scale;
  readonly y: number;
  readonly height: number;
  readonly wording: Wording;
}

export const ROW = 26;
export const BAR = 20;
const BLOCK_WIDTH = 30;

/** Never thinner than a hairline, so that a job of no length can still be seen. */
export function drawBar(bar: Bar, { scale, y, height, wording }: Row, fill: string = PAINT.job): string {
  const x = scale.x(bar.start);
  const area = { x, y, width: Math.max(1.5, scale.x(bar.end) - x), height };
  const tooltip = tooltipOf(bar, wording);
  if (!isJob(bar)) return box(area, PAINT.maintenance, tooltip);
  const lostWidth = scale.x(bar.end) - scale.x(bar.end - bar.lost);
  const lost = { x: x + area.width - lostWidth, y, width: lostWidth, height };
  return box(area, fill, tooltip) + (lostWidth >= 0.1 ? box(lost, PAINT.deterioration, tooltip) : '');
}

/**
 * Bars narrower than `narrowest` pixels are merged into blocks, so the size of the markup follows the width of the chart
 * and not the number of jobs.
 */
export function drawRow(bars: readonly Bar[], row: Row, narrowest: number): string {
  const { scale, y, height, wording } = row;
  const widthOf = (first: Bar, last: Bar): number => scale.x(last.end) - scale.x(first.start);
  const parts: string[] = [];
  for (let first = 0; first < bars.length; ) {
    const bar = bars[first];
    let end = first + 1;
    const isNarrow = (i: number): boolean => i < bars.length && widthOf(bars[i], bars[i]) < narrowest;
    while (isNarrow(first) && isNarrow(end) && widthOf(bar, bars[end - 1]) < Math.max(BLOCK_WIDTH, narrowest)) end++;
    const area = { x: scale.x(bar.start), y, width: Math.max(1, widthOf(bar, bars[end - 1])), height };
    const fill = parts.length % 2 === 0 ? PAINT.job : PAINT.otherJob;
    const ink = bar.lost > (bar.end - bar.start) / 2 ? PAINT.ink : PAINT.paper;
    if (end - first > 1) parts.push(drawBlock(bars.slice(first, end), area, fill, wording));
    else parts.push(drawBar(bar, row, fill) + labelIn(area, bar.id ?? '', ink));
    first = end;
  }
  return parts.join('');
}

/** Several bars as one block, whose height is split by the time spent on work, deterioration and maintenance. */
function drawBlock(bars: readonly Bar[], area: Area, fill: string, wording: Wording): string {
  const stops = bars.filter((bar) => !isJob(bar)).length;
  const [start, end] = [bars[0].start, bars[bars.length - 1].end];
  const maintenances = stops > 0 ? ` and ${figure(stops)} maintenance` : '';
  const tooltip = `${counted(jobCount(bars), 'job')}${maintenances}: ${wording.period(start, end)}`;
  const heightOf = (timeOf: (bar: Bar) => number): number =>
    (bars.reduce((total, bar) => total + timeOf(bar), 0) / (end - start)) * area.height;
  const layer = (paint: string, y: number, height: number): string =>
    height >= 0.1 ? box({ ...area, y, height }, paint) : '';
  const lost = heightOf((bar) => bar.lost);
  const stopped = heightOf((bar) => (isJob(bar) ? 0 : bar.end - bar.start));
  return (
    box(area, fill, tooltip) +
    layer(PAINT.deterioration, area.y, lost) +
    layer(PAINT.maintenance, area.y + area.height - stopped, stopped)
  );
}
