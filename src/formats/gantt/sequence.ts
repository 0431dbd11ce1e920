import type { Marker } from '../../model/chart.js';
import type { Clock } from '../../model/clock.js';
import { AXIS_HEIGHT, Scale, timeAxis } from './axis.js';
import { BAR, type Bar, type Drawing, drawBar, drawLane, ROW } from './bars.js';
import { drawLevel, type Levels } from './level.js';
import { fitted, line, PAINT, RIGHT, text, widthOf } from './svg.js';

export interface SequenceExtras {
  readonly calendar?: Clock;
  readonly levels?: Levels;
  readonly markers: readonly Marker[];
}

const LEFT = 170;
const MOST_TALL_ROWS = 30;
const MOST_ROWS = 110;
const LANE = 90;
const MARKER_ROW = 16;

/** The whole schedule on one time axis: a row for each entry while they are few, and otherwise a single lane. */
export function drawSequence(
  bars: readonly Bar[],
  top: number,
  { calendar, levels, markers }: SequenceExtras,
): Drawing {
  const scale = new Scale(0, bars[bars.length - 1].end, LEFT, RIGHT);
  const visible = markers.filter(({ time }) => time <= scale.span);
  const barsTop = top + visible.length * MARKER_ROW;
  const jobs = bars.length <= MOST_ROWS ? drawRows(bars, scale, barsTop) : drawSingleLane(bars, scale, barsTop);
  const curve = levels ? drawLevel(bars, levels, scale, barsTop + jobs.height) : { markup: '', height: 0 };
  const bottom = barsTop + jobs.height + curve.height;
  const axis = timeAxis(
    scale,
    barsTop,
    bottom,
    calendar?.fixedOffset ? `UTC${calendar.fixedOffset.replace('Z', '')}` : 'Time',
    calendar,
  );
  const marks = visible.map(({ time, label }, row) => {
    const [x, y] = [scale.x(time), top + row * MARKER_ROW];
    const name =
      x + widthOf(label) < RIGHT ? text(x + 5, y + 11, label) : text(x - 5, y + 11, label, { 'text-anchor': 'end' });
    return line(x, y, x, bottom, { stroke: PAINT.ink, 'stroke-dasharray': '4 3' }) + name;
  });
  return { markup: axis + jobs.markup + curve.markup + marks.join(''), height: bottom - top + AXIS_HEIGHT };
}

function drawRows(bars: readonly Bar[], scale: Scale, top: number): Drawing {
  const [step, height] = bars.length <= MOST_TALL_ROWS ? [ROW, BAR] : [14, 12];
  const rows = bars.map((bar, row) => {
    const y = top + row * step + (step - height) / 2;
    const baseline = y + height / 2 + 4;
    const style = { 'text-anchor': 'end', fill: bar.id === undefined ? PAINT.muted : undefined };
    const percent = Math.round(100 * (bar.lost / (bar.end - bar.start)));
    const share = bar.lost > 0 ? `${percent < 1 ? '<1' : percent}%` : '';
    return (
      text(LEFT - 8, baseline, fitted(bar.id ?? 'Maintenance', LEFT - 16), style) +
      drawBar(bar, scale, y, height) +
      text(scale.x(bar.end) + 4, baseline, share, { fill: PAINT.muted, 'font-size': 11 })
    );
  });
  return { markup: rows.join(''), height: bars.length * step };
}

function drawSingleLane(bars: readonly Bar[], scale: Scale, top: number): Drawing {
  const narrowest = bars.length <= 300 ? 0 : 8;
  const label = (row: number, words: string, fill?: string): string =>
    text(LEFT - 8, top + LANE / 2 + row * 15, words, { 'text-anchor': 'end', fill });
  const note = narrowest > 0 ? label(1, 'short jobs are merged', PAINT.muted) : '';
  return { markup: label(0, 'Machine') + note + drawLane(bars, scale, top + 4, LANE, narrowest), height: LANE + 8 };
}
