/** Prices to start the ascent from. Any are valid, but good ones save most of its steps. */
import { BundleMethod } from '../../../../kernel/bundle-method/index.js';
import type { Search } from '../../../../kernel/search.js';
import { bestPlan, type Orders } from '../../orders.js';
import { Batches } from '../batches.js';
import type { Jobs } from '../jobs.js';

/** The steps of the ascent over the batches' μ. */
const STEPS = 60;

/** For many batches: the dual of sorting by q, as if each job waited for its own maintenance. */
export function sortedPrices({ count, numberOf }: Jobs, { ssf, gross }: Orders): Float64Array {
  const prices = new Float64Array(count);
  for (let rank = 0, earlier = 0; rank < count; earlier += gross[ssf[rank++]]) {
    prices[numberOf[ssf[rank]]] = earlier + (count - rank - 0.5) * gross[ssf[rank]];
  }
  return prices;
}

/**
 * For few batches: each job's marginal cost in the best schedule. That is the least, over its batches, of what one more
 * such job would add there, plus μ·w. The batches' μ are the dual of sharing out the jobs at those costs so that all fit.
 */
export function marginalPrices(jobs: Jobs, search: Search): Float64Array {
  const { count, restore, instance } = jobs;
  const batches = new Batches(jobs, bestPlan(search), 0);
  const used = [...batches.room.keys()].filter((batch) => batches.size(batch) > 0);
  const capacity = used.map((batch) => instance.restoreTime * (batch > 0 ? instance.maxLevel : instance.initialLevel));
  const costs = search.memory.allocate(Float64Array, count * used.length);
  for (let job = 0, at = 0; job < count; job++) {
    search.tick(10 * used.length);
    for (const batch of used) costs[at++] = batches.costIn(job, batch);
  }
  const prices = new Float64Array(count);
  const dual = (mus: Float64Array, slope: Float64Array): number => {
    search.tick(costs.length);
    let value = 0;
    for (let job = 0, at = 0; job < count; job++) {
      let cheapest = 0;
      let least = Number.POSITIVE_INFINITY;
      for (let batch = 0; batch < mus.length; batch++) {
        const cost = costs[at++] + mus[batch] * restore[job];
        if (cost >= least) continue;
        least = cost;
        cheapest = batch;
      }
      prices[job] = least;
      value += least;
      slope[cheapest] += restore[job];
    }
    // A negative μ earns nothing back, so the maximum has none.
    for (let batch = 0; batch < mus.length; batch++) {
      if (mus[batch] < 0) continue;
      value -= mus[batch] * capacity[batch];
      slope[batch] -= capacity[batch];
    }
    return value;
  };
  const method = new BundleMethod(used.length, search);
  // The marginal costs count each pair of jobs twice.
  for (let step = 0; step < STEPS; step++) method.step(dual, 2 * search.value);
  dual(method.point, new Float64Array(used.length));
  return prices;
}
