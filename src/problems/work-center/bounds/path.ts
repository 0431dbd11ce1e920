import { NO_FAMILY } from '../model/instance.js';
import type { Shop } from '../model/shop.js';
import type { ShopSearch } from '../phase.js';
import type { Costs } from './costs.js';
import type { Pool } from './pools.js';
import type { Setups } from './setups.js';

const NEVER = Number.POSITIVE_INFINITY;
const NONE = -1;
/** Positions that share a list of candidates. */
const BLOCK = 32;

/**
 * The cheapest path along one pool's axis, where each job costs its cost less its price and may come any number of times,
 * but not twice in a row. Positions and lengths are rounded down to multiples of `step`, which lets every plan through.
 */
export class Path {
  readonly positions: number;
  private readonly time: Float64Array;
  private readonly floor: readonly Int32Array[];
  /** By job, in positions: its soonest start, and its length after its own slot and after any other. */
  private readonly start: Int32Array;
  private readonly within: Int32Array;
  private readonly across: Int32Array;
  /** Labels for each position: the best two with different last jobs, of all paths and then of each slot's. */
  private readonly width: number;
  private readonly value: Float64Array;
  private readonly last: Int32Array;
  private readonly parent: Int32Array;
  private readonly all: Int32Array;
  /** By block: the jobs that came nearest to a best label at the last full pass. */
  private candidates: Int32Array[] = [];

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
    private readonly costs: Costs,
    private readonly setups: Setups,
    readonly pool: Pool,
    step: number,
  ) {
    const { axis, run } = pool;
    const { memory } = search;
    const positions = Math.floor(axis.length / step) + 1;
    this.positions = positions;
    this.time = memory.allocate(Float64Array, positions);
    this.floor = axis.floor.map(() => memory.allocate(Int32Array, positions));
    for (let at = 0, piece = 0; at < positions; at++) {
      while (axis.edge[piece + 1] < at * step) piece++;
      this.time[at] = axis.time[piece] + (at * step - axis.edge[piece]);
      for (const canPause of [0, 1]) this.floor[canPause][at] = Math.floor(axis.floor[canPause][piece] / step);
    }
    const inPositions = (steps: number): number => Math.min(positions, Math.floor(steps / step));
    this.start = Int32Array.from(pool.start, inPositions);
    this.within = Int32Array.from(run, (length, job) => inPositions(length + setups.within[job]));
    this.across = Int32Array.from(run, (length, job) => inPositions(length + setups.across[job]));
    this.all = Int32Array.from(run.keys()).filter((job) => this.within[job] > 0 && this.within[job] < positions);
    this.width = 2 * (setups.slots + 1);
    this.value = memory.allocate(Float64Array, positions * this.width);
    this.last = memory.allocate(Int32Array, positions * this.width);
    this.parent = memory.allocate(Int32Array, positions * this.width);
    this.value.fill(NEVER, 0, this.width);
    this.last.fill(NONE, 0, this.width);
    this.value[0] = 0;
    for (const { given } of pool.machines) {
      if (given.initialFamily !== NO_FAMILY) this.value[2 * (1 + (given.initialFamily % setups.slots))] = 0;
    }
  }

  /** Returns the cheapest path's value. With `keep` it tries all jobs everywhere, and keeps that many for each block. */
  solve(prices: Float64Array, keep?: number): number {
    const slack = new Float64Array(keep === undefined ? 0 : this.shop.count);
    const nearest = new Float64Array(slack.length).fill(NEVER);
    const nearestBlock = new Int32Array(slack.length);
    const lists: number[][] = [];
    for (let block = 0; block * BLOCK < this.positions; block++) {
      const jobs = keep === undefined ? this.candidates[block] : this.all;
      slack.fill(NEVER);
      for (let at = Math.max(1, block * BLOCK); at < Math.min(this.positions, (block + 1) * BLOCK); at++)
        this.extend(at, jobs, prices, slack);
      this.search.tick(BLOCK * (this.width > 2 ? 4 : 2.5) * (jobs.length + this.width));
      if (keep === undefined) continue;
      const limit = slack.slice().sort()[Math.min(keep, slack.length) - 1];
      const list = Array.from(jobs.filter((job) => slack[job] <= limit && slack[job] < NEVER));
      this.search.random.shuffle(list);
      lists.push(list.slice(0, 2 * keep));
      for (const job of jobs) if (slack[job] <= nearest[job]) [nearest[job], nearestBlock[job]] = [slack[job], block];
    }
    if (keep !== undefined) {
      for (const job of this.all) if (!lists[nearestBlock[job]].includes(job)) lists[nearestBlock[job]].push(job);
      this.candidates = lists.map((list) => Int32Array.from(list).sort());
    }
    return this.value[(this.positions - 1) * this.width];
  }

  /** Takes the pool's machines off `slope` for each time that a job is on the path. */
  count(slope: Float64Array): void {
    const { last, parent } = this;
    for (let label = (this.positions - 1) * this.width; last[label] !== NONE; label = parent[label]) {
      slope[last[label]] -= this.pool.machines.length;
    }
  }

  private extend(at: number, jobs: Int32Array, prices: Float64Array, slack: Float64Array): void {
    const { value, last, parent, width, start, within, across, costs } = this;
    const { slot } = this.setups;
    const { canPause } = this.shop.data;
    const here = at * width;
    for (let label = here; label < here + width; label++) {
      value[label] = value[label - width];
      last[label] = last[label - width];
      parent[label] = parent[label - width];
    }
    const time = this.time[at];
    const wholeFloor = this.floor[0][at];
    const pausingFloor = this.floor[1][at];
    const isMeasuring = slack.length > 0;
    for (let i = 0; i < jobs.length; i++) {
      const job = jobs[i];
      const floor = canPause[job] ? pausingFloor : wholeFloor;
      const lowest = floor > start[job] ? floor : start[job];
      if (at - within[job] < lowest) continue;
      const own = 2 * (slot[job] + 1);
      let from = (at - within[job]) * width + own;
      if (last[from] === job) from++;
      if (own > 0 && at - across[job] >= lowest) {
        let any = (at - across[job]) * width;
        if (last[any] === job) any++;
        if (value[any] < value[from]) from = any;
      }
      const sum = value[from] + (costs.extra(job, time) - prices[job]);
      if (isMeasuring) slack[job] = Math.min(slack[job], sum - (value[here + own] < NEVER ? value[here + own] : sum));
      if (sum < value[here + own + 1]) {
        this.insert(here + own, sum, job, from);
        if (own > 0 && sum < value[here + 1]) this.insert(here, sum, job, from);
      }
    }
  }

  private insert(best: number, sum: number, job: number, from: number): void {
    const { value, last, parent } = this;
    let label = best;
    if (sum >= value[best]) {
      if (last[best] === job) return;
      label++;
    } else if (last[best] !== job) {
      value[best + 1] = value[best];
      last[best + 1] = last[best];
      parent[best + 1] = parent[best];
    }
    value[label] = sum;
    last[label] = job;
    parent[label] = from;
  }
}
