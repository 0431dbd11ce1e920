import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { Random } from '../../../src/kernel/random.js';
import { bundlesOf } from '../../../src/kernel/subset-sum/bundles.js';
import { Descent } from '../../../src/kernel/subset-sum/descent.js';
import { fullest } from '../../../src/kernel/subset-sum/fullest.js';
import { Items } from '../../../src/kernel/subset-sum/items.js';
import { Probe } from '../../../src/kernel/subset-sum/probe.js';
import { ceilingModulo } from '../../../src/kernel/subset-sum/residues.js';
import { SumTable, tabulate } from '../../../src/kernel/subset-sum/sum-table.js';
import { bestWithin, finishes, knapsacks, limits, RUNS, weightOf } from './support.js';

/** Checks every subset that is reported, and keeps the last sum and ceiling. */
function listener(weights, capacity) {
  const heard = { sum: 0, ceiling: capacity };
  const found = ({ sum, chosen }) => {
    expect(weightOf(weights, chosen)).toBe(sum);
    expect(sum).toBeGreaterThan(heard.sum);
    expect(sum).toBeLessThanOrEqual(capacity);
    heard.sum = sum;
  };
  return Object.assign(heard, { found, limited: (ceiling) => Object.assign(heard, { ceiling }) });
}

describe('bundles', () => {
  it('double in size within each run and end with the remainder', () => {
    const kinds = [...'aaaaaaaaaabcc'];
    const { count, starts } = bundlesOf(indices(kinds.length), (a, b) => kinds[a] === kinds[b]);
    expect([...starts.subarray(0, count + 1)]).toEqual([0, 1, 3, 7, 10, 11, 12, 13]);
  });
});

describe('ceilings', () => {
  it('are never below the best subset', () => {
    fc.assert(
      fc.property(knapsacks, fc.constantFrom(1, 2, 7, 10), ({ weights, capacity }, divisor) => {
        const items = new Items(weights, capacity);
        const best = bestWithin(weights, capacity);
        expect(items.ceiling).toBeGreaterThanOrEqual(best);
        expect(ceilingModulo(items, divisor)).toBeGreaterThanOrEqual(best);
      }),
      RUNS,
    );
  });

  it.each([
    ['even weights', [2, 4, 6, 8], 13, 12],
    ['weights of which only two fit', [40, 41, 43, 44], 100, 87],
    ['three odd weights at most', [29, 31, 33, 35, 39], 100, 99],
  ])('know %s', (_, weights, capacity, ceiling) => {
    expect(new Items(Float64Array.from(weights), capacity).ceiling).toBe(ceiling);
  });

  it('add ranges exactly beyond totals of 2^53', () => {
    const items = new Items(Float64Array.of(1, 2 ** 53 - 7, 2 ** 53 - 3, 2 ** 53 - 1), 2 ** 53 - 1);
    expect(items.total(3, 4)).toBe(2 ** 53 - 1);
  });
});

describe.each([
  ['fullest', (items, search, heard) => fullest(items, search, 0, heard)],
  ['tabulate', (items, search, heard) => tabulate(items, search, 0, heard.found)],
])('%s', (_, run) => {
  it('finds the best subset, and reports only real ones when stopped', () => {
    const stops = fc.oneof(
      fc.constant({}),
      fc.record({ maxWork: fc.nat(400) }),
      fc.record({ memoryBytes: fc.nat(600) }),
    );
    fc.assert(
      fc.property(knapsacks, stops, ({ weights, capacity }, stop) => {
        const heard = listener(weights, capacity);
        const finished = finishes(() => run(new Items(weights, capacity), limits(stop), heard));
        if (finished || Object.keys(stop).length === 0) expect(heard.sum).toBe(bestWithin(weights, capacity));
      }),
      RUNS,
    );
  });
});

describe('the parts of the exact search', () => {
  it('descends to the best subset with a table of any size', () => {
    fc.assert(
      fc.property(knapsacks, fc.nat(12), ({ weights, capacity }, wanted) => {
        const [items, search] = [new Items(weights, capacity), limits()];
        const table = new SumTable(items, search);
        const tabled = Math.min(wanted, table.bundles.count);
        for (let bundle = 0; bundle < tabled; bundle++) table.add(bundle);
        const descent = new Descent(items, table, search, 0);
        expect(descent.run(table.bundles.starts[tabled], Infinity, Infinity)).toBe(true);
        expect(weightOf(weights, descent.subset().chosen)).toBe(bestWithin(weights, capacity));
      }),
      RUNS,
    );
  });

  it('probes only real subsets', () => {
    fc.assert(
      fc.property(knapsacks, ({ weights, capacity }) => {
        const heard = listener(weights, capacity);
        const probe = new Probe(new Items(weights, capacity), limits(), 10);
        for (const effort of [4, 20, 100]) probe.run(heard.sum, capacity, effort, heard.found);
      }),
      RUNS,
    );
  });

  it('carries on when the table cannot grow', () => {
    const random = new Random(3);
    const weights = Float64Array.from({ length: 16 }, () => random.between(1e8, 1e9));
    const heard = listener(weights, 4e9);
    fullest(new Items(weights, 4e9), limits({ memoryBytes: 200 }), 0, heard);
    expect(heard.sum).toBe(bestWithin(weights, 4e9));
  });

  it('settles round weights with three exceptions', () => {
    const random = new Random(5);
    const weights = Float64Array.from({ length: 500 }, (_, i) => 1000 * random.between(1e4, 1e6) + (i < 3 ? i + 1 : 0));
    const heard = listener(weights, 5e9 + 500);
    fullest(new Items(weights, 5e9 + 500), limits({ maxWork: 1e8 }), 0, heard);
    expect([heard.sum, heard.ceiling]).toEqual([5e9 + 6, 5e9 + 6]);
  });
});
