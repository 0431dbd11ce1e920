import { describe, expect, it } from 'vitest';
import { countBound, volumeBound } from '../../../src/problems/periodic-maintenance/bounds.js';
import { periodicMaintenance } from '../../../src/problems/periodic-maintenance/index.js';
import { rankJobs } from '../../../src/problems/periodic-maintenance/jobs.js';
import { expectSandwich, instanceOf } from '../../support/solving.js';
import { forAll, optimum, requestOf, requests, solve } from './support.js';

const ranked = (request) => rankJobs(instanceOf(periodicMaintenance, request));

describe('lpt', () => {
  it('reaches 2t + 27 on the tight example, whose optimum is t + 24', async () => {
    const outcome = await solve(requestOf([6, 4, 4, 4, 3, 3], 12, 1000), { algorithm: 'lpt' });
    expect(outcome).toMatchObject({ value: 2027, bound: 1024, worstCase: { value: 2 } });
  });

  it('is first-fit decreasing, with ties as listed and periods as opened', () =>
    forAll(requests(1, 700), 40, async (request) => {
      const periods = [];
      const byTime = request.jobs.map((job, index) => [job.processingTime, index]).sort((a, b) => b[0] - a[0]);
      for (const [time, index] of byTime) {
        if (!periods.some(({ room }) => room >= time)) periods.push({ room: request.workPeriod, jobs: [] });
        const period = periods.find(({ room }) => room >= time);
        period.room -= time;
        period.jobs.push(index);
      }
      const { plan } = await solve(request, { algorithm: 'lpt' });
      expect([...plan.order]).toEqual(periods.flatMap(({ jobs }) => jobs));
      expect([...plan.maintenanceBefore]).toEqual(
        periods.flatMap(({ jobs }, at) => jobs.map((_, i) => Number(at > 0 && i === 0))),
      );
    }));

  it('stays within twice the optimum', () =>
    forAll(requests(1, 10, [7, 100, 2 ** 53 - 1]), 500, async (request) => {
      expectSandwich(await solve(request, { algorithm: 'lpt' }), optimum(request), 2);
    }));
});

describe('the simple bounds', () => {
  it.each([volumeBound, countBound])('never pass the optimum: %o', (bound) =>
    forAll(requests(1, 10), 1000, (request) => {
      const jobs = ranked(request);
      const { periods, last } = bound(jobs);
      expect((periods - 1) * (request.workPeriod + request.maintenanceDuration) + last * jobs.unit).toBeLessThanOrEqual(
        optimum(request),
      );
    }),
  );

  it('count the room that no job can use', () => {
    expect(volumeBound(ranked(requestOf([80, 80, 80, 25, 26], 100)))).toMatchObject({ periods: 4, last: 51 });
  });

  it('count how many jobs fit a period', () => {
    expect(countBound(ranked(requestOf([34, 35, 36, 37, 38], 100)))).toMatchObject({ periods: 3, last: 34 });
  });

  it('lose no step of a total past 2^53', () => {
    const half = 2 ** 52 - 1;
    const jobs = ranked(requestOf([...Array(1000).fill(half), 1], 2 * half));
    expect(volumeBound(jobs)).toMatchObject({ periods: 501, last: 1 });
  });
});
