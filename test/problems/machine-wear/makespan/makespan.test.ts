import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../../src/kernel/random.js';
import { machineWear } from '../../../../src/problems/machine-wear/index.js';
import { approximateLastBatch } from '../../../../src/problems/machine-wear/makespan/fptas.js';
import { makespanAlgorithms, makespanAuto } from '../../../../src/problems/machine-wear/makespan/index.js';
import { expectSandwich, instanceOf, searchFor, solveDirectly } from '../../../support/solving.js';

const problem = { ...machineWear, algorithms: [{ name: 'auto', run: makespanAuto }, ...makespanAlgorithms] };
const RUNS = { seed: 11, numRuns: 200 };
const full = { maintenanceMode: 'full', objective: 'makespan' };

/** The least time to run each set of jobs and be left at each level, with or without a maintenance before each job. */
function optimumOf({ jobs, maxLevel, initialLevel, maintenanceMode, maintenanceTimePerUnit }) {
  const least = Array.from({ length: 2 ** jobs.length }, () => new Map());
  least[0].set(initialLevel, 0);
  for (const [set, times] of least.entries()) {
    for (const [level, time] of times) {
      for (const [j, { processingTime, wear }] of jobs.entries()) {
        if (set & (1 << j)) continue;
        for (const raised of [level, maintenanceMode === 'full' ? maxLevel : Math.max(level, wear)]) {
          const end = time + (raised - level) * maintenanceTimePerUnit + processingTime;
          const next = least[set | (1 << j)];
          if (raised >= wear && end < (next.get(raised - wear) ?? Infinity)) next.set(raised - wear, end);
        }
      }
    }
  }
  return Math.min(...least.at(-1).values());
}

function requests(maintenanceMode, [minLength, maxLength] = [1, 7], tops = [6, 40, 1e9]) {
  return fc.constantFrom(...tops).chain((top) =>
    fc
      .record({
        jobs: fc.array(fc.record({ processingTime: fc.nat(9), wear: fc.nat(top) }), { minLength, maxLength }),
        maxLevel: fc.integer({ min: top, max: 2 * top }),
        used: fc.nat(top),
        maintenanceTimePerUnit: fc.constantFrom(1, 2.5, Math.PI),
      })
      .map(({ used, ...rest }) => ({ ...rest, ...full, maintenanceMode, initialLevel: rest.maxLevel - used })),
  );
}

function randomRequest(count, wearOf, maxLevel) {
  const random = new Random(count);
  const jobs = Array.from({ length: count }, () => ({ processingTime: random.between(1, 99), wear: wearOf(random) }));
  return { jobs, maxLevel, ...full };
}

describe('against exhaustive search', () => {
  it.each([
    ['auto', 'partial', 0],
    ['auto', 'full', 0],
    ['dp', 'full', 0],
    ['fptas', 'full', 0.5],
    ['fptas', 'full', 0.02],
  ])('%s under %s maintenance proves 1 + %d', (algorithm, mode, epsilon) =>
    fc.assert(
      fc.asyncProperty(requests(mode), async (request) => {
        const outcome = await solveDirectly(problem, request, { algorithm, epsilon });
        expectSandwich(outcome, optimumOf(request), 1 + epsilon);
        expect(outcome.value).toBeLessThanOrEqual(outcome.bound * (1 + epsilon) * (1 + 1e-12));
      }),
      RUNS,
    ),
  );

  it('is optimal at 10 to 12 jobs', () =>
    fc.assert(
      fc.asyncProperty(requests('full', [10, 12], [25]), async (request) => {
        expectSandwich(await solveDirectly(problem, request), optimumOf(request), 1);
      }),
      { ...RUNS, numRuns: 8 },
    ));

  it.each(['auto', 'dp', 'fptas'])('%s claims only what it has earned when stopped', (algorithm) => {
    const stops = fc.oneof(fc.record({ maxWork: fc.nat(60) }), fc.record({ memoryBytes: fc.nat(300) }));
    return fc.assert(
      fc.asyncProperty(requests('full'), stops, async (request, stop) => {
        const epsilon = algorithm === 'fptas' ? 0.001 : 0;
        const outcome = await solveDirectly(problem, request, { algorithm, epsilon, ...stop });
        expectSandwich(outcome, optimumOf(request), outcome.worstCase?.value);
      }),
      RUNS,
    );
  });
});

describe('fptas', () => {
  it('keeps its ratio where the makespan is tiny beside the level', async () => {
    const jobs = [3, 5, 9, 1e9].map((wear) => ({ processingTime: 0, wear }));
    const request = { jobs, maxLevel: 1e9 + 8, ...full };
    expect((await solveDirectly(problem, request, { algorithm: 'fptas', epsilon: 0.1 })).value).toBe(9);
  });

  it('holds far fewer sums than dp on large values', () => {
    const instance = instanceOf(
      problem,
      randomRequest(18, (random) => random.between(1e8, 1e9), 5e9),
    );
    const [exact, near] = makespanAlgorithms.map(({ run }) => {
      const search = searchFor(problem, instance, { epsilon: 0.002 });
      run(instance, search);
      return search;
    });
    expect(near.memory.peak).toBeLessThan(exact.memory.peak / 20);
    expect(near.value).toBeLessThanOrEqual(exact.value * 1.002);
  });
});

