import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { planOf } from '../../../src/kernel/plan.js';
import { sortJobs } from '../../../src/problems/bounded-deterioration/labelling.js';
import { instanceOf, solveDirectly } from '../../support/solving.js';
import { problem, requestOf } from './reference.js';

function endsOf(request) {
  const instance = instanceOf(problem, request);
  return [...problem.timeline(instance, planOf(indices(instance.count))).end];
}

describe('the timeline', () => {
  const pairs = [
    [4, 9],
    [3, 9],
    [2, 1],
    [1, 2],
  ];

  it('charges nothing up to the start, and compounds after it', () => {
    expect(endsOf(requestOf(pairs, 4))).toEqual([4, 7, 12, 29]);
  });

  it('stops counting at the cap', () => {
    expect(endsOf(requestOf(pairs, 4, 9))).toEqual([4, 7, 12, 23]);
  });

  it('keeps the digits of a small delay after a large start', () => {
    const ends = endsOf(
      requestOf(
        [
          [1e15 + 1, 0],
          [1, 0.01],
          [0, 1e20],
        ],
        1e15,
      ),
    );
    expect(ends[2] / (1e15 + 2.01e20)).toBeCloseTo(1, 12);
  });

  it('stays infinite after an overflow', () => {
    expect(
      endsOf(
        requestOf(
          [
            [1e9, 0],
            [1, 1e300],
            [1, 0],
          ],
          0,
        ),
      ).at(-1),
    ).toBe(Infinity);
  });
});

describe("Smith's order", () => {
  it('separates ratios that round to one double', () => {
    const big = 54_000_004;
    const { job } = sortJobs(
      instanceOf(
        problem,
        requestOf(
          [
            [big, 3 * big - 1],
            [big + 1, 3 * big + 2],
          ],
          0,
        ),
      ),
    );
    expect((3 * big - 1) / big).toBe((3 * big + 2) / (big + 1));
    expect([...job]).toEqual([1, 0]);
  });
});

describe('overflow', () => {
  const runaway = (count, end?) => requestOf(Array(count).fill([5, 9]), 0, end);

  it('is refused up front where it is certain', () => {
    expect(() => instanceOf(problem, runaway(2000))).toThrow(
      expect.objectContaining({
        status: 422,
        code: 'result-too-large',
        message: expect.stringContaining('deteriorationEnd'),
      }),
    );
  });

  it('is not refused where a cap or a good order avoids it', async () => {
    expect((await solveDirectly(problem, runaway(2000, 5))).value).toBe(5 + 1999 * 50);
    const request = requestOf([[9, 0.5], ...Array(20).fill([1, 1e300])], 20);
    expect((await solveDirectly(problem, request)).value).toBe(29);
  });

  it.each(['auto', 'dp', 'fptas'])('leaves %s sound just below the largest double', async (algorithm) => {
    const { value, bound } = await solveDirectly(problem, runaway(308), { algorithm, epsilon: 0.01, maxWork: 2e6 });
    expect(value / ((5 / 9) * 1e308)).toBeCloseTo(1, 10);
    expect(bound).toBeLessThanOrEqual(value);
  });

  it.each(['auto', 'dp', 'fptas'])('ends %s by itself where only the search can tell', async (algorithm) => {
    const outcome = await solveDirectly(problem, runaway(400, 1e307), { algorithm, epsilon: 0.01, maxWork: 1e8 });
    expect(outcome).toMatchObject({ value: Infinity, stopReason: 'completed', worstCase: undefined });
  });
});
