// Bounds that need no search. The strong one, which prices the time before d, is in search/price-table.ts.
import { largest, sortedBy, sum } from '../../kernel/arrays.js';
import type { BoundedInstance } from './instance.js';

/** A relative error that no sum, product or interpolation chained over this many jobs exceeds. */
export function roundingMargin(count: number): number {
  return 8 * (count + 4) * Number.EPSILON;
}

/** No job takes less than its processing time. */
export function workBound({ time, count }: BoundedInstance): number {
  const work = sum(time);
  return work <= Number.MAX_SAFE_INTEGER ? work : work * (1 - roundingMargin(count));
}

/** Jobs by falling log(1 + w)/a: how much compounding each avoids for the time it takes before d. */
export function byGrowthAvoided(time: Float64Array, rate: Float64Array): Int32Array {
  return sortedBy(rate.map((each, job) => (time[job] === 0 ? -Infinity : -Math.log1p(each) / time[job])));
}

/**
 * With no cap, the logarithm of a lower bound on the makespan. The pivot ends at least one step past d, and each later
 * job multiplies that delay by 1 + w or more. The jobs that escape are the pivot and a knapsack of size d.
 */
export function logGrowthBound({ time, rate, start, count }: BoundedInstance): number {
  let room = start;
  let growth = 0;
  for (const job of byGrowthAvoided(time, rate)) {
    if (time[job] > room) growth += Math.log1p(rate[job]) * ((time[job] - room) / time[job]);
    room = Math.max(0, room - time[job]);
  }
  const exponent = growth * (1 - roundingMargin(count)) - Math.log1p(largest(rate));
  return exponent > 0 ? exponent : -Infinity;
}

/** Whether every schedule is proven to end past the largest double. Takes O(n) unless some schedule might. */
export function mustOverflow(instance: BoundedInstance): boolean {
  if (instance.window < Infinity) return false;
  const limit = Math.log(Number.MAX_VALUE);
  return instance.rate.reduce((total, rate) => total + Math.log1p(rate), 0) > limit && logGrowthBound(instance) > limit;
}
