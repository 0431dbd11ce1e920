// Drops the states that another state makes needless.
import type { Search } from '../../../kernel/search.js';
import type { Layer } from './layer.js';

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

/** Measures states by the geometric boxes that their delay and cost fall in. `logRatio` is a box's logarithmic width. */
export function measureByBoxes({ size, delay, cost, first, second }: Layer, logRatio: number): void {
  for (let state = 0; state < size; state++) {
    first[state] = Math.floor(Math.log(delay[state]) / logRatio);
    second[state] = Math.floor(Math.log(cost[state]) / logRatio);
  }
}

/**
 * Any completion adds its own cost and multiplies the delay by some weight, from `least` up. So a state that is no
 * worse at that weight, and has no more delay, is no worse at all.
 */
export function measureByWeight({ size, delay, cost, first, second }: Layer, least: number): void {
  for (let state = 0; state < size; state++) {
    first[state] = cost[state] + delay[state] * least;
    second[state] = delay[state];
  }
}
