/**
 * Bellman's dynamic program for subset-sum, as a sorted list of the sums that can be reached. It is exact. With n items
 * and a capacity c it holds at most min(2^n, c + 1) sums, and each item costs one pass over them.
 */
import { indices } from '../arrays.js';
import type { Effort } from '../search.js';
import { type Bundles, bundlesOf } from './bundles.js';
import { countUpTo, type Items, type Subset } from './items.js';

const BYTES_PER_SUM = 12;
const HEADROOM = 1.5;
const TICK_EVERY = 1 << 16;

export class SumTable {
  readonly bundles: Bundles;
  size = 1;
  private sums: Float64Array;
  /** For each sum, the bundle that first reached it. Without that bundle it is a sum reached earlier. */
  private reachedBy: Int32Array;
  private spareSums: Float64Array = new Float64Array(0);
  private spareReachedBy: Int32Array = new Int32Array(0);

  constructor(
    private readonly items: Items,
    private readonly search: Effort,
    private readonly limit: number = items.capacity,
  ) {
    this.sums = search.memory.allocate(Float64Array, 1);
    this.reachedBy = search.memory.allocate(Int32Array, 1);
    this.bundles = bundlesOf(indices(items.count), (a, b) => items.weight[a] === items.weight[b]);
  }

  /** Whether the memory budget is sure to hold one more bundle. */
  get canGrow(): boolean {
    return this.search.memory.available >= BYTES_PER_SUM * (HEADROOM * 2 * this.size - this.spareSums.length);
  }

  get median(): number {
    return this.sums[this.size >> 1];
  }

  add(bundle: number): void {
    const { items, search, size, sums, reachedBy } = this;
    const weight = items.total(this.bundles.starts[bundle], this.bundles.starts[bundle + 1]);
    const movable = countUpTo(sums, size, this.limit - weight);
    this.reserve(size + movable);
    const { spareSums, spareReachedBy } = this;
    let merged = 0;
    for (let kept = 0, moved = 0; kept < size || moved < movable; merged++) {
      const old = kept < size ? sums[kept] : Number.POSITIVE_INFINITY;
      const fresh = moved < movable ? sums[moved] + weight : Number.POSITIVE_INFINITY;
      spareSums[merged] = Math.min(old, fresh);
      spareReachedBy[merged] = old <= fresh ? reachedBy[kept++] : bundle;
      if (fresh <= old) moved++;
      if (merged % TICK_EVERY === TICK_EVERY - 1) search.tick(TICK_EVERY);
    }
    [this.sums, this.spareSums] = [spareSums, sums];
    [this.reachedBy, this.spareReachedBy] = [spareReachedBy, reachedBy];
    this.size = merged;
    search.tick(merged % TICK_EVERY);
  }

  largestWithin(room: number): number {
    return this.sums[countUpTo(this.sums, this.size, room) - 1];
  }

  /** Sets `chosen` for items that make up a sum in the table. */
  mark(sum: number, chosen: Uint8Array): void {
    const { items, bundles } = this;
    for (let left = sum; left > 0; ) {
      const bundle = this.reachedBy[countUpTo(this.sums, this.size, left) - 1];
      for (let rank = bundles.starts[bundle]; rank < bundles.starts[bundle + 1]; rank++) {
        chosen[items.index[rank]] = 1;
        left -= items.weight[rank];
      }
    }
  }

  private reserve(needed: number): void {
    if (this.spareSums.length >= needed) return;
    const { memory } = this.search;
    memory.release(BYTES_PER_SUM * this.spareSums.length);
    this.spareSums = memory.allocate(Float64Array, Math.floor(HEADROOM * needed));
    this.spareReachedBy = memory.allocate(Int32Array, this.spareSums.length);
  }
}

/**
 * Reports the heaviest subset that fits, if it beats `known`; when stopped, it reports the heaviest so far. It ends
 * early at the ceiling, which a mixed order of weights reaches far sooner than a sorted one.
 */
export function tabulate(items: Items, search: Effort, known: number, report: (subset: Subset) => void): void {
  const { capacity, ceiling } = items;
  if (known >= ceiling) return;
  const table = new SumTable(items, search);
  const order = indices(table.bundles.count);
  search.random.shuffle(order);
  try {
    for (let step = 0; step < order.length && table.largestWithin(capacity) < ceiling; step++) table.add(order[step]);
  } finally {
    const best = { sum: table.largestWithin(capacity), chosen: new Uint8Array(items.given.length) };
    table.mark(best.sum, best.chosen);
    if (best.sum > known) report(best);
  }
}
