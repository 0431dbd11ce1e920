/**
 * Simulated annealing over the moves of `walk.ts`. It proves nothing. Each cooling starts from the best plan known and is
 * longer than the last, so whenever the search is stopped, a fair share of its time has gone into one that ended.
 */
import { sum } from '../../../kernel/arrays.js';
import type { ShopPlan } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import { withBestUpkeep } from '../model/upkeep.js';
import type { Phase, ShopSearch } from '../phase.js';
import { improving, tidying } from './goal.js';
import { Walk } from './walk.js';

/** Units of work for drawing a move, and for timing one job. */
const WORK = { move: 40, job: 10 };
const BATCH = 32;
/** The first and last temperature, as shares of what it costs to delay one job by another. */
const HOT = 0.3;
const COLD = 0.01;

export class Annealing implements Phase {
  readonly share = 1;
  private readonly walk: Walk;
  private readonly unit: number;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    const { objective, weight } = shop.data;
    this.walk = new Walk(shop, search.random, improving(shop, search.value, search.bound));
    const run = meanRunTime(shop);
    const meanWeight = sum(weight) / shop.count;
    this.unit = objective === 'makespan' ? run / 10 : objective === 'lateJobs' ? meanWeight : meanWeight * run;
  }

  run(effort: number): void {
    const { shop, search, walk } = this;
    const goal = improving(shop, search.value, search.bound);
    if (!walk.load(search.plan as ShopPlan, goal)) {
      search.tick(effort);
      return;
    }
    const began = search.work;
    let offeredAt = began;
    let isUnoffered = false;
    for (let done = 0; done < 1; done = (search.work - began) / effort) {
      const temperature = this.unit * HOT * (COLD / HOT) ** done;
      const calendarWork = shop.unroller.work;
      for (let move = 0; move < BATCH; move++) {
        const limit = -temperature * Math.log(1 - search.random.next());
        if (walk.step(limit)) isUnoffered = true;
        if (
          !isUnoffered ||
          search.work - offeredAt < 20 * WORK.job * (shop.count - 200) ||
          this.value() >= search.value
        )
          continue;
        search.offer(walk.plan());
        search.tick(3 * WORK.job * shop.count);
        [offeredAt, isUnoffered] = [search.work, false];
      }
      isUnoffered = false;
      search.tick(BATCH * WORK.move + WORK.job * walk.takeTimed() + shop.unroller.work - calendarWork);
    }
    const last = walk.plan();
    search.offer(last);
    search.poll();
    search.offer(withBestUpkeep(shop, last));
  }

  private value(): number {
    const { lines, total } = this.walk;
    if (this.shop.data.objective !== 'makespan') return total;
    let end = 0;
    for (const line of lines) end = Math.max(end, line.end);
    return end;
  }
}

export function meanRunTime({ data, machines, count }: Shop): number {
  return (sum(data.time) / count / sum(machines.map(({ given }) => given.runDivisor))) * machines.length || 1;
}

/** The most work that tidying a plan may take: a few tens of milliseconds. */
const TIDYING_WORK = 12_000_000;

/** A plan as good by the objective, and no worse by what the objective leaves open. Its work is fixed, so it repeats. */
export function tidied(shop: Shop, search: ShopSearch): ShopPlan {
  const plan = search.plan as ShopPlan;
  const goal = improving(shop, search.value, search.bound);
  const walk = new Walk(shop, search.random, goal);
  if (!walk.load(plan, goal)) return plan;
  walk.load(plan, tidying(shop, search.value, Math.max(...walk.lines.map(({ end }) => end))));
  // A move must gain more than rounding could, so that a plan with nothing to gain keeps its order.
  const limit = -1e-13 * walk.total - Number.MIN_VALUE;
  const patience = 30 * shop.count * (shop.count + shop.machines.length);
  for (let work = -shop.unroller.work, idle = 0; work + shop.unroller.work < TIDYING_WORK && idle < patience; idle++) {
    if (walk.step(limit)) idle = 0;
    work += WORK.move + WORK.job * walk.takeTimed();
  }
  return walk.plan();
}
