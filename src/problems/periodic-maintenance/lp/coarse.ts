/**
 * The relaxation for more distinct sizes than it can hold. Neighbouring sizes form a class. With each item as short
 * as the shortest of its class, any bound is also one for the real items; with each as long as the longest, any
 * packing is also one of the real items.
 */
import type { Search } from '../../../kernel/search.js';
import { packingOf } from '../packing/convert.js';
import type { Demand } from '../packing/demand.js';
import { Patterns } from '../packing/patterns.js';
import type { Progress } from '../progress.js';
import { dive } from './dive.js';
import { relax, type Setting } from './relaxation.js';
import { weightBound } from './weight-bound.js';

/** Classes end at whole fractions of a period. With a multiple of this many, a half, a third and a quarter are ends. */
const FRACTIONS = 12;

export interface Classes {
  readonly shortest: Demand;
  readonly longest: Demand;
}

/** The finest classes of equal width, of which no more than `most`, or twelve, have items. */
export function classify(demand: Demand, most: number, search: Search): Classes {
  let classes = classesOf(demand, FRACTIONS);
  for (
    let parts = 2;
    classes.longest.size.length < demand.size.length && parts < 2 ** 53;
    parts = Math.ceil(1.2 * parts)
  ) {
    const finer = classesOf(demand, FRACTIONS * parts);
    search.tick(4 * demand.size.length);
    if (finer.longest.size.length > most) break;
    classes = finer;
  }
  return classes;
}

function classesOf({ size, count, capacity }: Demand, parts: number): Classes {
  const longest: number[] = [];
  const shortest: number[] = [];
  const counts: number[] = [];
  for (let kind = 0, open = 0; kind < size.length; kind++) {
    const part = Math.ceil((size[kind] * parts) / capacity);
    if (part !== open) {
      open = part;
      longest.push(size[kind]);
      counts.push(0);
    }
    shortest[longest.length - 1] = size[kind];
    counts[longest.length - 1] += count[kind];
  }
  const withSizes = (sizes: number[]): Demand => ({
    size: new Float64Array(sizes),
    count: new Int32Array(counts),
    capacity,
  });
  return { shortest: withSizes(shortest), longest: withSizes(longest) };
}

/** A schedule and a bound from at most this many classes, each for about `effort` work at most. */
export function relaxCoarsely(progress: Progress, most: number, setting: Setting, effort: number): void {
  const { search, jobs } = progress;
  const { shortest, longest } = classify(progress.demand, most, search);
  // A class whose sizes differ by more than a factor of two is better left to fill the gaps.
  const count = longest.count.map((items, kind) => (longest.size[kind] > 2 * shortest.size[kind] ? 0 : items));
  const question = { ...longest, count, periods: progress.lower.periods };
  const above = relax(question, new Patterns(), setting, { until: search.work + effort });
  dive({ ...question, periods: Math.ceil(above.periods) }, above.patterns, setting, search.work + effort / 4, (fixed) =>
    progress.offer(packingOf(jobs, longest.count, fixed)),
  );
  const below = relax({ ...question, ...shortest }, above.patterns, setting, { until: search.work + effort });
  progress.raise(weightBound(shortest, below.weights, search), 'the linear relaxation, with times rounded down');
}
