import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Progress } from '../../../src/kernel/packing/progress.js';
import { expectSandwich } from '../../support/solving.js';
import { forAll, optimum, requestOf, requests, solve, triplets, uniform } from './support.js';

describe('auto', () => {
  it.each([
    [1, 9, 600],
    [10, 15, 120],
    [18, 18, 6],
  ])('proves the optimum of %i to %i jobs', (fewest, most, runs) =>
    forAll(requests(fewest, most), runs, async (request) => {
      const best = optimum(request);
      expect(await solve(request)).toMatchObject({ value: best, bound: best, stopReason: 'completed' });
    }),
  );

  it.each([
    ['all-zero times', requestOf([0, 0], 5, 3), 0],
    ['zeros beside a full period', requestOf([0, 5, 0], 5, 3), 5],
    ['decimals that fit exactly', requestOf([0.1, 0.2], 0.3, 1), 0.3],
    ['the tight example of LPT', requestOf([4, 3, 4, 6, 4, 3], 12, 5), 29],
    ['even times in an odd period', requestOf([6, 4, 4, 4, 2, 2], 11, 0), 24],
  ])('handles %s', async (_, request, makespan) => {
    expect(await solve(request)).toMatchObject({ value: makespan, bound: makespan });
  });

  it('closes where sums pass 2^53', () =>
    forAll(requests(4, 12, [2 ** 53 - 1, 1e15]), 150, async (request) => {
      expectSandwich(await solve(request), optimum(request), 1 + 1e-9);
    }));

  it.each([1, 300, 3000])('claims only what it has earned after %i units of work', (maxWork) =>
    forAll(requests(8, 13), 60, async (request) =>
      expectSandwich(await solve(request, { maxWork }), optimum(request), 2),
    ),
  );

  it.each([1000, 1e6])('fills periods of %i with triplets that leave no slack', async (period) => {
    const outcome = await solve(requestOf(triplets(3, 30, period), period));
    expect(outcome).toMatchObject({ value: 30 * period, bound: 30 * period });
  });

  it.each([0, 20_000, 400_000])('keeps searching in %i bytes', async (memoryBytes) => {
    const request = requestOf(uniform(4, 70, 200, 700), 1000);
    const { value: best } = await solve(request);
    const outcome = await solve(request, { memoryBytes, maxWork: 5e6 });
    expectSandwich(outcome, best, 1.01);
    expect(outcome.stopReason).not.toBe('memoryLimit');
  });

  it('proves the optimum of 20,000 jobs with few distinct lengths', async () => {
    const { value, bound } = await solve(requestOf(uniform(1, 20_000, 20, 100), 150, 10), { maxWork: 2e9 });
    expect(bound).toBe(value);
  });

  it.each([1, 2, 3])('proves 200 jobs of which four or five fit a shift, with seed %i', async (seed) => {
    const { value, bound } = await solve(requestOf(uniform(seed, 200, 900, 1300), 4800, 300), { maxWork: 5e8 });
    expect(bound).toBe(value);
  });

  it('stops once epsilon is proven, on 3,000 distinct lengths', async () => {
    const request = requestOf(uniform(2, 3000, 20e6, 100e6), 150e6);
    const { value, bound, stopReason } = await solve(request, { epsilon: 0.004, maxWork: 2e9 });
    expect(stopReason).toBe('completed');
    expect(value / bound).toBeLessThanOrEqual(1.004);
  });

  it('counts work between any two answers past 2^53, where a refuted deadline can stay in doubt', async () => {
    const { settle } = Progress.prototype;
    let lastWork = 0;
    // A loop that counts no work can never be stopped, so this fails where it would hang.
    const spy = vi.spyOn(Progress.prototype, 'settle').mockImplementation(function (...answer) {
      expect(this.search.work).toBeGreaterThan(lastWork);
      lastWork = this.search.work;
      settle.apply(this, answer);
    });
    onTestFinished(() => spy.mockRestore());
    const odd = [130, 145, 151, 135, 116, 150, 133, 104, 136, 116, 115, 148, 112, 120, 110];
    const times = [...odd.map((time) => time * 1e13 + 1), ...[117, 114, 126, 113, 104, 132].map((time) => time * 1e13)];
    const { stopReason } = await solve(requestOf(times, 548e13 + 1, 10), { maxWork: 2e8 });
    expect(stopReason).toBe('completed');
  });

  it('is never worse than the order as listed', async () => {
    const times = uniform(5, 50, 260_000, 360_000).flatMap((time, i) => [time, 300_000 + i, 700_000 - i - time]);
    expect((await solve(requestOf(times, 1e6), { maxWork: 1 })).value).toBe(50e6);
  });

  it('repeats its schedule for a seed', async () => {
    const run = () => solve(requestOf(triplets(9, 40, 1000), 1000), { seed: 7 });
    expect((await run()).plan).toEqual((await run()).plan);
  });
});
