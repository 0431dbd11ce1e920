import { expect, test } from 'vitest';
import { aloneBound } from '../../../src/problems/work-center/bounds/alone.js';
import { SubsetSearch } from '../../../src/problems/work-center/subsets/index.js';
import { bareSearch, expectValid, smallShops, untilStopped } from './support.js';

test('the dynamic program alone finds and proves the optimum', () => {
  for (const { request, optimum } of smallShops(600, 1)) {
    const run = bareSearch(request);
    new SubsetSearch(run.shop, run.search).run(Infinity);
    expectValid(run, optimum, request);
    expect(run.search.optimal, JSON.stringify(request)).toBe(true);
  }
});

test('cut short by work or memory, it claims nothing false', async () => {
  for (const { request, optimum, random } of smallShops(150, 2, { jobs: [4, 6] })) {
    const run = bareSearch(
      request,
      random.below(2) ? { maxWork: random.below(40_000) } : { memoryBytes: random.below(30_000) },
    );
    await untilStopped(() => new SubsetSearch(run.shop, run.search).run(random.below(60_000)));
    expectValid(run, optimum, request);
  }
});

test('the bound of each job alone holds, and is exact for one job with no upkeep', () => {
  for (const { request, optimum } of smallShops(300, 3)) {
    const { shop, inUnits } = bareSearch(request);
    expect(inUnits(Math.max(0, aloneBound(shop))), JSON.stringify(request)).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  }
  const without = ['fixed', 'movable', 'services', 'setups', 'changeovers'];
  for (const { request, optimum } of smallShops(50, 4, { jobs: [1, 1], without })) {
    const { shop, inUnits } = bareSearch(request);
    expect(inUnits(aloneBound(shop))).toBeCloseTo(optimum, 9);
  }
});
