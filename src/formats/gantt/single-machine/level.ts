import { figure } from '../../verdict.js';
import type { Scale } from '../axis.js';
import type { Bar } from '../bars.js';
import { type Drawing, element, line, PAINT, pixels, text } from '../svg.js';

interface Levels {
  readonly initial: number;
  readonly maximum: number;
}

type Point = readonly [x: number, y: number];

const HEIGHT = 110;
const GAP = 20;
const COLUMN = 2;

/** The machine's level over time. */
export function drawLevel(bars: readonly Bar[], { initial, maximum }: Levels, scale: Scale, top: number): Drawing {
  const [ceiling, floor] = [top + GAP, top + GAP + HEIGHT];
  const yOf = (level: number): number => floor - (level / maximum) * HEIGHT;
  const points = bars.map((bar): Point => [scale.x(bar.end), yOf(bar.levelAfter ?? 0)]);
  const path = thinned([[scale.left, yOf(initial)], ...points]).map(([x, y]) => `${pixels(x)},${pixels(y)}`);
  const label = (y: number, words: string): string =>
    text(scale.left - 8, y + 4, words, { 'text-anchor': 'end', fill: PAINT.muted });
  const markup =
    line(scale.left, ceiling, scale.right, ceiling) +
    label(ceiling, figure(maximum)) +
    label(ceiling + HEIGHT / 2, 'Level') +
    label(floor - 3, '0') +
    element('polyline', {
      points: path.join(' '),
      fill: 'none',
      stroke: PAINT.curve,
      'stroke-width': bars.length > 300 ? 0.7 : 2,
      'stroke-linejoin': 'round',
    });
  return { markup, height: GAP + HEIGHT + 2 };
}

/** Keeps the highest and the lowest point of each narrow column, which is all that can be seen of it. */
function thinned(points: readonly Point[]): Point[] {
  const kept: Point[] = [];
  for (let first = 0, end = 0; first < points.length; first = end) {
    let [high, low] = [first, first];
    for (; end < points.length && points[end][0] - points[first][0] < COLUMN; end++) {
      if (points[end][1] < points[high][1]) high = end;
      if (points[end][1] > points[low][1]) low = end;
    }
    for (const index of new Set([Math.min(high, low), Math.max(high, low), end - 1])) kept.push(points[index]);
  }
  return kept;
}
