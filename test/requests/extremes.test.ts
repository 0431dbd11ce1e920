import fc from 'fast-check';
import { Type } from 'typebox';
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

function valuesOf(schema) {
  if (schema.enum) return fc.constantFrom(...schema.enum);
  return schema.type === 'boolean' ? fc.boolean() : ['number', 'integer'].includes(schema.type) && number;
}

/** The fields that hold numbers or choices. Those that are optional are left out half the time. */
function fieldsOf(schemas) {
  const { required = [] } = Type.Object(schemas);
  const sometimes = (name, values) => (required.includes(name) ? values : fc.oneof(fc.constant(undefined), values));
  const fields = Object.entries(schemas).filter(([, schema]) => valuesOf(schema));
  return Object.fromEntries(fields.map(([name, schema]) => [name, sometimes(name, valuesOf(schema))]));
}

function checkAnswer(problem, request, solution) {
  const { objective, guarantee, stopReason } = solution;
  expect(stopReason).not.toBe('fault');
  JSON.stringify(solution, (_, value) => {
    if (typeof value === 'number') expect(value >= 0 && Number.isFinite(value)).toBe(true);
    return value;
  });
  expect(guarantee.lowerBound).toBeLessThanOrEqual(objective.value);
  // Only where there are due dates may it be left open whether a plan of value 0 exists.
  if (['totalTardiness', 'lateJobs'].includes(objective.name))
    expect(guarantee.ratio === null).toBe(guarantee.lowerBound === 0 && objective.value > 0);
  else expect(guarantee.lowerBound > 0).toBe(objective.value > 0);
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
