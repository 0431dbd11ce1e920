/**
 * First prices for jobs, and how they move together, both read off a good plan. A job's price is its own cost and the
 * delay that it brings to the late jobs after it. One more of job i thus raises the price of job j by about
 * run(i) × run(j) × the weight for each unit of time of the late jobs that follow both. Only speed depends on this.
 */
import { sortedBy, sum } from '../../../kernel/arrays.js';
import type { Metric } from '../../../kernel/bundle-method/index.js';
import type { Relaxation } from './relaxation.js';

/** How far a price moves by itself, as a share of how far it moves with the others. */
const OWN = 0.7;
const FLOOR = 0.1;

export function firstPrices({ shop, kinds }: Relaxation, ends: Float64Array): { prices: Float64Array; metric: Metric } {
  const { count, data, machines } = shop;
  const size = data.time.map(
    (_, job) => sum(kinds.map(({ run, machines }) => run[job] * machines.length)) / machines.length,
  );
  const meanSize = sum(size) / count || 1;
  const meanWeight = sum(data.weight) / count || 1;
  const order = sortedBy(ends).reverse();
  const prices = new Float64Array(count);
  const density = new Float64Array(count);
  let [rent, highest, lately] = [0, (FLOOR * meanWeight) / meanSize, 0];
  for (const job of order) {
    const cost = shop.cost(job, ends[job]);
    const rate = data.objective !== 'lateJobs' && cost > 0 ? data.weight[job] : 0;
    prices[job] = cost + (rent * size[job]) / machines.length;
    rent += rate;
    lately += (rate / meanSize - lately) / 4;
    highest = Math.max(highest, lately);
    density[job] = highest;
  }
  const metric: Metric = (slope, direction) => {
    let earlier = 0;
    for (let job = 0; job < count; job++) earlier += size[job] * slope[job];
    for (let rank = 0, change = 0, reached = 0; rank < count; rank++) {
      const job = order[rank];
      change += (density[job] - reached) * earlier;
      reached = density[job];
      earlier -= size[job] * slope[job];
      direction[job] = size[job] * change + OWN * reached * (size[job] + 0.05 * meanSize) ** 2 * slope[job];
    }
  };
  return { prices, metric };
}
