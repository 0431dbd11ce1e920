import { indices } from '../kernel/arrays.js';
import { type FieldError, impossible, inputError } from '../kernel/errors.js';
import { type Plan, planOf } from '../kernel/plan.js';
import type { Outcome } from '../model/run.js';
import { BrokenRule } from '../model/timeline.js';
import type { Prepared } from './prepare.js';
import { refuseOverflow, solutionOf } from './solution.js';
import type { Solution } from './solution-schema.js';
import { listed, shown } from './wording.js';

/** Times the caller's own plan. `search` supplies the bound, and is started only for a plan that keeps the rules. */
export async function evaluatePlan(prepared: Prepared, search: () => Promise<Outcome>): Promise<Solution> {
  const plan = givenPlan(prepared);
  refuseBrokenRules(prepared, plan);
  return solutionOf(prepared, { ...(await search()), plan, worstCase: undefined }, 'given');
}

function givenPlan({ problem, request, jobs, task }: Prepared): Plan {
  const { sequence, maintenanceBefore } = request;
  const order = sequence ? jobsNamed(sequence, 'sequence', jobs.ids) : indices(jobs.ids.length);
  if (order.length < jobs.ids.length) {
    const placed = new Set(order);
    const missing = jobs.ids.filter((_, job) => !placed.has(job)).map(shown);
    const message = `sequence has ${order.length} of the ${jobs.ids.length} jobs. It lacks ${listed(missing)}.`;
    throw impossible('invalid-plan', '/sequence', message);
  }
  if (maintenanceBefore === undefined) return problem.placeMaintenance?.(task.instance, order) ?? planOf(order);
  const preceded = new Set(jobsNamed(maintenanceBefore, 'maintenanceBefore', jobs.ids));
  return { order, maintenanceBefore: Uint8Array.from(order, (job) => Number(preceded.has(job))) };
}

function jobsNamed(names: readonly (string | number)[], field: string, ids: readonly string[]): Int32Array {
  if (names.length > 2 * ids.length + 100) {
    throw impossible('invalid-plan', `/${field}`, `${field} has ${names.length} ids for ${ids.length} jobs.`);
  }
  const byId = new Map(ids.map((id, job) => [id, job]));
  const seen = new Set<number>();
  const errors: FieldError[] = [];
  for (const [i, name] of names.entries()) {
    const job = byId.get(String(name));
    if (job !== undefined && !seen.has(job)) {
      seen.add(job);
      continue;
    }
    const unknown = byId.has(`${name}#1`)
      ? `, whose units are each named, from ${shown(`${name}#1`)}`
      : ', which is no job';
    errors.push({
      pointer: `/${field}/${i}`,
      message: `${field} names ${shown(name)}${job === undefined ? unknown : ' twice'}.`,
    });
  }
  if (errors.length > 0) throw inputError(422, 'invalid-plan', errors);
  return Int32Array.from(seen);
}

function refuseBrokenRules({ problem, jobs, task }: Prepared, plan: Plan): void {
  try {
    refuseOverflow(problem.timeline(task.instance, plan));
  } catch (error) {
    if (!(error instanceof BrokenRule)) throw error;
    const subject = error.job === undefined ? 'The plan' : `Job ${JSON.stringify(jobs.ids[error.job])}`;
    throw impossible('plan-breaks-rule', '/maintenanceBefore', `${subject} ${error.message}`);
  }
}
