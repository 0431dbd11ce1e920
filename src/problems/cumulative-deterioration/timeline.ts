import { sum } from '../../kernel/arrays.js';
import { type Plan, planOf } from '../../kernel/plan.js';
import { BrokenRule, MAINTENANCE, Timeline } from '../timeline.js';
import type { CumulativeInstance } from './instance.js';

export function timeline({ time, factor, rate, maintenance, growth }: CumulativeInstance, plan: Plan): Timeline {
  const maintenances = sum(plan.maintenanceBefore);
  if (maintenances !== 1) {
    throw new BrokenRule(undefined, `has ${maintenances} maintenances, but this problem has exactly 1.`);
  }
  const entries = new Timeline(plan);
  let now = 0;
  let done = 0;
  for (let position = 0; position < plan.order.length; position++) {
    const job = plan.order[position];
    if (plan.maintenanceBefore[position]) {
      now = entries.add(MAINTENANCE, now, growth * now + maintenance);
      done = 0;
    }
    now = entries.add(job, now, time[job] * (factor[job] + rate * done));
    done += time[job];
  }
  return entries;
}

/** Tries every cut. Both parts are built from sums of positive terms, as the closed formula cancels in doubles. */
export function placeMaintenance({ time, factor, rate, growth }: CumulativeInstance, order: Int32Array): Plan {
  const tail = new Float64Array(order.length + 1);
  for (let position = order.length - 1, later = 0; position >= 0; position--) {
    const job = order[position];
    tail[position] = tail[position + 1] + time[job] * (factor[job] + rate * later);
    later += time[job];
  }
  let best = { position: 0, length: tail[0] };
  for (let position = 0, head = 0, done = 0; position < order.length; position++) {
    const length = (1 + growth) * head + tail[position];
    if (length < best.length) best = { position, length };
    head += time[order[position]] * (factor[order[position]] + rate * done);
    done += time[order[position]];
  }
  const plan = planOf(order);
  plan.maintenanceBefore[best.position] = 1;
  return plan;
}
