/** Raises a Lagrangian bound by moving its multipliers, the prices, with the bundle method. Any prices are valid. */
import { BundleMethod } from '../../../../kernel/bundle-method/index.js';
import type { Search } from '../../../../kernel/search.js';
import type { Orders } from '../../orders.js';
import type { Jobs } from '../jobs.js';
import { Metric } from './metric.js';
import type { ShortestPath } from './relaxation.js';

/** Prices to start from where batches are many: the dual of sorting by q, as if each job waited for its own maintenance. */
export function sortedPrices({ count, numberOf }: Jobs, { ssf, gross }: Orders): Float64Array {
  const prices = new Float64Array(count);
  for (let rank = 0, earlier = 0; rank < count; earlier += gross[ssf[rank++]]) {
    prices[numberOf[ssf[rank]]] = earlier + (count - rank - 0.5) * gross[ssf[rank]];
  }
  return prices;
}

export class Ascent {
  private readonly method: BundleMethod;

  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
  ) {
    const metric = new Metric(jobs);
    this.method = new BundleMethod(jobs.count, search, (slope, direction) => metric.apply(slope, direction));
  }

  get prices(): Float64Array {
    return this.method.point;
  }

  get bound(): number {
    return this.method.value;
  }

  get idle(): number {
    return this.method.idle;
  }

  start(prices: Float64Array): void {
    this.method.start(prices);
  }

  step(path: ShortestPath): void {
    this.method.step((prices, slope) => {
      const bound = path.solve(prices, slope, this.bound);
      this.usesToSlope(slope);
      return bound;
    }, this.search.value);
  }

  /** Each job's shortage. Equal jobs share theirs, and so keep equal prices. */
  private usesToSlope(slope: Float64Array): void {
    const { count, equalsNext } = this.jobs;
    for (let first = 0, job = 0, total = 0; job < count; job++) {
      total += slope[job];
      if (equalsNext[job]) continue;
      for (const shortage = 1 - total / (job + 1 - first); first <= job; first++) slope[first] = shortage;
      total = 0;
    }
  }
}
