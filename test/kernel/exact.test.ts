import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isExact, roundedDown, roundedUp, roundingError, safeLowerBound } from '../../src/kernel/exact.js';

/** A double as a whole number of 2^−200, which holds every value and product in these tests. */
const fixed = (value) => BigInt(value * 2 ** 200);
const trueSum = (terms) => terms.reduce((total, [a, b]) => total + ((fixed(a) * fixed(b)) >> 200n), 0n);
const computedSum = (terms) => terms.reduce((total, [a, b]) => total + a * b, 0);
const magnitudeOf = (terms) => terms.reduce((total, [a, b]) => total + Math.abs(a * b), 0);
const listOf = (a, b) => fc.array(fc.tuple(a, b), { minLength: 1, maxLength: 40 });
const check = (terms, predicate) => fc.assert(fc.property(terms, predicate), { seed: 1, numRuns: 1000 });

const positive = fc.integer({ min: 1, max: 2 ** 40 }).map((top) => top / 977);
const signed = fc.tuple(positive, fc.boolean()).map(([value, flip]) => (flip ? -value : value));

test('whole numbers are exact below 2^53, and a computed 2^53 is not trusted', () => {
  expect([2 ** 53 - 1, 2 ** 53 - 1 + 2, Infinity, NaN].map((value) => isExact(value))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(isExact(1, false)).toBe(false);
});

test('a bound on whole numbers loses nothing while it is exact, and stays valid after', () => {
  check(listOf(fc.integer({ min: -(2 ** 49), max: 2 ** 49 }), fc.nat(9)), (terms) => {
    const magnitude = magnitudeOf(terms);
    const bound = safeLowerBound(computedSum(terms), { roundings: terms.length, magnitude, integral: true });
    expect(fixed(bound) <= trueSum(terms)).toBe(true);
    expect(fixed(bound) === trueSum(terms)).toBe(magnitude < 2 ** 53);
  });
});

test('a small difference of large sums is not taken as exact', () => {
  const value = 2 ** 53 - 1 + 4 - (2 ** 53 - 1);
  expect(value).toBe(5);
  expect(safeLowerBound(value, { roundings: 2, magnitude: 2 ** 54, integral: true })).toBeLessThanOrEqual(4);
});

test('the margin covers a sum with both signs, and is not much wider than it must be', () => {
  check(listOf(signed, positive), (terms) => {
    const [value, magnitude] = [computedSum(terms), magnitudeOf(terms)];
    const bound = safeLowerBound(value, { roundings: terms.length, magnitude });
    expect(fixed(bound) <= trueSum(terms)).toBe(true);
    expect(fixed(value + roundingError(magnitude, terms.length)) >= trueSum(terms)).toBe(true);
    expect(value - bound).toBeLessThan(1e-14 * magnitude);
  });
});

test('rounding down and up brackets a sum of positive terms', () => {
  check(listOf(positive, positive), (terms) => {
    expect(fixed(roundedDown(computedSum(terms), terms.length)) <= trueSum(terms)).toBe(true);
    expect(fixed(roundedUp(computedSum(terms), terms.length)) >= trueSum(terms)).toBe(true);
  });
});

test('the margin covers a long sum in which every addition rounds the same way', () => {
  const terms = [[2 ** 53, 1], ...Array.from({ length: 10_000 }, () => [1 + 2 ** -20, 1])];
  expect(fixed(computedSum(terms)) - trueSum(terms) > fixed(9999)).toBe(true);
  expect(fixed(safeLowerBound(computedSum(terms), { roundings: terms.length })) <= trueSum(terms)).toBe(true);
});

test('a bound that overflowed proves nothing', () => {
  expect(safeLowerBound(Infinity, { roundings: 1 })).toBe(-Infinity);
  expect(safeLowerBound(NaN, { roundings: 1, magnitude: Infinity })).toBe(-Infinity);
});
