// Where a moment lies along the chart. A position is time, except that spells in which the whole shop is closed may be
// folded to a sliver, since on one shift they are three quarters of the week.
import type { MachinePlan } from '../model/lanes.js';

/** What is left of a folded spell. */
const SLIVER = 0.03;

/** The first index whose value passes `test`, which is false and then true along the list. */
export function firstWhere<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The spells in both lists. Each is in order, as start, end, start, end and so on. */
function intersection(a: readonly number[], b: readonly number[]): number[] {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const [start, end] = [Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1])];
    if (start < end) both.push(start, end);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return both;
}

/** The spells of at least `shortest` in which every machine is closed and none is being maintained. */
export function quietSpells(plans: readonly MachinePlan[], shortest: number): number[] {
  const calendars = [...new Set(plans.map(({ closed }) => closed))];
  const unmaintained = plans.map(({ entries }) => [
    -Infinity,
    ...entries.flatMap(({ type, start, end }) => (type === 'maintenance' ? [start, end] : [])),
    Infinity,
  ]);
  const quiet = [...calendars, ...unmaintained.filter((edges) => edges.length > 2)].reduce(intersection);
  return quiet.filter((_, i) => quiet[i | 1] - quiet[i & ~1] >= shortest);
}

export class Scale {
  /** The position of each edge in `folded`. */
  private readonly positions: number[] = [];

  constructor(readonly folded: readonly number[]) {
    for (const [i, edge] of folded.entries()) {
      this.positions.push(i === 0 ? edge : this.positions[i - 1] + (edge - folded[i - 1]) * (i % 2 ? SLIVER : 1));
    }
  }

  positionOf(time: number): number {
    const i = firstWhere(this.folded, (edge) => edge > time);
    return i === 0 ? time : this.positions[i - 1] + (time - this.folded[i - 1]) * (i % 2 ? SLIVER : 1);
  }

  timeAt(position: number): number {
    const i = firstWhere(this.positions, (edge) => edge > position);
    return i === 0 ? position : this.folded[i - 1] + (position - this.positions[i - 1]) / (i % 2 ? SLIVER : 1);
  }

  /** True from the start of a folded spell until just before its end. */
  hides(time: number): boolean {
    return firstWhere(this.folded, (edge) => edge > time + 1e-9) % 2 === 1;
  }
}

/** The part of the chart that is in sight, in positions. */
export interface View {
  readonly from: number;
  readonly span: number;
}

/** Zooms by `factor` about the point that is `anchor` of the way across, moves by `shift` widths, and stays within `whole`. */
export function moved(
  { from, span }: View,
  whole: number,
  shortest: number,
  factor: number,
  anchor: number,
  shift = 0,
): View {
  const next = Math.min(whole, Math.max(shortest, span / factor));
  return { from: Math.max(0, Math.min(whole - next, from + (span - next) * anchor + shift * next)), span: next };
}
