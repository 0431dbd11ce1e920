/**
 * Bounds on the sum objectives for shops of any size. Read its parts in this order:
 *   - `alone.ts`, `costs.ts`: what each job costs whatever the others do, and what it costs beyond that;
 *   - `axis.ts`, `pools.ts`: a machine's calendar and upkeep as one axis of work, and machines that share one;
 *   - `rents.ts`: a rent on time, which is quick and takes any unit;
 *   - `prices.ts`: prices on jobs, which start from the rents and also see setups and jobs that cannot pause;
 *   - `guidance.ts`: first guesses, and the plan that the rents suggest.
 * Each is refined once it stalls, so more time keeps raising the bound.
 */
import { SearchStopped } from '../../../kernel/stop.js';
import type { Machine, Shop } from '../model/shop.js';
import type { Phase, ShopSearch } from '../phase.js';
import { leastSetups } from './alone.js';
import { Costs } from './costs.js';
import { endsOf, horizonOf, marginalRents, offerByPrices, sampleOf } from './guidance.js';
import { groupsOf, poolOf } from './pools.js';
import { type Places, Prices } from './prices.js';
import { Rents } from './rents.js';

const NEVER = Number.POSITIVE_INFINITY;
/** The share of the work until the first prices have stalled, after that, and once there is nothing left to refine. */
const SHARE = { first: 0.6, later: 0.25, last: 0.08 };
const FIRST_CELLS = 24;
/** The share of the bound that finer cells are first expected to add. */
const REFINING_AIM = 0.2;
/** A stage has stalled once this many steps close less than this share of the gap. */
const STALL = { rents: 30, prices: 150, share: 0.004 };
/** The first turn looks for a stall only this often, and then lets local search begin. */
const EAGER_LOOKS = 4;
/** The first grid for prices has about this many steps in a job, and they first aim at this share of the gap. */
const STEPS_IN_JOB = 250;
const AIM = 0.3;
/** In pairs of a job and a pool: the most for which kinds are told apart at once, and for an eager first turn. */
const PAIRS = { few: 400, eager: 2_000_000 };
const SAMPLE = 2000;

/** It yields the work of its next step. A turn with less to spend leaves that for a later one. */
type Stages<Result = void> = Generator<number, Result>;

export class Relaxations implements Phase {
  share: number;
  private readonly stages = this.refine();
  private nextCost = 0;
  private boundLeft = NEVER;
  /** The first turn goes on until there are rents, as local search does far better from the plan that they suggest. */
  private isEager = true;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    this.share = shop.data.objective === 'makespan' ? 0 : SHARE.first;
  }

  run(effort: number): void {
    const { search } = this;
    const until = search.work + effort;
    // Another phase has raised the bound since the last turn, and is likely to stay ahead.
    if (search.bound > this.boundLeft) this.share = Math.max(SHARE.last, this.share / 2);
    try {
      while (this.isEager || (search.work < until && this.nextCost <= effort))
        this.nextCost = this.stages.next().value ?? NEVER;
    } catch (error) {
      if (!(error instanceof SearchStopped && error.reason === 'memoryLimit')) throw error;
      this.share = 0;
    }
    this.boundLeft = search.bound;
  }

  private *refine(): Stages {
    const { shop, search } = this;
    const [loose, kinds] = [groupsOf(shop, true), groupsOf(shop, false)];
    this.isEager = shop.count * loose.length <= PAIRS.eager;
    yield 200 * shop.count * loose.length;
    const costs = new Costs(shop);
    let rents = yield* this.rent(costs, loose, undefined, shop.meanRunTime);
    if (kinds.length > loose.length && shop.machines.some(({ serviceDuration }) => serviceDuration > 0)) {
      yield 2000 * shop.count * kinds.length;
      rents = yield* this.rent(costs, kinds, rents, shop.meanRunTime / 4);
    }
    let places = rents.places();
    let groups = kinds.length * shop.count <= PAIRS.few ? kinds : loose;
    let step = Math.max(1, Math.round(shop.meanRunTime / STEPS_IN_JOB));
    for (let patience = STALL.prices + shop.count / 2; ; ) {
      const horizon = horizonOf(endsOf(shop, search));
      const open = groups.reduce(
        (sum, [{ hours }]) => sum + (hours.cover(horizon) ? hours.openUntil(horizon) : horizon),
        0,
      );
      yield (2.5 * shop.count * open) / step;
      places = yield* this.price(costs, groups, horizon, step, places, patience);
      this.share = Math.min(this.share, SHARE.later);
      if (groups.length < kinds.length) groups = kinds;
      else if (step > 1) step = Math.floor(step / 2);
      else [patience, this.share] = [2 * patience, SHARE.last];
    }
  }

  /** Rents on ever finer cells, until they are as narrow as `finest` or no longer gain. */
  private *rent(costs: Costs, groups: readonly Machine[][], earlier: Rents | undefined, finest: number): Stages<Rents> {
    const { shop, search } = this;
    const setups = leastSetups(shop);
    const ends = endsOf(shop, search);
    const horizon = horizonOf(ends);
    const pools = groups.map((machines) => poolOf(shop, search, machines, horizon, setups));
    let width = earlier?.width ?? Math.max(...pools.map(({ axis }) => axis.length)) / FIRST_CELLS;
    for (let coarser = earlier; ; width /= 3) {
      const before = search.bound;
      const rents = new Rents(shop, search, costs, pools, setups, Math.max(1, width));
      rents.start(coarser ? coarser.carriedOver(pools) : marginalRents(shop, costs, ends, pools));
      search.memory.release(coarser?.bytes ?? 0);
      // A sample of the jobs gets the first rents about right, at a fraction of the cost.
      const sample = coarser === undefined && shop.count >= 2 * SAMPLE ? sampleOf(shop, costs, SAMPLE) : undefined;
      if (coarser === undefined) rents.scaleDown(sample);
      const gap = search.value - search.bound;
      const aim = coarser ? Math.min(gap, REFINING_AIM * search.bound || gap) : gap;
      yield* this.untilStalled(
        STALL.rents,
        () => rents.step(aim, sample),
        () => rents.method.value,
        this.isEager ? EAGER_LOOKS : NEVER,
      );
      offerByPrices(shop, search, costs, rents.places());
      this.isEager = false;
      const isSpent = coarser !== earlier && !this.gains(before, search.bound, 0.01);
      if (width <= Math.max(1, finest) || isSpent) return rents;
      coarser = rents;
      yield 0;
    }
  }

  private *price(
    costs: Costs,
    groups: readonly Machine[][],
    horizon: number,
    step: number,
    places: Places,
    patience: number,
  ): Stages<Places> {
    const { shop, search } = this;
    const free = search.memory.available;
    const prices = new Prices(shop, search, costs, groups, horizon, step, places);
    const bytes = free - search.memory.available;
    const target = search.bound + (search.value - search.bound) * AIM;
    yield* this.untilStalled(
      patience,
      () => prices.step(target),
      () => prices.proven,
    );
    search.memory.release(bytes);
    return { prices: prices.method.point, times: places.times };
  }

  private *untilStalled(patience: number, step: () => void, value: () => number, looks = NEVER): Stages {
    for (let before = -NEVER, look = 0; look < looks; before = value(), look++) {
      for (let left = patience; left > 0; left--) {
        step();
        yield 0;
      }
      if (!this.gains(before, value(), STALL.share)) return;
    }
  }

  /** While the best plan is far off, a gain is measured against the bound and not the gap. */
  private gains(before: number, after: number, share: number): boolean {
    return after - before > share * Math.max(0, Math.min(this.search.value - after, Math.abs(after)));
  }
}
