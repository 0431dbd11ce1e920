import { zeros } from './zeros.js';

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The largest value, or 0 for none. */
export function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

/** 0, 1, …, count − 1. */
export function indices(count: number): Int32Array {
  const all = zeros(Int32Array, count);
  for (let i = 0; i < count; i++) all[i] = i;
  return all;
}

export function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

const RADIX_FROM = 200;
const RADIX = 1 << 11;

/**
 * The items (by default every index of `keys`) by rising key. Equal keys keep the order given, so sorting by the
 * minor key first and then by the major one breaks ties. Keys may be negative or infinite, but not NaN.
 */
export function sortedBy(keys: ArrayLike<number>, items: Int32Array = indices(keys.length)): Int32Array {
  if (items.length >= RADIX_FROM) return radixSorted(keys, items);
  return insertionSorted(keys, items);
}

/** For few items this beats the built-in sort, which calls back for every comparison. */
function insertionSorted(keys: ArrayLike<number>, items: Int32Array): Int32Array {
  const sorted = zeros(Int32Array, items.length);
  for (let count = 0; count < items.length; count++) {
    const key = keys[items[count]];
    let at = count;
    for (; at > 0 && keys[sorted[at - 1]] > key; at--) sorted[at] = sorted[at - 1];
    sorted[at] = items[count];
  }
  return sorted;
}

/** Linear time: the bits of a double, with the sign folded in, order as the double does. */
function radixSorted(keys: ArrayLike<number>, items: Int32Array): Int32Array {
  const count = items.length;
  const low = zeros(Int32Array, count);
  const high = zeros(Int32Array, count);
  const bits = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < count; i++) {
    bits.setFloat64(0, keys[items[i]] + 0); // Adding 0 turns −0 into 0.
    const negative = bits.getInt32(0) >> 31;
    high[i] = bits.getInt32(0) ^ (negative | 0x80000000);
    low[i] = bits.getInt32(4) ^ negative;
  }
  let from = indices(count);
  let to: Int32Array = zeros(Int32Array, count);
  const starts = zeros(Int32Array, RADIX + 1);
  for (const word of [low, high]) {
    for (let shift = 0; shift < 32; shift += 11) {
      if (distribute(word, shift, from, to, starts)) [from, to] = [to, from];
    }
  }
  for (let i = 0; i < count; i++) to[i] = items[from[i]];
  return to;
}

/** One counting pass. Returns false, with nothing written, where all items share the digit. */
function distribute(word: Int32Array, shift: number, from: Int32Array, to: Int32Array, starts: Int32Array): boolean {
  starts.fill(0);
  for (let i = 0; i < word.length; i++) starts[((word[i] >>> shift) & (RADIX - 1)) + 1]++;
  if (starts.includes(word.length)) return false;
  for (let digit = 0; digit < RADIX; digit++) starts[digit + 1] += starts[digit];
  for (let i = 0; i < from.length; i++) to[starts[(word[from[i]] >>> shift) & (RADIX - 1)]++] = from[i];
  return true;
}
