/**
 * A ceiling for weights that nearly all share a divisor, such as round figures with a few exceptions. Modulo that
 * divisor only the exceptions count, so a sum must leave one of the few remainders that they can reach.
 */
import { gcd } from '../arrays.js';
import type { Search } from '../search.js';
import type { Items } from './items.js';

const SAMPLES = 8;
const SAMPLE_SIZE = 6;
/** With more remainders than this, one of them is likely to be close to the capacity's. */
const MOST_REMAINDERS = 1024;

export function residueCeiling(items: Items, search: Search): number {
  const tried = [1];
  let ceiling = items.capacity;
  for (let sample = 0; sample < SAMPLES; sample++) {
    let divisor = 0;
    for (let i = 0; i < SAMPLE_SIZE; i++) divisor = gcd(items.weight[search.random.below(items.count)], divisor);
    if (tried.includes(divisor)) continue;
    tried.push(divisor);
    ceiling = Math.min(ceiling, ceilingModulo(items, divisor, search));
  }
  return ceiling;
}

function ceilingModulo({ weight, capacity }: Items, divisor: number, search: Search): number {
  // What each reachable sum lacks to the capacity, modulo the divisor.
  const shortfalls = new Set([capacity % divisor]);
  for (let rank = 0; rank < weight.length; rank++) {
    const remainder = weight[rank] % divisor;
    if (remainder === 0) continue;
    for (const lack of [...shortfalls]) shortfalls.add(lack - remainder + (lack < remainder ? divisor : 0));
    if (shortfalls.has(0) || shortfalls.size > MOST_REMAINDERS) return capacity;
    search.tick(8 * shortfalls.size);
  }
  return capacity - Math.min(...shortfalls);
}
