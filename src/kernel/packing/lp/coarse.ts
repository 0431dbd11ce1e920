/**
 * A bound for more distinct sizes than the relaxation can hold. Neighbouring sizes form a class, and each item is made
 * as short as the shortest of its class, so any bound is also one for the real items.
 */
import { EXACT_LIMIT } from '../../exact.js';
import type { Effort } from '../../search.js';
import type { Demand } from '../items.js';
import { Patterns } from '../patterns.js';
import type { Progress } from '../progress.js';
import { type Knapsack, questionOf } from '../question.js';
import { relax, type Setting } from './relaxation.js';
import { refuteByWeights } from './weight-bound.js';

/** Classes end at whole fractions of a bin. With a multiple of this many, a half, a third and a quarter are ends. */
const FRACTIONS = 12;

/** The finest classes of equal width, of which no more than `most`, or twelve, have items. */
export function classify(demand: Knapsack, most: number, search: Effort): Demand {
  let classes = classesOf(demand, FRACTIONS);
  for (let parts = 2; classes.size.length < demand.size.length && parts < EXACT_LIMIT; parts = Math.ceil(1.2 * parts)) {
    const finer = classesOf(demand, FRACTIONS * parts);
    search.tick(4 * demand.size.length);
    if (finer.size.length > most) break;
    classes = finer;
  }
  return classes;
}

function classesOf({ size, count, capacity }: Knapsack, parts: number): Demand {
  const shortest: number[] = [];
  const counts: number[] = [];
  for (let kind = 0, open = 0; kind < size.length; kind++) {
    const part = Math.ceil((size[kind] * parts) / capacity);
    if (part !== open) {
      open = part;
      counts.push(0);
    }
    shortest[counts.length - 1] = size[kind];
    counts[counts.length - 1] += count[kind];
  }
  return { size: new Float64Array(shortest), count: new Int32Array(counts) };
}

/** Raises the bound from at most this many classes, for about `effort` work at most. */
export function relaxCoarsely(progress: Progress, most: number, setting: Setting, effort: number): void {
  const { search, demand } = progress;
  const types = progress.typesAt(progress.aim());
  const classes = classify({ ...demand, capacity: questionOf(demand, types).capacity }, most, search);
  const { weights } = relax(questionOf(classes, types), new Patterns(), setting, { until: search.work + effort });
  refuteByWeights(progress, classes, weights, 'the linear relaxation, with times rounded down');
}
