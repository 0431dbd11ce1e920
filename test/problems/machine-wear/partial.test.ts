// Each method for partial maintenance by itself, from a poor first plan.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { raiseSortedBound } from '../../../src/problems/machine-wear/bounds.js';
import { Assignment } from '../../../src/problems/machine-wear/partial/assignment.js';
import { beamSearch } from '../../../src/problems/machine-wear/partial/beam-search.js';
import { bestAssignment } from '../../../src/problems/machine-wear/partial/best-assignment.js';
import { ConvexRelaxation } from '../../../src/problems/machine-wear/partial/convex-relaxation.js';
import { markSmallest } from '../../../src/problems/machine-wear/partial/select.js';
import {
  drawn,
  exhaustiveOptimum,
  expectValid,
  families,
  forAll,
  smallRequests,
  started,
  subsetOptimum,
} from './support.js';

const withTau = fc.tuple(smallRequests('partial'), fc.nat(12));

describe('the sorted bound', () => {
  it.each(['partial', 'full'])('holds under %s maintenance, and is positive where the optimum is', (mode) =>
    forAll(smallRequests(mode), 300, async (given) => {
      const { instance, orders, search } = started(given);
      const optimum = exhaustiveOptimum(given);
      raiseSortedBound(instance, search, orders.spt, orders.ssf);
      expectValid(search, instance, optimum);
      expect(search.bound > 0).toBe(optimum > 0);
    }),
  );
});

describe('the convex relaxation', () => {
  it.each(['partial', 'full'])('gives a valid bound under %s maintenance', (mode) =>
    forAll(fc.tuple(smallRequests(mode), fc.integer({ min: 1, max: 30 })), 300, async ([given, steps]) => {
      const { instance, orders, search } = started(given);
      new ConvexRelaxation(instance, orders, search).solve(steps);
      expectValid(search, instance, exhaustiveOptimum(given));
    }),
  );

  it.each(Object.keys(families))('comes within 0.1% on 3,000 %s jobs', (family) => {
    const { instance, orders, search } = started(drawn(family, 3000, 1, 0.4));
    new ConvexRelaxation(instance, orders, search).solve(32);
    expect(search.value / search.bound).toBeLessThan(1.001);
  });

  it('selects the smallest keys', () =>
    forAll(fc.tuple(fc.array(fc.nat(9), { maxLength: 40, size: 'max' }), fc.nat()), 300, async ([keys, draw]) => {
      const wanted = draw % (keys.length + 1);
      const marks = new Uint8Array(keys.length);
      markSmallest(Float64Array.from(keys), wanted, marks, new Float64Array(keys.length));
      expect(keys.filter((_, i) => marks[i]).sort()).toEqual(keys.toSorted().slice(0, wanted));
    }));
});

describe('the assignment bound', () => {
  it('is the cheapest assignment for any τ, and never above the optimum', () =>
    forAll(withTau, 300, async ([given, halves]) => {
      const { instance, search } = started(given);
      const { time, wear, restoreTime, initialLevel, count } = instance;
      const tau = Math.min(count, halves / 2);
      const cost = (job, place) => place * time[job] + Math.min(place, tau) * restoreTime * wear[job];
      const cheapest = (left) =>
        left.length && Math.min(...left.map((job, i) => cost(job, left.length) + cheapest(left.toSpliced(i, 1))));
      const { value, margin } = new Assignment(instance, search, tau, indices(count));
      expect(Math.abs(value + tau * restoreTime * initialLevel - cheapest([...indices(count)]))).toBeLessThanOrEqual(
        margin,
      );
      expect(value - margin).toBeLessThanOrEqual(exhaustiveOptimum(given) * instance.scale * (1 + 1e-12));
    }));

  it('finds a τ about as good as the best on a grid', () => {
    for (let seed = 0; seed < 20; seed++) {
      const { instance, orders, search } = started(drawn('opposed', 25, seed, 0.4));
      const { value } = bestAssignment(instance, orders, search, orders.ssf);
      const onGrid = [...indices(51)].map((halves) => new Assignment(instance, search, halves / 2, orders.ssf).value);
      expect(Math.max(...onGrid) - value).toBeLessThanOrEqual(0.1 * (search.value - value) + 1);
    }
  });
});

describe('the search from both ends', () => {
  it('finds and proves the optimum whatever τ guides it', () =>
    forAll(withTau, 400, async ([given, halves]) => {
      const { instance, orders, search } = started(given);
      const assignment = new Assignment(instance, search, Math.min(instance.count, halves / 2), orders.ssf);
      expect(beamSearch(instance, orders, search, assignment, 1000)).toBe(true);
      expectValid(search, instance, exhaustiveOptimum(given));
      expect(search.optimal).toBe(true);
    }));

  it.each(Object.keys(families))('keeps its bound valid in a narrow beam, on %s jobs', (family) => {
    const complete = new Set();
    for (let seed = 0; seed < 12; seed++) {
      const given = drawn(family, 13, seed, 0.4);
      const optimum = subsetOptimum(given);
      for (const width of [1, 3, 9, 5000]) {
        const { instance, orders, search } = started(given);
        complete.add(beamSearch(instance, orders, search, new Assignment(instance, search, seed, orders.ssf), width));
        expectValid(search, instance, optimum);
      }
    }
    expect(complete.size).toBe(2);
  });
});
