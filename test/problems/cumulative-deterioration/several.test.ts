import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indices, sortedBy, sum } from '../../../src/kernel/arrays.js';
import { planOf } from '../../../src/kernel/plan.js';
import { Random } from '../../../src/kernel/random.js';
import { meets } from '../../../src/kernel/search.js';
import { evaluate, solve } from '../../../src/library.js';
import { CountBounds } from '../../../src/problems/cumulative-deterioration/several/count-bounds.js';
import { placeSeveral } from '../../../src/problems/cumulative-deterioration/several/cuts.js';
import { Relaxation } from '../../../src/problems/cumulative-deterioration/several/relaxation.js';
import { SetPartitioning } from '../../../src/problems/cumulative-deterioration/several/set-partitioning.js';
import { WholeJobsBound } from '../../../src/problems/cumulative-deterioration/several/whole-jobs.js';
import { expectSandwich, instanceOf, searchFor, solveDirectly } from '../../support/solving.js';
import { problem, RUNS, requests } from './support.js';

const lengthOf = ({ deteriorationRate }, jobs) => {
  let [time, done] = [0, 0];
  for (const { processingTime, baseFactor = 1 } of jobs) {
    time += processingTime * (baseFactor + deteriorationRate * done);
    done += processingTime;
  }
  return time;
};
const maintained = (request, length) => length * (1 + request.maintenanceGrowth) + request.maintenanceDuration;

/** For each number of maintenances, the least makespan over every partition of the jobs. */
function optimaOf(request) {
  const { jobs } = request;
  const lengths = Array.from({ length: 2 ** jobs.length }, (_, set) =>
    lengthOf(
      request,
      jobs.filter((_, job) => (set >> job) & 1),
    ),
  );
  const optima = [];
  for (let least = lengths; optima.length < jobs.length; ) {
    optima.push(least.at(-1));
    least = least.map((_, set, fewer) => {
      let best = Infinity;
      for (let group = set; group > 0; group = (group - 1) & set) {
        if (group !== set) best = Math.min(best, maintained(request, lengths[group]) + fewer[set ^ group]);
      }
      return best;
    });
  }
  return optima;
}
const optimumOf = (request) => Math.min(...optimaOf(request).slice(0, request.maintenanceLimit + 1));

/** The maintenance takes from nothing to about as long as a job, so that every number of them can be best. */
const limited = (fewest, most) =>
  fc
    .tuple(requests(fewest, most), fc.constantFrom(0, 1, 2, 3, 5, 1e9), fc.constantFrom(0, 0.01, 0.1, 1))
    .map(([request, maintenanceLimit, share]) => {
      const maintenanceDuration = Math.round(share * request.jobs[0].processingTime);
      return { ...request, maintenanceLimit, maintenanceDuration };
    });
const runs = { seed: Number(process.env.FUZZ_SEED ?? RUNS.seed), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };

describe('auto', () => {
  it('proves the optimum, exactly for whole numbers', () =>
    fc.assert(
      fc.asyncProperty(limited(1, 9), async (request) => {
        const { instance, ...outcome } = await solveDirectly(problem, request);
        const optimum = optimumOf(request);
        expectSandwich(outcome, optimum, 1 + 1e-9);
        expect(meets(outcome.bound, outcome.value, instance)).toBe(true);
        if (instance.whole && optimum < 2 ** 53) expect(outcome.value).toBe(optimum);
      }),
      runs,
    ));

  it('proves it too with enough jobs for annealing and the bounds to go first', () =>
    fc.assert(
      fc.asyncProperty(limited(11, 11), async (request) => {
        const { instance, ...outcome } = await solveDirectly(problem, request);
        expectSandwich(outcome, optimumOf(request), 1 + 1e-9);
        expect(meets(outcome.bound, outcome.value, instance)).toBe(true);
      }),
      { ...runs, numRuns: runs.numRuns / 8 },
    ));

  it('claims only what it has earned when stopped', () => {
    const stops = fc.oneof(
      fc.record({ maxWork: fc.nat(2e5) }),
      fc.record({ memoryBytes: fc.nat(20_000), maxWork: fc.constant(1e6) }),
    );
    return fc.assert(
      fc.asyncProperty(limited(5, 9), stops, async (request, stop) => {
        expectSandwich(await solveDirectly(problem, request, stop), optimumOf(request));
      }),
      runs,
    );
  });

  const SIZES = {
    even: (random) => random.between(1, 1000),
    skewed: (random) => Math.round(100 / (1 - random.next()) ** 0.8) / 10,
    alike: (random) => random.between(400, 500),
    'long and short': (random) => (random.below(2) ? random.between(5, 15) : random.between(200, 260)),
  };
  function orderBook(sizes, count, jobsPerGroup, maintenanceLimit) {
    const random = new Random(count);
    const job = () => ({ processingTime: SIZES[sizes](random), baseFactor: random.between(100, 200) / 100 });
    const jobs = Array.from({ length: count }, job);
    const work = (jobsPerGroup * sum(jobs.map((each) => each.processingTime))) / count;
    return {
      jobs,
      deteriorationRate: 0.5 / work,
      maintenanceDuration: work / 4,
      maintenanceGrowth: 0.1,
      maintenanceLimit,
    };
  }

  it.each(Object.keys(SIZES))(
    'proves 15 %s jobs optimal, and any number with one maintenance allowed',
    async (sizes) => {
      for (const request of [orderBook(sizes, 15, 2.4, 15), orderBook(sizes, 500, 2.4, 1)]) {
        const { bound, value, instance } = await solveDirectly(problem, request, { maxWork: 3e7 });
        expect(meets(bound, value, instance)).toBe(true);
      }
    },
  );

  it.each([
    ['even', 20_000, 10, 1e9],
    ['even', 20_000, 10, 3],
    ['skewed', 5000, 4, 1e9],
    ['skewed', 60, 3, 8],
    ['alike', 200, 2.4, 1e9],
    ['alike', 10_000, 2.4, 3000],
    ['long and short', 100, 3.5, 1e9],
  ])('proves 1.0001 for %s jobs, %d of them, %d to a group, with a limit of %d', async (...shape) => {
    const { bound, value } = await solveDirectly(problem, orderBook(...shape), { epsilon: 1e-4, maxWork: 1e8 });
    expect(value / bound).toBeLessThanOrEqual(1.0001);
  });
});

