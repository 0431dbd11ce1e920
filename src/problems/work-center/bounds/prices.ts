/**
 * A Lagrangian bound on a sum that relaxes "each job runs once". Every job has a price, which is paid up front and earned
 * back each time that it runs, and each machine takes its cheapest path (`path.ts`). A real plan earns back just what was
 * paid, so for any prices the result is a lower bound. Unlike a rent, it sees setups and stretches that cannot be filled.
 *
 * Most steps try only a few candidates at each position and prove nothing. Every so often one tries all jobs, which
 * gives the bound and the next candidates. Cost of such a step: O(jobs × positions) for each pool of machines.
 */
import { sortedBy } from '../../../kernel/arrays.js';
import { BundleMethod } from '../../../kernel/bundle-method/index.js';
import { safeLowerBound } from '../../../kernel/exact.js';
import type { Machine, Shop } from '../model/shop.js';
import type { ShopSearch } from '../phase.js';
import type { Costs } from './costs.js';
import { spreadBack } from './metric.js';
import { Path } from './path.js';
import { type Pool, poolOf } from './pools.js';
import { setupsOf } from './setups.js';

const BASIS = "prices on the jobs and each machine's cheapest path through its calendar";
const CANDIDATES = 30;
/** How much a step moves the prices of jobs together, beside moving each alone. */
const TOGETHER = 0.1;

/** What a search for prices starts from: by job, a price and about when it runs. */
export interface Places {
  readonly prices: Float64Array;
  readonly times: Float64Array;
}

export class Prices {
  readonly method: BundleMethod;
  /** The highest value of a step that tried all jobs. */
  proven = Number.NEGATIVE_INFINITY;
  private readonly paths: readonly Path[];
  /** By job: the least that it costs if it is on no path, as it ends past an axis or is shorter than a step. */
  private readonly outside: Float64Array;
  private readonly stepsBetween: number;
  private steps = 0;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
    private readonly costs: Costs,
    groups: readonly Machine[][],
    horizon: number,
    step: number,
    { prices, times }: Places,
  ) {
    const isShort = (job: number): boolean => groups.some(([machine]) => machine.runTime(job) < step);
    const setups = setupsOf(shop, isShort);
    const pools = groups.map((machines) => poolOf(shop, search, machines, horizon, setups.across));
    this.paths = pools.map((pool) => new Path(shop, search, costs, setups, pool, step));
    const costPast = ({ run, axis }: Pool, job: number): number =>
      run[job] + setups.within[job] < step ? 0 : costs.extra(job, axis.time[axis.time.length - 1]);
    this.outside = prices.map((_, job) =>
      Math.min(...pools.filter(({ run }) => run[job] < Number.POSITIVE_INFINITY).map((pool) => costPast(pool, job))),
    );
    this.stepsBetween = Math.max(10, Math.ceil((2 * shop.count) / CANDIDATES));

    const inOrder = sortedBy(times);
    const when = new Float64Array(shop.count);
    for (const [rank, job] of inOrder.entries()) when[job] = rank / (1.2 * shop.count);
    const mean = shop.data.time.reduce((sum, time) => sum + time, 0) / shop.count || 1;
    const size = shop.data.time.map((time) => time / mean);
    this.method = new BundleMethod(shop.count, search, (slope, direction) => {
      for (let job = 0; job < slope.length; job++) direction[job] = (slope[job] * (1 + size[job])) / 2;
      spreadBack(inOrder, when, size, TOGETHER, slope, direction);
    });
    this.method.start(prices);
  }

  /** `target` is a guess at the best bound. */
  step(target: number): void {
    const fully = (prices: Float64Array, slope: Float64Array): number => this.evaluate(prices, slope, CANDIDATES);
    if (this.steps === 0) this.method.step(fully, target);
    else if (this.steps % this.stepsBetween === 0) this.method.reassess(fully);
    else this.method.step((prices, slope) => this.evaluate(prices, slope), target);
    this.steps++;
  }

  /** With `keep` it tries all jobs, and raises the search's bound. */
  evaluate(prices: Float64Array, slope: Float64Array, keep?: number): number {
    const { outside, paths, shop } = this;
    let [value, dearest] = [this.costs.base, 0];
    for (let job = 0; job < prices.length; job++) {
      // A price above this would only be earned back by staying outside.
      prices[job] = Math.min(prices[job], outside[job]);
      value += prices[job];
      dearest = Math.max(dearest, Math.abs(prices[job]));
      slope[job] = 1;
    }
    for (const path of paths) {
      value += path.pool.machines.length * path.solve(prices, keep);
      path.count(slope);
    }
    for (let job = 0; job < prices.length; job++)
      if (prices[job] === outside[job]) slope[job] = Math.min(0, slope[job]);
    if (keep === undefined) return value;
    // Rounding is monotone, so no path's computed value is above that of a best plan's own path, which has few terms.
    const magnitude = Math.abs(value) + 4 * (this.search.value + shop.count * dearest * shop.machines.length);
    this.search.raiseBound(safeLowerBound(value, { roundings: 2 * shop.count + paths.length + 8, magnitude }), BASIS);
    this.proven = Math.max(this.proven, value);
    return value;
  }
}
