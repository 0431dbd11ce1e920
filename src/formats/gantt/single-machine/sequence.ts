import type { Chart } from '../../../model/chart.js';
import { AXIS_HEIGHT, Scale, timeAxis } from '../axis.js';
import { type Bar, isJob, joinPieces, nameOf } from '../bars.js';
import { type Drawing, fitted, line, PAINT, RIGHT, text, widthOf } from '../svg.js';
import type { Wording } from '../wording.js';
import { drawLevel } from './level.js';
import { BAR, drawBar, drawRow, ROW } from './row.js';

const LEFT = 170;
const MOST_TALL_ROWS = 30;
const MOST_ROWS = 110;
const LANE = 90;
const MARKER_ROW = 16;

/** The whole schedule on one time axis: a row for each bar while they are few, and otherwise a single lane. */
export function drawSequence(
  entries: readonly Bar[],
  { levels, markers = [] }: Chart,
  top: number,
  wording: Wording,
): Drawing {
  const bars = joinPieces(entries);
  const scale = new Scale(0, bars[bars.length - 1].end, LEFT, RIGHT);
  const visible = markers.filter(({ time }) => time <= scale.span);
  const barsTop = top + visible.length * MARKER_ROW;
  const jobs = (bars.length <= MOST_ROWS ? drawRows : drawSingleLane)(bars, scale, barsTop, wording);
  const curve = levels ? drawLevel(entries, levels, scale, barsTop + jobs.height) : { markup: '', height: 0 };
  const bottom = barsTop + jobs.height + curve.height;
  const axis = timeAxis(scale, barsTop, bottom, wording.caption, wording.clock);
  const marks = visible.map(({ time, label }, row) => {
    const [x, y] = [scale.x(time), top + row * MARKER_ROW];
    const name =
      x + widthOf(label) < RIGHT ? text(x + 5, y + 11, label) : text(x - 5, y + 11, label, { 'text-anchor': 'end' });
    return line(x, y, x, bottom, { stroke: PAINT.ink, 'stroke-dasharray': '4 3' }) + name;
  });
  return { markup: axis + jobs.markup + curve.markup + marks.join(''), height: bottom - top + AXIS_HEIGHT };
}

function drawRows(bars: readonly Bar[], scale: Scale, top: number, wording: Wording): Drawing {
  const [step, height] = bars.length <= MOST_TALL_ROWS ? [ROW, BAR] : [14, 12];
  const rows = bars.map((bar, row) => {
    const y = top + row * step + (step - height) / 2;
    const baseline = y + height / 2 + 4;
    const style = { 'text-anchor': 'end', fill: isJob(bar) ? undefined : PAINT.muted };
    const percent = Math.round(100 * (bar.lost / (bar.end - bar.start)));
    const share = bar.lost > 0 ? `${percent < 1 ? '<1' : percent}%` : '';
    return (
      text(LEFT - 8, baseline, fitted(nameOf(bar), LEFT - 16), style) +
      drawBar(bar, { scale, y, height, wording }) +
      text(scale.x(bar.end) + 4, baseline, share, { fill: PAINT.muted, 'font-size': 11 })
    );
  });
  return { markup: rows.join(''), height: bars.length * step };
}

function drawSingleLane(bars: readonly Bar[], scale: Scale, top: number, wording: Wording): Drawing {
  const narrowest = bars.length <= 300 ? 0 : 8;
  const label = (row: number, words: string, fill?: string): string =>
    text(LEFT - 8, top + LANE / 2 + row * 15, words, { 'text-anchor': 'end', fill });
  const note = narrowest > 0 ? label(1, 'short jobs are merged', PAINT.muted) : '';
  return {
    markup: label(0, 'Machine') + note + drawRow(bars, { scale, y: top + 4, height: LANE, wording }, narrowest),
    height: LANE + 8,
  };
}
