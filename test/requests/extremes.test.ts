import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chartOf } from '../../src/formats/gantt/chart.js';
import { MillwrightError } from '../../src/kernel/errors.js';
import { evaluate, solve } from '../../src/library.js';
import { problems } from '../../src/problems/registry.js';

const EXTREMES = [
  0,
  5e-324,
  1e-300,
  1e-12,
  1e-6,
  1 / 3,
  Math.PI,
  1e9,
  1e9 + 0.000001,
  1e15,
  2 ** 53 - 1,
  1e100,
  1e300,
  Number.MAX_VALUE,
];
const number = fc.oneof({ weight: 3, arbitrary: fc.integer({ min: 1, max: 30 }) }, fc.constantFrom(...EXTREMES));

function fieldsOf(schemas) {
  return Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [name, schema.enum ? fc.constantFrom(...schema.enum) : number]),
  );
}

function checkAnswer(problem, request, solution) {
  const { objective, guarantee, stopReason } = solution;
  expect(stopReason).not.toBe('fault');
  JSON.stringify(solution, (_, value) => {
    if (typeof value === 'number') expect(value >= 0 && Number.isFinite(value)).toBe(true);
    return value;
  });
  expect(guarantee.lowerBound).toBeLessThanOrEqual(objective.value);
  expect(guarantee.lowerBound > 0).toBe(objective.value > 0);
  expect(chartOf(problem, request, solution)).not.toMatch(/NaN|Infinity|∞/);
}

test.each(problems)('$name answers or refuses any numbers, and no plan beats its bound', async (problem) => {
  const requests = fc.record({
    jobs: fc.array(fc.record({ processingTime: number, ...fieldsOf(problem.jobFields) }), {
      minLength: 1,
      maxLength: 5,
    }),
    ...fieldsOf(problem.parameters),
    algorithm: fc.constantFrom(...problem.algorithms.map(({ name }) => name)),
    epsilon: fc.constantFrom(undefined, 1, 1e-9, 5e-324),
    startAt: fc.constantFrom(undefined, '2027-01-04T06:00:00Z'),
    timeLimitMs: fc.constant(100),
  });
  let answered = 0;
  const property = fc.asyncProperty(requests, async (request) => {
    const solutions = [];
    for (const action of [solve, evaluate]) {
      const answer = await action(problem.name, request).catch(
        (error) => expect(error).toBeInstanceOf(MillwrightError) && undefined,
      );
      if (answer) solutions.push(answer);
    }
    answered += solutions.length;
    for (const solution of solutions) {
      checkAnswer(problem, request, solution);
      expect(solutions[0].guarantee.lowerBound).toBeLessThanOrEqual(solution.objective.value * (1 + 1e-12));
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 400),
  });
  expect(answered).toBeGreaterThan(40);
});
