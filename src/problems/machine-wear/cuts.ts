/**
 * The best places for maintenance in a fixed order, for each variant, in O(n).
 */
import { type Plan, planOf } from '../../kernel/plan.js';
import { cheapestCuts } from './full/cheapest-cuts.js';
import type { WearInstance } from './instance.js';

export function placeMaintenance(instance: WearInstance, order: Int32Array): Plan {
  if (instance.mode === 'full' && instance.objective === 'totalCompletionTime') return cheapestCuts(instance, order);
  return instance.mode === 'partial' && instance.objective === 'totalCompletionTime'
    ? justInTime(instance, order)
    : longestLastBatch(instance, order);
}

/** Restores only what the next job lacks, which ends every job as soon as this order allows. */
function justInTime({ wear, initialLevel }: WearInstance, order: Int32Array): Plan {
  const plan = planOf(order);
  let level = initialLevel;
  for (let position = 0; position < order.length; position++) {
    const needed = wear[order[position]];
    if (needed > level) plan.maintenanceBefore[position] = 1;
    level = Math.max(0, level - needed);
  }
  return plan;
}

/**
 * Fills batches from the back. Under full maintenance the makespan falls as the last batch's wear rises, under partial
 * maintenance it does not depend on the cuts, and in both cases this uses the fewest maintenances.
 */
function longestLastBatch({ wear, initialLevel, maxLevel }: WearInstance, order: Int32Array): Plan {
  const plan = planOf(order);
  let head = 0;
  for (let level = initialLevel; head < order.length && wear[order[head]] <= level; head++) level -= wear[order[head]];
  for (let position = order.length; position > head; ) {
    for (let room = maxLevel; position > 0 && wear[order[position - 1]] <= room; ) room -= wear[order[--position]];
    plan.maintenanceBefore[position] = 1;
  }
  return plan;
}
