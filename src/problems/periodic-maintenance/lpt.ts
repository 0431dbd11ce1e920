/**
 * Longest processing time first: each job, longest first, joins the earliest period with room for it. This is
 * first-fit decreasing, with the periods kept in the order opened.
 *
 * Guarantee: at most twice the optimum. Cost: O(n log n). Source: Ji, He and Cheng, Section 2, whose batches are
 * our periods, T `period` and t `maintenance`.
 */

import type { Search } from '../../kernel/search.js';
import { zeros } from '../../kernel/zeros.js';
import { type Bound, simpleBound } from './bounds.js';
import type { PeriodicInstance } from './instance.js';
import { makespanOf, type Packing, planOfPacking, type RankedJobs, rankJobs } from './jobs.js';

/** The room left in a row of periods, under a tree of maxima that finds the first with enough. */
export class FirstFit {
  private readonly leaves: number;
  private readonly room: Float64Array;

  constructor(periods: number, capacity: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, periods)));
    this.room = zeros(Float64Array, 2 * this.leaves).fill(capacity);
  }

  /** Puts an item into the first period that has room, and returns that period. */
  place(size: number): number {
    let node = 1;
    while (node < this.leaves) node = this.room[2 * node] >= size ? 2 * node : 2 * node + 1;
    this.take(node - this.leaves, size);
    return node - this.leaves;
  }

  take(period: number, size: number): void {
    const { room } = this;
    room[this.leaves + period] -= size;
    for (let node = (this.leaves + period) >> 1; node >= 1; node >>= 1) {
      const most = Math.max(room[2 * node], room[2 * node + 1]);
      if (most === room[node]) break;
      room[node] = most;
    }
  }
}

export function firstFitDecreasing({ size, capacity }: RankedJobs): Packing {
  const row = new FirstFit(size.length, capacity);
  const periodOf = zeros(Int32Array, size.length);
  let periods = 1;
  for (let rank = 0; rank < size.length; rank++) {
    periodOf[rank] = row.place(size[rank]);
    periods = Math.max(periods, periodOf[rank] + 1);
  }
  return { periodOf, periods };
}

/** Offers the schedule with its claims, and returns what `auto` goes on from. */
export function lpt(instance: PeriodicInstance, search: Search): { jobs: RankedJobs; packing: Packing; bound: Bound } {
  const jobs = rankJobs(instance);
  const packing = firstFitDecreasing(jobs);
  const bound = simpleBound(jobs);
  search.offer(planOfPacking(jobs, packing));
  search.raiseBound(makespanOf(instance, jobs, bound), bound.basis);
  search.certify(2, 'the theorem of Ji, He and Cheng on LPT');
  return { jobs, packing, bound };
}
