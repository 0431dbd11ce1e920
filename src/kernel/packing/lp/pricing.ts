/**
 * The most that one bin can be worth, given a whole-number weight for each kind: a bounded knapsack. A table by
 * dynamic programming bounds what the later kinds can add to any room, and guides a depth-first search that also
 * obeys the conflicts and counts the cuts. Every sum is a whole number below 2^53, so the answer is a proof.
 *
 * Where the capacity is large, the table counts in coarser cells, with sizes rounded down. Items that fit a room
 * still fit its cells, so the table stays an upper bound.
 */
import { roundedUp } from '../../exact.js';
import type { Effort } from '../../search.js';
import type { Patterns } from '../patterns.js';
import { type Knapsack, liveKinds } from '../question.js';
import { mostCopies, type Rules } from './rules.js';

/** The table is exact up to this capacity for each kind, and up to this size in all. Few kinds need little guidance. */
const EXACT_CELLS_PER_KIND = 400;
const EXACT_TABLE = 4_000_000;
const COARSE_CELLS_PER_KIND = 32;
const COARSE_CELLS = 2048;

export class Pricer {
  /** The search for one longest kind gives up after this many steps, and the table's bound stands in. */
  patience = 2000;
  /** Kinds are known by their place here: first the exclusive fillers, then the rest, each longest first. */
  private readonly kinds: Int32Array;
  private readonly fillers: number;
  private readonly size: Float64Array;
  private readonly most: Int32Array;
  private readonly weight: Float64Array;
  /** The highest weight for each unit of size from this place on, rounded up. */
  private readonly density: Float64Array;
  private readonly cell: number;
  private readonly width: number;
  /** Row i is filled only up to the room that place i or a filler leaves, as a bin's first item has the first place. */
  private readonly table: Float64Array;
  private readonly blocked: Int32Array;
  /** Places and copies, in pairs. */
  private readonly path: Int32Array;
  private readonly bestPath: Int32Array;
  /** For each cut, its weight and the items of its kinds on the path. */
  private cutWeight: Float64Array = new Float64Array(0);
  private held: Int32Array = new Int32Array(0);
  private bestLength = 0;
  private best = 0;
  private steps = 0;

  constructor(
    private readonly demand: Knapsack,
    private readonly rules: Rules,
    private readonly search: Effort,
    private readonly cutsOf: readonly (readonly number[] | undefined)[] = [],
  ) {
    const { size, count, capacity, exclusive } = demand;
    this.kinds = liveKinds(demand);
    if (exclusive) this.kinds.sort((a, b) => exclusive[b] - exclusive[a] || size[b] - size[a]);
    this.fillers = exclusive ? this.kinds.reduce((fillers, kind) => fillers + exclusive[kind], 0) : 0;
    const live = this.kinds.length;
    this.size = new Float64Array(live).map((_, at) => size[this.kinds[at]]);
    this.most = this.kinds.map((kind) => mostCopies(demand, rules, kind));
    this.weight = new Float64Array(live);
    this.density = new Float64Array(live + 1);
    this.blocked = new Int32Array(count.length);
    this.path = new Int32Array(2 * live);
    this.bestPath = new Int32Array(2 * live);
    const isSmall = capacity <= EXACT_CELLS_PER_KIND * live && live * capacity <= EXACT_TABLE;
    const wanted = isSmall ? capacity : Math.min(COARSE_CELLS, COARSE_CELLS_PER_KIND * live);
    const affordable = Math.floor(search.memory.available / 32 / (live + 1));
    // A power of two divides exactly.
    let cell = 1;
    while (capacity / cell > Math.max(1, Math.min(wanted, affordable))) cell *= 2;
    this.cell = cell;
    this.width = Math.floor(capacity / cell) + 1;
    this.table = search.memory.allocate(Float64Array, (live + 1) * this.width);
    if (cell === 1) this.table.fill(Number.NEGATIVE_INFINITY, live * this.width + rules.slack + 1);
    search.tick(this.table.length / 2);
  }

