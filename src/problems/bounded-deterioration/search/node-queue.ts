import type { MemoryBudget } from '../../../kernel/memory.js';
import type { Region } from './region.js';

/** A region still to be searched, with the price and the beam width to try next. */
export interface Visit {
  readonly region: Region;
  readonly bound: number;
  readonly price: number;
  readonly width: number;
  /** The gap when labels were last fixed. */
  readonly fixedAt: number;
}

/** Several times what a visit and its decisions take, as they live on the heap and must stop well short of its limit. */
const VISIT_BYTES = 4096;

/** The visits to come, as a binary heap by bound. */
export class Agenda {
  private readonly heap: Visit[] = [];

  constructor(private readonly memory: MemoryBudget) {}

  get leastBound(): number {
    return this.heap.length > 0 ? this.heap[0].bound : Infinity;
  }

  add(visit: Visit): void {
    const { heap } = this;
    this.memory.charge(VISIT_BYTES + visit.region.status.length);
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].bound > visit.bound; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = visit;
  }

  take(): Visit {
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
    this.memory.release(VISIT_BYTES + least.region.status.length);
    return least;
  }
}
