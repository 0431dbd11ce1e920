import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { meets } from '../../../src/kernel/search.js';
import { expectSandwich, solveDirectly } from '../../support/solving.js';
import { optimumByWork, optimumOf, problem, RUNS, randomRequest, requests } from './support.js';

const varied = (random) => random.between(100, 200) / 100;

function expectOptimal(outcome, optimum) {
  const { instance, value, bound } = outcome;
  expectSandwich(outcome, optimum, 1 + 1e-9);
  expect(meets(bound, value, instance)).toBe(true);
  if (instance.whole && optimum < 2 ** 53) expect([bound, value]).toEqual([optimum, optimum]);
}

describe('against exhaustive search', () => {
  it.each(['auto', 'dp'])('%s proves the optimum, exactly for whole numbers', (algorithm) =>
    fc.assert(
      fc.asyncProperty(requests(), async (request) => {
        expectOptimal(await solveDirectly(problem, request, { algorithm }), optimumOf(request));
      }),
      RUNS,
    ),
  );

  it('auto does so at 10 to 15 jobs', () =>
    fc.assert(
      fc.asyncProperty(requests(10, 15), async (request) => {
        expectOptimal(await solveDirectly(problem, request), optimumOf(request));
      }),
      { ...RUNS, numRuns: 40 },
    ));

  it.each(['auto', 'fptas'])('%s proves 1 + epsilon', (algorithm) =>
    fc.assert(
      fc.asyncProperty(requests(), fc.constantFrom(1, 0.1, 0.01, 1e-4), async (request, epsilon) => {
        const outcome = await solveDirectly(problem, request, { algorithm, epsilon });
        expectSandwich(outcome, optimumOf(request), 1 + epsilon);
        expect(outcome.value).toBeLessThanOrEqual(outcome.bound * (1 + epsilon) * (1 + 1e-12));
      }),
      RUNS,
    ),
  );

  it.each(['auto', 'dp', 'fptas'])('%s claims only what it has earned when stopped', (algorithm) => {
    const stops = fc.oneof(fc.record({ maxWork: fc.nat(1500) }), fc.record({ memoryBytes: fc.nat(2500) }));
    return fc.assert(
      fc.asyncProperty(requests(), stops, async (request, stop) => {
        const epsilon = algorithm === 'fptas' ? 1e-4 : 0;
        const outcome = await solveDirectly(problem, request, { algorithm, epsilon, ...stop });
        expectSandwich(outcome, optimumOf(request), outcome.worstCase?.value);
      }),
      RUNS,
    );
  });
});

describe('against a table over the work', () => {
  it.each([
    [61, [1, 500], 0],
    [150, [1, 500], 1],
    [101, [450, 500], 2],
    [201, [200, 300], 1],
  ])('auto and dp are exact on %d whole jobs of %j with growth %d', async (count, times, maintenanceGrowth) => {
    const whole = { deteriorationRate: 1, maintenanceGrowth };
    const request = randomRequest(count, times, (random) => random.between(1, 3), whole);
    const optimum = optimumByWork(request);
    for (const algorithm of ['auto', 'dp'])
      expectOptimal(await solveDirectly(problem, request, { algorithm }), optimum);
  });
});

describe('awkward numbers', () => {
  it.each(['auto', 'dp', 'fptas'])('%s does not cancel two giants', async (algorithm) => {
    const jobs = [1e9 + 1, 1e9 + 3].map((processingTime) => ({ processingTime }));
    const request = { jobs, deteriorationRate: 1, maintenanceDuration: 5 };
    const { value, bound } = await solveDirectly(problem, request, { algorithm, epsilon: 0.01 });
    expect([value, bound]).toEqual([2_000_000_009, 2_000_000_009]);
  });

  it('splits equal jobs evenly where their sums are rounded', async () => {
    const jobs = [{ processingTime: 6_581_554_411_681_706, quantity: 8 }];
    const request = { jobs, deteriorationRate: 1.5, maintenanceDuration: 0, maintenanceGrowth: 1e-4 };
    const { plan } = await solveDirectly(problem, request, { algorithm: 'fptas', epsilon: 0.01 });
    expect(plan.maintenanceBefore.indexOf(1)).toBe(4);
  });

  it.each([0, 1])('returns an overflow without a search, with growth %d', async (maintenanceGrowth) => {
    const request = randomRequest(500, [0, 1e9], varied, { deteriorationRate: 1e300, maintenanceGrowth });
    const { value, stopReason } = await solveDirectly(problem, request, { maxWork: 1 });
    expect([value, stopReason]).toEqual([Infinity, 'completed']);
  });
});

describe('large instances close in little work', () => {
  it.each([
    ['a constant maintenance', 20_000, [1, 1000], varied, {}],
    ['a growing one', 20_000, [1, 1e9], varied, { maintenanceGrowth: 0.5 }],
    ['equal factors', 1000, [1, 1e9], () => 1, { maintenanceGrowth: 0.5 }],
    ['long jobs that are alike', 1001, [1e9, 1.01e9], () => 1, { maintenanceGrowth: 0.3 }],
    ['identical jobs', 20_001, [77, 77], () => 1, { deteriorationRate: 1, maintenanceGrowth: 3 }],
    ['whole numbers', 20_000, [1, 1000], () => 1, { deteriorationRate: 1, maintenanceGrowth: 1 }],
  ])('with %s', async (_, count, times, factorOf, parameters) => {
    const request = randomRequest(count, times, factorOf, parameters);
    const { value, bound, instance } = await solveDirectly(problem, request, { maxWork: 2e8 });
    expect(meets(bound, value, instance)).toBe(true);
  });

  it('Eps2 runs to its end on 1,000 jobs', async () => {
    const request = randomRequest(1000, [1, 1e9], varied, { maintenanceGrowth: 0.5 });
    const { worstCase } = await solveDirectly(problem, request, { algorithm: 'fptas', epsilon: 0.01, maxWork: 1e6 });
    expect(worstCase.value).toBe(1.01);
  });
});
