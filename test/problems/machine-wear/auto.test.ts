import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { machineWear } from '../../../src/problems/machine-wear/index.js';
import { expectSandwich, solveDirectly } from '../../support/solving.js';
import { drawn, exhaustiveOptimum, families, forAll, request, smallRequests, subsetOptimum } from './support.js';

const solve = (given, options) => solveDirectly(machineWear, given, options);
const names = Object.keys(families);

function expectOptimal(outcome, optimum) {
  expect(outcome.stopReason).toBe('completed');
  if (outcome.instance.whole && optimum < 2 ** 53) expect([outcome.bound, outcome.value]).toEqual([optimum, optimum]);
  expectSandwich(outcome, optimum, 1 + 1e-9);
  expect(outcome.bound).toBeGreaterThanOrEqual(outcome.value * (1 - 1e-9));
}

describe.each(['partial', 'full'])('auto for total completion time under %s maintenance', (maintenanceMode) => {
  it('proves the optimum of small instances', () =>
    forAll(smallRequests(maintenanceMode), 400, async (given) =>
      expectOptimal(await solve(given), exhaustiveOptimum(given)),
    ));

  it.each(names)('matches a subset DP on %s jobs', async (family) => {
    for (let seed = 0; seed < 9; seed++) {
      const count = maintenanceMode === 'full' ? 10 + (seed % 4) : 10 + seed;
      const parameters = { maintenanceMode, maintenanceTimePerUnit: [1, 3, 0.25, Math.E][seed % 4] };
      const given = drawn(family, count, seed, 0.1 + seed / 15, parameters);
      expectOptimal(await solve(given), subsetOptimum(given));
    }
  });

  it.each(names)('claims only what it has earned when cut off, on %s jobs', async (family) => {
    const given = drawn(family, 12, 2, 0.3, { maintenanceMode });
    const optimum = subsetOptimum(given);
    for (let maxWork = 1; maxWork < 1e6; maxWork *= 1.7) expectSandwich(await solve(given, { maxWork }), optimum);
    for (let memoryBytes = 1; memoryBytes < 1e5; memoryBytes *= 8) {
      const outcome = await solve(given, { memoryBytes });
      expectSandwich(outcome, optimum);
      if (outcome.stopReason !== 'memoryLimit') expectOptimal(outcome, optimum);
    }
  });

  it('stops within epsilon of the optimum', () =>
    forAll(fc.tuple(smallRequests(maintenanceMode), fc.constantFrom(0.001, 0.05, 1)), 150, async ([given, epsilon]) => {
      const outcome = await solve(given, { epsilon });
      expectSandwich(outcome, exhaustiveOptimum(given));
      expect(outcome.value).toBeLessThanOrEqual(outcome.bound * (1 + epsilon) * (1 + 1e-12));
    }));

  it('is no worse than the order as listed, even with no time', async () => {
    const given = drawn('opposed', 14, 1, 0.3, { maintenanceMode });
    const best = await solve(given);
    const listed = { ...given, jobs: [...best.plan.order].map((job) => given.jobs[job]) };
    expect((await solve(given, { maxWork: 0 })).value).toBeGreaterThan(best.value);
    expect((await solve(listed, { maxWork: 0 })).value).toBe(best.value);
  });

  it('repeats itself for one seed', async () => {
    const given = drawn('large', 200, 1, 0.05, { maintenanceMode });
    const [first, second] = [await solve(given, { maxWork: 1e6 }), await solve(given, { maxWork: 1e6 })];
    expect([second.plan, second.bound]).toEqual([first.plan, first.bound]);
  });

  it.each(['independent', 'opposed', 'large'])('comes close on 1,000 %s jobs', async (family) => {
    const [share, epsilon] = maintenanceMode === 'full' ? [0.01, 0.005] : [0.3, 0.001];
    const outcome = await solve(drawn(family, 1000, 1, share, { maintenanceMode }), { epsilon, maxWork: 5e7 });
    expect(outcome.stopReason).toBe('completed');
  });

  it('copes with levels near 2^53', async () => {
    const most = Number.MAX_SAFE_INTEGER;
    const pairs = [most - 5, 3, 2, 1, 0].map((wear, job) => [3 * job, wear]);
    const given = request(pairs, { maxLevel: most, maintenanceMode, maintenanceTimePerUnit: 7 });
    expectOptimal(await solve(given), exhaustiveOptimum(given));
  });
});

