import fc from 'fast-check';
import { Search } from '../../../src/kernel/search.js';
import { SearchStopped } from '../../../src/kernel/stop.js';

export const RUNS = { seed: 7, numRuns: 300 };

/** A search that holds only limits: these routines offer no plans. */
export function limits({ memoryBytes = 2 ** 29, maxWork = Infinity } = {}) {
  const arithmetic = { integral: true, whole: true };
  const stops = { stopWhenClosed: false, deadline: Infinity, memoryBytes, maxWork };
  return new Search({ measure: () => 0, arithmetic, epsilon: 0, seed: 1, ...stops });
}

/** Whether the phase ran to its end. */
export function finishes(phase) {
  try {
    phase();
    return true;
  } catch (error) {
    if (error instanceof SearchStopped) return false;
    throw error;
  }
}

export function weightOf(weights, chosen) {
  return weights.reduce((total, weight, item) => (chosen[item] ? total + weight : total), 0);
}

/** Sums past 2^53 are rounded, but never down to a capacity. */
export function allSums(weights) {
  const sums = new Set([0]);
  for (const weight of weights) for (const sum of [...sums]) sums.add(sum + weight);
  return [...sums];
}

export function bestWithin(weights, capacity) {
  return allSums(weights).reduce((best, sum) => (sum <= capacity && sum > best ? sum : best), 0);
}

/** Up to 12 weights: small, huge, repeated, of one remainder, or round with exceptions. */
export const knapsacks = fc
  .record({
    top: fc.constantFrom(4, 50, 1e4, 1e9, 4e14),
    step: fc.constantFrom(1, 2, 10),
    offset: fc.constantFrom(0, 0, 1),
    draws: fc.array(fc.tuple(fc.nat(1e6), fc.nat(7)), { minLength: 1, maxLength: 12, size: 'max' }),
    percent: fc.nat(105),
  })
  .map(({ top, step, offset, draws, percent }) => {
    const scattered = (draw) => Math.floor(((draw * 0.6180339887) % 1) * top);
    const weights = Float64Array.from(draws, ([draw, odd]) => scattered(draw) * (odd === 7 ? 1 : step) + offset);
    const total = weights.reduce((a, b) => a + b);
    return { weights, capacity: Math.min(Number.MAX_SAFE_INTEGER, Math.floor((total * percent) / 100)) };
  });
