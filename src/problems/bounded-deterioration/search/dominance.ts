// Drops the states that another state makes needless.
import type { Search } from '../../../kernel/search.js';
import type { Incumbent } from '../incumbent.js';
import type { Layer } from './layer.js';
import type { Course } from './pass.js';
import type { PriceTable } from './price-table.js';

/** Removes each state for which another has no more load and is no worse on both measures. */
export function dropDominated(layer: Layer, search: Search): void {
  // The stairs list the states so far that are best on the two measures: the first rises and the second falls.
  const { size, load, bound, first, second, spare: stairs } = layer;
  let height = 0;
  for (let state = 0; state < size; state++) {
    let from = 0;
    for (let high = height; from < high; ) {
      const middle = (from + high) >> 1;
      if (first[stairs[middle]] <= first[state]) from = middle + 1;
      else high = middle;
    }
    if (from > 0 && second[stairs[from - 1]] <= second[state]) {
      bound[state] = Infinity;
      continue;
    }
    if (from > 0 && first[stairs[from - 1]] === first[state]) from--;
    let to = from;
    for (; to < height && second[stairs[to]] >= second[state]; to++) {
      if (load[stairs[to]] === load[state]) bound[stairs[to]] = Infinity;
    }
    if (to !== from + 1 && to < height) stairs.copyWithin(from + 1, to, height);
    stairs[from] = state;
    height += from + 1 - to;
    search.tick(4 + ((height - from) >> 3));
  }
  layer.compact();
}

/** Measures states by the geometric boxes that their lever and cost fall in. `logRatio` is a box's logarithmic width. */
export function measureByBoxes({ size, lever, cost, first, second }: Layer, logRatio: number): void {
  for (let state = 0; state < size; state++) {
    first[state] = Math.floor(Math.log(lever[state]) / logRatio);
    second[state] = Math.floor(Math.log(cost[state]) / logRatio);
  }
}

/**
 * Any completion adds its own cost and multiplies the lever by some weight. So a state that is no worse at the least
 * and at the greatest weight possible is no worse at all, and those two values are its measures.
 */
export function measureByWeights(layer: Layer, course: Course, [least, most]: [number, number]): void {
  const { size, lever, cost, first, second } = layer;
  const { integral } = course.lineup.instance;
  const low = Math.max(course.low, integral ? Math.floor(least) : least);
  const high = Math.max(low, integral ? Math.ceil(most) : most);
  let lowest = Infinity;
  let highest = 0;
  for (let state = 0; state < size; state++) {
    first[state] = cost[state] + lever[state] * low;
    second[state] = cost[state] + lever[state] * high;
    lowest = Math.min(lowest, first[state]);
    highest = Math.max(highest, second[state]);
  }
  // Where the second measure would lose exactness or overflow, the lever stands for an unlimited weight.
  if (highest === Infinity || (integral && highest >= 2 ** 53 && lowest < 2 ** 53)) {
    for (let state = 0; state < size; state++) second[state] = lever[state];
  }
}

/**
 * The weights with which a completion can bring some state within `cutoff`. A completion of weight t has a priced cost
 * of at least y − t·x for each point (x, y) of the table, so it needs t·(lever − x) ≤ allowance − y.
 */
export function weightRange(
  layer: Layer,
  course: Course,
  table: PriceTable,
  step: number,
  { cutoff, search }: Incumbent,
): [number, number] {
  const { size, load, lever, cost } = layer;
  const { envelopes, price, refund, shrink } = table;
  const { xs, ys } = envelopes;
  const begin = envelopes.first(step);
  const end = envelopes.end(step);
  const budget = (cutoff + refund) / shrink ** 2;
  let least = Infinity;
  let most = 0;
  // The points that settled the last state scanned usually show that the next one is within the range too.
  let left = begin;
  let right = begin;
  for (let state = 0; state < size; state++) {
    const x = lever[state];
    const allowance = budget - course.base - cost[state] - price * load[state];
    const isBelowMost = xs[left] < x && allowance - ys[left] <= most * (x - xs[left]);
    const isAboveLeast = least <= course.low || (xs[right] > x && ys[right] - allowance >= least * (xs[right] - x));
    if (isBelowMost && isAboveLeast) continue;
    let low = 0;
    let high = allowance / x;
    for (let point = begin; point < end; point++) {
      const weight = (allowance - ys[point]) / (x - xs[point]);
      if (xs[point] < x && weight < high) [high, left] = [weight, point];
      if (xs[point] > x && weight > low) [low, right] = [weight, point];
    }
    least = Math.min(least, low);
    most = Math.max(most, high);
    search.tick(end - begin);
  }
  return [Math.min(least, most), most];
}
