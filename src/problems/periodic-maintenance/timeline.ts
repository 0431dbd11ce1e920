import { type Plan, planOf } from '../../kernel/plan.js';
import { tidy } from '../../kernel/tidy.js';
import { BrokenRule, MAINTENANCE, Timeline } from '../../model/single-machine/timeline.js';
import type { PeriodicInstance } from './instance.js';

/** A job with a maintenance before it opens the next period. Jobs run back to back from their period's start. */
export function timeline(
  { time, period, maintenance, scale }: PeriodicInstance,
  plan: Plan,
  entries: Timeline = new Timeline(plan),
): Timeline {
  let closed = 0;
  let load = 0;
  for (let position = 0; position < plan.order.length; position++) {
    const job = plan.order[position];
    if (plan.maintenanceBefore[position]) {
      entries.add(MAINTENANCE, closed++ * (period + maintenance) + period, maintenance);
      load = 0;
    }
    if (time[job] > period - load) {
      const [needs, left, whole] = [time[job], period - load, period].map((steps) => tidy(steps / scale));
      throw new BrokenRule(job, `takes ${needs}, but period ${closed + 1} has only ${left} of its ${whole} left.`);
    }
    entries.add(job, closed * (period + maintenance) + load, time[job]);
    load += time[job];
  }
  return entries;
}

/** Next fit: for a fixed order, opening a period only when a job does not fit ends every job soonest. */
export function placeMaintenance({ time, period }: PeriodicInstance, order: Int32Array): Plan {
  const plan = planOf(order);
  let free = period;
  for (let position = 0; position < order.length; position++) {
    if (time[order[position]] > free) {
      plan.maintenanceBefore[position] = 1;
      free = period;
    }
    free -= time[order[position]];
  }
  return plan;
}
