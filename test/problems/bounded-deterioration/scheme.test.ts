// Wan's scheme with pruning off, and with no sorted schedule to fall back on.
import { expect, it, vi } from 'vitest';
import { fptas } from '../../../src/problems/bounded-deterioration/fptas.js';
import { expectSandwich, instanceOf, searchFor } from '../../support/solving.js';
import { check, generated, optimumOverSubsets, problem, requests } from './reference.js';

/** Counts the states that share a box with a different state. */
const boxed = vi.hoisted(() => ({ states: 0 }));
vi.mock('../../../src/problems/bounded-deterioration/search/dominance.js', async (original) => {
  const dominance = await original();
  const measureByBoxes = (layer, logRatio) => {
    dominance.measureByBoxes(layer, logRatio);
    const distinct = (a, b) =>
      new Set(Array.from(a.subarray(0, layer.size), (each, state) => `${each} ${b[state]}`)).size;
    boxed.states += distinct(layer.delay, layer.cost) - distinct(layer.first, layer.second);
  };
  return { ...dominance, measureByBoxes };
});
vi.mock('../../../src/problems/bounded-deterioration/start.js', () => ({ offerFirst: () => false }));

function expectWithinEpsilon(request, epsilon) {
  const instance = instanceOf(problem, request);
  const search = searchFor(problem, instance, { epsilon });
  fptas(instance, search, false);
  const optimum = optimumOverSubsets(request) * instance.scale;
  expectSandwich(search, optimum, 1 + epsilon);
  expect(search.worstCase.value).toBe(1 + epsilon);
}

/** The scheme is for instances in which some job must deteriorate. The start that is left out here settles the others. */
function mustDeteriorate({ jobs, deteriorationStart, deteriorationEnd }) {
  const times = jobs.filter((job) => job.deteriorationRate > 0).map((job) => job.processingTime);
  const work = times.reduce((total, time) => total + time, 0);
  return deteriorationEnd !== deteriorationStart && work - Math.max(0, ...times) > deteriorationStart;
}

it.each([1, 0.3])('meets 1 + %d', (epsilon) =>
  check(requests(2, 7).filter(mustDeteriorate), 30, (request) => expectWithinEpsilon(request, epsilon)),
);

it('merges states in its boxes, and still meets 1 + epsilon', () => {
  boxed.states = 0;
  const job = (random) => [random.between(100, 200), random.between(90, 110) / 1000];
  expectWithinEpsilon(generated(10, 1, job), 0.5);
  expect(boxed.states).toBeGreaterThan(1000);
});
