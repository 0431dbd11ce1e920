// Every method alone on shops whose calendars get in each other's way, and the corners that such shops led to.
import { expect, test } from 'vitest';
import { Random } from '../../../src/kernel/random.js';
import { runTask } from '../../../src/model/run.js';
import { Relaxations } from '../../../src/problems/work-center/bounds/index.js';
import { workCenter } from '../../../src/problems/work-center/index.js';
import { MakespanPhase } from '../../../src/problems/work-center/makespan/index.js';
import { NetworkSearch } from '../../../src/problems/work-center/network/index.js';
import { SubsetSearch } from '../../../src/problems/work-center/subsets/index.js';
import { prepare } from '../../../src/requests/prepare.js';
import { solutionOf } from '../../../src/requests/solution.js';
import { acceptedAwkwardShops, bareSearch, expectValid, optimumOf, untilStopped } from './support.js';

const LIMITS = { maxJobs: Infinity, maxTimeMs: Infinity, memoryBytes: 2 ** 28 };
const EVERY_DAY = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];

async function solved(request) {
  const prepared = prepare(workCenter, 'solve', request, LIMITS);
  const outcome = await runTask(workCenter, { ...prepared.task, timeLimitMs: Infinity }, { maxWork: 3e6 });
  expect(outcome.fault).toBeUndefined();
  return solutionOf(prepared, outcome);
}

const jobsOf = (...times) => times.map((processingTime) => ({ processingTime }));

async function expectOtherBoundsValid(request, optimum) {
  for (const Phase of request.objective === 'makespan' ? [MakespanPhase] : [Relaxations, NetworkSearch]) {
    const run = bareSearch(request, { maxWork: 300_000 });
    await untilStopped(() => new Phase(run.shop, run.search).run(1e7));
    expectValid(run, optimum, request);
  }
}

function provenBySubsets(request) {
  const { shop, search, inUnits } = bareSearch(request);
  new SubsetSearch(shop, search).run(Infinity);
  expect(search.optimal, JSON.stringify(request)).toBe(true);
  return inUnits(search.value);
}

test('each method agrees with the exhaustive search', async () => {
  for (const request of acceptedAwkwardShops(150, new Random(1), { jobs: [1, 4] })) {
    const optimum = optimumOf(request);
    expect(provenBySubsets(request), JSON.stringify(request)).toBe(optimum);
    await expectOtherBoundsValid(request, optimum);
  }
});

test('on larger shops, the other bounds stay below the dynamic program', async () => {
  for (const request of acceptedAwkwardShops(15, new Random(2), { jobs: [8, 10] })) {
    await expectOtherBoundsValid(request, provenBySubsets(request));
  }
});

test('a maintenance whose window is always open is not brought forward for ever', async () => {
  const request = {
    maintenance: [{ start: 0, end: 100, every: 100, duration: 10 }],
    objective: 'lateJobs',
    jobs: [120, 130, 110].map((processingTime) => ({ processingTime, dueTime: 260 })),
  };
  const { status, objective } = await solved(request);
  expect([status, objective.value]).toEqual(['optimal', optimumOf(request)]);
});

test('more maintenances to choose from than are tried give no proof', () => {
  const { shop, search } = bareSearch({
    maintenance: [{ start: 0, end: 10_000, every: 10, duration: 9 }],
    objective: 'totalCompletionTime',
    jobs: jobsOf(900, 800),
  });
  new SubsetSearch(shop, search).run(Infinity);
  expect(search.bound).toBe(0);
});

test('a job waits for a backlog of maintenance to be worked off', async () => {
  // After the long stop, each maintenance that is done leaves 5 more for work before the next one is due.
  const maintenance = [
    { start: 0, end: 300, every: 10, duration: 5 },
    { start: 200, end: 290 },
  ];
  const request = { maintenance, jobs: [{ processingTime: 100, releaseTime: 301 }] };
  const { status, objective } = await solved(request);
  expect([status, objective.value]).toEqual(['optimal', optimumOf(request)]);
});

test.each([
  ['is available', { availableAt: '9999-12-31' }],
  ['is in maintenance', { maintenance: [{ startAt: '2027-01-04', endAt: '9999-12-31' }] }],
])('a machine that %s on the last of all days does not weaken the proof', async (_, outOfUse) => {
  const { status, objective } = await solved({
    startAt: '2027-01-04T00:00Z',
    shifts: [{ days: EVERY_DAY, from: '06:00', to: '14:00' }],
    maintenance: [{ days: ['mon'], from: '01:00', to: '02:00' }],
    machines: [outOfUse, {}],
    jobs: jobsOf(400, 400, 300),
  });
  expect([status, objective.value]).toEqual(['optimal', 2 * 1440 + 360 + 300]);
});

test('joined maintenances that are under way are shown from the start of the first', async () => {
  const maintenance = [2, 8, 14].map((start) => ({ start, end: start + 7 }));
  const { schedule } = await solved({ machines: [{ availableTime: 18, maintenance }], jobs: jobsOf(1) });
  expect(schedule[0]).toMatchObject({ type: 'maintenance', start: 2, end: 21 });
});

test('a calendar that reaches past 2^53 is unrolled to an end', async () => {
  const availableTime = Number.MAX_SAFE_INTEGER - 10;
  const breaks = [{ start: 0, end: 0, every: 1 }];
  const { objective } = await solved({ machines: [{ availableTime, breaks }], jobs: jobsOf(1) });
  expect(objective.value).toBe(availableTime + 1);
});

test('odd speeds round only their own run times, so a job still fills its shift', async () => {
  const { schedule, warnings } = await solved({
    startAt: '2027-01-04T00:10Z',
    timeUnit: 'hours',
    shifts: [{ days: EVERY_DAY, from: '06:20', to: '14:00' }],
    machines: [1, 0.97, 0.93, 0.89, 0.83].map((speed) => ({ speed })),
    jobs: jobsOf(23 / 3, 1),
  });
  expect(schedule.find(({ id }) => id === '1').endAt).toBe('2027-01-04T14:00:00Z');
  expect(warnings.map(({ code }) => code)).toEqual(['rounded-input']);
});
