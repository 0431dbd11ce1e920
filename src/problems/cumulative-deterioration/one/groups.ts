/**
 * The order inside the two groups does not change the makespan, so solvers only choose the first group: a 1 in `first`
 * for each job that runs before the maintenance.
 */

import { indices, sortedBy } from '../../../kernel/arrays.js';
import { planOf } from '../../../kernel/plan.js';
import type { Search } from '../../../kernel/search.js';
import { zeros } from '../../../kernel/zeros.js';
import { freshBound } from '../bounds.js';
import type { CumulativeInstance } from '../instance.js';
import { duration } from '../timeline.js';
import { placeOne } from './cut.js';

/** How long each group runs. */
export function groupTimes(instance: CumulativeInstance, first: Uint8Array): { first: number; second: number } {
  const times = [0, 0];
  const done = [0, 0];
  for (let job = 0; job < instance.count; job++) {
    times[first[job]] += duration(instance, job, done[first[job]]);
    done[first[job]] += instance.time[job];
  }
  return { first: times[1], second: times[0] };
}

/** Passes choices of a first group on to the search as plans. */
export class Groups {
  /** The jobs, shortest first. */
  readonly byTime: Int32Array;

  constructor(
    readonly instance: CumulativeInstance,
    readonly search: Search,
  ) {
    this.byTime = sortedBy(instance.time);
  }

  /** Offers the order as listed and the simplest bound. */
  start(): void {
    this.offerBestCut(indices(this.instance.count));
    this.search.raiseBound(freshBound(this.instance), 'every job running on a freshly serviced machine');
  }

  /**
   * Runs each group shortest first, and returns the makespan. The groups swap if the first is the longer: that never
   * makes the maintenance longer, and it leaves a job to follow it.
   */
  offer(first: Uint8Array): number {
    const { instance, byTime } = this;
    const times = groupTimes(instance, first);
    const early = times.first > times.second || !first.includes(0) ? 0 : 1;
    const plan = planOf(zeros(Int32Array, instance.count));
    let position = 0;
    for (let i = 0; i < byTime.length; i++) if (first[byTime[i]] === early) plan.order[position++] = byTime[i];
    plan.maintenanceBefore[position] = 1;
    for (let i = 0; i < byTime.length; i++) if (first[byTime[i]] !== early) plan.order[position++] = byTime[i];
    return this.search.offer(plan);
  }

  offerBestCut(order: Int32Array): void {
    const { maintenanceBefore } = placeOne(this.instance, order);
    const first = new Uint8Array(order.length);
    for (let position = 0; !maintenanceBefore[position]; position++) first[order[position]] = 1;
    this.offer(first);
  }
}
