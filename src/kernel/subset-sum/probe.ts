/**
 * Looks for heavy subsets by chance, and proves nothing. A table holds the sums of a mixed handful of items, which are
 * spread far more evenly than those of the lightest. A random walk over the other items keeps the room that is left near
 * the middle of the table, where its sums are densest, and looks up every step.
 */
import { indices, sortedBy } from '../arrays.js';
import type { Effort } from '../search.js';
import type { Items, Subset } from './items.js';
import { SumTable } from './sum-table.js';

const WORK_PER_STEP = 16;
/** Of the capacity. Sums nearer to it would leave the walk too few choices. */
const TABLE_SHARE = 0.6;

export class Probe {
  private readonly table: SumTable;
  /** The bundles in the order they join the table. */
  private readonly order: Int32Array;
  private tabled = 0;

  /** Exceptions to the divisor come first, as only they change the remainder; then one copy of each weight, and so on. */
  constructor(
    private readonly items: Items,
    private readonly search: Effort,
    divisor: number,
  ) {
    const limit = Math.floor(TABLE_SHARE * items.capacity);
    this.table = new SumTable(items, search, limit);
    const { count, starts } = this.table.bundles;
    const turn = new Float64Array(count);
    for (let bundle = 0; bundle < count; bundle++) {
      const weight = items.weight[starts[bundle]];
      if (weight > limit) turn[bundle] = Number.POSITIVE_INFINITY;
      else if (weight % divisor === 0) turn[bundle] = starts[bundle + 1] - starts[bundle];
    }
    const shuffled = indices(count);
    search.random.shuffle(shuffled);
    this.order = sortedBy(turn, shuffled);
  }

  /** Grows the table by `effort` units of work and walks as many steps. Reports a better subset, even when stopped. */
  run(known: number, ceiling: number, effort: number, report: (subset: Subset) => void): void {
    const { search, table, order } = this;
    const until = search.work + effort;
    while (this.tabled < order.length && search.work < until && table.canGrow) table.add(order[this.tabled++]);
    const best = { sum: known, chosen: new Uint8Array(this.items.given.length) };
    try {
      this.walk(best, ceiling, effort);
    } finally {
      if (best.sum > known) report(best);
    }
  }

  private walk(best: { sum: number; chosen: Uint8Array }, ceiling: number, steps: number): void {
    const { items, search, table } = this;
    // The walk has taken the first `taken` ranks of the pool.
    const pool = this.untabled();
    const middle = table.median;
    for (let step = 0, taken = 0, room = items.capacity; step < steps && best.sum < ceiling; step++) {
      search.tick(WORK_PER_STEP);
      const adding = taken < pool.length && (taken === 0 || room > middle);
      if (!adding && taken === 0) break;
      const pick = adding ? search.random.between(taken, pool.length - 1) : search.random.below(taken);
      const rank = pool[pick];
      const edge = adding ? taken++ : --taken;
      pool[pick] = pool[edge];
      pool[edge] = rank;
      room += adding ? -items.weight[rank] : items.weight[rank];
      if (room < 0) continue;
      const tabled = table.largestWithin(room);
      if (items.capacity - room + tabled <= best.sum) continue;
      best.sum = items.capacity - room + tabled;
      best.chosen.fill(0);
      for (let i = 0; i < taken; i++) best.chosen[items.index[pool[i]]] = 1;
      table.mark(tabled, best.chosen);
      search.tick(taken);
    }
  }

  private untabled(): Int32Array {
    const { starts } = this.table.bundles;
    const pool = new Int32Array(this.items.count);
    let size = 0;
    for (let i = this.tabled; i < this.order.length; i++) {
      for (let rank = starts[this.order[i]]; rank < starts[this.order[i] + 1]; rank++) pool[size++] = rank;
    }
    return pool.subarray(0, size);
  }
}
