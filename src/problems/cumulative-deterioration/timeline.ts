import { sum } from '../../kernel/arrays.js';
import { type Plan, planOf } from '../../kernel/plan.js';
import { BrokenRule, MAINTENANCE, Timeline } from '../../model/single-machine/timeline.js';
import type { CumulativeInstance } from './instance.js';

/** How long a job takes after `done` steps of work. An empty job takes no time even where its factor overflows. */
export function duration({ time, factor, rate }: CumulativeInstance, job: number, done: number): number {
  return time[job] === 0 ? 0 : time[job] * (factor[job] + rate * done);
}

export function timeline(instance: CumulativeInstance, plan: Plan, entries: Timeline = new Timeline(plan)): Timeline {
  const { time, maintenance, growth } = instance;
  const maintenances = sum(plan.maintenanceBefore);
  if (maintenances !== 1) {
    throw new BrokenRule(undefined, `has ${maintenances} maintenances, but this problem has exactly 1.`);
  }
  let now = 0;
  let done = 0;
  for (let position = 0; position < plan.order.length; position++) {
    const job = plan.order[position];
    if (plan.maintenanceBefore[position]) {
      now = entries.add(MAINTENANCE, now, growth === 0 ? maintenance : growth * now + maintenance);
      done = 0;
    }
    now = entries.add(job, now, duration(instance, job, done));
    done += time[job];
  }
  return entries;
}

/** Tries every cut. Both parts are built from sums of positive terms, as the closed formula cancels in doubles. */
export function placeMaintenance(instance: CumulativeInstance, order: Int32Array): Plan {
  const { time, growth } = instance;
  const tail = new Float64Array(order.length + 1);
  for (let position = order.length - 1, later = 0; position >= 0; position--) {
    const job = order[position];
    tail[position] = tail[position + 1] + duration(instance, job, later);
    later += time[job];
  }
  let best = { position: 0, length: tail[0] };
  for (let position = 0, head = 0, done = 0; position < order.length; position++) {
    const length = (1 + growth) * head + tail[position];
    if (length < best.length) best = { position, length };
    head += duration(instance, order[position], done);
    done += time[order[position]];
  }
  const plan = planOf(order);
  plan.maintenanceBefore[best.position] = 1;
  return plan;
}