  /** The weights of the kinds, and then of the cuts. */
  setWeights(weights: Float64Array): void {
    const { table, width, cell } = this;
    this.cutWeight = weights.subarray(this.demand.count.length);
    this.held = new Int32Array(this.cutWeight.length);
    const leastFiller = this.fillers > 0 ? this.size[this.fillers - 1] : Number.POSITIVE_INFINITY;
    for (let at = this.kinds.length - 1; at >= 0; at--) {
      // The table credits every item with its cuts' weights. The search takes back every second credit.
      let weight = weights[this.kinds[at]];
      for (const cut of this.cutsOf[this.kinds[at]] ?? []) weight += this.cutWeight[cut];
      this.weight[at] = weight;
      if (at < this.fillers) continue;
      this.density[at] = Math.max(this.density[at + 1], roundedUp(weight / this.size[at], 3));
      const row = at * width;
      const top = Math.floor((this.demand.capacity - Math.min(this.size[at], leastFiller)) / cell);
      table.copyWithin(row, row + width, row + width + top + 1);
      for (let left = this.most[at], copies = 1; left > 0; left -= copies, copies = Math.min(2 * copies, left)) {
        const cells = Math.floor((copies * this.size[at]) / cell);
        const gain = copies * weight;
        for (let to = row + top; to >= row + cells; to--) {
          const value = table[to - cells] + gain;
          if (value > table[to]) table[to] = value;
        }
        this.search.tick(Math.max(0, top - cells) + 10);
      }
    }
  }

  /**
   * A figure, at least `floor`, that no bin of this capacity is worth more than. Where `found` is given, it gains
   * for each kind the best pattern above `floor` that has no longer item.
   */
  price(capacity: number, floor: number, found?: Patterns): number {
    let highest = floor;
    for (let at = 0; at < this.kinds.length; at++) {
      if (this.size[at] > capacity) continue;
      const toBeat = found ? floor : highest;
      const ceiling = this.weight[at] + this.bound(at, capacity - this.size[at]);
      if (ceiling <= toBeat) continue;
      this.bestLength = 0;
      this.steps = 0;
      // An exact table usually leads straight to a pattern that meets it.
      if (this.cell === 1) this.tryFrom(at, capacity, Math.max(toBeat, this.tableBest(at, capacity) - 1));
      if (this.bestLength === 0) this.tryFrom(at, capacity, toBeat);
      highest = Math.max(highest, this.steps > this.patience ? ceiling : this.best);
      for (let i = 0; i < this.bestLength; i += 2) found?.put(this.kinds[this.bestPath[i]], this.bestPath[i + 1]);
      found?.end(0);
      this.search.tick(4 * this.steps + 10);
    }
    return highest;
  }

  private tableBest(at: number, capacity: number): number {
    let best = 0;
    for (let copies = 1; copies <= this.most[at] && copies * this.size[at] <= capacity; copies++) {
      best = Math.max(best, copies * this.weight[at] + this.bound(at + 1, capacity - copies * this.size[at]));
    }
    this.search.tick(this.most[at]);
    return best;
  }

  private tryFrom(at: number, capacity: number, toBeat: number): void {
    this.best = toBeat;
    this.take(at, capacity, 0, 0);
  }

  /** The most that kinds from this place on can add in this room. */
  private bound(from: number, room: number): number {
    const at = Math.max(from, this.fillers);
    if (this.cell === 1) return this.table[at * this.width + room];
    return Math.min(this.table[at * this.width + Math.floor(room / this.cell)], Math.floor(room * this.density[at]));
  }

  /** Tries each number of copies of one kind, and after it the later kinds. */
  private take(at: number, room: number, value: number, length: number): void {
    const { size, blocked, kinds, path } = this;
    const conflicts = this.rules.conflicts[kinds[at]];
    if (conflicts) for (const kind of conflicts) blocked[kind]++;
    path[length] = at;
    for (let copies = Math.min(this.most[at], Math.floor(room / size[at])); copies > 0; copies--) {
      if (++this.steps > this.patience) break;
      const left = room - copies * size[at];
      const worth = value + copies * this.weight[at] - this.hold(at, copies);
      path[length + 1] = copies;
      if (worth > this.best && left <= this.rules.slack) {
        this.best = worth;
        this.bestLength = length + 2;
        for (let i = 0; i < this.bestLength; i++) this.bestPath[i] = path[i];
      }
      for (let next = this.firstToFit(at + 1, left); next < size.length; next++) {
        if (worth + this.bound(next, left) <= this.best || this.steps > this.patience) break;
        if (blocked[kinds[next]] === 0) this.take(next, left, worth, length + 2);
      }
      this.hold(at, -copies);
    }
    if (conflicts) for (const kind of conflicts) blocked[kind]--;
  }

  /** Counts items into their cuts, or out again, and returns the credit that the cuts take back. */
  private hold(at: number, copies: number): number {
    const cuts = this.cutsOf[this.kinds[at]];
    let excess = 0;
    for (let i = 0; cuts && i < cuts.length; i++) {
      const before = this.held[cuts[i]];
      this.held[cuts[i]] += copies;
      excess += this.cutWeight[cuts[i]] * (((before + copies) >> 1) - (before >> 1));
    }
    return excess;
  }

  private firstToFit(from: number, room: number): number {
    let [low, high] = [Math.max(from, this.fillers), this.size.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.size[middle] > room) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
