// Machine wear, makespan under full maintenance, as a knapsack. All wear is restored but that of the last batch, so
// where Σδ > L the makespan is Σp + r·(M − L + Σδ − z), and z, the wear of that batch, is all there is to choose.
//
//   maximise    z = Σ δ[j]·last[j]
//   subject to  z ≤ M,   last[j] binary
import { sum } from '../../../../src/kernel/arrays.js';
import type { Plan } from '../../../../src/kernel/plan.js';
import type { WearInstance } from '../../../../src/problems/machine-wear/instance.js';
import { type Formulation, Model, NoModel, planOfBatches, splitBy, sumOf } from './model.js';

export function lastBatch({ time, wear, maxLevel, initialLevel, restoreTime, mode }: WearInstance): Formulation {
  if (mode === 'partial' || sum(wear) <= initialLevel) throw new NoModel('every order is optimal, by a closed form');
  const model = new Model();
  const last = Array.from(wear, (amount) => model.binary(-amount));
  model.atMost(sumOf(last, wear), maxLevel);

  function planOf(values: ArrayLike<number>): Plan {
    const [batch, others] = splitBy(last, values);
    return planOfBatches([[], ...others.map((job) => [job]), batch]);
  }
  const restorable = maxLevel - initialLevel + sum(wear);
  return { model, planOf, scheduleValue: (objective) => sum(time) + restoreTime * (restorable + objective) };
}
