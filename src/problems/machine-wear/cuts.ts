/**
 * The best places for maintenance in a fixed order, for each variant, in O(n) or O(n log n).
 */
import { type Plan, planOf } from '../../kernel/plan.js';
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

/** A shortest path over cut positions: a maintenance before position j delays the n − j jobs from there on. */
function cheapestCuts({ wear, initialLevel, maxLevel }: WearInstance, order: Int32Array): Plan {
  const count = order.length;
  const cost = new Float64Array(count + 1).fill(Number.POSITIVE_INFINITY);
  const previous = new Int32Array(count + 1).fill(-1);
  const relax = (from: number, base: number, deficit: number): void => {
    for (let to = Math.max(from, 0), used = deficit; used <= maxLevel; used += wear[order[to++]]) {
      if (base + used * (count - to) < cost[to]) {
        cost[to] = base + used * (count - to);
        previous[to] = from;
      }
      if (to === count) break;
    }
  };
  relax(-1, 0, maxLevel - initialLevel);
  for (let from = 0; from < count; from++) relax(from, cost[from], 0);
  const plan = planOf(order);
  for (let cut = previous[count]; cut >= 0; cut = previous[cut]) plan.maintenanceBefore[cut] = 1;
  return plan;
}
