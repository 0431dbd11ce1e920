import type { Search } from '../../../kernel/search.js';
import type { Finish } from '../jobs.js';
import type { Demand } from '../packing/demand.js';
import { Pricer } from './pricing.js';
import { totalWeight } from './relaxation.js';
import { NO_RULES } from './rules.js';

const PATIENCE = 100_000;

/**
 * The bound that any whole weights give, provided that the items' total weight is below 2^53. No period is worth
 * more than the best knapsack, which bounds the periods. The last must hold the weight that the others cannot, and
 * its load is at least the least capacity whose knapsack reaches that.
 */
export function weightBound(demand: Demand, weights: Float64Array, search: Search): Finish {
  const total = totalWeight(demand, weights);
  if (total === 0) return { periods: 1, last: 0 };
  return search.memory.scoped(() => {
    const pricer = new Pricer(demand, NO_RULES, search);
    pricer.patience = PATIENCE;
    pricer.setWeights(weights);
    const most = pricer.price(demand.capacity, 0);
    const rest = ((total - 1) % most) + 1;
    let [tooSmall, last] = [0, demand.capacity];
    pricer.patience = PATIENCE / 50;
    while (last - tooSmall > 1) {
      const middle = tooSmall + Math.floor((last - tooSmall) / 2);
      if (pricer.price(middle, rest - 1) < rest) tooSmall = middle;
      else last = middle;
    }
    return { periods: (total - rest) / most + 1, last };
  });
}
