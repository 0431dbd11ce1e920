/**
 * The least makespan with exactly one maintenance, by an anytime search. A constant maintenance is an exact subset-sum
 * search. A growing one runs the dynamic program on the convex hull of its states, as a beam search that widens. A
 * narrow beam finds good schedules and bounds whatever it had to drop, and one that is wide enough is a proof.
 *
 * Read the parts in this order:
 *   - `groups.ts`, `cut.ts` and `start.ts`: a schedule as a choice of the first group, and the first choices;
 *   - `even-split.ts`: the constant maintenance;
 *   - `program/program.ts`: the dynamic program, over `blocks.ts` and the states of `frontier.ts`. Its bounds are
 *     `relaxation.ts` (with `undecided.ts`) and `remainders.ts` (with its table), and `trimming.ts` keeps fewer states;
 *   - `swaps.ts`: a local search for jobs that are alike;
 *   - `dp.ts` and `fptas.ts`: the paper's algorithms, on the same parts.
 */

import { isExact } from '../../../kernel/exact.js';
import { OPTIMALITY_TOLERANCE, type Search } from '../../../kernel/search.js';
import { fullest } from '../../../kernel/subset-sum/fullest.js';
import type { CumulativeInstance } from '../instance.js';
import { DynamicProgram } from './program/program.js';
import { Remainders, suitsRemainders } from './program/remainders.js';
import { keepHull } from './program/trimming.js';
import { start } from './start.js';
import { swapAround } from './swaps.js';

const FIRST_WIDTH = 16;
const GROWTH = 4;

export function auto(instance: CumulativeInstance, search: Search): void {
  const started = start(instance, search);
  if (started === undefined || search.closed) return;
  if ('evenSplit' in started) {
    fullest(started.evenSplit.items, search, started.evenSplit.known, started.evenSplit);
    search.proveOptimal('an exact search for the most even split of the work');
    return;
  }
  // Half of the tolerance is spent on pruning, and the rest covers rounding.
  const cutoff = (best: number): number =>
    Math.min(
      isExact(best, instance.whole) ? best - 1 : best * (1 - OPTIMALITY_TOLERANCE / 2),
      (best / (1 + search.epsilon)) * (1 + OPTIMALITY_TOLERANCE / 2),
    );
  const { groups, byRatio, blocks } = started;
  const program = new DynamicProgram(groups, blocks);
  for (let width = FIRST_WIDTH; !search.closed; width *= GROWTH) {
    const before = search.value;
    const remainders =
      width > FIRST_WIDTH && suitsRemainders(instance, blocks, before)
        ? new Remainders(instance, blocks, program.root(), search, GROWTH * search.work)
        : undefined;
    // A complete run leaves a gap only if it pruned with the tolerance and then found a value that must be exact.
    if (program.run({ cutoff, trim: keepHull, width, remainders }) && search.value === before) return;
    search.memory.release(remainders?.bytes ?? 0);
    if (width === FIRST_WIDTH && !search.closed) swapAround(groups, byRatio, program.root().firstWork, search.work);
  }
}
