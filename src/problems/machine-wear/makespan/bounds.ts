import { sum } from '../../../kernel/arrays.js';
import type { WearInstance } from '../instance.js';

/** Σδ − level. Counting up from −level keeps it exact wherever the result is below 2^53. */
export function wearBeyond({ wear }: WearInstance, level: number): number {
  let excess = -level;
  for (let job = 0; job < wear.length; job++) excess += wear[job];
  return excess;
}

/**
 * A lower bound under full maintenance, where the wear does not fit the initial level and the last batch has a wear of
 * at most `ceiling`. The maintenances restore M − L and all the wear that comes before the last of them.
 */
export function makespanBound(instance: WearInstance, ceiling: number): number {
  const { time, restoreTime, maxLevel, initialLevel, integral, count } = instance;
  const bound = sum(time) + restoreTime * (maxLevel - initialLevel + wearBeyond(instance, ceiling));
  return integral && bound < 2 ** 53 ? bound : bound * (1 - (count + 4) * Number.EPSILON);
}
