// Runs solvers directly, with no HTTP, threads or schema.
import { expect } from 'vitest';
import { Intake } from '../../src/model/intake.js';
import { expandJobs } from '../../src/model/jobs.js';
import { createSearch, runTask } from '../../src/model/run.js';

export function instanceOf(problem, request) {
  return problem.prepare(request, new Intake(expandJobs(request.jobs, Infinity)));
}

function taskOf(problem, instance, { algorithm = 'auto', epsilon = 0, seed = 0, memoryBytes = 2 ** 29 }) {
  return { problem: problem.name, algorithm, instance, epsilon, seed, timeLimitMs: Infinity, memoryBytes };
}

/** A search with no clock, for calling one phase by itself. Only `maxWork` and `memoryBytes` stop it. */
export function searchFor(problem, instance, options = {}) {
  return createSearch(problem, taskOf(problem, instance, { algorithm: 'phase', ...options }), options);
}

/** Solves with no clock, so that a test repeats. `value` and `bound` are in the caller's units. */
export async function solveDirectly(problem, request, options = {}) {
  const instance = instanceOf(problem, request);
  const outcome = await runTask(problem, taskOf(problem, instance, options), options);
  expect(outcome.fault).toBeUndefined();
  expect([...outcome.plan.order].sort((a, b) => a - b)).toEqual(Array.from({ length: instance.count }, (_, i) => i));
  return { ...outcome, instance, value: outcome.value / instance.scale, bound: outcome.bound.value / instance.scale };
}

/** bound ≤ optimum ≤ value ≤ ratio × optimum, allowing only for rounding in the last digits. */
export function expectSandwich({ bound, value }, optimum, ratio = Infinity) {
  const slack = 1e-12 * optimum;
  expect(bound).toBeLessThanOrEqual(optimum + slack);
  expect(value).toBeGreaterThanOrEqual(optimum - slack);
  if (value > 0) expect(bound).toBeGreaterThan(0);
  if (ratio < Infinity) expect(value).toBeLessThanOrEqual(ratio * optimum + slack);
}
