import { gcd, sortedBy } from '../arrays.js';
import { zeros } from '../zeros.js';

/** Some of the weights. `chosen` has a 1 at the caller's index of each. */
export interface Subset {
  readonly sum: number;
  readonly chosen: Uint8Array;
}

const SPLIT = 2 ** 26;

/**
 * A subset-sum instance: whole weights and a capacity, all below 2^53. It keeps the weights that are positive and fit,
 * lightest first, and calls a place in that order a rank.
 */
export class Items {
  readonly count: number;
  /** By rank: the caller's index. */
  readonly index: Int32Array;
  /** By rank. */
  readonly weight: Float64Array;
  /** No subset that fits is heavier. */
  readonly ceiling: number;
  /** Running totals in two parts, so that a difference is exact even where the totals pass 2^53. */
  private readonly high: Float64Array;
  private readonly low: Float64Array;
  /** For each count, the greatest common divisor of that many lightest weights. */
  private readonly divisor: Float64Array;

  constructor(
    readonly given: Float64Array,
    readonly capacity: number,
    lightestFirst: Int32Array = sortedBy(given),
  ) {
    let from = 0;
    let to = lightestFirst.length;
    while (from < to && given[lightestFirst[from]] === 0) from++;
    while (from < to && given[lightestFirst[to - 1]] > capacity) to--;
    this.index = lightestFirst.subarray(from, to);
    this.count = to - from;
    this.weight = zeros(Float64Array, this.count);
    this.high = zeros(Float64Array, this.count + 1);
    this.low = zeros(Float64Array, this.count + 1);
    this.divisor = zeros(Float64Array, this.count + 1);
    for (let rank = 0; rank < this.count; rank++) {
      const weight = given[this.index[rank]];
      const high = Math.floor(weight / SPLIT);
      this.weight[rank] = weight;
      this.high[rank + 1] = this.high[rank] + high;
      this.low[rank + 1] = this.low[rank] + (weight - high * SPLIT);
      this.divisor[rank + 1] = this.divisor[rank] === 1 ? 1 : gcd(weight, this.divisor[rank]);
    }
    this.ceiling = this.findCeiling();
  }

  /** The weight of the ranks from `from` up to `to`. */
  total(from: number, to: number): number {
    return (this.high[to] - this.high[from]) * SPLIT + (this.low[to] - this.low[from]);
  }

  /** How many of the first `count` ranks fit the room, each by itself. */
  fitting(count: number, room: number): number {
    return count === 0 || this.weight[count - 1] <= room ? count : countUpTo(this.weight, count, room);
  }

  /** How many of the first `count` ranks can fit the room together. */
  together(count: number, room: number): number {
    let fits = 0;
    for (let most = count; fits < most; ) {
      const middle = (fits + most + 1) >>> 1;
      if (this.total(0, middle) <= room) fits = middle;
      else most = middle - 1;
    }
    return fits;
  }

  /** The greatest multiple, within the room, of the divisor that the first `count` ranks share. */
  roundDown(count: number, room: number): number {
    return this.divisor[count] > 1 ? room - (room % this.divisor[count]) : room;
  }

  /**
   * Any k items weigh at most the k heaviest, and they differ from the k lightest by a
   * multiple of the divisor that all differences of weights share.
   */
  private findCeiling(): number {
    const { count, capacity, weight } = this;
    let step = 0;
    for (let rank = 1; rank < count && step !== 1; rank++) step = gcd(weight[rank] - weight[0], step);
    let ceiling = 0;
    for (let size = this.together(count, capacity); size > 0 && ceiling < capacity; size--) {
      const heaviest = this.total(count - size, count);
      if (heaviest <= capacity) return Math.max(ceiling, heaviest);
      ceiling = Math.max(ceiling, capacity - ((capacity - this.total(0, size)) % step));
    }
    return ceiling;
  }

  /** Takes each item that still fits, heaviest first. */
  greedy(): Subset {
    const chosen = new Uint8Array(this.given.length);
    let room = this.capacity;
    for (let rank = this.count - 1; rank >= 0; rank--) {
      if (this.weight[rank] > room) continue;
      room -= this.weight[rank];
      chosen[this.index[rank]] = 1;
    }
    return { sum: this.capacity - room, chosen };
  }
}

/** How many of the first `count` values, which rise, are at most the limit. */
export function countUpTo(values: Float64Array, count: number, limit: number): number {
  let within = 0;
  for (let beyond = count; within < beyond; ) {
    const middle = (within + beyond) >>> 1;
    if (values[middle] <= limit) within = middle + 1;
    else beyond = middle;
  }
  return within;
}
