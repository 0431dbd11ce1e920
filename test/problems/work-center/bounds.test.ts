// Each relaxation alone, with any multipliers, grid and horizon, against the exhaustive optimum.
import { expect, test } from 'vitest';
import { leastSetups } from '../../../src/problems/work-center/bounds/alone.js';
import { Costs } from '../../../src/problems/work-center/bounds/costs.js';
import { Relaxations } from '../../../src/problems/work-center/bounds/index.js';
import { groupsOf, poolOf } from '../../../src/problems/work-center/bounds/pools.js';
import { Prices } from '../../../src/problems/work-center/bounds/prices.js';
import { Rents } from '../../../src/problems/work-center/bounds/rents.js';
import { bareSearch, expectValid, SUMS, smallShops, untilStopped } from './support.js';

const horizonOf = (random) => [random.between(1, 30), 80, 200][random.below(3)];

/** The mean of bound ÷ optimum, which shows that a bound does not pass by being useless. */
function meanTightness(seed, options, raise) {
  const shares = [];
  for (const { request, optimum, random } of smallShops(250, seed, { objectives: SUMS, ...options })) {
    const run = bareSearch(request);
    raise(run, random, groupsOf(run.shop, random.below(2) === 0));
    expectValid(run, optimum, request);
    if (optimum > 0) shares.push(run.inUnits(run.search.bound) / optimum);
  }
  return shares.reduce((sum, share) => sum + share) / shares.length;
}

const kinds = [
  ['any shop', {}],
  ['one crowded machine', { jobs: [5, 6], machines: [1, 1] }],
];

test.each(kinds)('rents bound %s on any cells and horizon', (_, options) => {
  const tightness = meanTightness(11, options, ({ shop, search }, random, groups) => {
    const [setups, horizon] = [leastSetups(shop), horizonOf(random)];
    const pools = groups.map((machines) => poolOf(shop, search, machines, horizon, setups));
    const rents = new Rents(shop, search, new Costs(shop), pools, setups, [1, 3.5, 20][random.below(3)]);
    rents.start(() => 4 * random.next());
    for (let step = 0; step < 60; step++) rents.step(search.value + 1);
  });
  expect(tightness).toBeGreaterThan(0.6);
});

test.each(kinds)('prices bound %s on any grid and horizon', (_, options) => {
  const tightness = meanTightness(12, options, ({ shop, search }, random, groups) => {
    const drawn = () => Float64Array.from(shop.data.time, () => 30 * random.next());
    const step = [1, 1, 2, 5][random.below(4)];
    const prices = new Prices(shop, search, new Costs(shop), groups, horizonOf(random), step, {
      prices: drawn(),
      times: drawn(),
    });
    for (let left = 81; left > 0; left--) prices.step(search.value + 1);
  });
  expect(tightness).toBeGreaterThan(0.6);
});

test('the phase claims nothing false wherever work or memory stops it', async () => {
  for (const { request, optimum, random } of smallShops(200, 13, { objectives: SUMS })) {
    const run = bareSearch(request, { maxWork: 2 ** random.between(8, 20), memoryBytes: 2 ** random.between(10, 20) });
    await untilStopped(() => new Relaxations(run.shop, run.search).run(2e6));
    expectValid(run, optimum, request);
  }
});
