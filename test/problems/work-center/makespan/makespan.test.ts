import { describe, expect, it } from 'vitest';
import { indices } from '../../../../src/kernel/arrays.js';
import { Random } from '../../../../src/kernel/random.js';
import { periodicMaintenance } from '../../../../src/problems/periodic-maintenance/index.js';
import { MakespanPhase } from '../../../../src/problems/work-center/makespan/index.js';
import { packerFor } from '../../../../src/problems/work-center/makespan/packing.js';
import { machineSets, partOf } from '../../../../src/problems/work-center/makespan/parts.js';
import { LeastSetups } from '../../../../src/problems/work-center/makespan/setups.js';
import { Volume } from '../../../../src/problems/work-center/makespan/volume.js';
import { uniform } from '../../../kernel/packing/support.js';
import { solveDirectly } from '../../../support/solving.js';
import { bareSearch, expectValid, optimumOf, runsOr, smallShops, untilStopped } from '../support.js';
import { crampedShop } from './shops.js';

function* crampedShops(quickRuns, chance) {
  const random = new Random(1 + 1000 * Number(process.env.SHOP_SEED ?? 0));
  for (let left = runsOr(quickRuns); left > 0; left--) {
    const request = crampedShop(random, chance);
    yield { request, optimum: optimumOf(request) };
  }
}

function* allShops(runs) {
  yield* smallShops(runs, 1, { objectives: ['makespan'] });
  yield* crampedShops(runs, 0.35);
}

function* everyPart(shop) {
  for (const machines of machineSets(shop)) {
    for (const from of new Set([0, ...shop.data.release])) yield partOf(shop, indices(shop.count), machines, from);
  }
}

/** Runs the phase alone, from the first plan. */
async function solved(request, options) {
  const bare = bareSearch({ objective: 'makespan', ...request }, options);
  const { shop, search, inUnits } = bare;
  const phase = new MakespanPhase(shop, search);
  await untilStopped(async () => {
    while (phase.share > 0 && !search.closed) await phase.run(1e5);
  });
  return { ...bare, value: inUnits(search.value), bound: inUnits(search.bound) };
}

const jobsOf = (times, fields = {}) => times.map((processingTime) => ({ processingTime, ...fields }));

describe('each bound alone', () => {
  it('holds for the volume of every part', () => {
    for (const { request, optimum } of allShops(300)) {
      const bare = bareSearch(request);
      const { shop, search } = bare;
      // A horizon beyond the first plan keeps that plan from capping a bound that is too high.
      const volume = new Volume(shop, new LeastSetups(shop), 2 * search.value + 50);
      for (const part of everyPart(shop)) search.raiseBound(volume.bound(part), 'a test');
      expectValid(bare, optimum, request);
    }
  });

  it('holds for the packing of every part', async () => {
    for (const { request, optimum } of allShops(200)) {
      const bare = bareSearch(request);
      const { shop, search } = bare;
      for (const part of everyPart(shop)) {
        const packer = packerFor(shop, part, new LeastSetups(shop), search);
        while (packer?.progress.open) await packer.round();
      }
      expectValid(bare, optimum, request);
    }
  });

  it.each([{ maxWork: 2000 }, { maxWork: 6000 }, { memoryBytes: 0 }])('holds under %o', async (limits) => {
    for (const { request, optimum } of allShops(50)) expectValid(await solved(request, limits), optimum, request);
  });
});

describe('the bound counts', () => {
  const two = [{ id: 'A' }, { id: 'B' }];
  const families = ['x', 'y', 'z'];
  it.each([
    [
      'work that is released late',
      { machines: two, jobs: jobsOf([1]).concat(jobsOf([4, 4, 4], { releaseTime: 50 })) },
      58,
    ],
    [
      'work that is confined to a union of machine sets',
      {
        machines: [...two, { id: 'C' }, { id: 'D' }],
        jobs: ['A', 'C'].flatMap((id) => jobsOf([2, 2, 2], { machines: [id, 'B'] })),
      },
      4,
    ],
    ['a setup for each family', { jobs: families.flatMap((family) => jobsOf([1, 1], { family, setupTime: 5 })) }, 21],
    [
      'changeovers for all families but the first',
      {
        jobs: families.flatMap((family) => jobsOf([1, 1], { family })),
        changeovers: families.flatMap((from) => families.map((to) => ({ from, to, time: from === to ? 0 : 5 }))),
      },
      16,
    ],
    ['services', { jobs: jobsOf([5, 5, 5, 5, 5]), serviceInterval: 10, serviceDuration: 3 }, 31],
    ['movable maintenance', { jobs: jobsOf([5, 5, 5]), maintenance: [{ start: 2, end: 12, duration: 4 }] }, 19],
    [
      'closings, though one job can pause',
      { jobs: jobsOf([6, 6, 6]).concat(jobsOf([1], { canPause: true })), shifts: [{ start: 0, end: 10, every: 20 }] },
      46,
    ],
  ])('%s', async (_, request, bound) => expect((await solved(request)).bound).toBe(bound));
});

describe('a shop that is bin packing', () => {
  it('is solved by this phase alone', async () => {
    for (const { request, optimum } of crampedShops(300, 0)) {
      if (request.jobs.every(({ processingTime }) => processingTime === 0)) continue;
      const { value, bound } = await solved(request);
      expect({ value, bound }, JSON.stringify(request)).toEqual({ value: optimum, bound: optimum });
    }
  });

  const stop = [{ start: 150, end: 160, every: 160 }];
  it.each([{ maintenance: stop }, { breaks: stop }, { shifts: [{ start: 0, end: 150, every: 160 }] }])(
    'has the optimum of the periodic problem, given %j',
    async (calendar) => {
      const jobs = jobsOf(uniform(1, 300, 20, 100));
      const { value } = await solveDirectly(periodicMaintenance, { jobs, workPeriod: 150, maintenanceDuration: 10 });
      expect(await solved({ jobs, ...calendar }, { maxWork: 2e8 })).toMatchObject({ value, bound: value });
    },
  );

  it.each([1, 60, 0.01])('is proven with staggered stops and two speeds, in units of %d', async (unit) => {
    const machines = [100, 450, 800].map((start, at) => ({
      speed: 1 + (at % 2),
      maintenance: [{ start: start * unit, end: (start + 60) * unit, every: 1020 * unit }],
    }));
    const jobs = jobsOf(uniform(2, 120, 20, 400).map((time) => time * unit));
    const { value, bound } = await solved({ machines, jobs }, { maxWork: 5e8 });
    expect(bound).toBe(value);
  });
});
