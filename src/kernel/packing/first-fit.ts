/**
 * First fit: each item in turn joins the first bin with room for it. With the items by falling size, this is
 * first-fit decreasing.
 *
 * Cost: O(log n) for each item, under a tree of maxima. Source: Johnson, "Fast algorithms for bin packing".
 */
import { zeros } from '../zeros.js';

/** The bin of each item. */
export interface Packing {
  readonly binOf: Int32Array;
  readonly bins: number;
}

/** The room left in a row of bins. */
export class FirstFit {
  private readonly leaves: number;
  private readonly room: Float64Array;

  constructor(bins: number, capacity: number) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, bins)));
    this.room = zeros(Float64Array, 2 * this.leaves).fill(capacity);
  }

  /** Puts an item into the first bin that has room, and returns that bin. One must have. */
  place(size: number): number {
    let node = 1;
    while (node < this.leaves) node = this.room[2 * node] >= size ? 2 * node : 2 * node + 1;
    this.take(node - this.leaves, size);
    return node - this.leaves;
  }

  take(bin: number, size: number): void {
    const { room } = this;
    room[this.leaves + bin] -= size;
    for (let node = (this.leaves + bin) >> 1; node >= 1; node >>= 1) {
      const most = Math.max(room[2 * node], room[2 * node + 1]);
      if (most === room[node]) break;
      room[node] = most;
    }
  }
}

/** Packs whole sizes, none above `capacity`, in the order given. Bin 0 may be smaller, and counts even if empty. */
export function firstFit(size: Float64Array, capacity: number, firstCapacity: number = capacity): Packing {
  const row = new FirstFit(size.length + 1, capacity);
  row.take(0, capacity - firstCapacity);
  const binOf = zeros(Int32Array, size.length);
  let bins = 1;
  for (let item = 0; item < size.length; item++) {
    binOf[item] = row.place(size[item]);
    bins = Math.max(bins, binOf[item] + 1);
  }
  return { binOf, bins };
}
