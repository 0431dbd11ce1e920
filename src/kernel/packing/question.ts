/**
 * "Do the items fit these bins?", put as plain bin packing. All bins are given the capacity of the largest, and each
 * smaller one holds one more item, a filler, which takes up the difference.
 */
import { isExact } from '../exact.js';
import { zeros } from '../zeros.js';
import type { BinType } from './bins.js';
import { type Demand, totalOf } from './items.js';
import type { Patterns } from './patterns.js';

/** What one bin can be filled from. */
export interface Knapsack extends Demand {
  readonly capacity: number;
  /** By kind: 1 for fillers, of which no two share a bin. Absent where there is at most one, which needs no rule. */
  readonly exclusive?: Uint8Array;
}

export interface Question extends Knapsack {
  readonly bins: number;
}

export type Answer = Patterns | 'impossible' | 'unknown';

/** The fillers are kinds after those of the demand, by rising size. */
export function questionOf(demand: Demand, types: readonly BinType[]): Question {
  const capacity = Math.max(demand.size[0], types[0]?.capacity ?? 0);
  const smaller = types.filter((type) => type.capacity < capacity);
  const kinds = demand.size.length;
  const size = zeros(Float64Array, kinds + smaller.length);
  const count = zeros(Int32Array, size.length);
  size.set(demand.size);
  count.set(demand.count);
  for (const [at, type] of smaller.entries()) {
    size[kinds + at] = capacity - type.capacity;
    count[kinds + at] = type.count;
  }
  const exclusive = countOf(smaller) > 1 ? zeros(Uint8Array, size.length).fill(1, kinds) : undefined;
  return { size, count, capacity, exclusive, bins: countOf(types) };
}

function countOf(types: readonly BinType[]): number {
  return types.reduce((bins, { count }) => bins + count, 0);
}

/** The room that any answer leaves unused: negative where the items cannot fit, and infinite from 2^53 up. */
export function slackOf(question: Question): number {
  const { size, count, capacity, bins } = question;
  const total = totalOf(question, size);
  if (isExact(total + bins * capacity)) return bins * capacity - total;
  let slack = BigInt(bins) * BigInt(capacity);
  for (let kind = 0; kind < size.length; kind++) slack -= BigInt(count[kind]) * BigInt(size[kind]);
  return isExact(Number(slack)) ? Number(slack) : Number.POSITIVE_INFINITY;
}

/** The kinds that have items, longest first. */
export function liveKinds({ size, count }: Demand): Int32Array {
  const kinds = zeros(Int32Array, size.length);
  let live = 0;
  // Insertion, as only fillers and merged kinds are out of order.
  for (let kind = 0; kind < size.length; kind++) {
    if (count[kind] === 0) continue;
    let at = live++;
    for (; at > 0 && size[kinds[at - 1]] < size[kind]; at--) kinds[at] = kinds[at - 1];
    kinds[at] = kind;
  }
  return kinds.subarray(0, live);
}
