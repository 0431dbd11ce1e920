import { afterEach, describe, expect, test, vi } from 'vitest';
import { MemoryBudget } from '../../../src/kernel/memory.js';
import { Random } from '../../../src/kernel/random.js';
import { Incumbent } from '../../../src/problems/work-center/network/incumbent.js';
import { NetworkSearch } from '../../../src/problems/work-center/network/index.js';
import { FIGURES, Level } from '../../../src/problems/work-center/network/level.js';
import { Space } from '../../../src/problems/work-center/network/limits.js';
import { Pricing } from '../../../src/problems/work-center/network/pricing.js';
import { Relaxation } from '../../../src/problems/work-center/network/relaxation.js';
import { SubsetSearch } from '../../../src/problems/work-center/subsets/index.js';
import {
  acceptedAwkwardShops,
  bareSearch,
  expectValid,
  randomShop,
  runsOr,
  SUMS,
  smallShops,
  untilStopped,
} from './support.js';

const UPKEEP = ['services', 'movable'];
const WAITS = ['shifts', 'breaks', 'fixed', 'setups', 'changeovers', 'releases', 'available', 'speeds', 'eligibility'];
const ENOUGH = 2e7;

afterEach(() => vi.restoreAllMocks());

/** Replaces a method of a class by one that is handed the original. */
function replace({ prototype }, name, method) {
  const original = prototype[name];
  vi.spyOn(prototype, name).mockImplementation(function (...args) {
    return method.call(this, original.bind(this), ...args);
  });
}

/** Ways to make one part of the search do the proving, as on small shops the first beam would end it. */
const PARTS = {
  'all parts': () => {},
  'the tree with no beam': () => replace(Pricing, 'beam', function* () {}),
  'the tree with beams too narrow': () => replace(Pricing, 'beam', (beam, _, ...rest) => beam(2, ...rest)),
  'the beam at poor prices': () =>
    replace(Pricing, 'ascend', function* () {
      yield 1;
      return 0;
    }),
  'the first network': () => replace(Pricing, 'forbidBadPairs', function* () {}),
};

/** The bound when no plan is ever found and the best is said to cost `excess` too much, so a rule that loses the optimum shows. */
function blindBound(request, optimum, excess) {
  vi.spyOn(Incumbent.prototype, 'note').mockReturnValue(Infinity);
  const { shop, search, inUnits } = bareSearch(request);
  search.value = (shop.data.integral ? Math.round(optimum / inUnits(1)) : optimum / inUnits(1)) + excess;
  new NetworkSearch(shop, search).run(ENOUGH);
  vi.restoreAllMocks();
  return inUnits(search.bound);
}

/** The optimum by the dynamic program over subsets, which reaches further than the exhaustive search. */
function solved(request, random) {
  const { shop, search, inUnits } = bareSearch(request);
  new SubsetSearch(shop, search).run(Infinity);
  return search.optimal ? [{ request, optimum: inUnits(search.value), random }] : [];
}

const randomFor = (seed) => new Random(seed + 1000 * Number(process.env.SHOP_SEED ?? 0));

function* largerShops(quickRuns, seed, without) {
  const random = randomFor(seed);
  for (let left = runsOr(quickRuns); left > 0; left--) {
    yield* solved(randomShop(random, { jobs: [7, 10], objectives: SUMS, without }), random);
  }
}

describe.each(Object.keys(PARTS))('no rule loses the optimum, in %s', (part) => {
  const seed = 10 * (1 + Object.keys(PARTS).indexOf(part));
  test.each([
    ['every feature', () => smallShops(50, seed, { objectives: SUMS, jobs: [1, 5] })],
    ['more jobs and no upkeep', () => largerShops(15, seed + 1, [...UPKEEP, 'zeros'])],
    ['machines that never wait', () => largerShops(15, seed + 2, [...UPKEEP, ...WAITS])],
  ])('with %s', (_, shops) => {
    let met = 0;
    for (const { request, optimum, random } of shops()) {
      PARTS[part]();
      const bound = blindBound(request, optimum, random.below(3) ? 1 : 1 + random.below(100));
      expect(bound, JSON.stringify(request)).toBeLessThanOrEqual(optimum * (1 + 1e-12));
      if (optimum > 0 && bound > 0.999 * optimum) met++;
    }
    expect(met).toBeGreaterThan(5);
  });
});

