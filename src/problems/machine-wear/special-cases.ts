/** The cases in which shortest first, with the best places for maintenance, has the least total completion time. */
import type { WearInstance } from './instance.js';
import { headLength } from './orders.js';

/** Why shortest first is optimal here, as the basis of a bound, or undefined. Ties in `spt` go by rising wear. */
export function whySptIsOptimal(instance: WearInstance, spt: Int32Array): string | undefined {
  const { count, wear, mode } = instance;
  if (headLength(instance, spt) === count) return 'shortest first being optimal when no maintenance is needed';
  if (mode === 'partial' && isAgreeable(instance, spt)) {
    return 'shortest first being optimal when no shorter job has a greater sum of time and maintenance';
  }
  if (wear.every((steps) => steps === wear[0])) return 'shortest first being optimal when all jobs wear alike';
  return undefined;
}

/** Whether p + r·δ never falls along the order. Differences stay exact where the sums would not. */
function isAgreeable({ time, wear, restoreTime }: WearInstance, spt: Int32Array): boolean {
  for (let i = 1; i < spt.length; i++) {
    if (restoreTime * (wear[spt[i - 1]] - wear[spt[i]]) > time[spt[i]] - time[spt[i - 1]]) return false;
  }
  return true;
}
