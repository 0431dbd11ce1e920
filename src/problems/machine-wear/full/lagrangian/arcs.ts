/**
 * Bounds the arcs from a block of neighbouring nodes to later ones, in about O(1) for each later node whatever the size
 * of the block. A block lies between two rows of the table.
 *
 * With S the sums of a row, the batch from K to K′ costs at least S(K′) − S(K) − (t − K)·capacity for any t ≥ K. That
 * separates, so for each row the best K of the block is the same for every K′. For t = K itself, which is μ = 0, the
 * chord between the two rows stands in, as the least cost is concave in t. The chords are lines in one function of K′.
 */
import { Envelope } from '../envelope.js';
import type { Jobs } from '../jobs.js';
import type { PlaceTable } from './place-table.js';

export class Arcs {
  /** After `bound`: the K that gave it, and the index of its row. The row below the block stands for the chord. */
  from = 0;
  row = 0;
  private readonly nodes: Int32Array;
  private readonly costs: Float64Array;
  private size = 0;
  private capacity = 0;
  /** The first row at or above the block, and the range of rows to try. */
  private above = 0;
  private lowest = 0;
  private highestT = 0;
  /** By row: how many of the nodes it has seen, the best of them, and what that adds to S(K′). */
  private readonly seen: Int32Array;
  private readonly best: Int32Array;
  private readonly offset: Float64Array;
  private highestSeen = 0;
  private readonly chords: Envelope;

  constructor(
    jobs: Jobs,
    private readonly table: PlaceTable,
  ) {
    this.nodes = new Int32Array(jobs.count + 1);
    this.costs = new Float64Array(jobs.count + 1);
    this.chords = new Envelope(jobs.count + 1);
    this.seen = new Int32Array(table.mostRows);
    this.best = new Int32Array(table.mostRows);
    this.offset = new Float64Array(table.mostRows);
  }

  /** Starts an empty block at this node, and returns the last node that it may hold. `capacity` is wear as time. */
  start(first: number, capacity: number): number {
    const { table } = this;
    for (let row = this.lowest; row <= this.highestSeen; row++) this.seen[row] = 0;
    this.above = table.firstFrom(first);
    const { t } = table.rows[this.above];
    this.lowest = t === first ? this.above : this.above - 1;
    this.highestSeen = this.above;
    this.highestT = Math.max(t, first + table.reach);
    this.row = Math.max(this.lowest, Math.min(this.row, table.rows.length - 1));
    if (table.rows[this.row].t > this.highestT) this.row = this.above;
    this.capacity = capacity;
    this.size = 0;
    this.chords.size = 0;
    return Math.floor(t);
  }

  /** Adds the next node, with the cost of reaching it. */
  add(node: number, cost: number): void {
    this.nodes[this.size] = node;
    this.costs[this.size++] = cost;
  }

  /** Whether a row may be used for this block. */
  allows(row: number): boolean {
    return row >= this.lowest && row < this.table.rows.length && this.table.rows[row].t <= this.highestT;
  }

  /**
   * A bound on reaching the place `top` through any node of the block. It climbs from the last `row` to the best one,
   * but stops once it has `enough`.
   */
  bound(top: number, enough: number): number {
    let { row } = this;
    let bound = this.through(row, top);
    if (bound >= enough) return bound;
    for (let direction = 1, first = row; direction >= -1 && row === first; direction -= 2) {
      for (; bound < enough && this.allows(row + direction); row += direction) {
        const next = this.through(row + direction, top);
        if (next <= bound && !this.repeatsRowAbove(row)) break;
        bound = next;
      }
    }
    this.row = row;
    this.from = this.nodes[this.best[row]];
    return bound;
  }

  /** Whether this is the chord at its upper end, where it says nothing about which way the peak lies. */
  private repeatsRowAbove(row: number): boolean {
    return row < this.above && this.nodes[this.best[row]] === this.table.rows[this.above].t;
  }

  private through(index: number, top: number): number {
    if (index < this.above) return this.chord(top);
    if (this.seen[index] < this.size) this.catchUp(index);
    return this.offset[index] + this.table.rows[index].sumTo(top);
  }

  private catchUp(index: number): void {
    const { nodes, costs, capacity, size } = this;
    const row = this.table.filled(index);
    let least = this.seen[index] === 0 ? Number.POSITIVE_INFINITY : this.offset[index];
    for (let i = this.seen[index]; i < size; i++) {
      const offset = costs[i] - row.sumTo(nodes[i]) - (row.t - nodes[i]) * capacity;
      if (offset >= least) continue;
      least = offset;
      this.best[index] = i;
    }
    this.offset[index] = least;
    this.seen[index] = size;
    this.highestSeen = Math.max(this.highestSeen, index);
  }

  private chord(top: number): number {
    const { nodes, costs, chords, lowest, table } = this;
    const below = table.filled(lowest);
    const above = table.filled(lowest + 1);
    const perStep = 1 / (above.t - below.t);
    for (let i = this.seen[lowest]; i < this.size; i++) {
      const share = (nodes[i] - below.t) * perStep;
      chords.add(i, share, costs[i] - (1 - share) * below.sumTo(nodes[i]) - share * above.sumTo(nodes[i]));
    }
    this.seen[lowest] = this.size;
    const best = chords.cheapestAt(above.sumTo(top) - below.sumTo(top));
    this.best[lowest] = best;
    const node = nodes[best];
    const share = (node - below.t) * perStep;
    return (
      costs[best] +
      (1 - share) * (below.sumTo(top) - below.sumTo(node)) +
      share * (above.sumTo(top) - above.sumTo(node))
    );
  }
}
