// Each method for full maintenance by itself, from a poor first plan.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { auto } from '../../../src/problems/machine-wear/auto.js';
import { worthFinding } from '../../../src/problems/machine-wear/bounds.js';
import { anneal } from '../../../src/problems/machine-wear/full/anneal.js';
import { tableLength } from '../../../src/problems/machine-wear/full/batch-search.js';
import { ExactSearch } from '../../../src/problems/machine-wear/full/exact.js';
import { Jobs } from '../../../src/problems/machine-wear/full/jobs.js';
import { Ascent, sortedPrices } from '../../../src/problems/machine-wear/full/lagrangian/ascent.js';
import { Branching } from '../../../src/problems/machine-wear/full/lagrangian/branching.js';
import { RealBatches } from '../../../src/problems/machine-wear/full/lagrangian/real-batches.js';
import { Relaxation } from '../../../src/problems/machine-wear/full/lagrangian/relaxation.js';
import { boundByLargestJobs } from '../../../src/problems/machine-wear/full/largest-jobs.js';
import { Memo } from '../../../src/problems/machine-wear/full/memo.js';
import { machineWear } from '../../../src/problems/machine-wear/index.js';
import { solveDirectly } from '../../support/solving.js';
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

const names = Object.keys(families);
const full = (family, count, seed, share) => drawn(family, count, seed, share, { maintenanceMode: 'full' });
const withStep = fc.tuple(smallRequests('full'), fc.constantFrom(0.5, 1, 2, 3, 8));

function prepared(given, step = 0.5) {
  const { instance, orders, search } = started(given);
  const jobs = new Jobs(instance, orders);
  const tables = new Float64Array(tableLength(jobs));
  const relaxation = new Relaxation(jobs, search, step);
  const realBatches = new RealBatches(jobs, search, tables, relaxation);
  const prices = sortedPrices(jobs, orders);
  const ascent = new Ascent(jobs, search);
  const climb = (path, steps) => {
    ascent.start(prices);
    for (let i = 0; i < steps; i++) ascent.step(path);
    prices.set(ascent.prices);
    return ascent.bound;
  };
  return { instance, search, jobs, tables, relaxation, realBatches, prices, climb };
}

describe('the Lagrangian bounds', () => {
  it('never pass the optimum, on any grid of t', () =>
    forAll(withStep, 300, async ([given, step]) => {
      const { instance, relaxation, realBatches, climb } = prepared(given, step);
      const optimum = exhaustiveOptimum(given) * instance.scale * (1 + 1e-14);
      expect(climb(relaxation, 15)).toBeLessThanOrEqual(optimum);
      expect(climb(realBatches, 15)).toBeLessThanOrEqual(optimum);
    }));

  it.each(['independent', 'opposed', 'large'])('rise to within 1% with real batches, on 12 %s jobs', (family) => {
    for (let seed = 0; seed < 4; seed++) {
      const given = full(family, 12, seed, 0.25);
      const { search, jobs, relaxation, realBatches, climb } = prepared(given);
      const optimum = subsetOptimum(given);
      anneal(jobs, search, search.plan, 1, 1e5);
      const relaxed = climb(relaxation, 30);
      const real = climb(realBatches, 60);
      expect(real).toBeGreaterThan(Math.max(relaxed, optimum / 1.01));
      expect(real).toBeLessThanOrEqual(optimum);
    }
  });

  it('stay valid where the search for a batch gives up', async () => {
    const given = full('opposed', 70, 1, 0.4);
    const { relaxation, realBatches, climb } = prepared(given);
    climb(relaxation, 30);
    expect(climb(realBatches, 3)).toBeLessThanOrEqual(
      (await solveDirectly(machineWear, given, { maxWork: 3e6 })).value,
    );
  });

  it('keep to the rules on cuts', () => {
    const { relaxation, prices } = prepared(full('independent', 40, 1, 0.2));
    const cutsUnder = (rules) => {
      relaxation.restrict(rules);
      return [relaxation.solve(prices, new Float64Array(40)), relaxation.cuts];
    };
    const [free] = cutsUnder([]);
    for (let low = 1; low < 38; low++) {
      const [yes, no] = [true, false].map((wanted) => cutsUnder([{ low, high: low + 3, wanted }]));
      const inside = (cut) => cut >= low && cut <= low + 3;
      expect([yes[1].some(inside), no[1].some(inside)]).toEqual([true, false]);
      expect(Math.min(yes[0], no[0])).toBeCloseTo(free, 5);
    }
    expect(cutsUnder([{ low: 1, high: 40, wanted: false }])[0]).toBe(Infinity);
  });
});

