import { describe, expect, it } from 'vitest';
import { precisionFor } from '../../../src/problems/bounded-deterioration/fptas.js';
import { forwardPass } from '../../../src/problems/bounded-deterioration/search/pass.js';
import { DynamicProgram } from '../../../src/problems/bounded-deterioration/search/program.js';
import { everything, splitByPivot } from '../../../src/problems/bounded-deterioration/search/region.js';
import { expectSandwich, solveDirectly } from '../../support/solving.js';
import {
  check,
  generated,
  opened,
  optimumOverOrders,
  optimumOverSubsets,
  problem,
  requestOf,
  requests,
} from './reference.js';

const EXACT = 1 + 1e-9;
const runs = [
  { algorithm: 'auto', epsilon: 0, ratio: EXACT },
  { algorithm: 'auto', epsilon: 0.05, ratio: 1.05 },
  { algorithm: 'dp', epsilon: 0, ratio: EXACT },
  { algorithm: 'fptas', epsilon: 0.5, ratio: 1.5 },
  { algorithm: 'fptas', epsilon: 0.001, ratio: 1.001 },
];

async function expectRatios(request, optimum) {
  for (const { ratio, ...options } of runs) {
    const outcome = await solveDirectly(problem, request, options);
    expect(outcome.stopReason).toBe('completed');
    expectSandwich(outcome, optimum, ratio);
    expect(outcome.value).toBeLessThanOrEqual(ratio * outcome.bound * (1 + 1e-14));
    if (ratio === EXACT && outcome.instance.whole && optimum < 2 ** 53) {
      expect([outcome.bound, outcome.value]).toEqual([optimum, optimum]);
    }
  }
}

describe('every algorithm', () => {
  it('meets its ratio against all orders', () =>
    check(requests(1, 6), 300, (request) => expectRatios(request, optimumOverOrders(request))));

  it('meets its ratio against a subset DP', () =>
    check(requests(10, 18), 80, (request) => expectRatios(request, optimumOverSubsets(request))));

  it("runs suspended jobs out of Smith's order where that is best", () =>
    expectRatios(
      requestOf(
        [
          [9, 8],
          [2, 7],
          [2, 2],
        ],
        0,
        8,
      ),
      45,
    ));

  it.each([
    [
      'all-zero times',
      [
        [0, 3],
        [0, 0],
      ],
      0,
      undefined,
    ],
    [
      'huge and tiny rates',
      [
        [3, 1e300],
        [2, 1e-300],
        [5, 1e150],
        [4, 1],
        [1, 5e-324],
      ],
      2,
      undefined,
    ],
    [
      'times near 2^53',
      [
        [2 ** 51, 1],
        [2 ** 51 + 1, 2],
        [2 ** 50, 3],
        [7, 1],
      ],
      2 ** 51,
      2 ** 51 + 9,
    ],
    [
      'a cap far above 2^53',
      [
        [3, 1e40],
        [2, 1e45],
        [5, 1e50],
        [4, 1e30],
        [6, 1e35],
      ],
      1,
      1e80,
    ],
    [
      'a cap at the start',
      [
        [3, 1],
        [2, 5],
        [4, 2],
      ],
      1,
      1,
    ],
  ])('copes with %s', (_, pairs, start, end) => {
    const request = requestOf(pairs, start, end);
    return expectRatios(request, optimumOverOrders(request));
  });

  it('claims only what it has proven when cut short', () =>
    check(requests(12, 14), 40, async (request) => {
      const optimum = optimumOverSubsets(request);
      const limits = [
        { maxWork: 1 },
        { maxWork: 1500 },
        { maxWork: 8000 },
        { memoryBytes: 0 },
        { memoryBytes: 6000 },
        { memoryBytes: 30_000 },
      ];
      for (const { algorithm, epsilon } of runs) {
        for (const limit of limits) {
          const outcome = await solveDirectly(problem, request, { algorithm, epsilon, ...limit });
          expectSandwich(outcome, optimum);
          if (outcome.stopReason !== 'completed') expect(outcome.worstCase).toBeUndefined();
        }
      }
    }));
});

describe('at 100 jobs', () => {
  const slow = (random) => [random.between(1, 100), random.between(1, 1000) / 25_000];
  const steep = (random) => [random.between(1, 100), random.between(1, 10)];

  it.each([
    ['slow and capped', slow, true],
    ['slow and uncapped', slow, false],
    ['steep and capped', steep, true],
    ['steep and uncapped', steep, false],
  ])('the three agree where deterioration is %s', async (_, job, capped) => {
    const request = generated(100, 5, job, capped);
    const [auto, dp, fptas] = await Promise.all(
      [runs[0], runs[2], { algorithm: 'fptas', epsilon: 0.01 }].map((options) =>
        solveDirectly(problem, request, { ...options, maxWork: 3e8 }),
      ),
    );
    expect([auto, dp, fptas].map(({ stopReason }) => stopReason)).toEqual(Array(3).fill('completed'));
    expectSandwich(auto, dp.value, EXACT);
    expectSandwich(fptas, dp.value, 1.01);
  });

  it('auto fills the front exactly where rates are proportional to large times', async () => {
    const job = (random) => [random.between(1, 1e6)].flatMap((time) => [time, time / 1e5]);
    const { value, bound } = await solveDirectly(problem, generated(100, 3, job), { maxWork: 3e7 });
    expect(value / bound).toBeLessThanOrEqual(EXACT);
  });
});

describe('auto at 5,000 jobs', () => {
  const request = generated(5000, 1, (random) => [random.between(1, 100), random.between(1, 1000) / 1.25e6]);

  it.each([2 ** 29, 2 ** 19])('proves a close ratio within %d bytes', async (memoryBytes) => {
    const { value, bound } = await solveDirectly(problem, request, { epsilon: 0.002, maxWork: 3e7, memoryBytes });
    expect(value / bound).toBeLessThanOrEqual(1.002);
  });
});

describe("Wan's recursion with no bounds", () => {
  it('keeps far fewer states in boxes, and stays within 1 + epsilon', () => {
    const epsilon = 1;
    const request = generated(16, 2, (random) => [random.between(1e8, 1e9)].flatMap((time) => [time, time / 1e10]));
    const incumbent = opened(request);
    const { sorted } = incumbent;
    const [region] = splitByPivot(sorted, everything(sorted));
    const pass = forwardPass(sorted, { ...region, low: region.high });
    const program = new DynamicProgram(incumbent);
    const exact = program.run(pass, { width: Infinity });
    const exactStates = program.statesKept;
    const { logBoxRatio, gridRatio } = precisionFor(epsilon, sorted.count);
    const boxed = program.run(pass, { width: Infinity, logBoxRatio });
    expect(program.statesKept).toBeLessThan(exactStates / 10);
    expect(boxed).toBeGreaterThanOrEqual(exact);
    expect(boxed * gridRatio).toBeLessThanOrEqual(exact * Math.sqrt(1 + epsilon));
  });
});
