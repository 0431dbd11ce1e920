/**
 * For some values of t, and each place k near t, the job with the least k·p + t·w − π. A row of the table is one t.
 *
 * Most rows lie on a fixed grid. The least cost is concave in t, and good prices put sharp kinks in it, which no grid
 * would meet. So rows can also be added at any t, and are dropped when they fall out of use.
 */
import type { Search } from '../../../../kernel/search.js';
import type { Jobs } from '../jobs.js';

/** The last batches may hold a few heavy jobs each, so from 0 the grid's gaps grow by this share, up to a step. */
const GROWTH = 0.5;
/** An added row is dropped when it has been of no use for this many prices. */
const LIFETIME = 8;
/** Rows any closer would differ by rounding alone, and a climb over them would stop short of the peak. */
const RESOLUTION = 2 ** -12;
const FEWEST_SPARE_ROWS = 16;
/** What a row's objects take on the heap. */
const ROW_BYTES = 320;

export class Row {
  t = 0;
  /** The place before the first that the row covers. */
  low = 0;
  /** The number of the last prices that the row was filled for, and of the last for which it was of use. */
  filled = -1;
  used = 0;
  onGrid = false;

  /** From `low` on: the sum of the least costs up to each place, and the job that each takes. */
  constructor(
    readonly sums: Float64Array,
    readonly taken: Int32Array,
  ) {}

  sumTo(place: number): number {
    return this.sums[place - this.low];
  }

  job(place: number): number {
    return this.taken[place - this.low];
  }
}

interface Needs {
  readonly grid: readonly number[];
  readonly mostRows: number;
  /** The entries of a row. It covers every batch that may use its t, or use it for a chord. */
  readonly band: number;
  readonly bytes: number;
  /** Of one path over the table. */
  readonly work: number;
}

export class PlaceTable {
  /** By rising t. Read a row's costs through `filled`. */
  readonly rows: Row[] = [];
  readonly mostRows: number;
  /** The highest μ: t may lie this far above K. */
  readonly reach: number;
  private readonly band: number;
  private readonly spare: Row[] = [];
  private readonly prices: Float64Array;
  /** Counts the calls of `price`. */
  private pricing = 0;
  private readonly hull: Int32Array;
  private readonly hullFrom: Float64Array;
  private readonly intercept: Float64Array;

  /** `step` is the widest gap in the grid up to t = n. */
  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
    private readonly step: number,
  ) {
    const { grid, mostRows, band } = PlaceTable.needs(jobs, step);
    this.mostRows = mostRows;
    this.reach = 2 * jobs.longestBatch;
    this.band = band;
    search.memory.charge(mostRows * ROW_BYTES);
    const sums = search.memory.allocate(Float64Array, mostRows * band);
    const taken = search.memory.allocate(Int32Array, mostRows * band);
    for (let at = 0; at < sums.length; at += band) {
      search.tick(100);
      this.spare.push(new Row(sums.subarray(at, at + band), taken.subarray(at, at + band)));
    }
    for (const t of grid) this.insert(t, this.rows.length).onGrid = true;
    this.prices = new Float64Array(jobs.count);
    this.hull = new Int32Array(jobs.count);
    this.hullFrom = new Float64Array(jobs.count);
    this.intercept = new Float64Array(jobs.count);
  }

  /** The shape and the cost of the table for a step. */
  static needs({ count, longestBatch }: Jobs, step: number): Needs {
    const grid = [0];
    for (let t = 0; t < count + 2 * longestBatch; grid.push(t)) {
      t += t < count ? Math.min(step, Math.max(1, GROWTH * t)) : Math.max(step, GROWTH * (t - count));
    }
    const mostRows = grid.length + (step < 1 ? 0 : FEWEST_SPARE_ROWS + Math.ceil(count / step));
    const band = Math.min(count, 3 * longestBatch + 2 * Math.ceil(step)) + 1;
    return { grid, mostRows, band, bytes: mostRows * (12 * band + ROW_BYTES), work: grid.length * (count + 2 * band) };
  }

  /** Takes new prices. Rows are filled only as they are asked for. */
  price(prices: Float64Array): void {
    const { rows } = this;
    this.prices.set(prices);
    this.pricing++;
    let kept = 0;
    for (const row of rows) {
      if (!row.onGrid && row.used < this.pricing - LIFETIME) this.spare.push(row);
      else rows[kept++] = row;
    }
    rows.length = kept;
  }

  /** The row at an index, with its costs for the current prices. */
  filled(index: number): Row {
    const row = this.rows[index];
    if (row.filled !== this.pricing) this.fill(row);
    return row;
  }

  /** The index of the first row at or above t, or the number of rows. */
  firstFrom(t: number): number {
    let low = 0;
    for (let high = this.rows.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.rows[middle].t < t) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The last whole number up to the first row of the grid from t on. */
  gridCeiling(t: number): number {
    let index = this.firstFrom(t);
    while (!this.rows[index].onGrid) index++;
    return Math.floor(this.rows[index].t);
  }

  /** Keeps a row for a few more prices. */
  keep(row: Row): void {
    row.used = this.pricing;
  }

  /** Adds a row between two others, if there is room. Returns whether it did. */
  add(near: number): boolean {
    const t = Math.round(near / RESOLUTION) * RESOLUTION;
    const index = this.firstFrom(t);
    if (this.spare.length === 0 || index === this.rows.length || this.rows[index].t === t) return false;
    this.insert(t, index).used = this.pricing - LIFETIME / 2;
    return true;
  }

  private insert(t: number, index: number): Row {
    const row = this.spare.pop() as Row;
    row.t = t;
    row.low = Math.max(0, Math.min(this.jobs.count + 1 - this.band, Math.floor(t - this.step) - this.reach));
    row.filled = -1;
    this.rows.splice(index, 0, row);
    return row;
  }

  /** For one t the jobs are lines in k of falling slope, so one pass finds their lower envelope. */
  private fill(row: Row): void {
    const { hull, hullFrom, intercept, prices } = this;
    const { count, time, restore } = this.jobs;
    const { t, low, sums, taken } = row;
    this.search.tick(count + this.band);
    const high = low + this.band - 1;
    let size = 0;
    for (let job = 0, leastAtHigh = Number.POSITIVE_INFINITY; job < count; job++) {
      const value = t * restore[job] - prices[job];
      if (high * time[job] + value >= leastAtHigh) continue;
      leastAtHigh = high * time[job] + value;
      let from = low;
      for (; size > 0; size--) {
        const crossing = (value - intercept[size - 1]) / (time[hull[size - 1]] - time[job]);
        if (crossing <= hullFrom[size - 1]) continue;
        from = crossing;
        break;
      }
      hull[size] = job;
      hullFrom[size] = from;
      intercept[size++] = value;
    }
    for (let line = 0, place = low + 1, total = 0; line < size; line++) {
      const job = hull[line];
      const end = line + 1 < size ? Math.min(high + 1, hullFrom[line + 1]) : high + 1;
      for (const slope = time[job], value = intercept[line]; place < end; place++) {
        total += place * slope + value;
        taken[place - low] = job;
        sums[place - low] = total;
      }
    }
    row.filled = this.pricing;
  }
}
