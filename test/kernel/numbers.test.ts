import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indices, sortedBy } from '../../src/kernel/arrays.js';
import { toGrid } from '../../src/kernel/grid.js';
import { Random } from '../../src/kernel/random.js';
import { tidy } from '../../src/kernel/tidy.js';

const grid = (...values) => {
  const { scale, steps, firstRounded } = toGrid(Float64Array.from(values));
  return [scale, [...steps], firstRounded];
};

describe('the integer grid', () => {
  test.each([
    ['whole numbers', [3, 0, 12], [1, [3, 0, 12], -1]],
    ['tenths', [0.1, 0.2, 0.3], [10, [1, 2, 3], -1]],
    ['a noisy sum', [0.1 + 0.2], [10, [3], -1]],
    ['thirds', [2 / 3, 8], [3, [2, 24], -1]],
    ['thirds as a spreadsheet prints them', [0.666666667, 8], [3, [2, 24], -1]],
    ['minutes as a spreadsheet prints hours', [0.016666667, 0.083333333, 0.0166666667, 8], [60, [1, 5, 1, 480], -1]],
    ['small times', [0.0000123, 0], [1e7, [123, 0], -1]],
    ['times below the tolerance', [9e-10, 2.5e-11], [1e12, [900, 25], -1]],
    ['a second in days', [1 / 86_400, 1], [86_400, [1, 86_400], -1]],
    ['a small time that moves beside a large one', [1, 0.0000123], [81_295, [81_295, 1], 1]],
    ['a time that vanishes beside a large one', [1, 9e-10], [1, [1, 0], 1]],
    ['a time that vanishes in any unit', [1e-300], [1e9, [0], 0]],
    ['a small time that is no print of its step', [0.0010000004], [1000, [1], 0]],
    ['a time that is the print of an odd fraction by chance', [0.00036483, 1], [2741, [1, 2741], 0]],
    ['seconds as a spreadsheet prints hours', [0.000277778, 0.25], [3600, [1, 900], -1]],
    ['thirds with sevenths', [1 / 3, 1 / 7, 0.5], [42, [14, 6, 21], -1]],
    ['six decimals beside 10^9', [999_999_999.999999, 1e-6], [1e6, [999_999_999_999_999, 1], -1]],
    ['what no grid holds', [1, Math.PI, Math.E, Math.SQRT2], [1e6, [1e6, 3_141_593, 2_718_282, 1_414_214], 1]],
    ['fewer decimals beside a huge value', [1e13, 0.12345678], [100, [1e15, 12], 1]],
  ])('%s', (_, values, expected) => expect(grid(...values)).toEqual(expected));

  test('holds fractions over a common denominator exactly', () => {
    const numerators = fc.array(fc.nat(1_000_000), { minLength: 1, maxLength: 20 });
    const property = fc.property(numerators, fc.integer({ min: 1, max: 300 }), (tops, bottom) => {
      const [scale, steps, firstRounded] = grid(...tops.map((top) => top / bottom));
      expect(firstRounded).toBe(-1);
      expect(steps.map((step) => step * bottom)).toEqual(tops.map((top) => top * scale));
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('gives any doubles safe whole steps, in order, and says when it rounds', () => {
    const value = fc.oneof(
      fc.double({ min: 0, max: Number.MAX_SAFE_INTEGER, noNaN: true }),
      fc.nat().map((n) => n / 977),
      fc.tuple(fc.nat(999), fc.nat(15)).map(([digits, places]) => digits / 10 ** places),
    );
    const property = fc.property(fc.array(value, { minLength: 1, maxLength: 8 }), (values) => {
      const [scale, steps, firstRounded] = grid(...values.sort((a, b) => a - b));
      expect(steps.every(Number.isSafeInteger)).toBe(true);
      expect(steps).toEqual(steps.toSorted((a, b) => a - b));
      for (const [i, given] of values.entries()) {
        const allowed = firstRounded < 0 ? 1e-9 * Math.min(1, given) : 0.5000001 / scale + given * Number.EPSILON;
        expect(Math.abs(steps[i] / scale - given)).toBeLessThanOrEqual(allowed);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

test('tidy keeps whole numbers, and cuts others to 15 digits', () => {
  expect([0.1 + 0.2, 2 / 3, 2 ** 53 - 1, -0, 1e-30 / 3].map(tidy)).toEqual([
    0.3,
    0.666666666666667,
    2 ** 53 - 1,
    0,
    3.33333333333333e-31,
  ]);
  expect(tidy(1_000_021_999_999_978 + 0.75)).toBe(1_000_021_999_999_979);
  const property = fc.property(fc.double({ min: 1e-12, max: 1e14, noNaN: true }), (value) => {
    expect(Number(tidy(value).toPrecision(15))).toBe(tidy(value));
    expect(Math.abs(tidy(value) / value - 1)).toBeLessThan(1e-14);
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test.each([20, 3000])('sortedBy is a stable sort of %i keys', (count) => {
  const random = new Random(count);
  const pool = [0, -0, 1, -1, Infinity, -Infinity, 1e300, 5e-324, 0.5];
  const keys = Array.from({ length: count }, () =>
    random.below(2) ? pool[random.below(9)] : random.next() * 2e9 - 1e9,
  );
  const items = indices(count);
  random.shuffle(items);
  expect([...sortedBy(keys, items)]).toEqual(
    [...items].sort((i, j) => Number(keys[i] > keys[j]) - Number(keys[i] < keys[j])),
  );
});
