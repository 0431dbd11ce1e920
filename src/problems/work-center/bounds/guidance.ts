// What the relaxations take from the best plan, and the plan that they suggest in return. Nothing here proves anything.
import { largest, sortedBy, sum } from '../../../kernel/arrays.js';
import { firstAtLeast } from '../calendar/spans.js';
import { type ShopPlan, stepsOn } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import { timeMachine } from '../model/timeline.js';
import type { ShopSearch } from '../phase.js';
import { offerByPriority } from '../search/priority.js';
import type { Costs } from './costs.js';
import type { Pool } from './pools.js';
import type { Places } from './prices.js';
import type { RentAt } from './rents.js';

/** Long jobs go a little sooner, as short ones fill gaps later. */
const LONG_FIRST = 0.015;
/** The share that a job gains of what it would cost to miss its due date now, and of what passing its place has cost. */
const REGRET = 0.3;
const OVERDUE = 0.15;

/** By job: when it ends in the best plan. */
export function endsOf(shop: Shop, search: ShopSearch): Float64Array {
  const ends = new Float64Array(shop.count);
  for (const machine of shop.machines) {
    timeMachine(shop, machine, stepsOn(search.plan as ShopPlan, machine.index), (step, _, after) => {
      if (step >= 0) ends[step] = after.time;
    });
  }
  search.tick(40 * shop.count);
  return ends;
}

/** A little past a plan's end. Time beyond it is free, which is valid and costs little. */
export function horizonOf(ends: Float64Array): number {
  return Math.min(Number.MAX_SAFE_INTEGER, Math.ceil(1.05 * largest(ends)) + 1);
}

/** A first guess: a step of one machine's time is worth its share of what delaying all later jobs would cost. */
export function marginalRents({ machines }: Shop, costs: Costs, ends: Float64Array, pools: readonly Pool[]): RentAt {
  const capacity = sum(machines.map(({ given }) => given.runDivisor));
  const order = sortedBy(ends);
  const sorted = Float64Array.from(order, (job) => ends[job]);
  const later = new Float64Array(order.length + 1);
  for (let rank = order.length - 1; rank >= 0; rank--) {
    const job = order[rank];
    later[rank] = later[rank + 1] + (ends[job] > costs.kink[job] ? costs.slope[job] : 0);
  }
  return (pool, _, time): number =>
    (later[firstAtLeast(sorted, sorted.length, time)] * pools[pool].machines[0].given.runDivisor) / capacity;
}

/** About `count` jobs, spread evenly over the due dates and, within each band of those, over the lengths. */
export function sampleOf({ data }: Shop, costs: Costs, count: number): Int32Array {
  const { length } = data.time;
  const band = new Float64Array(length);
  for (const [rank, job] of sortedBy(costs.kink).entries()) band[job] = Math.floor((rank * Math.sqrt(count)) / length);
  const order = sortedBy(band, sortedBy(data.time));
  return Int32Array.from({ length: count }, (_, i) => order[Math.floor(((i + 0.5) * length) / count)]);
}

/** Offers the plan in which a job gains its price less its cost. Past its place the cost counts for it, or it would starve. */
export function offerByPrices(shop: Shop, search: ShopSearch, costs: Costs, { prices, times }: Places): void {
  const { time } = shop.data;
  const mean = sum(time) / shop.count || 1;
  offerByPriority(shop, search, (job, end, later) => {
    const price = prices[job] * (1 + (LONG_FIRST * time[job]) / mean) + 1e-9 * time[job];
    const regret = end <= costs.kink[job] ? REGRET * costs.extra(job, later) : 0;
    const inPlace = costs.extra(job, times[job]);
    const now = costs.extra(job, end);
    return Math.max(0, price - Math.min(now, inPlace)) + regret + OVERDUE * Math.max(0, now - inPlace);
  });
}
