import { type Static, type TObject, Type } from 'typebox';
import { indices } from '../../kernel/arrays.js';
import { impossible } from '../../kernel/errors.js';
import { type Plan, planOf } from '../../kernel/plan.js';
import { reference } from '../fields.js';
import type { JobList } from '../jobs.js';
import { NamedJobs } from '../named-jobs.js';
import type { Instance } from '../problem.js';
import { BrokenRule, type Rules, Timeline } from './timeline.js';

export const planFields = {
  sequence: Type.Optional(
    Type.Array(reference, {
      description: 'Every job id once, in the order you would run them. The default is the order listed.',
    }),
  ),
  maintenanceBefore: Type.Optional(
    Type.Array(reference, {
      description:
        'The ids of the jobs that a maintenance comes before. The default is the best places for your order.',
    }),
  ),
};

export type PlanFields = Static<TObject<typeof planFields>>;

/** The caller's own plan, which is refused unless it keeps the rules. */
export function givenPlan<I extends Instance>(rules: Rules<I>, instance: I, fields: PlanFields, jobs: JobList): Plan {
  const order = fields.sequence ? everyJob(fields.sequence, jobs) : indices(jobs.ids.length);
  let plan: Plan;
  if (fields.maintenanceBefore === undefined) {
    plan = rules.placeMaintenance?.(instance, order) ?? planOf(order);
  } else {
    const preceded = new Set(new NamedJobs(jobs, 'maintenanceBefore').take(fields.maintenanceBefore));
    plan = { order, maintenanceBefore: Uint8Array.from(order, (job) => Number(preceded.has(job))) };
  }
  try {
    rules.timeline(instance, plan, new Timeline());
    return plan;
  } catch (error) {
    if (!(error instanceof BrokenRule)) throw error;
    const subject = error.job === undefined ? 'The plan' : `Job ${JSON.stringify(jobs.ids[error.job])}`;
    throw impossible('plan-breaks-rule', '/maintenanceBefore', `${subject} ${error.message}`);
  }
}

function everyJob(sequence: readonly (string | number)[], jobs: JobList): Int32Array {
  const named = new NamedJobs(jobs, 'sequence');
  const order = named.take(sequence);
  named.refuseMissing();
  return order;
}
