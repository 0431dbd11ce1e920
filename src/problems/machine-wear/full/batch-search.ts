/**
 * The pricing problem: lists the batches of one size and place whose cost, less their prices, is within a limit.
 *
 * It is a depth-first search from the batch's shortest job to its longest. Tables bound what is left: for each of
 * three prices μ on wear, the cheapest way to fill the last i places with distinct jobs from the first j of the pool.
 */
import type { Search } from '../../../kernel/search.js';
import type { Jobs } from './jobs.js';

const TABLES = 3;

/** Which batch to look for. */
export interface Slot {
  /** The jobs to choose from, by rising number, and how many there are. */
  readonly pool: Int32Array;
  readonly poolSize: number;
  /** K: the number of jobs after the batch. */
  readonly after: number;
  readonly size: number;
  readonly level: number;
  /** The price on wear that is thought to give the best bound. */
  readonly mu: number;
}

/** Room for the tables of a whole schedule's batches, each search nested in the one before. */
export function tableLength({ count }: Jobs): number {
  return TABLES * (count + 1) * (2 * count + 1);
}

export abstract class BatchSearch {
  /** The batch in hand, from its longest job. */
  readonly batch: Int32Array;
  /** Only batches that cost at most this are wanted. `found` may lower it. */
  protected limit = 0;
  /** The search gives up when `search.work` passes this. */
  protected deadline = 0;
  /** Where the tables start and end in `tables`. */
  protected base = 0;
  protected end = 0;
  private readonly mus = new Float64Array(TABLES);
  private pool: Int32Array;
  private width = 0;
  private area = 0;
  private after = 0;

  constructor(
    protected readonly jobs: Jobs,
    protected readonly search: Search,
    private readonly tables: Float64Array,
    protected readonly prices: Float64Array,
  ) {
    this.batch = new Int32Array(jobs.longestBatch);
    this.pool = this.batch;
  }

  /** Receives each batch, in `batch`. */
  protected abstract found(cost: number): void;

  /** Whether a job may be added to the batch, whose places above `place` are filled. */
  protected abstract allows(job: number, place: number): boolean;

  /** Searches one slot. Returns false if it gave up. */
  protected pick(slot: Slot): boolean {
    const { poolSize, size, level, mu } = slot;
    this.pool = slot.pool;
    this.after = slot.after;
    this.width = poolSize + 1;
    this.area = (size + 1) * this.width;
    this.end = this.base + TABLES * this.area;
    this.mus[0] = mu;
    this.mus[1] = mu / 3;
    this.mus[2] = 2 * mu + 1;
    for (let table = 0; table < TABLES; table++) {
      this.tabulate(table, size);
      if (this.rootBound(table, level) > this.limit) return true;
    }
    return this.descend(size, poolSize, 0, level);
  }

  /** After `pick` gave up: puts the best of the tables' solutions, which may not fit, in `batch`. Returns its bound. */
  protected relaxedBatch({ size, poolSize, level }: Slot): number {
    const { tables, width } = this;
    let best = 0;
    for (let table = 1; table < TABLES; table++)
      if (this.rootBound(table, level) > this.rootBound(best, level)) best = table;
    for (let place = size, index = poolSize; place > 0; place--) {
      const row = this.base + best * this.area + place * width;
      while (tables[row + index] === tables[row + index - 1]) index--;
      this.batch[place - 1] = this.pool[--index];
    }
    return this.rootBound(best, level);
  }

  private rootBound(table: number, level: number): number {
    return (
      this.tables[this.base + (table + 1) * this.area - 1] - this.mus[table] * this.jobs.instance.restoreTime * level
    );
  }

  private tabulate(table: number, size: number): void {
    const { tables, width, pool, prices, after } = this;
    const { time, restore } = this.jobs;
    const t = after + this.mus[table];
    let row = this.base + table * this.area;
    this.search.tick(this.area + 20);
    for (let index = 0; index < width; index++) tables[row + index] = 0;
    for (let place = 1; place <= size; place++) {
      row += width;
      let least = Number.POSITIVE_INFINITY;
      tables[row + place - 1] = least;
      for (let index = place; index < width; index++) {
        const job = pool[index - 1];
        const cost = tables[row - width + index - 1] + ((after + place) * time[job] + t * restore[job] - prices[job]);
        if (cost < least) least = cost;
        tables[row + index] = least;
      }
    }
  }

  /** Fills `place` and those below it from the first `available` jobs of the pool. */
  private descend(place: number, available: number, cost: number, room: number): boolean {
    if (place === 0) {
      if (cost <= this.limit) this.found(cost);
      return this.search.work <= this.deadline;
    }
    const { tables, pool, prices, after, area, mus, search } = this;
    const { time, wear, restore, equalsNext, instance } = this.jobs;
    const row = this.base + place * this.width;
    const spare = instance.restoreTime * room;
    let index = available - 1;
    for (; index >= place - 1 && cost + tables[row + index + 1] - mus[0] * spare <= this.limit; index--) {
      const job = pool[index];
      // Of equal jobs, the batch takes the first ones it is offered.
      if (wear[job] > room || (equalsNext[job] && index + 1 < available && pool[index + 1] === job + 1)) continue;
      const through = cost + ((after + place) * time[job] + after * restore[job] - prices[job]);
      const left = spare - restore[job];
      const slack = this.limit - through;
      const below = row - this.width + index;
      if (tables[below] - mus[0] * left > slack || tables[below + area] - mus[1] * left > slack) continue;
      if (tables[below + 2 * area] - mus[2] * left > slack || !this.allows(job, place)) continue;
      this.batch[place - 1] = job;
      if (!this.descend(place - 1, index, through, room - wear[job])) return false;
    }
    search.tick(4 + 2 * (available - index));
    return search.work <= this.deadline;
  }
}
