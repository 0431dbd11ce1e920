import type { Effort } from '../search.js';
import type { Items, Subset } from './items.js';
import type { SumTable } from './sum-table.js';

const WORK_PER_NODE = 32;

/** A depth-first search over the items that a table lacks, heaviest first, which completes each choice from the table. */
export class Descent {
  /** The ranks taken, falling. */
  private readonly path: Int32Array;
  private depth = 0;
  /** The best subset is these ranks and a sum from the table. */
  private readonly bestRanks: Int32Array;
  private bestCount = 0;
  private bestTabled = 0;

  constructor(
    private readonly items: Items,
    private readonly table: SumTable,
    private readonly search: Effort,
    public best: number,
  ) {
    this.path = new Int32Array(items.count);
    this.bestRanks = new Int32Array(items.count);
  }

  /** Searches the ranks from `tabled` up. Returns whether that proved `best` within the number of nodes. */
  run(tabled: number, ceiling: number, nodes: number): boolean {
    const { items, path, search } = this;
    const { weight, capacity } = items;
    let room = capacity;
    // The next item is one of the first `open` ranks.
    let open = items.count;
    this.depth = 0;
    this.complete(room);
    for (let node = 0; this.best < ceiling; node++) {
      if (node >= nodes) return false;
      search.tick(WORK_PER_NODE);
      open = items.fitting(open, room);
      if (open > tabled && this.needsBranching(open, room)) {
        path[this.depth++] = --open;
        room -= weight[open];
        this.complete(room);
      } else {
        if (this.depth === 0) break;
        const dropped = path[--this.depth];
        room += weight[dropped];
        // An equal weight in its place would repeat the same sums.
        open = items.fitting(dropped, weight[dropped] - 1);
      }
    }
    return true;
  }

  subset(): Subset {
    const chosen = new Uint8Array(this.items.given.length);
    for (let i = 0; i < this.bestCount; i++) chosen[this.items.index[this.bestRanks[i]]] = 1;
    this.table.mark(this.bestTabled, chosen);
    return { sum: this.best, chosen };
  }

  /** False where the open ranks cannot beat the best, or where the heaviest of them are plainly the best choice. */
  private needsBranching(open: number, room: number): boolean {
    const { items } = this;
    const used = items.capacity - room;
    const most = items.together(open, room);
    const heaviest = items.total(open - most, open);
    if (heaviest > room) return used + items.roundDown(open, room) > this.best;
    if (used + heaviest > this.best) {
      this.record(used + heaviest, 0);
      for (let rank = open - most; rank < open; rank++) this.bestRanks[this.bestCount++] = rank;
      this.search.tick(this.bestCount);
    }
    return false;
  }

  private complete(room: number): void {
    const tabled = this.table.largestWithin(room);
    const sum = this.items.capacity - room + tabled;
    if (sum <= this.best) return;
    this.record(sum, tabled);
    this.search.tick(this.depth >>> 3);
  }

  private record(sum: number, tabled: number): void {
    this.best = sum;
    this.bestTabled = tabled;
    this.bestCount = this.depth;
    this.bestRanks.set(this.path.subarray(0, this.depth));
  }
}
