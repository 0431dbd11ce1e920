/**
 * A first packing: first-fit decreasing, at the earliest deadline for which a short bisection finds that it succeeds.
 *
 * Cost: O(n log n) for each try. Source: Coffman, Garey and Johnson, "An application of bin-packing to multiprocessor
 * scheduling".
 */
import { capacitiesAt } from './bins.js';
import { fillUp } from './convert.js';
import { UNPLACED } from './first-fit.js';
import type { Progress } from './progress.js';

const TRIES = 8;

/** It offers nothing if first fit cannot match the search's best schedule. */
export function multifit(progress: Progress): void {
  const { size, bins, search } = progress;
  let best: Int32Array | undefined;
  let [tooSoon, met] = [progress.lower - 1, progress.upper + 1];
  for (let tries = 0; tries < TRIES && met - tooSoon > 1; tries++) {
    const deadline = tooSoon + Math.floor((met - tooSoon) / 2);
    const binOf = fillUp(size, new Int32Array(size.length).fill(UNPLACED), capacitiesAt(bins, deadline));
    if (binOf.includes(UNPLACED)) tooSoon = deadline;
    else [best, met] = [binOf, deadline];
    search.tick(30 * size.length + 10 * bins.count);
  }
  if (best) progress.offer(best);
}
