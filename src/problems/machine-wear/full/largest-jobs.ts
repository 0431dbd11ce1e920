/**
 * A bound for a few very large jobs among small ones, where prices settle badly: solve the large ones by themselves.
 *
 * The total completion time is a sum over jobs and pairs of jobs, and a pair costs at least its lesser p. Leaving jobs
 * out of a schedule keeps it feasible and the other terms as they were. So a bound for any subset, plus the least terms
 * of the jobs left out, is a bound for all.
 */

import { roundedDown } from '../../../kernel/exact.js';
import { Search } from '../../../kernel/search.js';
import { SearchStopped } from '../../../kernel/stop.js';
import type { WearInstance } from '../instance.js';
import { bestPlan, type Orders } from '../orders.js';
import { timeline } from '../timeline.js';
import { cheapestCuts } from './cheapest-cuts.js';

export type Solver = (instance: WearInstance, search: Search) => void;

/** A subset with more than this share of the jobs is little easier than the whole. */
const LARGEST_SHARE = 0.8;

/** The fewest jobs of greatest q without which the rest fit one batch and account for under half the gap, or 0. */
export function countLargestJobs(instance: WearInstance, { ssf, gross }: Orders, gap: number): number {
  let fewest = 0;
  for (let small = 1, room = instance.maxLevel, total = 0; small < ssf.length; small++) {
    room -= instance.wear[ssf[small - 1]];
    total += gross[ssf[small - 1]];
    if (room < 0) break;
    if (total * (ssf.length - small) < gap / 2) fewest = ssf.length - small;
  }
  return fewest <= LARGEST_SHARE * ssf.length ? fewest : 0;
}

/** Spends `effort` on the `count` jobs of greatest q. Returns whether it solved them. */
export function boundByLargestJobs(
  instance: WearInstance,
  { spt, ssf }: Orders,
  search: Search,
  solver: Solver,
  count: number,
  effort: number,
): boolean {
  const large = ssf.subarray(ssf.length - count);
  const time = Float64Array.from(large, (job) => instance.time[job]);
  const wear = Float64Array.from(large, (job) => instance.wear[job]);
  const inner = solveWithin(search, solver, { ...instance, count, time, wear }, effort);

  const isLarge = new Uint8Array(instance.count);
  for (const job of large) isLarge[job] = 1;
  const order = new Int32Array(instance.count);
  let bound = inner.bound;
  for (let rank = 0, small = 0; rank < spt.length; rank++) {
    const job = spt[rank];
    bound += instance.time[job] * (isLarge[job] ? instance.count - count - small : instance.count - rank);
    if (!isLarge[job]) order[small++] = job;
  }
  order.set(
    bestPlan(inner).order.map((index) => large[index]),
    instance.count - count,
  );
  search.offer(cheapestCuts(instance, order));
  search.raiseBound(roundedDown(bound, instance.count + 1), 'solving the largest jobs by themselves');
  return inner.optimal;
}

/** Runs a search of its own, whose work counts towards the outer one's and stops when that does. */
function solveWithin(outer: Search, solver: Solver, instance: WearInstance, effort: number): Search {
  let counted = 0;
  let outerStop: unknown;
  const inner = new Search({
    measure: (plan): number => timeline(instance, plan).totalCompletionTime,
    arithmetic: instance,
    epsilon: 0,
    seed: outer.random.below(2 ** 31),
    stopWhenClosed: true,
    deadline: Number.POSITIVE_INFINITY,
    memoryBytes: outer.memory.available,
    maxWork: effort,
    onPoll: ({ work }): void => {
      try {
        outer.tick(work - counted);
        counted = work;
      } catch (error) {
        outerStop = error;
        throw error;
      }
    },
  });
  try {
    solver(instance, inner);
  } catch (error) {
    if (error === outerStop || !(error instanceof SearchStopped)) throw error;
  }
  return inner;
}
