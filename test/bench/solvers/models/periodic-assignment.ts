// Periodic maintenance as an assignment with no symmetry between periods: each is named after its longest job.
//
// With the jobs longest first, x[i][j] (i ≤ j) puts j in the period that i leads, and last[j] in the last period.
//
//   minimise    (T + t)·b + Σ p[j]·last[j]
//   subject to  Σ x[i][j] + last[j] = 1                  for each j
//               Σ p[j]·x[i][j] ≤ T·x[i][i]               for each i
//               Σ p[j]·last[j] ≤ T,   Σ x[i][i] = b,   b ≥ ⌈Σp / T⌉ − 1
//
// An empty last period is allowed. It costs more than calling the one before it the last, so no optimum has one.
import { sum } from '../../../../src/kernel/arrays.js';
import type { Plan } from '../../../../src/kernel/plan.js';
import type { PeriodicInstance } from '../../../../src/problems/periodic-maintenance/instance.js';
import { type Formulation, isSet, Model, planOfBatches, sumOf, type Term } from './model.js';

export function assignment({ count, time, period, maintenance }: PeriodicInstance): Formulation {
  const model = new Model();
  const jobs = [...time.keys()].sort((i, j) => time[j] - time[i]);
  const placesOf = (members: number[]) => members.map((job) => ({ job, placed: model.binary() }));
  const closed = jobs.map((leader, rank) =>
    placesOf([leader, ...jobs.slice(rank + 1).filter((job) => time[leader] + time[job] <= period)]),
  );
  const last = jobs.map((job) => ({ job, placed: model.binary(time[job]) }));
  const periods = [...closed, last];
  const loadOf = (places: typeof last): Term[] => places.map(({ job, placed }) => [placed, time[job]]);

  const choices = jobs.map((): number[] => []);
  for (const { job, placed } of periods.flat()) choices[job].push(placed);
  for (const choice of choices) model.equal(sumOf(choice), 1);
  for (const [leader, ...others] of closed) {
    model.atMost([...loadOf(others), [leader.placed, time[leader.job] - period]], 0);
  }
  model.atMost(loadOf(last), period);
  const closedPeriods = model.integer(Math.max(0, Math.ceil(sum(time) / period) - 1), count, period + maintenance);
  model.equal([...sumOf(closed.map(([leader]) => leader.placed)), [closedPeriods, -1]], 0);

  function planOf(values: ArrayLike<number>): Plan {
    const filled = periods.map((places) => places.filter(({ placed }) => isSet(values[placed])).map(({ job }) => job));
    return planOfBatches(filled.filter((members) => members.length > 0));
  }
  return { model, planOf, scheduleValue: (objective) => objective };
}
