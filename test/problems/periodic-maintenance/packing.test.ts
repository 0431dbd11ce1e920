import { describe, expect, it } from 'vitest';
import { complete } from '../../../src/problems/periodic-maintenance/packing/completion.js';
import { questionOf } from '../../../src/problems/periodic-maintenance/packing/demand.js';
import { SmallKnapsack } from '../../../src/problems/periodic-maintenance/packing/knapsack.js';
import { Repacker } from '../../../src/problems/periodic-maintenance/packing/repack.js';
import { forAll, optimum, requestOf, requests, start, uniform } from './support.js';

describe('bin completion', () => {
  it('finds the optimum and refutes anything less, by itself', () =>
    forAll(requests(2, 13), 400, (request) => {
      const { progress, search } = start(request);
      for (let turn = 0; progress.open; turn++) {
        const target = progress.target(turn);
        progress.settle(target, complete(questionOf(progress.demand, target), search, Infinity), 'a test');
      }
      expect([search.bound, search.value]).toEqual([optimum(request), optimum(request)]);
    }));

  it('gives no verdict when its effort runs out', () => {
    const { progress, search } = start(requestOf([6, 4, 4, 4, 3, 3], 12));
    expect(complete(questionOf(progress.demand, { periods: 2, last: 12 }), search, 1)).toBe('unknown');
  });
});

describe('the small knapsack', () => {
  it('finds the most valuable subset', () =>
    forAll(requests(1, 10), 200, ({ jobs, workPeriod }) => {
      const knapsack = new SmallKnapsack(10);
      knapsack.size.set(jobs.map((job) => Math.max(1, job.processingTime)));
      knapsack.value.set(uniform(jobs[0].processingTime, jobs.length, 1, 20));
      const total = (figures, mask) => figures.reduce((sum, figure, i) => sum + ((mask >> i) & 1) * figure, 0);
      const worth = (mask) => (total(knapsack.size, mask) <= workPeriod ? total(knapsack.value, mask) : 0);
      const best = Math.max(...Array.from({ length: 2 ** jobs.length }, (_, mask) => worth(mask)));
      expect(worth(knapsack.best(jobs.length, workPeriod, 0))).toBe(best);
      expect(knapsack.best(jobs.length, workPeriod, best)).toBeUndefined();
    }));
});

describe('the local search', () => {
  it('reaches the optimum of nearly all small instances by itself', async () => {
    let missed = 0;
    await forAll(requests(6, 13), 150, (request) => {
      const { progress, search } = start(request);
      new Repacker(progress).run(2e5, new SmallKnapsack(12));
      expect(search.value).toBeGreaterThanOrEqual(optimum(request));
      if (search.value > optimum(request)) missed++;
    });
    expect(missed).toBeLessThan(5);
  });

  it('saves periods where each holds more jobs than its knapsack', () => {
    const { progress } = start(requestOf(uniform(1, 3000, 600, 900), 10_000));
    const { periods } = progress.upper;
    new Repacker(progress).run(2e7, new SmallKnapsack(12));
    expect(progress.upper.periods).toBeLessThan(periods);
  });
});
