// Bounded deterioration as a labelling of the jobs in Smith's order (a/w rising), so that no sequence is searched for.
// Early jobs and one pivotal job start by d, tardy jobs follow in Smith's order, and suspended ones pay the cap.
// u[j] is the time past d after the tardy jobs up to j, and v[j] is u[j − 1] if j is tardy and otherwise 0.
//
//   minimise    d + u[n] + Σ (a[j] + w[j]·(D − d))·suspended[j]
//   subject to  each job has one label, and one job is pivotal
//               Σ a[j]·early[j] ≤ d,   u[0] = Σ a[j]·(early[j] + pivotal[j]) − d ≥ 0
//               u[j] ≥ u[j − 1] + a[j]·tardy[j] + w[j]·v[j]
//               u[j − 1] − U[j − 1]·(1 − tardy[j]) ≤ v[j] ≤ min(U[j − 1], D − d)·tardy[j]
//
// U[j] is the most that u[j] can be in a schedule no worse than Smith's order itself. For CP-SAT the rates are exact
// fractions, and unless they are whole, u is rounded up to a ten-thousandth of a step after each tardy job.
import { largest, sum } from '../../../../src/kernel/arrays.js';
import { toGrid } from '../../../../src/kernel/grid.js';
import { planOf as planOfOrder } from '../../../../src/kernel/plan.js';
import type { BoundedInstance } from '../../../../src/problems/bounded-deterioration/instance.js';
import { timeline } from '../../../../src/problems/bounded-deterioration/timeline.js';
import { type Formulation, isSet, Model, type PeerName, sumOf } from './model.js';

const TICKS_IN_A_STEP = 10_000;

export function labels(instance: BoundedInstance, peer: PeerName): Formulation {
  const { time, rate, window } = instance;
  const start = Math.min(instance.start, sum(time));
  const { scale: denominator, steps: numerator } = peer === 'cp-sat' ? toGrid(rate) : { scale: 1, steps: rate };
  const ticks = denominator === 1 ? 1 : TICKS_IN_A_STEP;
  const ratio = (job: number): number => (rate[job] === 0 ? Number.MAX_VALUE : time[job] / rate[job]);
  const smith = [...time.keys()].sort((i, j) => ratio(i) - ratio(j));
  const horizon = Math.ceil(timeline(instance, planOfOrder(Int32Array.from(smith))).makespan - start + 1) * ticks;

  const model = new Model();
  const jobs = smith.map((job) => ({
    job,
    early: model.binary(),
    pivotal: model.binary(),
    tardy: model.binary(),
    suspended: window === Infinity ? model.integer(0, 0) : model.binary((time[job] + rate[job] * window) * ticks),
  }));
  const lengths = smith.map((job) => time[job]);
  const [early, pivotal] = [jobs.map((job) => job.early), jobs.map((job) => job.pivotal)];
  let most = largest(time) * ticks;
  let overdue = model.continuous(0, most);
  model.equal(sumOf(pivotal), 1);
  model.atMost(sumOf(early, lengths), start);
  const inTicks = lengths.map((length) => length * ticks);
  model.equal([...sumOf(early, inTicks), ...sumOf(pivotal, inTicks), [overdue, -1]], start * ticks);

  let lostTicks = 0;
  for (const [place, { job, tardy, suspended }] of jobs.entries()) {
    const latest = Math.min(most, window * ticks);
    const mostAfter = Math.min(horizon, Math.max(most, Math.ceil(latest * (1 + rate[job])) + inTicks[place]));
    const waited = model.continuous(0, latest);
    const after = model.continuous(0, mostAfter, place === jobs.length - 1 ? 1 : 0);
    model.equal(sumOf([early[place], pivotal[place], tardy, suspended]), 1);
    model.atLeast(sumOf([waited, overdue, tardy], [1, -1, -most]), -most);
    model.atMost(sumOf([waited, tardy], [1, -latest]), 0);
    const step = [denominator, -denominator, -denominator * inTicks[place], -numerator[job]];
    model.atLeast(sumOf([after, overdue, tardy, waited], step), 0);
    lostTicks = lostTicks * (1 + rate[job]) + 1;
    [overdue, most] = [after, mostAfter];
  }

  return {
    model,
    rounding: ticks === 1 ? 0 : lostTicks / ticks,
    scheduleValue: (objective) => start + objective / ticks,
    planOf(values) {
      const order = (['early', 'pivotal', 'tardy', 'suspended'] as const).flatMap((label) =>
        jobs.filter((job) => isSet(values[job[label]])).map(({ job }) => job),
      );
      return planOfOrder(Int32Array.from(order));
    },
  };
}
