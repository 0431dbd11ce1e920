import type { CumulativeInstance } from './instance.js';

/** Whether a sum of positive terms that came to `value` was free of rounding. */
export function isExact({ integral }: CumulativeInstance, value: number): boolean {
  return integral && value < 2 ** 53;
}

/** A computed sum of positive terms, a few for each job, less all that rounding can have added. */
export function safely(instance: CumulativeInstance, value: number): number {
  return isExact(instance, value) ? value : value * (1 - (instance.count + 64) * Number.EPSILON);
}

/** β + Σ p·A */
export function freshBound(instance: CumulativeInstance): number {
  let bound = instance.maintenance;
  for (let job = 0; job < instance.count; job++) bound += instance.time[job] * instance.factor[job];
  return safely(instance, bound);
}
