// The Lagrangian bound where batches are long: blocks of nodes, rows added on demand, and branching on cuts.
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/kernel/random.js';
import { anneal } from '../../../src/problems/machine-wear/full/anneal.js';
import { Jobs } from '../../../src/problems/machine-wear/full/jobs.js';
import { sortedPrices } from '../../../src/problems/machine-wear/full/lagrangian/ascent.js';
import { Branching } from '../../../src/problems/machine-wear/full/lagrangian/branching.js';
import { Relaxation } from '../../../src/problems/machine-wear/full/lagrangian/relaxation.js';
import { marginalPrices, moveToCheapestBatches } from '../../../src/problems/machine-wear/full/marginal-costs.js';
import { machineWear } from '../../../src/problems/machine-wear/index.js';
import { solveDirectly } from '../../support/solving.js';
import { drawn, expectValid, families, started, subsetOptimum } from './support.js';

const names = Object.keys(families);
const full = (family, count, seed, share) => drawn(family, count, seed, share, { maintenanceMode: 'full' });

function prepared(given, options) {
  const { instance, orders, search } = started(given, options);
  return { instance, orders, search, jobs: new Jobs(instance, orders) };
}

/** The Lagrangian bound by its definition, one arc at a time, with the best real μ found by ternary search. */
function boundByDefinition({ count, time, wear, instance, longestBatch }, prices, rules) {
  const { maxLevel, initialLevel } = instance;
  const batch = (after, top, level, mu) => {
    let total = after * (maxLevel - level) - mu * level;
    for (let place = after + 1; place <= top; place++) {
      let least = Infinity;
      for (let j = 0; j < count; j++) least = Math.min(least, place * time[j] + (after + mu) * wear[j] - prices[j]);
      total += least;
    }
    return total;
  };
  const toGo = [0];
  for (let node = 1; node <= count + 1; node++) {
    const [top, level] = node > count ? [count, initialLevel] : [node, maxLevel];
    toGo[node] = Infinity;
    for (let after = Math.max(0, top - longestBatch); after < node; after++) {
      const breaks = ({ low, high, wanted }) => (wanted ? after < low && node > high : node >= low && node <= high);
      if (rules.some(breaks)) continue;
      let [low, high] = [0, 4 * count];
      while (high - low > 1e-7) {
        const third = (high - low) / 3;
        if (batch(after, top, level, low + third) < batch(after, top, level, high - third)) low += third;
        else high -= third;
      }
      toGo[node] = Math.min(toGo[node], toGo[after] + batch(after, top, level, low));
    }
  }
  return prices.reduce((total, price) => total + price, toGo[count + 1]);
}

describe('the path over blocks of nodes', () => {
  it.each(names)('never passes the bound by definition, for any prices, rules and step, on %s jobs', (family) => {
    for (let seed = 0; seed < 5; seed++) {
      const random = new Random(seed);
      const { search, orders, jobs } = prepared(full(family, 24, seed, [0.04, 0.1, 0.3][seed % 3]));
      const prices = sortedPrices(jobs, orders).map((price) => price * (1 + (seed * (random.next() - 0.5)) / 20));
      const rules = Array.from({ length: seed % 3 }, () => random.between(1, 20)).map((low) => ({
        low,
        high: low + random.below(4),
        wanted: random.below(2) === 0,
      }));
      const defined = boundByDefinition(jobs, prices, rules);
      for (const step of [0.5, 1, 2, 3, 7, 40]) {
        const relaxation = new Relaxation(jobs, search, step);
        relaxation.restrict(rules);
        for (let again = 0; again < 3; again++) {
          const bound = relaxation.solve(prices, new Float64Array(24));
          expect(bound).toBeLessThanOrEqual(defined + 1e-6 * search.value);
          if (step === 0.5 && defined < Infinity) expect(bound).toBeGreaterThan(defined - 0.02 * search.value);
        }
      }
    }
  });
});

describe('branching from the marginal prices', () => {
  it.each(names)('stays below the optimum on a coarse grid, wherever it is stopped, on %s jobs', (family) => {
    for (let seed = 0; seed < 8; seed++) {
      const given = full(family, 12, seed, 0.25 + seed / 14);
      const { instance, search, jobs } = prepared(given, { maxWork: 3e4 * 1.6 ** seed });
      try {
        const relaxation = new Relaxation(jobs, search, 2 + (seed % 3));
        new Branching(jobs, search, relaxation, marginalPrices(jobs, search)).improve(Infinity);
      } catch (error) {
        expect(error.reason).toBe('timeLimit');
      }
      expectValid(search, instance, subsetOptimum(given));
      if (seed > 4) expect(search.bound).toBeGreaterThan(0.5 * subsetOptimum(given));
    }
  });

  it('starts far nearer the optimum than from the sorted prices', () => {
    const { search, orders, jobs } = prepared(full('skewed', 400, 1, 0.45));
    anneal(jobs, search, search.plan, 0.1, 2e6);
    const [marginal, sorted] = [marginalPrices(jobs, search), sortedPrices(jobs, orders)].map(
      (prices) => search.value - new Relaxation(jobs, search, 20).solve(prices, new Float64Array(400)),
    );
    expect(marginal).toBeLessThan(sorted / 3);
  });
});

describe('moving all jobs to their cheapest batches', () => {
  it('beats annealing with the same work, on long batches', () => {
    const [moved, annealed] = [0, 1].map(() => prepared(full('independent', 3000, 1, 0.4)));
    moveToCheapestBatches(moved.jobs, moved.search);
    anneal(annealed.jobs, annealed.search, annealed.search.plan, 0.05, moved.search.work);
    expect(moved.search.value).toBeLessThan(0.99 * annealed.search.value);
  });
});

describe('auto with few long batches', () => {
  // The best t then lands on the same few values again and again, give or take rounding.
  it.each(['independent', 'large', 'repeated'])(
    'proves 150 %s jobs within 3% where only wear counts',
    async (family) => {
      for (let seed = 0; seed < 4; seed++) {
        const given = { ...full(family, 150, seed, 0.2 + seed / 10), maintenanceTimePerUnit: 1e30 };
        expect((await solveDirectly(machineWear, given, { epsilon: 0.03, maxWork: 2e7 })).stopReason).toBe('completed');
      }
    },
  );

  it.each([
    [500, 0.77, 1.005],
    [500, 0.45, 1.005],
    [2000, 0.77, 1.01],
    [2000, 0.22, 1.01],
    [10_000, 0.45, 1.02],
  ])('proves %d skewed jobs, with %d of their wear to a batch, within %d', async (count, share, ratio) => {
    const options = { epsilon: ratio - 1, maxWork: 1.5e8 };
    expect((await solveDirectly(machineWear, full('skewed', count, 2, share), options)).stopReason).toBe('completed');
  });
});
