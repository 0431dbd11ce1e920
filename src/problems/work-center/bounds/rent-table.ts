import type { Costs } from './costs.js';
import type { Pool } from './pools.js';

const NEVER = Number.POSITIVE_INFINITY;

/** One pool's axis in cells, each with a rent for every step of it. The last cell has no end and is free. */
export class RentTable {
  /** The cells that charge rent. */
  readonly count: number;
  readonly edge: Float64Array;
  readonly time: Float64Array;
  /** Where `cheapest` found its place. */
  end = 0.5;
  /** Cells looked at since the owner last set this to 0. */
  looked = 0;
  private readonly floor: readonly Float64Array[];
  private readonly rent: Float64Array;
  /** The rent from 0 to each edge. */
  private readonly paid: Float64Array;
  /** The lowest rent up to and including each cell. */
  private readonly lowest: Float64Array;

  /** Cells are at most `width` long. Pieces much shorter than that are joined, which only makes times sooner. */
  constructor(
    readonly pool: Pool,
    width: number,
  ) {
    const { axis } = pool;
    const cells: [edge: number, piece: number][] = [];
    const last = axis.edge.length - 1;
    for (let piece = 0, next = 1; piece < last; piece = next++) {
      while (next < last && axis.edge[next + 1] - axis.edge[piece] < width / 2) next++;
      const length = axis.edge[next] - axis.edge[piece];
      const parts = Math.ceil(length / width);
      for (let part = 0; part < parts; part++)
        cells.push([axis.edge[piece] + Math.floor((length * part) / parts), piece]);
    }
    this.count = cells.length;
    cells.push([axis.length, last]);
    this.edge = Float64Array.from([...cells.map(([edge]) => edge), NEVER]);
    this.time = Float64Array.from(cells, ([edge, piece]) => axis.time[piece] + (edge - axis.edge[piece]));
    this.floor = axis.floor.map((floors) => Float64Array.from(cells, ([, piece]) => floors[piece]));
    this.rent = new Float64Array(cells.length);
    this.paid = new Float64Array(cells.length);
    this.lowest = new Float64Array(cells.length);
  }

  /** Takes its rents from `offset` on, and returns the rent of the whole axis. */
  charge(rents: Float64Array, offset: number): number {
    const { edge, rent, paid, lowest, count } = this;
    for (let cell = 0; cell < count; cell++) {
      rent[cell] = rents[offset + cell];
      paid[cell + 1] = paid[cell] + rent[cell] * (edge[cell + 1] - edge[cell]);
      lowest[cell] = cell > 0 ? Math.min(lowest[cell - 1], rent[cell]) : rent[cell];
    }
    return paid[count];
  }

  /** The cell that holds the positions just below this one. */
  cellOf(position: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.edge[middle + 1] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** A job's cost and rent if it ends at a position that it may. */
  priceAt(costs: Costs, job: number, length: number, end: number): number {
    const { edge, rent, paid, time } = this;
    const [first, last] = [this.cellOf(end - length), this.cellOf(end)];
    const rents =
      paid[last] + rent[last] * (end - edge[last]) - (paid[first] + rent[first] * (end - length - edge[first]));
    return costs.extra(job, time[last] + (end - edge[last])) + rents;
  }

  /**
   * The least of `best` and a job's cost and rent anywhere. That is piecewise linear in its end and jumps only upwards,
   * so it is least where the job's end or start is at an edge, where it begins to cost, or at its soonest.
   */
  cheapest(costs: Costs, job: number, length: number, canPause: number, best: number): number {
    const { edge, rent, paid, time, lowest, count } = this;
    const floor = this.floor[canPause];
    const soonest = this.pool.start[job] + length;
    const kink = costs.kink[job];
    let least = best;
    let looked = 10;
    for (let cell = this.cellOf(soonest); cell <= count; cell++, looked += 3) {
      const spare = least - costs.extra(job, time[cell]);
      if (spare <= 0) break;
      if (length * lowest[cell] >= spare) {
        // Later ends cost no less, so the next chance is where rents have fallen enough. The last cell is free.
        while (cell + 8 < count && length * lowest[cell + 8] >= spare) cell += 8;
        while (length * lowest[cell + 1] >= spare) cell++;
        looked += 6;
        continue;
      }
      const [from, to] = [edge[cell], edge[cell + 1]];
      let end = Math.max(from, soonest, floor[cell] + length);
      let first = cell;
      while (edge[first] > end - length) first--;
      const costsFrom = from + (kink - time[cell]);
      looked += cell - first;
      while (end <= to && end < NEVER) {
        const rents =
          paid[cell] + rent[cell] * (end - from) - (paid[first] + rent[first] * (end - length - edge[first]));
        const price = costs.extra(job, time[cell] + (end - from)) + rents;
        if (price < least) {
          least = price;
          this.end = end;
        }
        looked += 3;
        if (end === to) break;
        end = Math.min(to, edge[first + 1] + length, costsFrom > end ? costsFrom : NEVER);
        if (end === edge[first + 1] + length) first++;
      }
    }
    this.looked += looked;
    return least;
  }

  /** Adds a job's steps in each cell to `used`, from `offset` on. */
  occupy(used: Float64Array, offset: number, start: number, end: number): void {
    const { edge, count } = this;
    for (let cell = this.cellOf(start); cell < count && edge[cell] < end; cell++) {
      used[offset + cell] += Math.min(end, edge[cell + 1]) - Math.max(start, edge[cell]);
    }
  }
}
