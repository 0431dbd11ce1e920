/**
 * Bounds on the sum objectives for shops of any size. Read its parts in this order:
 *   - `alone.ts`, `costs.ts`: what each job costs whatever the others do, and what it costs beyond that;
 *   - `axis.ts`, `pools.ts`: a machine's calendar and upkeep as one axis of work, and machines that share one;
 *   - `rents.ts`: a rent on time, which is quick and takes any unit;
 *   - `prices.ts`: prices on jobs, which start from the rents and also see setups and jobs that cannot pause.
 * Each is refined once it stalls, so more time keeps raising the bound.
 */
import { sortedBy, sum } from '../../../kernel/arrays.js';
import { SearchStopped } from '../../../kernel/stop.js';
import { firstAtLeast } from '../calendar/spans.js';
import { type ShopPlan, stepsOn } from '../model/plan.js';
import type { Machine, Shop } from '../model/shop.js';
import { timeMachine } from '../model/timeline.js';
import type { Phase, ShopSearch } from '../phase.js';
import { offerByPriority } from '../search/priority.js';
import { leastSetups } from './alone.js';
import { Costs } from './costs.js';
import { groupsOf, poolOf } from './pools.js';
import { type Places, Prices } from './prices.js';
import { Rents } from './rents.js';

/** The share of the work until the first prices have stalled, and after that. */
const SHARE = { first: 0.7, later: 0.25 };
/** Prices first aim at this share of the gap. */
const AIM = 0.3;
const FIRST_CELLS = 24;
/** A stage has stalled once this many steps close less than this share of the gap. */
const STALL = { rents: 30, prices: 150, share: 0.004 };
/** The first grid for prices has about this many steps in a job. */
const STEPS_IN_JOB = 250;
/** Machines are told apart from the start while the jobs times their kinds stay below this. */
const FEW_PAIRS = 400;

/** Long jobs go a little sooner, as short ones fill gaps later. A job about to be late gains a share of what that costs. */
const LONG_FIRST = 0.015;
const REGRET = 0.3;
/** A job past its place gains this share of what the delay has cost. */
const OVERDUE = 0.15;

/** The work of the next step. A turn with less to spend leaves it for a later one. */
type Stages = Generator<number, void>;

