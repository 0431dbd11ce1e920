/**
 * The least makespan with up to `maintenanceLimit` maintenances, by an anytime search. Each round takes a number of
 * maintenances whose bound is among the lowest, anneals its best partition, and raises its bound. Two exact methods
 * take over where they can: the search for one maintenance, and a dynamic program for a few jobs.
 *
 * Read the parts in this order:
 *   - `partition.ts` and `anneal.ts` find schedules, and `subsets.ts` is the dynamic program;
 *   - `count-bounds.ts` keeps a bound for each number of maintenances;
 *   - `tangent.ts` and `relaxation.ts` give the bound with split jobs;
 *   - `whole-jobs.ts` raises the dual in `set-partitioning.ts`, which rests on `size-classes.ts` and `pricing.ts`;
 *   - `cuts.ts` stands apart: it places the maintenances in a fixed order.
 */
import { sortedBy } from '../../../kernel/arrays.js';
import { planOf } from '../../../kernel/plan.js';
import type { Search } from '../../../kernel/search.js';
import { freshBound } from '../bounds.js';
import type { CumulativeInstance } from '../instance.js';
import { auto as autoForOne } from '../one/auto.js';
import { Annealer } from './anneal.js';
import { CountBounds } from './count-bounds.js';
import { longestFirst, planOfGroups } from './partition.js';
import { Relaxation } from './relaxation.js';
import { partitionBySubsets, workForSubsets } from './subsets.js';
import { WholeJobsBound } from './whole-jobs.js';

/** Each half of a round takes this much work, or this much for each job, or this share of all the work so far. */
const LEAST_WORK = 1e5;
const WORK_PER_JOB = 200;
const SHARE_OF_WORK = 1 / 10;
/** The next number is the middle of those whose bounds are this low: a good guess if wide, the weakest if narrow. */
const SHARES_OF_GAP = [0.5, 0.1, 0.9];
/** The dynamic program starts once it needs no more than this many times the work so far. */
const SUBSETS_WITHIN = 16;

export function auto(instance: CumulativeInstance, search: Search, limit: number): void {
  const { time, count } = instance;
  const byTime = sortedBy(time);
  search.offer(planOf(byTime));
  search.raiseBound(freshBound(instance), 'every job running on a freshly serviced machine');
  const most = Math.min(limit, count - 1);
  if (most === 0 || instance.rate === 0) {
    search.proveOptimal('every order taking equally long, with no maintenance that could help');
    return;
  }
  if (search.closed) return;
  const bounds = new CountBounds(instance, search, most);
  const relaxation = new Relaxation(instance, search, bounds);
  const { groups, last } = relaxation.breakEven();
  let maintenances = Math.max(1, Math.min(most, Math.round(groups)));
  search.offer(planOfGroups(instance, byTime, longestFirst(time, byTime, last.share, maintenances)));
  if (search.value === Number.POSITIVE_INFINITY) return;

  const annealer = new Annealer(instance, byTime, search);
  const wholeJobs = new WholeJobsBound(relaxation, bounds, byTime, search);
  for (let round = 0; !search.closed; round++) {
    if (bounds.lowest(1).every((open) => open === 1)) {
      autoForOne(instance, search);
      return;
    }
    if (workForSubsets(instance, search) <= LEAST_WORK + SUBSETS_WITHIN * search.work) {
      search.offer(planOfGroups(instance, byTime, partitionBySubsets(instance, search, most)));
      search.proveOptimal('a dynamic program over all sets of jobs');
      return;
    }
    const work = Math.max(LEAST_WORK, WORK_PER_JOB * count, SHARE_OF_WORK * search.work);
    const before = bounds.at(maintenances);
    const trial = relaxation.solve(maintenances);
    const gap = search.value - bounds.at(maintenances);
    // A number that proves much worse than it seemed waits its turn.
    if (round === 0 || gap > (search.value - before) / 2) {
      annealer.improve(maintenances, trial.last.share, gap, work);
      wholeJobs.raise(maintenances, trial, work);
    }
    const low = bounds.lowest(SHARES_OF_GAP[round % SHARES_OF_GAP.length]);
    maintenances = low[(low.length - search.random.below(2)) >> 1];
  }
}
