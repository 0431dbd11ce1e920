/**
 * Local search by subset-sum. The lightest period is cut to less than it holds, and a pool takes its jobs and those
 * of a few other light periods. Each remaining period in turn refills itself from its own jobs and the pool's, which
 * gathers its idle time into the pool; the emptied ones refill last. An empty pool is a better schedule.
 *
 * A job is worth its size, and a little more for each sweep that it has lately waited in the pool. That settles ties
 * in favour of awkward jobs, and keeps the search from going round in circles.
 */
import { indices, sum } from '../../../kernel/arrays.js';
import type { Search } from '../../../kernel/search.js';
import { isBefore, type Packing } from '../jobs.js';
import type { Progress } from '../progress.js';
import type { SmallKnapsack } from './knapsack.js';
import { ItemLists } from './lists.js';

const SWEEPS_TO_HALVE_REWARDS = 128;
/** A sweep empties up to three periods, and one more for every 256, to this limit. */
const MOST_EMPTIED = 10;
/** A period to empty is the lightest of this many. */
const TOURNAMENT = 30;
const MOST_VISITS = 500;
/** Work between two offers, for each job. */
const OFFER_EVERY = 100;

export class Repacker {
  /** The best packing when this search last offered or began. Once another is best, this search is out of date. */
  origin: Packing;
  private readonly search: Search;
  private readonly lists: ItemLists;
  private readonly pool: number;
  /** The periods in use are the first `periods` of these. The last of them is the one cut short, to `limit`. */
  private readonly inUse: Int32Array;
  private periods: number;
  private limit = 0;
  private readonly worth: Float64Array;
  private readonly total: number;
  private readonly drawn = new Int32Array(32);
  /** The latest schedule, kept until offering it is a small part of the work. */
  private readonly found: Packing;
  private offerAt = Number.POSITIVE_INFINITY;
  private offeredAt = Number.NEGATIVE_INFINITY;
  private sweeps = 0;

  constructor(private readonly progress: Progress) {
    const { best, jobs, search } = progress;
    this.origin = best;
    this.search = search;
    this.pool = this.periods = best.periods;
    this.lists = new ItemLists(jobs.size, best.periods + 1, search.random);
    for (let item = 0; item < jobs.size.length; item++) this.lists.add(item, best.periodOf[item]);
    this.inUse = indices(best.periods);
    this.worth = jobs.size.slice();
    this.total = sum(jobs.size);
    this.found = { periodOf: best.periodOf.slice(), periods: best.periods };
    this.cutLightest();
  }

  run(until: number, knapsack: SmallKnapsack): void {
    const { progress, search, lists } = this;
    while (progress.open && search.work < until) {
      this.sweep(knapsack);
      if (lists.length[this.pool] > 0) this.reward();
      else this.record();
      if (search.work >= this.offerAt) this.offer();
    }
    if (this.offerAt < Number.POSITIVE_INFINITY) this.offer();
  }

  private record(): void {
    this.found.periodOf.set(this.lists.listOf);
    this.cutLightest();
    const meetsBound = !isBefore(this.progress.lower, { periods: this.periods, last: this.limit + 1 });
    this.offerAt = meetsBound ? 0 : this.offeredAt + OFFER_EVERY * this.worth.length;
  }

  private offer(): void {
    this.progress.offer(this.found);
    this.origin = this.progress.best;
    this.offeredAt = this.search.work;
    this.offerAt = Number.POSITIVE_INFINITY;
  }

  /** Drops the empty periods, and makes the lightest of the rest the last, with one unit less than it holds. */
  private cutLightest(): void {
    const { inUse, lists, drawn } = this;
    let lightest = 0;
    for (let at = 0; at < this.periods; at++) {
      if (lists.length[inUse[at]] === 0) this.swap(at--, --this.periods);
      else if (lists.load[inUse[at]] < lists.load[inUse[lightest]]) lightest = at;
    }
    this.limit = lists.load[inUse[lightest]] - 1;
    lists.draw(inUse[lightest], 1, drawn, 0);
    lists.add(drawn[0], this.pool);
    this.swap(lightest, this.periods - 1);
    this.search.tick(2 * this.periods + this.worth.length / 8);
  }

  private sweep(knapsack: SmallKnapsack): void {
    const { inUse, lists, drawn, pool } = this;
    const { random } = this.search;
    const half = knapsack.most / 2;
    const last = this.periods - 1;
    const kept = last - Math.min(random.between(0, Math.min(MOST_EMPTIED, 3 + (last >> 8))), last >> 1);
    for (let at = last - 1; at >= kept; at--) this.swap(at, this.lightAmong(at + 1));
    for (let at = kept; at <= last; at++) {
      const items = lists.draw(inUse[at], half, drawn, 0);
      for (let i = 0; i < items; i++) lists.add(drawn[i], pool);
    }
    const { capacity } = this.progress.jobs;
    for (let at = 0; at < Math.min(kept, MOST_VISITS) && lists.length[pool] > 0; at++) {
      this.swap(at, random.between(at, kept - 1));
      this.refill(inUse[at], capacity, half, knapsack);
    }
    for (let at = kept; at <= last; at++) this.refill(inUse[at], at < last ? capacity : this.limit, 2 * half, knapsack);
  }

  private lightAmong(first: number): number {
    const { inUse, lists } = this;
    let lightest = first - 1;
    for (let round = 0; round < TOURNAMENT; round++) {
      const at = this.search.random.below(first);
      if (round === 0 || lists.load[inUse[at]] < lists.load[inUse[lightest]]) lightest = at;
    }
    return lightest;
  }

  /** Chooses afresh among some of the pool's items, at most `fromPool`, and some of the period's. */
  private refill(period: number, capacity: number, fromPool: number, knapsack: SmallKnapsack): void {
    const { lists, drawn, worth, pool } = this;
    const { size } = this.progress.jobs;
    const walked = lists.length[pool] + lists.length[period];
    const waiting = lists.draw(pool, fromPool, drawn, 0);
    const items = lists.draw(period, knapsack.most - waiting, drawn, waiting);
    let held = 0;
    for (let i = 0; i < items; i++) {
      knapsack.size[i] = size[drawn[i]];
      knapsack.value[i] = worth[drawn[i]];
      if (i >= waiting) held += worth[drawn[i]];
    }
    const mask = knapsack.best(items, capacity - lists.load[period], held) ?? -1 << waiting;
    for (let i = 0; i < items; i++) lists.add(drawn[i], (mask >> i) & 1 ? period : pool);
    this.search.tick(knapsack.work + 8 * walked + 20);
  }

  private reward(): void {
    const { worth } = this;
    const { size, capacity } = this.progress.jobs;
    const idle = Math.max(0, (this.periods - 1) * capacity + this.limit - this.total) / this.periods;
    // Rewards keep to the scale of a period's mean idle time, so that they do not drown a tight fit.
    const rate = (idle + 0.1) / capacity;
    this.lists.forEach(this.pool, (item) => {
      worth[item] += rate * size[item] * this.search.random.next();
    });
    if (++this.sweeps % SWEEPS_TO_HALVE_REWARDS !== 0) return;
    for (let item = 0; item < worth.length; item++) worth[item] -= (worth[item] - size[item]) / 2;
  }

  private swap(one: number, other: number): void {
    const period = this.inUse[one];
    this.inUse[one] = this.inUse[other];
    this.inUse[other] = period;
  }
}