describe('each bound by itself', () => {
  /** The search has only the schedule with no maintenance, so that no bound can hide behind a good one. */
  function expectValid(raise) {
    const property = fc.property(limited(2, 8), fc.nat(), (request, seed) => {
      const instance = instanceOf(problem, request);
      if (instance.rate === 0 || sum(instance.time) === 0) return;
      const search = searchFor(problem, instance, { seed });
      search.offer(planOf(indices(instance.count)));
      const bounds = new CountBounds(instance, search, instance.count - 1);
      const relaxation = new Relaxation(instance, search, bounds);
      const count = search.random.between(1, bounds.most);
      raise({ search, bounds, relaxation, count, byTime: sortedBy(instance.time), trial: relaxation.solve(count) });
      for (const [each, optimum] of optimaOf(request).entries()) {
        expect(bounds.at(each)).toBeLessThanOrEqual(optimum * instance.scale * (1 + 1e-14));
      }
    });
    fc.assert(property, runs);
  }

  it('with split jobs is valid for every number of maintenances', () =>
    expectValid(({ relaxation }) => relaxation.breakEven()));

  it('with whole jobs is valid after its ascent', () =>
    expectValid(({ search, bounds, relaxation, count, byTime, trial }) =>
      new WholeJobsBound(relaxation, bounds, byTime, search).raise(count, trial, 3e5),
    ));

  it('with whole jobs is valid at any prices, with classes and grids however coarse', () =>
    expectValid(({ search, bounds, relaxation, byTime, trial }) => {
      for (const coarseness of [1e-4, 0.01, 0.1, 10]) {
        const dual = new SetPartitioning(relaxation, byTime, trial, coarseness * trial.tangent.level ** 2, search);
        const prices = dual.classes.size.map(
          (size) => trial.tangent.charge(size) * (1.3 - search.random.next() ** 4 * 2),
        );
        const { total, refund } = dual.boundAt(prices);
        bounds.raise(total, refund, 'the test');
      }
    }));
});

describe('a fixed order', () => {
  /** Tries every start of the last group, for each number of maintenances. */
  function bestCuts(request) {
    const { jobs, maintenanceLimit } = request;
    let ready = jobs.map((_, place) => (place === 0 ? 0 : Infinity));
    let best = Infinity;
    for (let count = 0; count <= Math.min(maintenanceLimit, jobs.length); count++) {
      best = Math.min(best, ...ready.map((time, place) => time + lengthOf(request, jobs.slice(place))));
      ready = ready.map((_, to, before) =>
        Math.min(
          ...before
            .slice(0, to)
            .map((time, from) => time + maintained(request, lengthOf(request, jobs.slice(from, to)))),
        ),
      );
    }
    return best;
  }
  function ratioOf(request, mostSteps) {
    const instance = instanceOf(problem, request);
    const plan = placeSeveral(instance, indices(instance.count), instance.limit, mostSteps);
    return problem.timeline(instance, plan).makespan / instance.scale / bestCuts(request) || 1;
  }

  it('gets the best number and places', () =>
    fc.assert(
      fc.property(limited(1, 16), (request) => ratioOf(request) <= 1 + 1e-9),
      runs,
    ));

  it('gets them from penalties too, where the maintenance is constant', () =>
    fc.assert(
      fc.property(limited(1, 16), (request) => ratioOf({ ...request, maintenanceGrowth: 0 }, 0) <= 1 + 1e-9),
      runs,
    ));
});

describe('a request', () => {
  const jobs = [4, 2, 6, 2].map((processingTime) => ({ processingTime }));
  const request = { jobs, deteriorationRate: 0.5, maintenanceDuration: 1, maintenanceGrowth: 0.5, maintenanceLimit: 2 };

  it('times each maintenance from the end of the one before', async () => {
    const { schedule } = await evaluate(problem.name, { ...request, maintenanceBefore: ['2', '4'] });
    expect(schedule.map(({ end }) => end)).toEqual([4, 7, 9, 21, 29, 31]);
  });

  it('may have no maintenance, and then has no warning about skipping one', async () => {
    const { summary, warnings, status } = await solve(problem.name, { ...request, maintenanceDuration: 1000 });
    expect([summary.maintenanceCount, warnings, status]).toEqual([0, [], 'optimal']);
  });

  it.each([
    [evaluate, { maintenanceBefore: ['2', '3', '4'] }, 'has 3 maintenances, but the maintenanceLimit is 2'],
    [solve, { algorithm: 'dp' }, 'dp is only for exactly one maintenance'],
    [solve, { algorithm: 'fptas' }, 'This request can use auto.'],
    [solve, { maintenanceLimit: 1.5 }, 'maintenanceLimit'],
  ])('is refused where it breaks a rule (%#)', (action, change, message) =>
    expect(action(problem.name, { ...request, ...change })).rejects.toThrow(message),
  );
});
