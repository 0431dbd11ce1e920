import { describe, expect, test } from 'vitest';
import { evaluate, solve } from '../../src/library.js';
import { TIGHT } from '../support/client.js';

const PROBLEM = 'periodic-maintenance';
const periodic = (times, workPeriod, more) =>
  solve(PROBLEM, {
    jobs: times.map((processingTime) => ({ processingTime })),
    workPeriod,
    maintenanceDuration: 1,
    ...more,
  });

test('a solution has its figures and its guarantee', async () => {
  expect(await solve(PROBLEM, { ...TIGHT, algorithm: 'lpt' })).toMatchObject({
    status: 'feasible',
    stopReason: 'completed',
    objective: { name: 'makespan', value: 37 },
    guarantee: { lowerBound: 29, ratio: 37 / 29, worstCaseRatio: 2 },
    summary: { makespan: 37, totalCompletionTime: 127, maintenanceCount: 2, maintenanceTime: 10, idleTime: 3 },
  });
});

test('decimals fit exactly and come back without noise', async () => {
  expect((await periodic([0.1, 0.2], 0.3)).summary).toMatchObject({ makespan: 0.3, maintenanceCount: 0 });
  expect(await periodic(Array(12).fill(0.666666667), 8)).toMatchObject({ objective: { value: 8 }, warnings: [] });
  const rounded = await periodic([Math.PI, Math.E, Math.SQRT2], 8);
  expect(rounded).toMatchObject({
    objective: { value: 7.274089 },
    warnings: [{ code: 'rounded-input', pointer: '/jobs/0/processingTime' }],
  });
});

test('nothing to do has ratio 1', async () => {
  expect(await periodic([0, 0], 1)).toMatchObject({ status: 'optimal', guarantee: { lowerBound: 0, ratio: 1 } });
});

test('a quantity stands for numbered units, and a number id comes back as text', async () => {
  const jobs = [
    { id: 'A#x', processingTime: 1, quantity: 2 },
    { id: 7, processingTime: 1, quantity: 1 },
  ];
  expect((await evaluate(PROBLEM, { ...TIGHT, jobs })).schedule).toEqual([
    { type: 'job', id: 'A#x#1', jobId: 'A#x', unit: 1, start: 0, end: 1 },
    { type: 'job', id: 'A#x#2', jobId: 'A#x', unit: 2, start: 1, end: 2 },
    { type: 'job', id: '7', start: 2, end: 3 },
  ]);
});

test.each([
  ['2027-12-31T23:00:00-05:30', 'hours', 1.5, '2028-01-01T00:30:00-05:30'],
  ['2028-02-28t00:00:00z', 'days', 1, '2028-02-29T00:00:00Z'],
  ['2027-01-04T06:00:00.25+01:00', 'seconds', 0.5, '2027-01-04T06:00:00.750+01:00'],
  ['2027-01-04T06:00:00+01:00', undefined, 1 / 3, '2027-01-04T06:00:20+01:00'],
])('from %s in %s, %d ends at %s', async (startAt, timeUnit, time, endAt) => {
  expect((await periodic([time], 8, { startAt, timeUnit })).schedule[0].endAt).toBe(endAt);
});

test('a schedule that outlasts the calendar keeps its times and says so', async () => {
  const { schedule, warnings } = await periodic([1e9], 1e9, { startAt: '2027-01-04T06:00:00Z', timeUnit: 'days' });
  expect([schedule, warnings[0].code]).toEqual([[{ type: 'job', id: '1', start: 0, end: 1e9 }], 'dates-out-of-range']);
});

describe('evaluate', () => {
  test('measures the order as listed against the optimum', async () => {
    expect(await evaluate(PROBLEM, TIGHT)).toMatchObject({
      algorithm: 'given',
      status: 'feasible',
      guarantee: { lowerBound: 29, ratio: 37 / 29, worstCaseRatio: null },
    });
    expect(await evaluate(PROBLEM, { ...TIGHT, sequence: [1, '5', 6, 2, 3, 4] })).toMatchObject({
      status: 'optimal',
      objective: { value: 29 },
    });
  });

  test('a maintenance before the first job leaves the first period empty', async () => {
    const { summary } = await evaluate(PROBLEM, { ...TIGHT, maintenanceBefore: [1, 3, 6] });
    expect(summary).toMatchObject({ makespan: 54, maintenanceCount: 3, idleTime: 15 });
  });

  test('a partial maintenance restores just enough to reach the next', async () => {
    const jobs = [4, 5, 3, 6].map((wear) => ({ processingTime: 1, wear }));
    const { schedule } = await evaluate('machine-wear', {
      jobs,
      maxLevel: 10,
      initialLevel: 5,
      maintenanceBefore: [2, 4],
    });
    expect(schedule.map(({ levelAfter }) => levelAfter)).toEqual([1, 8, 3, 0, 6, 0]);
  });

  test.each([
    [{ maintenanceBefore: [] }, 'Job "3" takes 4, but period 1 has only 2 of its 12 left.'],
    [{ sequence: [1, 2, 3, 4] }, 'It lacks "5", "6".'],
    [{ sequence: [1, 2, 3, 4, 5, 5] }, 'names 5 twice'],
    [{ maintenanceBefore: ['x'] }, '"x", which is no job'],
  ])('refuses %j', async (plan, words) => {
    await expect(evaluate(PROBLEM, { ...TIGHT, ...plan })).rejects.toMatchObject({
      status: 422,
      message: expect.stringContaining(words),
    });
  });

  test('refuses maintenance where the problem has none, or the wrong number of them', async () => {
    const bounded = {
      jobs: [{ processingTime: 1, deteriorationRate: 1 }],
      deteriorationStart: 0,
      maintenanceBefore: [],
    };
    await expect(evaluate('bounded-deterioration', bounded)).rejects.toMatchObject({ status: 400 });
    const cumulative = { jobs: TIGHT.jobs, deteriorationRate: 1, maintenanceDuration: 1, maintenanceBefore: [1, 2] };
    await expect(evaluate('cumulative-deterioration', cumulative)).rejects.toThrow('has 2 maintenances');
  });
});
