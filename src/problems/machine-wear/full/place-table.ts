/** For each t on a grid and each place k near it, the job with the least k·p + t·w − π. Row i is for t = i·`step`. */
import type { Search } from '../../../kernel/search.js';
import type { Jobs } from './jobs.js';

export class PlaceTable {
  readonly rows: number;
  private readonly band: number;
  /** For each t and each place in its band: the sum of the least costs up to that place, and the job that it takes. */
  private readonly sums: Float64Array;
  private readonly taken: Int32Array;
  /** Where place 0 of each row would be. */
  private readonly origin: Int32Array;
  private readonly hull: Int32Array;
  private readonly hullFrom: Float64Array;
  private readonly intercept: Float64Array;

  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
    private readonly step: number,
  ) {
    const { count } = jobs;
    ({ rows: this.rows, band: this.band } = PlaceTable.needs(jobs, step));
    this.sums = search.memory.allocate(Float64Array, this.rows * this.band);
    this.taken = search.memory.allocate(Int32Array, this.rows * this.band);
    this.origin = new Int32Array(this.rows).map((_, row) => row * this.band - this.lowestPlace(row));
    this.hull = new Int32Array(count);
    this.hullFrom = new Float64Array(count);
    this.intercept = new Float64Array(count);
  }

  /** The shape of the table for a step, its size, and about the work of one path over it. μ goes up to twice the longest batch. */
  static needs({ count, longestBatch }: Jobs, step: number): Record<'rows' | 'band' | 'bytes' | 'work', number> {
    const rows = Math.ceil((count + 2 * longestBatch) / step) + 2;
    const band = Math.min(count, 3 * (longestBatch + Math.ceil(step))) + 1;
    return { rows, band, bytes: 12 * rows * band, work: rows * (3 * count + band) + 4 * count * longestBatch };
  }

  tabulate(prices: Float64Array): void {
    for (let row = 0; row < this.rows; row++) this.tabulateRow(row, prices);
  }

  /** The sum of the least costs of the places from `after` + 1 to `top`. */
  sum(row: number, after: number, top: number): number {
    const origin = this.origin[row];
    return this.sums[origin + top] - this.sums[origin + after];
  }

  job(row: number, place: number): number {
    return this.taken[this.origin[row] + place];
  }

  /** The wear of the jobs that the places from `after` + 1 to `top` take. */
  wearTaken(row: number, after: number, top: number): number {
    let total = 0;
    for (let place = after + 1; place <= top; place++) total += this.jobs.wear[this.job(row, place)];
    return total;
  }

  private lowestPlace(row: number): number {
    const { count, longestBatch } = this.jobs;
    return Math.max(0, Math.min(count + 1 - this.band, Math.floor((row - 1) * this.step) - 2 * longestBatch));
  }

  /** For each t the jobs are lines in k of falling slope, so one pass finds their lower envelope. */
  private tabulateRow(row: number, prices: Float64Array): void {
    const { hull, hullFrom, intercept, sums, taken } = this;
    const { count, time, restore } = this.jobs;
    this.search.tick(3 * count + this.band);
    const t = row * this.step;
    const low = this.lowestPlace(row);
    const high = low + this.band - 1;
    let size = 0;
    for (let job = 0; job < count; job++) {
      const value = t * restore[job] - prices[job];
      let from = low;
      for (; size > 0; size--) {
        const crossing = (value - intercept[size - 1]) / (time[hull[size - 1]] - time[job]);
        if (crossing <= hullFrom[size - 1]) continue;
        from = crossing;
        break;
      }
      // Equal lines cross at NaN, and are left out too.
      if (!(from < high)) continue;
      hull[size] = job;
      hullFrom[size] = from;
      intercept[size++] = value;
    }
    for (let place = low + 1, line = 0, at = this.origin[row] + place; place <= high; place++, at++) {
      while (line + 1 < size && hullFrom[line + 1] <= place) line++;
      taken[at] = hull[line];
      sums[at] = sums[at - 1] + (place * time[hull[line]] + intercept[line]);
    }
  }
}
