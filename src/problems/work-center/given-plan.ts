import { impossible } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import type { JobList } from '../../model/jobs.js';
import { NamedJobs } from '../../model/named-jobs.js';
import { callersValue } from '../../model/problem.js';
import { noSuchMachine } from './intake/machines.js';
import { Cursor } from './model/cursor.js';
import { dispatch } from './model/dispatch.js';
import type { ShopInstance } from './model/instance.js';
import { planOfSequences, type ShopPlan } from './model/plan.js';
import { type Machine, type Shop, shopOf } from './model/shop.js';
import { placeUpkeep, withBestUpkeep } from './model/upkeep.js';
import type { PlanInput } from './schema.js';

/** The caller's sequences, or the jobs as listed, with services and maintenance in their best places. */
export function givenPlan(instance: ShopInstance, { plan }: PlanInput, jobs: JobList): ShopPlan {
  const shop = shopOf(instance);
  if (plan === undefined) {
    const { sequences, stuck } = dispatch(shop);
    if (stuck === undefined) return withBestUpkeep(shop, planOfSequences(sequences));
    const message = `Job ${shown(jobs.ids[stuck])} finds no stretch long enough after the jobs listed before it. List it sooner, or give a plan.`;
    throw impossible('plan-breaks-rule', `/jobs/${jobs.source[stuck]}`, message);
  }
  const ids = shop.machines.map(({ given }) => given.id);
  const named = new NamedJobs(jobs, 'plan');
  const rows = new Map<number, Int32Array>();
  for (const [row, { machine, sequence }] of plan.entries()) {
    const index = ids.indexOf(String(machine));
    if (index < 0) throw impossible('unknown-machine', `/plan/${row}/machine`, noSuchMachine(String(machine), ids));
    if (rows.has(index))
      throw impossible('invalid-plan', `/plan/${row}/machine`, `plan names machine ${shown(machine)} twice.`);
    rows.set(index, named.take(sequence, `/plan/${row}/sequence`));
  }
  named.refuseMissing();
  const sequences: ArrayLike<number>[] = ids.map(() => []);
  for (const [row, [index, sequence]] of [...rows].entries()) {
    sequences[index] = checked(shop, shop.machines[index], sequence, jobs, `/plan/${row}/sequence`);
  }
  return withBestUpkeep(shop, planOfSequences(sequences));
}

/** Steps that carry the sequence out. Where the latest places for upkeep leave a job no stretch, earlier ones may. */
function checked(
  shop: Shop,
  machine: Machine,
  sequence: Int32Array,
  { ids }: JobList,
  pointer: string,
): ArrayLike<number> {
  const refuse = (at: number, words: string): Error =>
    impossible('plan-breaks-rule', `${pointer}/${at}`, `Job ${shown(ids[sequence[at]])} ${words}`);
  const name = `machine ${shown(machine.given.id)}`;
  const { base, wearUnit } = shop.data;
  for (const [at, job] of sequence.entries()) {
    if (!machine.isAllowed(job)) throw refuse(at, `may not use ${name}.`);
    if (machine.mayRun(job)) continue;
    const [wear, interval] = [machine.wearOf(job), machine.serviceInterval].map((steps) =>
      callersValue(wearUnit, steps),
    );
    throw refuse(at, `has a wear of ${wear} on ${name}, above the serviceInterval of ${interval}.`);
  }
  const cursor = new Cursor(shop, machine);
  for (const [at, job] of sequence.entries()) {
    const [from, length] = [
      Math.max(cursor.time, shop.data.release[job]),
      shop.setupAfter(cursor.family, job) + machine.runTime(job),
    ];
    if (cursor.run(job)) continue;
    const steps = placeUpkeep(shop, machine, sequence);
    if (steps) return steps;
    const longest = Math.max(0, machine.calendar.longest(from, shop.data.canPause[job] === 1));
    const [needs, since, most] = [length, from, longest].map((time) => callersValue(base, time));
    const cause =
      length > longest ? `the longest stretch is ${most}` : 'no place is found for it with its service and maintenance';
    throw refuse(at, `takes ${needs} on ${name}, and from time ${since} on ${cause}.`);
  }
  return sequence;
}
