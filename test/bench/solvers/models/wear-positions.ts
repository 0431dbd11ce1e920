// Machine wear, total completion time, by positions. With k counted from 0, position k delays n − k jobs.
//
// x[j][k] puts job j at position k, m[k] is the level restored just before it, and level[k] is what is left after it.
//
//   minimise    Σ (n − k)·(Σ p[j]·x[j][k] + r·m[k])
//   subject to  x is an assignment
//               level[k] = level[k − 1] + m[k] − Σ δ[j]·x[j][k],   level[−1] = L,   0 ≤ level[k] ≤ M
//
// Partial maintenance needs no more, as the best m restores only what the next job lacks. Full maintenance adds a
// binary y[k], with m[k] ≤ M·y[k] and M·y[k] ≤ level[k − 1] + m[k] ≤ M.
import type { Plan } from '../../../../src/kernel/plan.js';
import type { WearInstance } from '../../../../src/problems/machine-wear/instance.js';
import { type Formulation, isSet, Model, sumOf } from './model.js';

export function positions(instance: WearInstance): Formulation {
  const { count, time, wear, maxLevel, initialLevel, restoreTime, mode } = instance;
  const model = new Model();
  const jobs = [...time.keys()];
  const placed = jobs.map((position) => jobs.map((job) => model.binary((count - position) * time[job])));
  for (const job of jobs) model.equal(sumOf(placed.map((candidates) => candidates[job])), 1);
  const maintained: number[] = [];
  let before = model.continuous(initialLevel, initialLevel);
  for (const [position, candidates] of placed.entries()) {
    const restored = model.continuous(0, maxLevel, (count - position) * restoreTime);
    const after = model.continuous(0, maxLevel);
    model.equal(sumOf(candidates), 1);
    model.equal([...sumOf(candidates, wear), ...sumOf([after, before, restored], [1, -1, -1])], 0);
    if (mode === 'full') {
      const stop = model.binary();
      model.atMost(sumOf([restored, stop], [1, -maxLevel]), 0);
      model.atLeast(sumOf([before, restored, stop], [1, 1, -maxLevel]), 0);
      model.atMost(sumOf([before, restored]), maxLevel);
      maintained.push(stop);
    }
    before = after;
  }

  function planOf(values: ArrayLike<number>): Plan {
    const order = Int32Array.from(placed, (candidates) => candidates.findIndex((x) => isSet(values[x])));
    let worn = 0;
    const maintenanceBefore = Uint8Array.from(order, (job, position) => {
      worn += wear[job];
      return Number(mode === 'full' ? isSet(values[maintained[position]]) : worn > initialLevel);
    });
    return { order, maintenanceBefore };
  }
  return { model, planOf, scheduleValue: (objective) => objective };
}
