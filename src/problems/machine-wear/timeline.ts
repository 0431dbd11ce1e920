import type { Plan } from '../../kernel/plan.js';
import { tidy } from '../../kernel/tidy.js';
import { BrokenRule, MAINTENANCE, Timeline } from '../../model/single-machine/timeline.js';
import type { WearInstance } from './instance.js';

/** A full maintenance restores the maximum level, and a partial one just enough to reach the next maintenance. */
export function timeline(instance: WearInstance, plan: Plan, entries: Timeline = new Timeline(plan)): Timeline {
  const { time, wear, maxLevel, restoreTime, levelScale, mode } = instance;
  let level = instance.initialLevel;
  let now = 0;
  for (let position = 0; position < plan.order.length; position++) {
    const job = plan.order[position];
    if (plan.maintenanceBefore[position]) {
      const target = mode === 'full' ? maxLevel : Math.max(level, Math.min(maxLevel, batchWear(wear, plan, position)));
      now = entries.add(MAINTENANCE, now, (target - level) * restoreTime, target / levelScale);
      level = target;
    }
    if (wear[job] > level) {
      const [needs, left, most] = [wear[job], level, maxLevel].map((steps) => tidy(steps / levelScale));
      throw new BrokenRule(job, `has a wear of ${needs}, but the level is down to ${left} of ${most} by then.`);
    }
    level -= wear[job];
    now = entries.add(job, now, time[job], level / levelScale);
  }
  return entries;
}

/** The wear from a position up to the next maintenance. */
function batchWear(wear: Float64Array, { order, maintenanceBefore }: Plan, first: number): number {
  let total = wear[order[first]];
  for (let position = first + 1; position < order.length && !maintenanceBefore[position]; position++) {
    total += wear[order[position]];
  }
  return total;
}