describe('the cases where shortest first is optimal', () => {
  const jobs = (wearOf) => [...indices(5000)].map((job) => (job * 37) % 1000).map((time) => [time, wearOf(time)]);

  it.each([
    [
      'no maintenance is needed',
      request(
        jobs((time) => 1000 - time),
        { maxLevel: 1e7, maintenanceMode: 'full' },
      ),
    ],
    [
      'no shorter job has a greater sum',
      request(
        jobs((time) => 1000 - time),
        { maxLevel: 1e5 },
      ),
    ],
    [
      'all jobs wear alike',
      request(
        jobs(() => 7),
        { maxLevel: 100, initialLevel: 30, maintenanceMode: 'full' },
      ),
    ],
  ])('need no search when %s', async (reason, given) => {
    const outcome = await solve(given, { maxWork: 0 });
    expect(outcome.bound).toBe(outcome.value);
    expect(outcome.worstCase).toEqual({ value: 1, basis: expect.stringContaining(reason) });
  });

  it('hold for equal wear under full maintenance', () =>
    forAll(smallRequests('full'), 150, async (given) => {
      const equal = { ...given, jobs: given.jobs.map((job) => ({ ...job, wear: given.jobs[0].wear })) };
      expectOptimal(await solve(equal, { maxWork: 0 }), exhaustiveOptimum(equal));
    }));
});

describe("the paper's reduction from Partition", () => {
  /** The instance, and the value that it reaches exactly when the numbers split into equal halves. */
  function reduction(numbers) {
    const times = [0];
    for (const number of numbers) times.push(times.at(-1) + number);
    const half = times.at(-1) / 2;
    const big = (4 * numbers.length + 8) * half + 1;
    const side = times.map((time) => [time, big - 2 * time]);
    const maxLevel = side.reduce((total, [, wear]) => total + wear, -2 * half);
    const ranked = times.reduce((total, time, i) => total + 2 * (times.length - i) * time, 0);
    const threshold = (((times.length + 1) * (times.length + 2)) / 2) * big + ranked + half;
    return { given: request([...side, ...side, [big - 2 * half, 0]], { maxLevel }), threshold };
  }
  const thirty = [...indices(30)].map((i) => 2 * (((i * 41) % 53) + 1));
  const oddHalf = (numbers) => (numbers.reduce((a, b) => a + b) % 4 === 2 ? numbers : [...numbers, 2]);

  it.each([
    ['six numbers that split', [4, 7, 9, 12, 5, 3], 0],
    ['four that do not', [1, 1, 1, 5], 1],
    [
      'thirty with a planted half',
      [...thirty, thirty.reduce((total, number, i) => total + (i % 3 ? number : -number))],
      0,
    ],
    ['thirty even ones with an odd half', oddHalf(thirty), 1],
  ])('is decided for %s', async (_, numbers, above) => {
    const { given, threshold } = reduction(numbers);
    expectOptimal(await solve(given, { maxWork: 3e8 }), threshold + above);
  });
});

describe('instances too large for a subset DP', () => {
  it.each(names)('close at 100 %s jobs under partial maintenance, below ssf-spt', async (family) => {
    const given = drawn(family, 100, 4, 0.35);
    const outcome = await solve(given, { maxWork: 1e8 });
    expect(outcome.bound).toBe(outcome.value);
    expect(outcome.value).toBeLessThanOrEqual((await solve(given, { algorithm: 'ssf-spt' })).value);
  });

  it.each(['independent', 'large', 'repeated'])('close at 30 %s jobs under full maintenance', async (family) => {
    const outcome = await solve(drawn(family, 30, 4, 0.2, { maintenanceMode: 'full' }), { maxWork: 2e8 });
    expect(outcome.bound).toBe(outcome.value);
  });
});
