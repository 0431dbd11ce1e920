import { sum } from '../../kernel/arrays.js';
import type { Plan } from '../../kernel/plan.js';
import { BrokenRule, MAINTENANCE, Timeline } from '../../model/single-machine/timeline.js';
import type { CumulativeInstance } from './instance.js';

/** How long a job takes after `done` steps of work. An empty job takes no time even where its factor overflows. */
export function duration({ time, factor, rate }: CumulativeInstance, job: number, done: number): number {
  return time[job] === 0 ? 0 : time[job] * (factor[job] + rate * done);
}

export function timeline(instance: CumulativeInstance, plan: Plan, entries: Timeline = new Timeline(plan)): Timeline {
  const { time, maintenance, growth, limit } = instance;
  const maintenances = sum(plan.maintenanceBefore);
  if (limit === undefined ? maintenances !== 1 : maintenances > limit) {
    const rule =
      limit === undefined ? 'without a maintenanceLimit there is exactly 1' : `the maintenanceLimit is ${limit}`;
    throw new BrokenRule(
      undefined,
      `has ${maintenances} ${maintenances === 1 ? 'maintenance' : 'maintenances'}, but ${rule}.`,
    );
  }
  let now = 0;
  // The time and the work since the last maintenance.
  let running = 0;
  let done = 0;
  for (let position = 0; position < plan.order.length; position++) {
    const job = plan.order[position];
    if (plan.maintenanceBefore[position]) {
      now = entries.add(MAINTENANCE, now, growth === 0 ? maintenance : growth * running + maintenance);
      running = 0;
      done = 0;
    }
    const length = duration(instance, job, done);
    now = entries.add(job, now, length);
    running += length;
    done += time[job];
  }
  return entries;
}
