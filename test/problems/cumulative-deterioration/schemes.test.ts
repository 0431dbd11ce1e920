// The paper's schemes with pruning off. Each is judged by its own schedule, which is the last that it offers.
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { Trail } from '../../../src/kernel/subset-sum/trail.js';
import { fptas } from '../../../src/problems/cumulative-deterioration/one/fptas.js';
import { instanceOf, searchFor } from '../../support/solving.js';
import { optimumOf, problem, RUNS, randomRequest, requests } from './support.js';

const trimmed = vi.hoisted(() => ({ states: 0 }));
vi.mock('../../../src/problems/cumulative-deterioration/one/program/trimming.js', async (original) => {
  const trimming = await original();
  const keepIntervalEnds = (states, ...rest) => {
    trimmed.states += states.size;
    trimming.keepIntervalEnds(states, ...rest);
    trimmed.states -= states.size;
  };
  return { ...trimming, keepIntervalEnds };
});

/** The scheme's own makespan over the optimum. */
function ratioOf(request, epsilon) {
  const instance = instanceOf(problem, request);
  const search = searchFor(problem, instance, { epsilon });
  const offer = vi.spyOn(search, 'offer');
  fptas(instance, search, false);
  const optimum = optimumOf(request) * instance.scale;
  expect(search.bound).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  return offer.mock.results.at(-1).value / optimum || 1;
}

it('Eps1 and Eps2 meet 1 + epsilon', () => {
  const property = fc.property(requests(), fc.constantFrom(1, 0.2, 0.01), (request, epsilon) => {
    expect(ratioOf(request, epsilon)).toBeLessThanOrEqual(1 + epsilon);
  });
  fc.assert(property, RUNS);
});

const varied = (random) => random.between(100, 200) / 100;
const longJobs = (count, maintenanceGrowth) => randomRequest(count, [1e8, 1e9], varied, { maintenanceGrowth });

it.each([0.5, 0.05])('Eps2 trims states, and loses less than %d by it', (epsilon) => {
  trimmed.states = 0;
  const worst = Math.max(...[10, 11, 12, 13].map((count) => ratioOf(longJobs(count, 0.3), epsilon)));
  expect(trimmed.states).toBeGreaterThan(100);
  expect(worst).toBeGreaterThan(1 + 1e-9);
  expect(worst).toBeLessThanOrEqual(1 + epsilon);
});

it('Eps1 trims its list of sums, and loses less than epsilon by it', () => {
  // The list passes its length to the trail once for each job. Untrimmed, it would nearly double each time.
  const reserve = vi.spyOn(Trail.prototype, 'reserve');
  const jobs = longJobs(13, 0).jobs.map((job) => ({ ...job, processingTime: job.processingTime + 1e10 }));
  const epsilon = 0.01;
  expect(ratioOf({ ...longJobs(13, 0), jobs }, epsilon)).toBeLessThanOrEqual(1 + epsilon);
  const lengths = reserve.mock.calls.map(([, , length]) => length);
  expect(lengths).toHaveLength(13);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(2 / epsilon + 4);
  reserve.mockRestore();
});
