/**
 * The fewest periods, then the lightest last period, with a proof of both. "Can a schedule end by this finish?" is
 * bin packing with one more item, which takes up what the last period must leave free.
 *
 * From LPT's schedule, three methods take turns, each with more work every round: bin completion, which settles small
 * instances; local search, which finds most schedules; and the linear relaxation with branch and price, which gives
 * most proofs and the hardest schedules. Bin completion is exact in linear memory, so no budget ends the search.
 */
import { indices } from '../../kernel/arrays.js';
import type { Search } from '../../kernel/search.js';
import type { PeriodicInstance } from './instance.js';
import { packingOfListed } from './jobs.js';
import { RelaxationPhase } from './lp/phase.js';
import { lpt } from './lpt.js';
import { complete } from './packing/completion.js';
import { questionOf } from './packing/demand.js';
import { SmallKnapsack } from './packing/knapsack.js';
import { Repacker } from './packing/repack.js';
import { Progress } from './progress.js';
import { placeMaintenance } from './timeline.js';

const FIRST_EFFORT = 10_000;
const GROWTH = 1.5;
/** The work of a round's other methods, for each unit that local search gets. */
const COMPLETION_SHARE = { least: 0.25, most: 40, evenAtJobs: 32 };
const RELAXATION_SHARE = 6;
/** The relaxation waits until a round of local search leaves this much of the gap. */
const STALLED = 0.88;
/** Each half of the local search's knapsack has this many items. */
const HALF_KNAPSACK = { least: 6, most: 15 };
const WORK_PER_SUBSET = 200;

export async function auto(instance: PeriodicInstance, search: Search): Promise<void> {
  const { jobs, packing, bound } = lpt(instance, search);
  const listed = placeMaintenance(instance, indices(instance.count));
  const isListedBest = search.offer(listed) === search.value;
  if (search.closed) return;
  const progress = new Progress(instance, search, jobs, packing, bound);
  if (isListedBest) progress.offer(packingOfListed(jobs, listed));
  const relaxation = new RelaxationPhase(progress);
  let repacker: Repacker | undefined;
  for (let effort = FIRST_EFFORT + 10 * instance.count; progress.open; effort *= GROWTH) {
    searchExhaustively(progress, effort);
    if (!progress.open) return;
    if (repacker?.origin !== progress.best) repacker = new Repacker(progress);
    const gap = search.value - search.bound;
    repack(repacker, progress, effort);
    const isGaining = search.value - search.bound < STALLED * gap;
    if (progress.open && !isGaining) await relaxation.run(RELAXATION_SHARE * effort);
  }
}

/** Gets more of the work the fewer the jobs, and none if it could not get to the end of one packing. */
function searchExhaustively(progress: Progress, round: number): void {
  const { search, demand, jobs } = progress;
  const { least, most, evenAtJobs } = COMPLETION_SHARE;
  const effort = round * Math.max(least, Math.min(most, (evenAtJobs / jobs.size.length) ** 6));
  if (effort < jobs.size.length * (20 + demand.size.length / 4)) return;
  const until = search.work + effort;
  for (let turn = 0; progress.open && search.work < until; turn++) {
    const target = progress.target(turn);
    progress.settle(target, complete(questionOf(demand, target), search, until - search.work), 'an exhaustive search');
  }
}

/** The knapsack takes more items as the work for each period grows, as fine grids need many to fill one exactly. */
function repack(repacker: Repacker, { search, upper }: Progress, effort: number): void {
  const affordable = search.memory.available / SmallKnapsack.BYTES_PER_SUBSET;
  const subsets = Math.min(effort / upper.periods / WORK_PER_SUBSET, affordable);
  const half = Math.max(HALF_KNAPSACK.least, Math.min(HALF_KNAPSACK.most, Math.floor(Math.log2(subsets))));
  repacker.run(search.work + effort, new SmallKnapsack(2 * half));
}
