import { box, type Drawing, MARGIN, RIGHT, text, widthOf } from './svg.js';
import type { Wording } from './wording.js';

export interface Key {
  readonly name: string;
  /** A fill, or a function that draws the sample with its top left corner at a point. */
  readonly paint: string | ((x: number, y: number) => string);
}

/** The part of a chart that depends on the kind of schedule. */
export interface Body {
  /** Each group of keys begins a line. */
  readonly legend: readonly (readonly Key[])[];
  readonly notes: readonly string[];
  draw(top: number): Drawing;
}

export const SAMPLE = { width: 18, height: 14 };
const LINE = 22;

export function totalKey(paint: Key['paint'], name: string, time: number, wording: Wording): Key {
  return { paint, name: `${name} (${wording.length(time)})` };
}

export function drawLegend(groups: Body['legend'], top: number): Drawing {
  let [markup, y] = ['', top];
  for (const keys of groups.filter(({ length }) => length > 0)) {
    let x = MARGIN;
    for (const { paint, name } of keys) {
      if (x + 24 + widthOf(name) > RIGHT) [x, y] = [MARGIN, y + LINE];
      markup +=
        (typeof paint === 'string' ? box({ x, y, ...SAMPLE }, paint) : paint(x, y)) + text(x + 24, y + 11, name);
      x += 36 + widthOf(name);
    }
    y += LINE;
  }
  return { markup, height: y - top };
}
