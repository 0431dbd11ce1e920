import type { MemoryBudget } from '../memory.js';

/** The node of a state that has taken nothing. */
export const EMPTY = 0;

/** What the states of a dynamic program have taken, as a tree: a node is one item and the node it was added to. */
export class Trail {
  /** A node that outlives its state. */
  pinned = EMPTY;
  private size = 1;
  private parent: Int32Array;
  private item: Int32Array;

  constructor(private readonly memory: MemoryBudget) {
    this.parent = memory.allocate(Int32Array, 16);
    this.item = memory.allocate(Int32Array, 16);
  }

  /** Makes room for `more` nodes. It may forget all but the `live` nodes and their ancestors, and renumber those. */
  reserve(more: number, live: Int32Array, liveCount: number): void {
    if (this.size + more <= this.parent.length) return;
    this.compact(live, liveCount);
    const needed = this.size + more;
    // At least half stays free, so that compacting costs O(1) for each node made.
    if (2 * needed <= this.parent.length) return;
    this.parent = this.memory.grow(this.parent, 4 * needed);
    this.item = this.memory.grow(this.item, 4 * needed);
  }

  extend(node: number, item: number): number {
    this.parent[this.size] = node;
    this.item[this.size] = item;
    return this.size++;
  }

  /** Sets `chosen` for each item that a node has taken. */
  mark(node: number, chosen: Uint8Array): void {
    for (let at = node; at !== EMPTY; at = this.parent[at]) chosen[this.item[at]] = 1;
  }

  /** A parent comes before its children, so one pass forward can move the nodes and mend their links. */
  private compact(live: Int32Array, liveCount: number): void {
    const { parent, item, memory } = this;
    const moved = memory.allocate(Int32Array, this.size);
    moved[this.pinned] = 1;
    for (let i = 0; i < liveCount; i++) moved[live[i]] = 1;
    for (let node = this.size - 1; node > EMPTY; node--) if (moved[node]) moved[parent[node]] = 1;
    moved[EMPTY] = EMPTY;
    const before = this.size;
    this.size = 1;
    for (let node = 1; node < before; node++)
      if (moved[node]) moved[node] = this.extend(moved[parent[node]], item[node]);
    for (let i = 0; i < liveCount; i++) live[i] = moved[live[i]];
    this.pinned = moved[this.pinned];
    memory.release(moved.byteLength);
  }
}
