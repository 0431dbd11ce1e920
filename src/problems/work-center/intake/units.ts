import { gcd } from '../../../kernel/arrays.js';
import { impossible, type Warning } from '../../../kernel/errors.js';
import { type Grid, toGrid } from '../../../kernel/grid.js';

/** More distinct values than this are rounded without a search for a grid that holds them all. */
const MOST_VALUES = 1_000_000;
/** Steps stay this far below 2^53, so that a product or a quotient is never off by half a step. */
const HEADROOM = 16;

/** Whole steps for numbers that share a unit. `scale` steps make `grain` units. */
export interface Units {
  readonly scale: number;
  readonly grain: number;
  /** Every number was whole as given. */
  readonly whole: boolean;
  steps(value: number): number;
}

/** Collects the numbers that must lie on one exact grid, and finds the coarsest. */
export class UnitFinder {
  private readonly values = new Map<number, string>();
  /** Those that came only from dividing by a speed. */
  private readonly quotients = new Set<number>();
  private isCrowded = false;
  private largest = 0;

  constructor(private readonly what: string) {}

  get isFull(): boolean {
    return this.isCrowded;
  }

  add(value: number, pointer: () => string): void {
    const size = Math.abs(value);
    this.quotients.delete(size);
    if (size === Number.POSITIVE_INFINITY || this.values.has(size)) return;
    if (size > Number.MAX_SAFE_INTEGER) {
      const message = `This makes ${this.what} of ${value}, beyond ${Number.MAX_SAFE_INTEGER}, the most that can be counted exactly. Use a larger unit.`;
      throw impossible('number-too-large', pointer(), message);
    }
    this.largest = Math.max(this.largest, size);
    if (this.values.size < MOST_VALUES) this.values.set(size, pointer());
    else this.isCrowded = true;
  }

  /** Where no grid holds everything, these are the first to be rounded. */
  addQuotient(value: number, pointer: () => string): void {
    if (this.values.has(value)) return;
    this.add(value, pointer);
    if (!this.isCrowded) this.quotients.add(value);
  }

  /** `reach` is about the most that sums of the numbers come to. A whole number beyond it may be counted inexactly. */
  finish(reach: number, warnings: Warning[]): Units {
    const room = Math.min(Number.MAX_SAFE_INTEGER, HEADROOM * reach);
    const sizes = [...this.values.keys()].filter((size) => size <= room || !Number.isInteger(size));
    const gridOf = (some: number[]): Grid =>
      toGrid(Float64Array.from([...some, ...(room >= 1 ? [Math.ceil(room)] : [])]));
    const grid = gridOf(sizes);
    let scale = this.isCrowded
      ? 10 ** Math.min(6, Math.floor(Math.log10(Number.MAX_SAFE_INTEGER / Math.max(1, room))))
      : grid.scale;
    if (grid.firstRounded >= 0 || this.isCrowded) {
      // A third of an hour must not stop fitting its shift because some other machine has an odd speed.
      const given = gridOf(sizes.filter((size) => !this.quotients.has(size)));
      const keepsGiven = given.firstRounded < 0 && given.scale < scale && scale % given.scale !== 0;
      if (keepsGiven) scale -= scale % given.scale;
      const size =
        (keepsGiven && sizes.find((each) => Math.abs(each * scale - Math.round(each * scale)) > 0.001)) ||
        sizes[Math.max(0, grid.firstRounded)];
      const message = `No exact grid holds ${this.what} such as ${size} together with all the others, so they are rounded to steps of ${1 / scale}. The guarantee is for the rounded input.`;
      warnings.push({ code: 'rounded-input', message, pointer: this.values.get(size) });
    }
    let grain = 0;
    for (const size of this.values.keys()) if (grain !== 1) grain = gcd(Math.round(size * scale), grain);
    if (
      grain === 0 ||
      this.isCrowded ||
      grid.firstRounded >= 0 ||
      Math.max(room, this.largest) * scale >= Number.MAX_SAFE_INTEGER
    )
      grain = 1;
    const whole = !this.isCrowded && scale === 1;
    return { scale, grain, whole, steps: (value: number): number => Math.round(value * scale) / grain + 0 };
  }
}
