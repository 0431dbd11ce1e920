// The partial plans that have the same number of jobs: the best `width` of them by score, and no two with one key.
import { valueAtRank } from '../../../kernel/select.js';
import type { Space } from './limits.js';

const EMPTY = -1;

/** What `figures` holds for each plan. Of two with one key, the one with the lower cost and then tie cost is kept. */
export const [COST, TIE_COST, EXCESS, SCORE, FIGURES] = [0, 1, 2, 3, 4];

export class Level {
  size = 0;
  /** Plans that score this much have been dropped for want of room. */
  threshold = Number.POSITIVE_INFINITY;
  /** `stride` numbers for each plan. The caller writes the next plan here and in `figures`, at `size`, and calls `add`. */
  readonly records: Int32Array;
  readonly figures: Float64Array;
  private readonly scores: Float64Array;
  private readonly table: Int32Array;

  /** A record's key is its first `keyLength` numbers. */
  constructor(
    readonly width: number,
    readonly stride: number,
    private readonly keyLength: number,
    space: Space,
  ) {
    const capacity = 2 * width;
    this.records = space.allocate(Int32Array, capacity * stride);
    this.figures = space.allocate(Float64Array, capacity * FIGURES);
    this.scores = space.allocate(Float64Array, capacity);
    this.table = space.allocate(Int32Array, 2 ** Math.ceil(Math.log2(2 * capacity)));
  }

  clear(): void {
    this.size = 0;
    this.threshold = Number.POSITIVE_INFINITY;
    this.table.fill(EMPTY);
  }

  add(): void {
    const { table, figures, size } = this;
    const slot = this.slotOf(size);
    const rival = table[slot];
    if (rival === EMPTY) {
      table[slot] = this.size++;
      if (this.size === 2 * this.width) this.narrow();
      return;
    }
    const lead = figures[rival * FIGURES + COST] - figures[size * FIGURES + COST];
    if ((lead || figures[rival * FIGURES + TIE_COST] - figures[size * FIGURES + TIE_COST]) > 0) this.move(size, rival);
  }

  /** Keeps the best `width`. */
  narrow(): void {
    const { size, width, figures, scores, table } = this;
    if (size <= width) return;
    for (let plan = 0; plan < size; plan++) scores[plan] = figures[plan * FIGURES + SCORE];
    const threshold = valueAtRank(scores.subarray(0, size), width);
    let ties = 0;
    for (let rank = 0; rank < width; rank++) if (scores[rank] === threshold) ties++;
    this.clear();
    this.threshold = threshold;
    for (let plan = 0; plan < size; plan++) {
      const score = figures[plan * FIGURES + SCORE];
      if (score > threshold || (score === threshold && ties-- <= 0)) continue;
      this.move(plan, this.size);
      table[this.slotOf(this.size)] = this.size++;
    }
  }

  private move(from: number, to: number): void {
    const { records, figures, stride } = this;
    for (let at = 0; at < stride; at++) records[to * stride + at] = records[from * stride + at];
    for (let at = 0; at < FIGURES; at++) figures[to * FIGURES + at] = figures[from * FIGURES + at];
  }

  /** The slot of the plan with the same key, or else an empty one. */
  private slotOf(plan: number): number {
    const { table, records, stride, keyLength } = this;
    const mask = table.length - 1;
    let hash = 0;
    for (let at = 0; at < keyLength; at++) {
      hash = Math.imul(hash ^ records[plan * stride + at], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (other === EMPTY) return slot;
      let at = 0;
      while (at < keyLength && records[other * stride + at] === records[plan * stride + at]) at++;
      if (at === keyLength) return slot;
    }
  }
}