export class Relaxations implements Phase {
  share: number;
  private readonly stages: Stages;
  private nextCost = 0;
  /** The first turn goes on until there are rents, as local search does far better from the plan that they suggest. */
  private hasRents = false;
  /** What the relaxation at hand has reached, which may be below the search's bound. */
  private reached = 0;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    this.share = shop.data.objective === 'makespan' ? 0 : SHARE.first;
    this.stages = this.refine();
  }

  run(effort: number): void {
    const { search } = this;
    const until = search.work + effort;
    try {
      while (!this.hasRents || (search.work < until && this.nextCost <= effort)) {
        const next = this.stages.next();
        this.nextCost = next.done ? Number.POSITIVE_INFINITY : next.value;
      }
    } catch (error) {
      if (!(error instanceof SearchStopped && error.reason === 'memoryLimit')) throw error;
      this.nextCost = Number.POSITIVE_INFINITY;
    }
    if (this.nextCost === Number.POSITIVE_INFINITY) this.share = 0;
  }

  private *refine(): Stages {
    const { shop } = this;
    const costs = new Costs(shop);
    const [loose, kinds] = [groupsOf(shop, true), groupsOf(shop, false)];
    const mean = shop.meanRunTime;
    yield 200 * shop.count * loose.length;
    let rents = yield* this.rent(costs, loose, undefined, mean);
    const isFew = kinds.length * shop.count <= FEW_PAIRS;
    const hasUpkeep = kinds.length > loose.length && shop.machines.some(({ serviceDuration }) => serviceDuration > 0);
    if (hasUpkeep) {
      yield 2000 * shop.count * kinds.length;
      rents = yield* this.rent(costs, kinds, rents, mean / 4);
    }
    let places = rents.places();
    let groups = isFew ? kinds : loose;
    for (let step = Math.max(1, Math.round(mean / STEPS_IN_JOB)); ; ) {
      places = yield* this.price(costs, groups, step, places);
      this.share = SHARE.later;
      if (groups.length < kinds.length) groups = kinds;
      else if (step > 1) step = Math.floor(step / 2);
      else return;
    }
  }

  /** Rents on ever finer cells, down to `finest`. */
  private *rent(
    costs: Costs,
    groups: readonly Machine[][],
    coarser: Rents | undefined,
    finest: number,
  ): Generator<number, Rents> {
    const { shop, search } = this;
    const setups = leastSetups(shop);
    const ends = this.ends();
    const pools = groups.map((machines) => poolOf(shop, machines, this.horizon(), setups));
    const longest = Math.max(...pools.map(({ axis }) => axis.length));
    for (let width = coarser?.width ?? longest / FIRST_CELLS, last = coarser; ; width /= 3) {
      const rents = new Rents(shop, search, costs, pools, setups, Math.max(1, width));
      const from = last;
      if (from) {
        const source = pools.map(({ machines }) => from.pools.findIndex((pool) => pool.machines.includes(machines[0])));
        rents.start((pool, position) => from.rentAt(source[pool], position));
        search.memory.release(from.bytes);
      } else {
        rents.start(this.marginalRents(costs, ends, groups));
      }
      yield* this.untilStalled(
        STALL.rents,
        () => rents.step(),
        () => rents.method.value,
      );
      this.schedule(costs, rents.places());
      this.hasRents = true;
      if (
        width <= Math.max(1, finest) ||
        (last && rents.method.value - last.method.value < 0.01 * (search.value - search.bound) && last !== coarser)
      )
        return rents;
      last = rents;
      yield 0;
    }
  }

  private *price(costs: Costs, groups: readonly Machine[][], step: number, places: Places): Generator<number, Places> {
    const { shop, search } = this;
    const horizon = this.horizon();
    const positions = groups.reduce(
      (sum, [{ hours }]) => sum + (hours.cover(horizon) ? hours.openUntil(horizon) : horizon) / step,
      0,
    );
    yield 2.5 * positions * shop.count;
    const free = search.memory.available;
    const prices = new Prices(shop, search, costs, groups, horizon, step, places);
    const bytes = free - search.memory.available;
    const target = search.bound + (search.value - search.bound) * AIM;
    yield* this.untilStalled(
      STALL.prices + shop.count / 2,
      () => prices.step(target),
      () => prices.proven,
    );
    search.memory.release(bytes);
    return { prices: prices.method.point, times: places.times };
  }

  /** A job gains its price less its cost. Past its place the cost stops counting, or the job would starve. */
  private schedule(costs: Costs, { prices, times }: Places): void {
    const { shop, search } = this;
    const { time } = shop.data;
    const mean = sum(time) / shop.count || 1;
    offerByPriority(shop, search, (job, end, later) => {
      const price = prices[job] * (1 + (LONG_FIRST * time[job]) / mean) + 1e-9 * time[job];
      const regret = end <= costs.kink[job] ? REGRET * costs.extra(job, later) : 0;
      const [inPlace, now] = [costs.extra(job, times[job]), costs.extra(job, end)];
      return Math.max(0, price - Math.min(now, inPlace)) + regret + OVERDUE * Math.max(0, now - inPlace);
    });
  }

  private *untilStalled(patience: number, step: () => void, value: () => number): Stages {
    for (let before = Number.NEGATIVE_INFINITY; ; before = this.reached) {
      for (let left = patience; left > 0; left--) {
        step();
        yield 0;
      }
      this.reached = value();
      if (!(this.reached - before > STALL.share * (this.search.value - this.reached))) return;
    }
  }

  /** By job: when it ends in the best plan. */
  private ends(): Float64Array {
    const ends = new Float64Array(this.shop.count);
    for (const machine of this.shop.machines) {
      timeMachine(this.shop, machine, stepsOn(this.search.plan as ShopPlan, machine.index), (step, _, after) => {
        if (step >= 0) ends[step] = after.time;
      });
    }
    return ends;
  }

  /** A little past the best plan's end. Time beyond it is free, which is valid and costs little. */
  private horizon(): number {
    return Math.min(
      Number.MAX_SAFE_INTEGER,
      Math.ceil(1.05 * this.ends().reduce((last, end) => Math.max(last, end), 0)) + 1,
    );
  }

  /** A first guess: a step of one machine's time is worth its share of what delaying all later jobs would cost. */
  private marginalRents(
    costs: Costs,
    ends: Float64Array,
    groups: readonly Machine[][],
  ): (pool: number, position: number, time: number) => number {
    const capacity = this.shop.machines.reduce((sum, { given }) => sum + given.runDivisor, 0);
    const order = sortedBy(ends);
    const sorted = Float64Array.from(order, (job) => ends[job]);
    const later = new Float64Array(order.length + 1);
    for (let rank = order.length - 1; rank >= 0; rank--) {
      const job = order[rank];
      later[rank] = later[rank + 1] + (ends[job] > costs.kink[job] ? costs.slope[job] : 0);
    }
    return (pool, _, time): number =>
      (later[firstAtLeast(sorted, sorted.length, time)] * groups[pool][0].given.runDivisor) / capacity;
  }
}
