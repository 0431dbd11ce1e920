import type { Plan } from '../../kernel/plan.js';
import { Timeline } from '../../model/single-machine/timeline.js';
import type { BoundedInstance } from './instance.js';

export function timeline(
  { time, rate, start, window }: BoundedInstance,
  plan: Plan,
  entries: Timeline = new Timeline(plan),
): Timeline {
  let now = 0;
  // Summed apart from `now`: subtracting a large start would lose digits, and the rates would magnify the loss.
  let overdue = -start;
  for (let position = 0; position < plan.order.length; position++) {
    const job = plan.order[position];
    // An overflowed time must stay infinite, and 0 × ∞ would make it NaN.
    const delay = rate[job] === 0 ? 0 : rate[job] * Math.max(0, Math.min(overdue, window));
    now = entries.add(job, now, time[job] + delay);
    overdue += time[job] + delay;
  }
  return entries;
}
