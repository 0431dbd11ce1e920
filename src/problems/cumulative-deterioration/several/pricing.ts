/**
 * The most that one group can earn, where each item in it earns its `profit` and each pair costs the product of their
 * sizes. It takes O(items × cells of the grid).
 *
 * With work x already in the group, the items from j on can earn
 *
 *   V(j, x) = max(V(j + 1, x), profit − size·x + V(j + 1, x + size)).
 *
 * Each choice of items earns an amount that is linear and falling in x, so V is convex and falling. Chords between
 * points of a grid therefore lie above it, and so does the last point for all x beyond. The result is never too low,
 * and it is exact where the sizes lie on the grid.
 */
import type { Search } from '../../../kernel/search.js';

const MOST_CELLS = 4096;

export class GroupPricing {
  /** By item, set by the caller. */
  readonly profit: Float64Array;
  /** By item: the slope of the last result against its profit, which is 1 or 0 where the sizes lie on the grid. */
  readonly taken: Float64Array;
  private readonly step: number;
  private readonly cells: number;
  /** By item and cell: 1 where it pays to take the item. */
  private readonly takes: Uint8Array;
  private readonly row: Float64Array;

  /**
   * Sizes are positive multiples of `divisor`. The grid ends at about `reach`, past which no item should pay. Each
   * item taken adds up to an eighth of the square of its step, which is about `wanted`.
   */
  constructor(
    private readonly size: Float64Array,
    reach: number,
    wanted: number,
    divisor: number,
    private readonly search: Search,
  ) {
    this.step = divisor * Math.max(1, Math.floor(wanted / divisor), Math.ceil(reach / divisor / MOST_CELLS));
    this.cells = Math.ceil(reach / this.step);
    this.row = new Float64Array(this.cells + 1);
    this.profit = new Float64Array(size.length);
    this.taken = new Float64Array(size.length);
    this.takes = search.memory.allocate(Uint8Array, size.length * (this.cells + 1));
  }

  solve(): number {
    const { size, profit, step, cells, takes, row: value } = this;
    value.fill(0);
    for (let item = size.length - 1; item >= 0; item--) {
      const whole = Math.min(cells, Math.floor(size[item] / step));
      const part = (size[item] % step) / step;
      const paying = this.payingCells(item);
      for (let cell = 0; cell < paying; cell++) {
        const near = value[Math.min(cells, cell + whole)];
        const far = value[Math.min(cells, cell + whole + 1)];
        const ifTaken = profit[item] - size[item] * step * cell + (near + part * (far - near));
        takes[item * (cells + 1) + cell] = ifTaken > value[cell] ? 1 : 0;
        value[cell] = Math.max(value[cell], ifTaken);
      }
      this.search.tick(24 + 2 * paying);
    }
    const [most] = value;
    this.trace();
    return most;
  }

  /** From this cell on, the item costs more than it earns. */
  private payingCells(item: number): number {
    return Math.max(0, Math.min(this.cells + 1, Math.ceil(this.profit[item] / (this.size[item] * this.step)))) | 0;
  }

  /** Follows the choices from an empty group. A chord splits the weight between the cells at its ends. */
  private trace(): void {
    const { size, step, cells, takes, taken, row: weight } = this;
    weight.fill(0)[0] = 1;
    for (let item = 0; item < size.length; item++) {
      const whole = Math.min(cells, Math.floor(size[item] / step));
      const part = (size[item] % step) / step;
      taken[item] = 0;
      for (let cell = this.payingCells(item) - 1; cell >= 0; cell--) {
        const moved = weight[cell];
        if (moved === 0 || !takes[item * (cells + 1) + cell]) continue;
        taken[item] += moved;
        weight[cell] = 0;
        weight[Math.min(cells, cell + whole)] += (1 - part) * moved;
        weight[Math.min(cells, cell + whole + 1)] += part * moved;
      }
    }
  }
}
