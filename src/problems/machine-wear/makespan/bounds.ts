import { sum } from '../../../kernel/arrays.js';
import { safeLowerBound } from '../../../kernel/exact.js';
import { type WearInstance, wearBeyond } from '../instance.js';

/**
 * A lower bound under full maintenance, where the wear does not fit the initial level and the last batch has a wear of
 * at most `ceiling`. The maintenances restore M − L and all the wear that comes before the last of them.
 */
export function makespanBound(instance: WearInstance, ceiling: number): number {
  const { time, restoreTime, maxLevel, initialLevel, integral, count } = instance;
  const bound = sum(time) + restoreTime * (maxLevel - initialLevel + wearBeyond(instance, ceiling));
  return safeLowerBound(bound, { roundings: count + 3, integral });
}
