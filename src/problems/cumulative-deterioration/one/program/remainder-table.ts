import type { MemoryBudget } from '../../../../kernel/memory.js';

/**
 * For each remainder of x, a lower bound on the least sum of the penalties of some moves and `curvature` times the
 * squared distance, modulo the modulus, that they leave between x and a centre. `grain` remainders share an entry.
 */
export class RemainderTable {
  readonly modulus: number;
  values: Float64Array;
  private spare: Float64Array;

  constructor(
    memory: MemoryBudget,
    readonly entries: number,
    readonly grain: number,
  ) {
    this.modulus = entries * grain;
    this.values = memory.allocate(Float64Array, entries);
    this.spare = memory.allocate(Float64Array, entries);
  }

  entryOf(x: number): number {
    return Math.floor((x % this.modulus) / this.grain);
  }

  /** Starts with no moves. No value is above `cap`, so a move with that penalty need not be added. */
  reset(centre: number, curvature: number, cap: number): void {
    const { modulus, grain } = this;
    const radius = (grain - 1) / 2;
    for (let entry = 0; entry < this.entries; entry++) {
      const apart = Math.abs(entry * grain + radius - (centre % modulus));
      const distance = Math.max(0, Math.min(apart, modulus - apart) - radius);
      this.values[entry] = Math.min(cap, curvature * distance * distance);
    }
  }

  /** Allows one more move, which adds `shift` to x. Where an entry's remainders land in two entries, either counts. */
  addMove(shift: number, penalty: number): void {
    const { modulus, grain, values, spare } = this;
    const forward = (shift % modulus) + (shift < 0 ? modulus : 0);
    spare.set(values);
    this.improveSpare(Math.floor(forward / grain), penalty);
    if (forward % grain > 0) this.improveSpare(Math.floor(forward / grain) + 1, penalty);
    this.values = spare;
    this.spare = values;
  }

  private improveSpare(steps: number, penalty: number): void {
    const { entries, values, spare } = this;
    for (let entry = 0, from = steps % entries; entry < entries; entry++, from++) {
      if (from === entries) from = 0;
      const moved = values[from] + penalty;
      if (moved < spare[entry]) spare[entry] = moved;
    }
  }
}
