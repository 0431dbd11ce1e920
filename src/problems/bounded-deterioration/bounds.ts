// Bounds that need no search. The strong one, which prices the time before d, is in search/price-table.ts.
import { largest, sortedBy, sum } from '../../kernel/arrays.js';
import { roundedDown, safeLowerBound } from '../../kernel/exact.js';
import type { BoundedInstance } from './instance.js';

/** A double's logarithm is below 710, so its few roundings move the power by less than this many. */
const EXPONENT_ROUNDINGS = 4096;

/** No sum, product or interpolation chained over the jobs takes more operations. */
export function roundingsOf({ count }: { readonly count: number }): number {
  return 8 * (count + 4);
}

/** No job takes less than its processing time. */
export function workBound({ time, count }: BoundedInstance): number {
  return safeLowerBound(sum(time), { roundings: count, integral: true });
}

/** Jobs by falling log(1 + w)/a: how much compounding each avoids for the time it takes before d. */
export function byGrowthAvoided(time: Float64Array, rate: Float64Array): Int32Array {
  return sortedBy(rate.map((each, job) => (time[job] === 0 ? -Infinity : -Math.log1p(each) / time[job])));
}

/**
 * With no cap, the logarithm of a lower bound on the makespan. The pivot ends at least one step past d, and each later
 * job multiplies that delay by 1 + w or more. The jobs that escape are the pivot and a knapsack of size d.
 */
function logGrowthBound(instance: BoundedInstance): number {
  const { time, rate, start } = instance;
  let room = start;
  let growth = 0;
  for (const job of byGrowthAvoided(time, rate)) {
    if (time[job] > room) growth += Math.log1p(rate[job]) * ((time[job] - room) / time[job]);
    room = Math.max(0, room - time[job]);
  }
  const exponent = roundedDown(growth, roundingsOf(instance)) - Math.log1p(largest(rate));
  return exponent > 0 ? exponent : -Infinity;
}

/** With no cap, a lower bound on the makespan from compounding alone. */
export function growthBound(instance: BoundedInstance): number {
  return roundedDown(Math.exp(logGrowthBound(instance)), EXPONENT_ROUNDINGS);
}

/** Whether every schedule is proven to end past the largest double. Takes O(n) unless some schedule might. */
export function mustOverflow(instance: BoundedInstance): boolean {
  if (instance.window < Infinity) return false;
  const limit = Math.log(Number.MAX_VALUE);
  return instance.rate.reduce((total, rate) => total + Math.log1p(rate), 0) > limit && logGrowthBound(instance) > limit;
}
