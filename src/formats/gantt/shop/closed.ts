// Closed time is a veil over the lanes. It hides the bars beneath, which parts a job wherever it pauses.
import type { Scale } from '../axis.js';
import { type Area, PAINT, Shapes } from '../svg.js';

/** Of a column that is drawn as all closed, though it may hold some work. */
const DARKEST_SHADE = 0.8;
const SHADES = 5;
/** Narrower spells, one after another, would be a blur. */
const NARROWEST_CYCLE = 3;

/** Shades `edges` (start, end, start, end and so on) over the height of `area`, with at most `most` shapes. */
export function drawClosed(edges: readonly number[], scale: Scale, area: Area, most: number): string {
  const spells = Array.from({ length: edges.length / 2 }, (_, i) => [scale.x(edges[2 * i]), scale.x(edges[2 * i + 1])]);
  const veil = (shapes: Shapes, opacity: number): string =>
    shapes.markup({ 'fill-opacity': opacity.toFixed(2), 'pointer-events': 'none' });
  if (spells.length <= Math.min(most, area.width / NARROWEST_CYCLE)) {
    const shapes = new Shapes();
    for (const [x, right] of spells) shapes.add({ ...area, x, width: right - x }, PAINT.closed);
    return veil(shapes, 1);
  }
  // Too many to draw: each column is shaded by the share of it that is closed.
  const closed = new Float64Array(Math.max(1, Math.floor(Math.min(most, area.width / NARROWEST_CYCLE))));
  const width = area.width / closed.length;
  for (const spell of spells) {
    const [from, to] = spell.map((x) => (x - area.x) / width);
    for (let column = Math.floor(from); column < Math.min(to, closed.length); column++) {
      closed[column] += Math.min(to, column + 1) - Math.max(from, column);
    }
  }
  const shades = closed.map((share) => Math.round(share * SHADES));
  const layers = Array.from({ length: SHADES }, () => new Shapes());
  for (let first = 0, end = 1; first < shades.length; first = end++) {
    while (shades[end] === shades[first]) end++;
    layers[shades[first] - 1]?.add({ ...area, x: area.x + first * width, width: (end - first) * width }, PAINT.closed);
  }
  return layers.map((shapes, i) => veil(shapes, (DARKEST_SHADE * (i + 1)) / SHADES)).join('');
}
