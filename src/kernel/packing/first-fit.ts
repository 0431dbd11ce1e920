/**
 * First fit: each item in turn joins the first bin with room for it. With the items by falling size, this is
 * first-fit decreasing.
 *
 * Cost: O(log n) for each item, under a tree of maxima. Source: Johnson, "Fast algorithms for bin packing".
 */
import { zeros } from '../zeros.js';

/** Stands for the bin of an item that has none. */
export const UNPLACED = -1;

/** The bin of each item, and how many bins that takes. */
export interface Packing {
  readonly binOf: Int32Array;
  readonly bins: number;
}

/** The room left in a row of bins. */
export class FirstFit {
  private readonly leaves: number;
  private readonly room: Float64Array;

  constructor(rooms: Float64Array) {
    this.leaves = 2 ** Math.ceil(Math.log2(Math.max(1, rooms.length)));
    const room = zeros(Float64Array, 2 * this.leaves);
    room.set(rooms, this.leaves);
    for (let node = this.leaves - 1; node >= 1; node--) room[node] = Math.max(room[2 * node], room[2 * node + 1]);
    this.room = room;
  }

  /** Puts an item into the first bin that has room, and returns that bin, or `UNPLACED`. */
  place(size: number): number {
    const { room, leaves } = this;
    if (room[1] < size) return UNPLACED;
    let leaf = 1;
    while (leaf < leaves) leaf = room[2 * leaf] >= size ? 2 * leaf : 2 * leaf + 1;
    room[leaf] -= size;
    for (let node = leaf >> 1; node >= 1; node >>= 1) {
      const most = Math.max(room[2 * node], room[2 * node + 1]);
      if (most === room[node]) break;
      room[node] = most;
    }
    return leaf - leaves;
  }
}

/** Packs whole sizes, none above `capacity`, in the order given. Bin 0 may be smaller, and counts even if empty. */
export function firstFit(size: Float64Array, capacity: number, firstCapacity: number = capacity): Packing {
  const rooms = zeros(Float64Array, size.length + 1).fill(capacity);
  rooms[0] = firstCapacity;
  const row = new FirstFit(rooms);
  const binOf = zeros(Int32Array, size.length);
  let bins = 1;
  for (let item = 0; item < size.length; item++) {
    binOf[item] = row.place(size[item]);
    bins = Math.max(bins, binOf[item] + 1);
  }
  return { binOf, bins };
}
