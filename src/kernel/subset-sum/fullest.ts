/**
 * The heaviest subset that fits, exactly, by meeting in the middle (after Horowitz and Sahni). The lightest items go
 * into a table of sums. A depth-first search takes the others, heaviest first, and completes each choice from the table.
 * Both sides get more work in each round, so easy instances end at once and n hard items take about 2^(n/2) steps.
 * Where memory stops the table from growing, the search goes on with the table it has.
 */
import type { Search } from '../search.js';
import type { Items, Subset } from './items.js';
import { residueCeiling } from './residues.js';
import { SumTable } from './sum-table.js';

/** Hears of each gain, also when the search is being stopped. */
export interface Progress {
  found(subset: Subset): void;
  /** No subset that fits is heavier than this. */
  limited(ceiling: number): void;
}

const FIRST_EFFORT = 64;
const WORK_PER_NODE = 32;

/** Returns once nothing can beat the last subset found, or `known` if there was none. */
export function fullest(items: Items, search: Search, known: number, progress: Progress): void {
  let { ceiling } = items;
  if (known >= ceiling) return;
  const table = new SumTable(items, search);
  const descent = new Descent(items, table, search, known);
  let tabled = 0;
  for (let effort = FIRST_EFFORT, residuesTried = false; ; effort *= 4) {
    const until = search.work + effort;
    while (tabled < table.bundles.count && search.work < until && table.canGrow) table.add(tabled++);
    const before = descent.best;
    try {
      if (descent.run(table.bundles.starts[tabled], ceiling, effort)) return;
    } finally {
      if (descent.best > before) progress.found(descent.subset());
    }
    if (!residuesTried && effort > 4 * items.count) {
      residuesTried = true;
      ceiling = Math.min(ceiling, residueCeiling(items, search));
      progress.limited(ceiling);
    }
  }
}

class Descent {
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
    private readonly search: Search,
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
      this.search.tick(most);
    }
    return false;
  }

  private complete(room: number): void {
    const tabled = this.table.largestWithin(room);
    const sum = this.items.capacity - room + tabled;
    if (sum > this.best) this.record(sum, tabled);
  }

  private record(sum: number, tabled: number): void {
    this.best = sum;
    this.bestTabled = tabled;
    this.bestCount = this.depth;
    this.bestRanks.set(this.path.subarray(0, this.depth));
    this.search.work += this.depth >>> 3;
  }
}
