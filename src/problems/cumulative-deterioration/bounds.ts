import { isExact, roundedDown } from '../../kernel/exact.js';
import type { CumulativeInstance } from './instance.js';

/** Every makespan and bound is a sum over the jobs, whose terms take a few dozen operations at most. */
export function roundingsOf({ count }: CumulativeInstance): number {
  return count + 64;
}

/** A computed sum of positive terms, less all that rounding can have added. */
export function safely(instance: CumulativeInstance, value: number): number {
  return isExact(value, instance.integral) ? value : roundedDown(value, roundingsOf(instance));
}

/** Σ p·A, and β where the maintenance is required. */
export function freshBound(instance: CumulativeInstance): number {
  let bound = instance.limit === undefined ? instance.maintenance : 0;
  for (let job = 0; job < instance.count; job++) bound += instance.time[job] * instance.factor[job];
  return safely(instance, bound);
}