describe('branching on cuts', () => {
  it.each(names)('stays below the optimum, on %s jobs', (family) => {
    for (let seed = 0; seed < 6; seed++) {
      const given = full(family, 11, seed, 0.2 + seed / 10);
      const { instance, search, jobs, relaxation, prices } = prepared(given);
      new Branching(jobs, search, relaxation, prices).improve(search.work + 1e6);
      expectValid(search, instance, subsetOptimum(given));
    }
  });

  it('beats the bound without it where batches are long', () => {
    const { search, jobs, relaxation, prices, climb } = prepared(full('independent', 60, 1, 0.35));
    anneal(jobs, search, search.plan, 1, 1e6);
    const root = climb(relaxation, 100);
    new Branching(jobs, search, relaxation, prices).improve(search.work + 2e7);
    expect(search.value - search.bound).toBeLessThan(0.7 * (search.value - root));
  });
});

describe('the search over batches', () => {
  function solveExactly(given, steps, useBatches) {
    const { instance, search, jobs, tables, relaxation, realBatches, prices, climb } = prepared(given);
    const path = useBatches ? realBatches : relaxation;
    const bound = climb(path, steps);
    path.solve(prices, new Float64Array(jobs.count));
    const duals = { prices, bound, toGo: path.toGo, relaxation, tables };
    const exact = new ExactSearch(jobs, search);
    // What it remembers from lower targets and from runs that gave up must not mislead the last run.
    for (const share of [0.5, 0.9, 0.99, 1]) {
      const target = share * worthFinding(instance, search);
      for (let effort = 100; !exact.run(duals, target, search.work + effort); effort *= 4);
    }
    expect(search.optimal).toBe(true);
    return { instance, search };
  }

  it('finds and proves the optimum from any prices', () =>
    forAll(fc.tuple(smallRequests('full'), fc.constantFrom(1, 5), fc.boolean()), 300, async ([given, steps, real]) => {
      const { instance, search } = solveExactly(given, steps, real);
      expectValid(search, instance, exhaustiveOptimum(given));
    }));

  it.each(names)('matches a subset DP on %s jobs', (family) => {
    for (let seed = 0; seed < 6; seed++) {
      const given = full(family, 12, seed, 0.15 + seed / 12);
      expect(solveExactly(given, 10, seed % 2).search.value).toBe(subsetOptimum(given));
    }
  });

  it('never confuses two sets, however little memory it has', () => {
    for (const memoryBytes of [2000, 1e6]) {
      const memo = new Memo(started(full('large', 1, 1, 1), { memoryBytes }).search, 2);
      const setOf = (i) => Int32Array.of(i % 7, i << 20);
      const all = Array.from({ length: 1000 }, (_, i) => i + 1);
      for (const i of all) memo.record(setOf(i), i);
      expect(all.filter((i) => ![i, -1].includes(memo.above(setOf(i))))).toEqual([]);
      expect(all.filter((i) => memo.above(setOf(i)) === i).length).toBeGreaterThan(memoryBytes > 2000 ? 990 : 50);
    }
  });
});

describe('the bound from the largest jobs', () => {
  it('holds for any number of them, solved or not', () =>
    forAll(fc.tuple(smallRequests('full'), fc.nat(), fc.constantFrom(0, 1e6)), 300, async ([given, draw, effort]) => {
      const { instance, orders, search } = started(given);
      boundByLargestJobs(instance, orders, search, auto, 1 + (draw % instance.count), effort);
      expectValid(search, instance, exhaustiveOptimum(given));
    }));

  it('stops with the search around it', () => {
    const { instance, orders, search } = started(full('opposed', 200, 1, 0.1), { maxWork: 1e5 });
    expect(() => boundByLargestJobs(instance, orders, search, auto, 150, 1e12)).toThrow('timeLimit');
  });

  it('brings auto within 0.5% where a few of 100 jobs are very large', async () => {
    const outcome = await solveDirectly(machineWear, full('giants', 100, 1, 0.1), { epsilon: 0.005, maxWork: 1e8 });
    expect(outcome.stopReason).toBe('completed');
  });
});

describe('annealing', () => {
  it.each(names)('reaches the optimum of 10 %s jobs', (family) => {
    for (let seed = 0; seed < 3; seed++) {
      const given = full(family, 10, seed, 0.3);
      const { search, jobs } = prepared(given);
      for (let run = 0; run < 5; run++) anneal(jobs, search, search.plan, 3, 1e5);
      expect(search.value).toBe(subsetOptimum(given));
    }
  });
});
