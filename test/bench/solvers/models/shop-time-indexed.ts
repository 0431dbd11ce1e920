// The work center for HiGHS: the time-indexed model, written as a flow, which has the same relaxation and far fewer
// entries. Each machine is a unit of flow through the steps of open time, and each job is taken exactly once.
//
//   job arc     (f, t) → (f, t + time[j]) for each start t that it may have, at the cost of its tardiness
//   idle arc    (0, t) → (0, t + 1)
//   setups      each family has a layer f of its own: (0, t) → (f, t + setup[f]), and (f, t) → (0, t) for nothing
//   makespan    all machines leave at one step, and that is the cost
import { sum } from '../../../../src/kernel/arrays.js';
import { planOfSequences } from '../../../../src/problems/work-center/model/plan.js';
import { type Formulation, Model, sumOf, type Term } from './model.js';
import type { OpenShop } from './shop.js';
import { firstPlan } from './shop-first-plan.js';

interface Arc {
  readonly to: number;
  readonly flow: number;
  readonly job?: number;
}

export function timeIndexed(shop: OpenShop): Formulation {
  const { jobs, machines, isMakespan, hasSetups } = shop;
  const horizon = isMakespan ? firstPlan(shop).end : shop.horizon;
  const model = new Model();
  const setups = new Map(hasSetups ? jobs.map(({ family, setup }) => [family, setup]) : []);
  const families = [...setups.keys()];
  const layerOf = (family: number): number => (families.indexOf(family) + 1) * (horizon + 1);
  const nodes = Array.from({ length: (families.length + 1) * (horizon + 1) }, () => ({
    out: [] as Arc[],
    balance: [] as Term[],
  }));
  const link = (from: number, to: number, flow: number, job?: number): number => {
    nodes[from].out.push({ to, flow, job });
    nodes[from].balance.push([flow, 1]);
    nodes[to].balance.push([flow, -1]);
    return flow;
  };

  for (const [j, job] of jobs.entries()) {
    const { time, due, weight, family } = job;
    const choices: number[] = [];
    for (const [first, last] of shop.startsOf(job, horizon)) {
      for (let t = first; t <= last; t++) {
        const cost = isMakespan ? 0 : weight * Math.max(0, shop.clockAt(t + time) - due);
        choices.push(link(layerOf(family) + t, layerOf(family) + t + time, model.binary(cost), j));
      }
    }
    model.equal(sumOf(choices), 1);
  }
  for (let t = 0; t < horizon; t++) link(t, t + 1, model.integer(0, machines));
  for (const [family, setup] of setups) {
    for (let t = setup; t <= horizon; t++) {
      link(t - setup, layerOf(family) + t, model.integer(0, machines));
      link(layerOf(family) + t, t, model.integer(0, machines));
    }
  }
  const soonest = isMakespan ? Math.ceil(sum(jobs.map(({ time }) => time)) / machines) : horizon;
  const exits: number[] = [];
  for (let t = soonest; t <= horizon; t++) {
    exits.push(model.binary(isMakespan ? t : 0));
    nodes[t].balance.push([exits[t - soonest], machines]);
  }
  model.equal(sumOf(exits), 1);
  for (const [node, { balance }] of nodes.entries())
    if (balance.length > 0) model.equal(balance, node === 0 ? machines : 0);

  function sequencesOf(values: ArrayLike<number>): number[][] {
    const left = Array.from(values, Math.round);
    const leaving = (node: number): Arc | undefined => nodes[node].out.find(({ flow }) => left[flow] > 0);
    return Array.from({ length: machines }, () => {
      const sequence: number[] = [];
      for (let arc = leaving(0); arc !== undefined; arc = leaving(arc.to)) {
        left[arc.flow]--;
        if (arc.job !== undefined) sequence.push(arc.job);
      }
      return sequence;
    });
  }
  // The relaxation is highly degenerate, and the interior point method solves it far sooner than the simplex.
  const options = { mip_lp_solver: 'ipm' };
  return {
    model,
    options,
    scheduleValue: shop.scheduleValue,
    planOf: (values) => planOfSequences(sequencesOf(values)),
  };
}
