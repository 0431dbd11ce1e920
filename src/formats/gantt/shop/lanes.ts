// A lane for each machine. The more there is to show, the coarser it is drawn, so the document stays small.
import type { Chart } from '../../../model/chart.js';
import { figure } from '../../verdict.js';
import { AXIS_HEIGHT, Scale, timeAxis } from '../axis.js';
import { type Bar, isLate, jobCount } from '../bars.js';
import { type Drawing, fitted, line, MARGIN, PAINT, RIGHT, text, widthOf } from '../svg.js';
import { counted, type Wording } from '../wording.js';
import { drawClosed } from './closed.js';
import type { Families } from './families.js';
import { type Band, Painter } from './painter.js';

export interface FilledLane {
  readonly id: string;
  readonly calendar: number;
  readonly bars: readonly Bar[];
}

export const MOST_BARS = 400;
const MOST_BLOCKS = 5000;
const MOST_SPELLS = 3000;
const [LEAST_LEFT, MOST_LEFT] = [140, 240];
/** Up to so many lanes, each has this height, and this much of it lies above its bars. */
const SIZES = [
  { lanes: 6, pitch: 88, headroom: 8 },
  { lanes: 16, pitch: 46, headroom: 7 },
  { lanes: 60, pitch: 26, headroom: 5 },
  { lanes: Number.POSITIVE_INFINITY, pitch: 14, headroom: 3 },
];

export interface Picture {
  readonly lanes: readonly FilledLane[];
  readonly closed: NonNullable<Chart['closed']>;
  readonly end: number;
  readonly families: Families;
  readonly wording: Wording;
}

export function barCount(lanes: readonly FilledLane[]): number {
  return lanes.reduce((count, { bars }) => count + bars.length, 0);
}

export function drawLanes({ lanes, closed, end, families, wording }: Picture, top: number): Drawing {
  const { pitch, headroom } = SIZES.find((size) => lanes.length <= size.lanes) ?? SIZES[0];
  const longestName = Math.max(...lanes.map(({ id }) => widthOf(id)));
  const left = Math.min(MOST_LEFT, Math.max(LEAST_LEFT, MARGIN + longestName + 12));
  const scale = new Scale(0, end, left, RIGHT);
  const length = lanes.length * (RIGHT - left);
  const narrowest = barCount(lanes) <= MOST_BARS ? 0 : Math.max(10, length / MOST_BARS);
  const painter = new Painter(scale, families, wording, { narrowest, block: Math.max(1.5, length / MOST_BLOCKS) });
  const gap = Math.ceil(headroom / 2);
  const names = lanes.map((lane, row) => {
    const band = { y: top + row * pitch + headroom + gap, height: pitch - headroom - 2 * gap, headroom };
    painter.paintLane(lane.bars, band);
    const rule = pitch > 20 ? line(MARGIN, top + row * pitch, RIGHT, top + row * pitch) : '';
    return rule + drawName(lane, band, left - MARGIN - 8);
  });

  const veils: string[] = [];
  const firsts = [...lanes.keys()].filter((row) => lanes[row].calendar !== lanes[row - 1]?.calendar);
  for (const [i, first] of firsts.entries()) {
    const rows = (firsts[i + 1] ?? lanes.length) - first;
    const area = { x: left, y: top + first * pitch, width: RIGHT - left, height: rows * pitch };
    veils.push(drawClosed(closed[lanes[first].calendar] ?? [], scale, area, MOST_SPELLS / firsts.length));
  }
  const bottom = top + lanes.length * pitch;
  const axis = timeAxis(scale, top, bottom, wording.caption, wording.clock);
  const markup = names.join('') + painter.markupAround(veils.join('') + axis);
  return { markup, height: bottom - top + AXIS_HEIGHT };
}

/** The machine's name, and its figures beneath where the lane is high enough. */
function drawName({ id, bars }: FilledLane, { y, height }: Band, room: number): string {
  const middle = y + height / 2;
  const name = fitted(/^\d+$/.test(id) ? `Machine ${id}` : id, room);
  if (height < 28) return text(MARGIN, middle + 4, name);
  const late = jobCount(bars.filter(isLate));
  const figures = counted(jobCount(bars), 'job') + (late > 0 ? `, ${figure(late)} late` : '');
  return (
    text(MARGIN, middle - 3, name, { 'font-weight': 600 }) +
    text(MARGIN, middle + 12, figures, { fill: PAINT.muted, 'font-size': 11 })
  );
}