test('the bound holds at any horizon', () => {
  for (const { request, optimum, random } of smallShops(150, 2, { objectives: SUMS, jobs: [1, 5] })) {
    const horizon = random.below(40);
    replace(Relaxation, 'stopAt', (stopAt) => stopAt(horizon));
    const bound = blindBound(request, optimum, 1);
    expect(bound, `${horizon} ${JSON.stringify(request)}`).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  }
});

test('the bound holds under awkward calendars', () => {
  const random = randomFor(6);
  let checked = 0;
  for (const shop of acceptedAwkwardShops(60, random, { jobs: [2, 5], objectives: SUMS })) {
    for (const { request, optimum } of solved(shop, random)) {
      expect(blindBound(request, optimum, 1), JSON.stringify(request)).toBeLessThanOrEqual(optimum * (1 + 1e-12));
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(30);
});

test('alone, it finds and proves the optimum of a shop that it holds exactly', () => {
  const without = [...UPKEEP, 'zeros'];
  for (const shops of [smallShops(100, 3, { objectives: SUMS, jobs: [1, 5], without }), largerShops(30, 3, without)]) {
    for (const { request, optimum } of shops) {
      const run = bareSearch(request);
      new NetworkSearch(run.shop, run.search).run(Infinity);
      expectValid(run, optimum, request);
      expect(run.search.optimal, JSON.stringify(request)).toBe(true);
    }
  }
});

test('cut short by work, it claims nothing false', async () => {
  for (const { request, optimum, random } of smallShops(100, 4, { objectives: SUMS, jobs: [3, 5] })) {
    const run = bareSearch(request, { maxWork: random.below(200_000) });
    await untilStopped(() => new NetworkSearch(run.shop, run.search).run(ENOUGH));
    expectValid(run, optimum, request);
  }
});

test('short of memory, it steps aside and gives back what it took', () => {
  for (const { request, optimum, random } of smallShops(100, 5, { objectives: SUMS, jobs: [3, 5] })) {
    const memoryBytes = random.below(80_000);
    const run = bareSearch(request, { memoryBytes });
    const phase = new NetworkSearch(run.shop, run.search);
    phase.run(Infinity);
    expectValid(run, optimum, request);
    expect([phase.share, run.search.memory.available]).toEqual([0, memoryBytes]);
  }
});

test('it steps aside at once from a shop with too many times to index', () => {
  const jobs = Array.from({ length: 20 }, (_, job) => ({ processingTime: 1e9 + job, dueTime: 0 }));
  const { shop, search } = bareSearch({ jobs });
  const phase = new NetworkSearch(shop, search);
  phase.run(1);
  expect([phase.share, search.memory.peak]).toEqual([0, 0]);
});

test('of two partial plans in one state the beam keeps the cheaper, and then the one that the pair rule favours', () => {
  const level = new Level(4, 2, 1, new Space(new MemoryBudget(1e6)));
  const plans = [
    { key: 7, cost: 5, tieCost: 1 },
    { key: 7, cost: 4, tieCost: 9 },
    { key: 8, cost: 6, tieCost: 0 },
    { key: 7, cost: 4, tieCost: 8 },
    { key: 7, cost: 4, tieCost: 10 },
  ];
  level.clear();
  for (const [name, { key, cost, tieCost }] of plans.entries()) {
    level.records.set([key, name], 2 * level.size);
    level.figures.set([cost, tieCost], FIGURES * level.size);
    level.add();
  }
  expect([...level.records.subarray(0, 2 * level.size)]).toEqual([7, 3, 8, 2]);
});
