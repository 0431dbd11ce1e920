// What the four single-machine problems share: a plan is one order with the places of maintenance, timed by a timeline.
import type { Plan } from '../../kernel/plan.js';
import { tidy } from '../../kernel/tidy.js';
import { type JobList, jobEntry } from '../jobs.js';
import type { Instance, Problem } from '../problem.js';
import type { Report, ScheduleEntry } from '../report.js';
import { givenPlan, type PlanFields, planFields } from './given-plan.js';
import { MAINTENANCE, type Rules, Timeline } from './timeline.js';

type Derived<I extends Instance> = Pick<
  Problem<unknown, I, Plan>,
  'quantityMode' | 'measure' | 'report' | 'givenPlan'
> & { readonly environment: 'single-machine'; readonly planFields: typeof planFields };

/** The parts of a `Problem` that follow from its rules. */
export function singleMachine<I extends Instance, R extends Rules<I>>(rules: R & Rules<I>): R & Derived<I> {
  return {
    ...rules,
    environment: 'single-machine',
    quantityMode: 'pieces',
    planFields: rules.placeMaintenance ? planFields : ({ sequence: planFields.sequence } as typeof planFields),
    measure: (instance: I, plan: Plan): number =>
      rules.timeline(instance, plan, new Timeline()).value(instance.objective),
    report: (instance: I, plan: Plan, jobs: JobList): Report =>
      reportOf(instance, rules.timeline(instance, plan), jobs),
    givenPlan: (instance: I, request: PlanFields, jobs: JobList): Plan => givenPlan(rules, instance, request, jobs),
  };
}

function reportOf({ objective, scale }: Instance, timeline: Timeline, jobs: JobList): Report {
  const schedule: ScheduleEntry[] = [];
  for (let i = 0; i < timeline.length; i++) {
    const job = timeline.job[i];
    const start = tidy(timeline.start[i] / scale);
    const end = tidy(timeline.end[i] / scale);
    const entry = job === MAINTENANCE ? { type: 'maintenance', start, end } : jobEntry(jobs, job, start, end);
    if (timeline.levelAfter) entry.levelAfter = tidy(timeline.levelAfter[i]);
    schedule.push(entry);
  }
  const summary = {
    makespan: tidy(timeline.makespan / scale),
    totalCompletionTime: tidy(timeline.totalCompletionTime / scale),
    maintenanceCount: timeline.maintenanceCount,
    maintenanceTime: tidy(timeline.maintenanceTime / scale),
    idleTime: tidy(timeline.idleTime / scale),
  };
  return { value: timeline.value(objective), summary, schedule };
}
