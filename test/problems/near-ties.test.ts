// Small instances are full of ties. These are scaled until the optimum is near 2^53 and then moved by a unit or two, so
// that one rounded sum picks the wrong schedule. An exhaustive search in BigInt is the judge.
// For a long run: FUZZ_RUNS=20000 FUZZ_SEED=2 npx vitest run near-ties
import { expect, test } from 'vitest';
import { Random } from '../../src/kernel/random.js';
import { meets } from '../../src/kernel/search.js';
import { problems } from '../../src/problems/registry.js';
import { instanceOf, solveDirectly } from '../support/solving.js';
import { exactOptimum } from './exact-optimum.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const LIMIT = 2 ** 53;

const pick = (random, options) => options[random.below(options.length)];
const listOf = (count, make) => Array.from({ length: count }, make);

/** A limit that some of the values just fill, or just miss. */
const aboutSome = (random, values) =>
  Math.max(
    0,
    values.reduce((total, value) => total + value * random.below(2), random.between(-2, 1)),
  );

// Each draws a small request. `big(n)` is n times the scale and a little more or less; `some(n)` may leave n small.
const wear = (maintenanceMode, objective) => (random, big, some) => {
  const level = pick(random, [big, some, (n) => n]);
  const jobs = listOf(random.between(2, 7), () => ({
    processingTime: some(random.below(5)),
    wear: level(random.below(6)),
  }));
  const wears = jobs.map((job) => job.wear);
  const maxLevel = Math.max(1, ...wears, pick(random, [level(random.below(9)), aboutSome(random, wears)]));
  const initialLevel = Math.min(maxLevel, pick(random, [maxLevel, level(random.below(9)), aboutSome(random, wears)]));
  const maintenanceTimePerUnit = Math.max(1, level === big || level === some ? random.between(1, 3) : some(1));
  return { jobs, maxLevel, initialLevel, maintenanceTimePerUnit, maintenanceMode, objective };
};
const cumulative = (limitOf) => (random, big, some) => {
  const [time, factor, rate] = pick(random, [
    [some, (n) => n, (n) => n],
    [some, some, (n) => n],
    [(n) => n, some, big],
  ]);
  const job = () => ({ processingTime: time(random.below(6)), baseFactor: Math.max(1, factor(random.between(1, 3))) });
  return {
    jobs: listOf(random.between(2, 7), job),
    deteriorationRate: rate(random.below(3)),
    maintenanceDuration: big(random.below(9)) * pick(random, [1, big(1)]),
    maintenanceGrowth: pick(random, [0, 0, 1, 2, some(1)]),
    ...limitOf(random),
  };
};
const bounded = (fewest, most) => (random, big, some) => {
  const count = random.between(fewest, most);
  const [time, rate] = pick(random, [
    [some, (n) => n],
    [big, (n) => n],
    [(n) => n, some],
  ]);
  const job = () => ({
    processingTime: time(random.between(1, 4)),
    deteriorationRate: rate(random.between(fewest > 2 ? 1 : 0, 3)),
  });
  const jobs = listOf(count, job);
  const times = jobs.map((each) => each.processingTime);
  const deteriorationStart = aboutSome(random, times);
  const window = pick(random, [undefined, aboutSome(random, times), random.below(4)]);
  return { jobs, deteriorationStart, deteriorationEnd: window === undefined ? window : deteriorationStart + window };
};
const periodic = (random, big, some) => {
  const times = listOf(random.between(2, 10), () => some(random.between(1, 7)));
  const workPeriod = Math.max(1, ...times, pick(random, [big(random.below(13)), aboutSome(random, times.slice(-4))]));
  const jobs = times.map((processingTime) => ({ processingTime }));
  return { jobs, workPeriod, maintenanceDuration: some(random.below(3)) };
};

/** The request at the scale where its optimum, or else one of its numbers, is about to pass a mark near 2^53. */
function scaledUp(name, draw, seed) {
  const at = (scale) => {
    const random = new Random(seed);
    const share = pick(random, [1, 1, 0.7, 0.3]);
    const big = (n) => Math.max(0, n * scale + pick(random, [0, 0, 1, -1, 2]));
    return draw(random, big, (n) => (random.next() < share ? big(n) : n));
  };
  const mark = LIMIT * pick(new Random(-seed), [1, 1, 1, 0.75, 0.5, 0.01, 1.5]);
  const isSafe = (request) => [request, ...request.jobs].flatMap(Object.values).every((value) => !(value >= LIMIT));
  let scale = 1;
  for (let factor = 2 ** 32; factor > 1.02; factor = Math.sqrt(factor)) {
    const request = at(Math.ceil(scale * factor));
    if (isSafe(request) && exactOptimum(name, request) < mark) scale = Math.ceil(scale * factor);
  }
  return at(scale);
}

async function expectTrueClaims(name, request) {
  const problem = problems.find((each) => each.name === name);
  const optimum = exactOptimum(name, request);
  const instance = instanceOf(problem, request);
  for (const { name: algorithm, only } of problem.algorithms) {
    if (only?.accepts(instance) === false) continue;
    const options = { algorithm, epsilon: algorithm === 'fptas' ? 1e-15 : 0, maxWork: 3e5 };
    const about = `${algorithm} on ${JSON.stringify(request)}, whose optimum is ${optimum}`;
    const { value, bound } = await solveDirectly(problem, request, options).catch((error) => {
      throw new Error(about, { cause: error });
    });
    // Past 2^53 a schedule's own value is rounded, and a bound may be that value.
    expect(bound <= (optimum < LIMIT ? optimum : Number(optimum) * (1 + 1e-14)), `bound ${bound}: ${about}`).toBe(true);
    if (value >= LIMIT) continue;
    expect(
      meets(bound, value, instance) ? BigInt(value) === optimum : value >= optimum,
      `value ${value}: ${about}`,
    ).toBe(true);
  }
}

test.for([
  ['periodic-maintenance', 'makespan', periodic],
  ['machine-wear', 'partial, total completion time', wear('partial', 'totalCompletionTime')],
  ['machine-wear', 'partial, makespan', wear('partial', 'makespan')],
  ['machine-wear', 'full, total completion time', wear('full', 'totalCompletionTime')],
  ['machine-wear', 'full, makespan', wear('full', 'makespan')],
  ['cumulative-deterioration', 'one maintenance', cumulative(() => ({}))],
  ['cumulative-deterioration', 'several', cumulative((random) => ({ maintenanceLimit: random.below(5) })), 0.5],
  ['bounded-deterioration', 'few jobs', bounded(2, 7)],
  ['bounded-deterioration', 'enough jobs to branch', bounded(12, 12), 0.1],
])('%s (%s) claims nothing false near 2^53', { timeout: 1000 * RUNS }, async ([name, , draw, share = 1]) => {
  for (let run = 1; run <= share * RUNS; run++) await expectTrueClaims(name, scaledUp(name, draw, SEED * 1e6 + run));
});

test('a job that never deteriorates may take a partial sum past 2^53', () => {
  const jobs = [
    { processingTime: 6e15 + 2, deteriorationRate: 0 },
    { processingTime: 1, deteriorationRate: 1 },
  ];
  return expectTrueClaims('bounded-deterioration', { jobs, deteriorationStart: 6e15 + 1 });
});
