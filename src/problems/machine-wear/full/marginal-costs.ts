/**
 * Where batches are few and long: what one more of each job would add to each batch of the best schedule, and the
 * cheapest way to share out the jobs at those costs so that every batch fits. That is a linear program, whose dual has
 * one price μ on wear for each batch. It gives a step of Frank and Wolfe's method towards a better schedule, and prices
 * near the best for the Lagrangian bound. No guarantee; O(n) for each batch.
 */
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { BundleMethod } from '../../../kernel/bundle-method/index.js';
import type { Search } from '../../../kernel/search.js';
import { bestPlan } from '../orders.js';
import { Batches } from './batches.js';
import { cheapestCuts } from './cheapest-cuts.js';
import type { Jobs } from './jobs.js';

/** The steps of the ascent over the batches' μ, and about how far it rises, as a share of the schedule's value. */
const STEPS = 60;
const EXPECTED_RISE = 0.1;
/** Sharing out again is worth its cost while it gains this share of the value. */
const LEAST_GAIN = 1e-4;

/** By job: its least marginal cost with μ·w added, and the rank of the batch that has it. */
interface Shares {
  readonly prices: Float64Array;
  readonly batchOf: Int32Array;
}

export function marginalPrices(jobs: Jobs, search: Search): Float64Array {
  return search.memory.scoped(() => shareOut(jobs, search)).prices;
}

/** Moves all the jobs to their cheapest batches at once, again and again. Annealing would take them one at a time. */
export function moveToCheapestBatches(jobs: Jobs, search: Search): void {
  for (let before = Number.POSITIVE_INFINITY; search.value < before * (1 - LEAST_GAIN); ) {
    before = search.value;
    const { batchOf } = search.memory.scoped(() => shareOut(jobs, search));
    const sequence = sortedBy(batchOf, indices(jobs.count).reverse());
    search.offer(cheapestCuts(jobs.instance, jobs.orderOf(sequence)));
  }
}

function shareOut(jobs: Jobs, search: Search): Shares {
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
  const batchOf = new Int32Array(count);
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
      batchOf[job] = cheapest;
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
  const target = dual(method.point, new Float64Array(used.length)) + EXPECTED_RISE * search.value;
  for (let step = 0; step < STEPS; step++) method.step(dual, target);
  dual(method.point, new Float64Array(used.length));
  return { prices, batchOf };
}