describe('the approximation scheme, with no greedy schedule to fall back on', () => {
  const total = (jobs, field) => jobs.reduce((sum, job) => sum + job[field], 0);
  const makespanWith = ({ jobs }, last) => total(jobs, 'processingTime') + total(jobs, 'wear') - last;

  function byScheme(request, epsilon) {
    const instance = instanceOf(problem, request);
    const search = searchFor(problem, instance, { epsilon });
    const chosen = approximateLastBatch(instance, search);
    const last = total(
      request.jobs.filter((_, job) => chosen[job]),
      'wear',
    );
    expect(last).toBeLessThanOrEqual(request.maxLevel);
    return { value: makespanWith(request, last), work: search.work };
  }

  function byEverySubset(request) {
    const sums = request.jobs.reduce((all, { wear }) => all.concat(all.map((sum) => sum + wear)), [0]);
    return makespanWith(request, Math.max(...sums.filter((sum) => sum <= request.maxLevel)));
  }

  function drawn(seed, low, high, maxLevel) {
    const random = new Random(seed);
    const jobs = Array.from({ length: 12 }, () => ({ processingTime: 1, wear: random.between(low, high) }));
    return { jobs, maxLevel, ...full };
  }

  // Below half the wear it approximates the last batch, and above it the jobs before.
  const levels = [4.5e6, 7.5e6];

  it.each(levels)('misses the optimum at times, and never by more than epsilon, at a level of %d', (maxLevel) => {
    let misses = 0;
    for (let seed = 0; seed < 60; seed++) {
      const request = drawn(seed, 0, 2e6, maxLevel);
      if (total(request.jobs, 'wear') <= request.maxLevel) continue;
      const epsilon = [0.002, 0.02, 0.2][seed % 3];
      const ratio = byScheme(request, epsilon).value / byEverySubset(request);
      expect(ratio).toBeLessThanOrEqual(1 + epsilon);
      if (ratio > 1) misses++;
    }
    expect(misses).toBeGreaterThan(20);
  });

  // No sum comes near the level and no job is small, so nothing ends the scheme early and only trimming can save work.
  it.each(levels)('trims most sums away and keeps the optimum, where none is near a level of %d', (maxLevel) => {
    for (let seed = 0; seed < 20; seed++) {
      const request = drawn(seed, 0.97e6, 1.03e6, maxLevel);
      const [trimmed, whole] = [0.01, 1e-12].map((epsilon) => byScheme(request, epsilon));
      expect(trimmed.work).toBeLessThan(whole.work / 3);
      expect(trimmed.value).toBe(byEverySubset(request));
    }
  });
});

describe('the schedule', () => {
  const jobsOf = (pairs) => pairs.map(([processingTime, wear]) => ({ processingTime, wear }));

  it.each(['partial', 'full'])('runs shortest first where no %s maintenance is needed', async (maintenanceMode) => {
    const jobs = [5, 2, 9].map((processingTime) => ({ processingTime, wear: 3 }));
    const { plan } = await solveDirectly(problem, { jobs, maxLevel: 9, ...full, maintenanceMode });
    expect([[...plan.order], [...plan.maintenanceBefore]].join(' ')).toBe('1,0,2 0,0,0');
  });

  it('uses the initial level, fills its batches, and runs each shortest first', async () => {
    const jobs = jobsOf([9, 1, 8, 2, 7].map((time, job) => [time, [7, 3, 5, 4, 2][job]]));
    const { plan } = await solveDirectly(problem, { jobs, maxLevel: 10, initialLevel: 2, ...full });
    expect([[...plan.order], [...plan.maintenanceBefore]].join(' ')).toBe('4,3,2,1,0 0,1,0,1,0');
  });
});

describe('20,000 jobs close in little work', () => {
  it.each([
    ['wear up to 10^9', (random) => random.between(1e8, 1e9), 2e9],
    ['even wear and an odd maximum', (random) => 2 * random.between(1e5, 5e8), 3e9 + 1],
    ['two jobs to a batch', (random) => random.between(3.4e8, 6e8), 1e9],
    ['three jobs to a batch', (random) => random.between(2.6e8, 4e8), 1e9],
  ])('with %s', async (_, wearOf, maxLevel) => {
    const { value, bound } = await solveDirectly(problem, randomRequest(20_000, wearOf, maxLevel), { maxWork: 1e8 });
    expect(bound).toBe(value);
  });
});
