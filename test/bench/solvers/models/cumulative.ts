// Cumulative deterioration. first[j] puts job j before the maintenance, x = Σ p[j]·first[j], P = Σp and
// w[j] = p[j]·A[j] − B·p[j]²/2. Order inside the two groups does not matter, and
//
//   makespan = β + Σw + α·Σ w[j]·first[j] + f(x),   f(x) = B/2·((1 + α)·x² + (P − x)²),   Σ first[j] ≤ n − 1.
//
// For α = 0 the makespan falls as x rises to P/2, so both peers get a knapsack: maximise x ≤ P/2. Otherwise:
// - HiGHS bounds the convex f from below by chords between neighbouring whole x, which are exact at their ends. They
//   are added around each solution, of the relaxation first, until one is exact at the optimum.
// - CP-SAT gets x² as a product. Costs are rounded to a step of at most 1e-7 that divides the cost of x².
import { sum } from '../../../../src/kernel/arrays.js';
import type { CumulativeInstance } from '../../../../src/problems/cumulative-deterioration/instance.js';
import { type Formulation, Model, type PeerName, planOfBatches, type Row, splitBy, sumOf } from './model.js';

const COARSEST_COST_STEP = 1e-7;
/** How far below f a solution may lie: HiGHS holds a row no more closely. */
const CHORD_TOLERANCE = 1e-6;
/** Chords lie at every whole x near a solution, and further out at distances that grow by this factor. */
const CHORD_SPREAD = 1.1;

export function twoGroups(instance: CumulativeInstance, peer: PeerName): Formulation {
  const { count, time, factor, rate, maintenance, growth } = instance;
  const model = new Model();
  const total = sum(time);
  const weight = time.map((p, job) => p * factor[job] - (rate * p * p) / 2);
  const fixed = maintenance + sum(weight);
  const curve = (x: number): number => (rate / 2) * ((1 + growth) * x * x + (total - x) ** 2);
  const first = Array.from(time, (p, job) => model.binary(growth === 0 ? -p : growth * weight[job]));
  const shared = { model, planOf: (values: ArrayLike<number>) => planOfBatches(splitBy(first, values)) };
  if (growth === 0) {
    const half = Math.floor(total / 2);
    model.atMost(sumOf(first, time), half);
    return { ...shared, scheduleValue: (objective) => fixed + curve(Math.min(half, -objective)) };
  }
  model.atMost(sumOf(first), count - 1);

  if (peer === 'cp-sat') {
    const work = model.integer(0, total, -rate * total);
    const squareCost = (rate * (2 + growth)) / 2;
    model.equal([...sumOf(first, time), [work, -1]], 0);
    model.squares.push({ square: model.integer(0, total * total, squareCost), of: work });
    const costStep = squareCost / Math.ceil(squareCost / COARSEST_COST_STEP) || COARSEST_COST_STEP;
    return { ...shared, costStep, scheduleValue: (objective) => fixed + curve(0) + objective };
  }

  const work = model.continuous(0, total);
  const height = model.continuous(0, Infinity, 1);
  model.equal([...sumOf(first, time), [work, -1]], 0);
  const chord = (x: number): Row => {
    const slope = rate * ((2 + growth) * (x + 0.5) - total);
    return { lower: curve(x) - slope * x, terms: sumOf([height, work], [1, -slope]), upper: Infinity };
  };
  const added = new Set<number>();
  function cutsAt(values: ArrayLike<number>): Row[] {
    const x = Math.round(values[work]);
    if (added.has(x) || values[height] >= curve(values[work]) - CHORD_TOLERANCE) return [];
    const places = [x];
    for (let away = 1; away <= total; away = Math.max(away + 1, Math.floor(away * CHORD_SPREAD))) {
      places.push(x - away, x + away);
    }
    const fresh = places.filter((place) => place >= 0 && place <= total && !added.has(place));
    for (const place of fresh) added.add(place);
    return fresh.map(chord);
  }
  return { ...shared, cutsAt, scheduleValue: (objective) => fixed + objective };
}
