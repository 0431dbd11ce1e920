import type { MemoryBudget } from '../../../kernel/memory.js';
import type { Region } from './region.js';

/** A region still to be searched, with the price and the beam width to try next. */
export interface OpenNode {
  readonly region: Region;
  readonly bound: number;
  readonly price: number;
  readonly width: number;
  /** The gap when labels were last fixed. */
  readonly fixedAt: number;
}

/** Several times what a node and its decisions take, as they live on the heap and must stop well short of its limit. */
const NODE_BYTES = 4096;

/** The regions still open, as a binary heap by bound. */
export class NodeQueue {
  private readonly heap: OpenNode[] = [];

  constructor(private readonly memory: MemoryBudget) {}

  get leastBound(): number {
    return this.heap.length > 0 ? this.heap[0].bound : Infinity;
  }

  add(node: OpenNode): void {
    const { heap } = this;
    this.memory.charge(NODE_BYTES + node.region.status.length);
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].bound > node.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  }

  take(): OpenNode {
    const { heap } = this;
    const least = heap[0];
    const moved = heap[heap.length - 1];
    let at = 0;
    for (let child = 1; child < heap.length - 1; child = 2 * at + 1) {
      if (heap[child + 1].bound < heap[child].bound) child++;
      if (heap[child].bound >= moved.bound) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    heap.pop();
    this.memory.release(NODE_BYTES + least.region.status.length);
    return least;
  }
}
