/**
 * Weights that nearly all share a divisor, such as round figures with a few exceptions. Modulo that divisor only the
 * exceptions count, so a sum must leave one of the few remainders that they can reach.
 */
import { gcd } from '../arrays.js';
import type { Effort } from '../search.js';
import type { Items } from './items.js';

const SAMPLES = 8;
const SAMPLE_SIZE = 6;
const MOST_EXCEPTIONS = 64;
/** With more remainders than this, one of them is likely to be close to the capacity's. */
const MOST_REMAINDERS = 1024;

/** The greatest divisor of all but a few weights that sampling finds, or 1. */
export function usualDivisor({ weight, count }: Items, search: Effort): number {
  const allowed = Math.min(MOST_EXCEPTIONS, count / 2);
  let usual = 1;
  for (let sample = 0; sample < SAMPLES; sample++) {
    let divisor = 0;
    for (let i = 0; i < SAMPLE_SIZE; i++) divisor = gcd(weight[search.random.below(count)], divisor);
    if (divisor <= usual) continue;
    let exceptions = 0;
    for (let rank = 0; rank < count && exceptions <= allowed; rank++) if (weight[rank] % divisor > 0) exceptions++;
    if (exceptions <= allowed) usual = divisor;
  }
  return usual;
}

/** No subset that fits is heavier, whatever the divisor. */
export function ceilingModulo({ weight, capacity }: Items, divisor: number): number {
  // What each reachable sum lacks to the capacity, modulo the divisor.
  const shortfalls = new Set([capacity % divisor]);
  for (let rank = 0; rank < weight.length; rank++) {
    if (shortfalls.has(0) || shortfalls.size > MOST_REMAINDERS) return capacity;
    const remainder = weight[rank] % divisor;
    if (remainder === 0) continue;
    for (const lack of [...shortfalls]) shortfalls.add(lack - remainder + (lack < remainder ? divisor : 0));
  }
  return capacity - Math.min(...shortfalls);
}
