/**
 * The least makespan, by an anytime search. Constant maintenance is an exact subset-sum search. Growing maintenance runs
 * the sweep on the convex hull of its states, first with few of them and then with more. A narrow sweep finds good
 * schedules and bounds whatever it had to drop, and one that is wide enough is a proof.
 */
import { OPTIMALITY_TOLERANCE, type Search } from '../../kernel/search.js';
import { fullest } from '../../kernel/subset-sum/fullest.js';
import { isExact } from './bounds.js';
import type { CumulativeInstance } from './instance.js';
import { start } from './start.js';
import { swapAround } from './swaps.js';
import { Remainders, suitsRemainders } from './sweep/remainders.js';
import { Sweep } from './sweep/sweep.js';
import { keepHull } from './sweep/thinning.js';

const FIRST_WIDTH = 16;
const GROWTH = 4;

export function auto(instance: CumulativeInstance, search: Search): void {
  const started = start(instance, search);
  if (started === undefined || search.closed) return;
  if ('halves' in started) {
    fullest(started.halves.items, search, started.halves.known, started.halves);
    search.proveOptimal('an exact search for the most even split of the work');
    return;
  }
  // Half of the tolerance is spent on pruning, and the rest covers rounding.
  const cutoff = (best: number): number =>
    Math.min(
      instance.whole && isExact(instance, best) ? best - 1 : best * (1 - OPTIMALITY_TOLERANCE / 2),
      (best / (1 + search.epsilon)) * (1 + OPTIMALITY_TOLERANCE / 2),
    );
  const { groups, byRatio, blocks } = started;
  const sweep = new Sweep(groups, blocks);
  for (let width = FIRST_WIDTH; !search.closed; width *= GROWTH) {
    const before = search.value;
    const remainders =
      width > FIRST_WIDTH && suitsRemainders(instance, blocks, before)
        ? new Remainders(instance, blocks, sweep.root(), search, GROWTH * search.work)
        : undefined;
    // A complete sweep leaves a gap only if it pruned with the tolerance and then found a value that must be exact.
    if (sweep.run({ cutoff, thin: keepHull, width, remainders }) && search.value === before) return;
    search.memory.release(remainders?.bytes ?? 0);
    if (width === FIRST_WIDTH && !search.closed) swapAround(groups, byRatio, sweep.root().firstWork, search.work);
  }
}
