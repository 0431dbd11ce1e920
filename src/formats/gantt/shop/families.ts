import { figure } from '../../verdict.js';
import { type Bar, isJob } from '../bars.js';
import type { Key } from '../legend.js';
import { fitted, PAINT } from '../svg.js';

export interface Colour {
  readonly fill: string;
  /** For words on it. */
  readonly ink: string;
}

const dark = (fill: string): Colour => ({ fill, ink: PAINT.paper });
const light = (fill: string): Colour => ({ fill, ink: '#000' });

/** From the schemes of Okabe and Ito and of Tol, for readers who are colour-blind. Red is kept for lateness. */
const PALETTE = [
  dark('#0072b2'),
  light('#e69f00'),
  light('#009e73'),
  light('#cc79a7'),
  light('#56b4e9'),
  dark('#332288'),
  light('#f0e442'),
  dark('#882255'),
];
const REST = dark('#66717e');

/** The families that take the most time have a colour each. The rest share one, so that no colour names two. */
export class Families {
  readonly keys: Key[];
  private readonly colours: ReadonlyMap<string | undefined, Colour>;

  constructor(bars: readonly Bar[]) {
    const times = new Map<string | undefined, number>();
    for (const { family, start, end } of bars.filter(isJob)) times.set(family, (times.get(family) ?? 0) + end - start);
    const named = [...times].filter((entry): entry is [string, number] => entry[0] !== undefined);
    // In the order of their names, so that two plans for the same orders have the same colours.
    const chosen = named
      .sort(([, a], [, b]) => b - a)
      .slice(0, PALETTE.length)
      .map(([family]) => family)
      .sort(new Intl.Collator('en', { numeric: true }).compare);
    if (named.length === 0) {
      this.colours = new Map([[undefined, dark(PAINT.job)]]);
      this.keys = [{ paint: PAINT.job, name: 'Job' }];
      return;
    }
    this.colours = new Map(chosen.map((family, i) => [family, PALETTE[i]]));
    this.keys = chosen.map((family, i) => ({ paint: PALETTE[i].fill, name: fitted(family, 180) }));
    const others = named.length - chosen.length;
    const rest = [others > 0 && `Other families (${figure(others)})`, times.has(undefined) && 'No family'];
    if (rest.some(Boolean)) this.keys.push({ paint: REST.fill, name: rest.filter(Boolean).join(' / ') });
  }

  colourOf({ family }: Bar): Colour {
    return this.colours.get(family) ?? REST;
  }
}
