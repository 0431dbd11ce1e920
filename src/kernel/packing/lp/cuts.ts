/**
 * Cuts on three kinds. If a bin holds k items of the three, the sum of ⌈k / 2⌉ over all bins is a whole number,
 * and so is at least half of all their items, rounded up. That holds for any three kinds. It forbids the common
 * fractional answer in which each two of three items share half a bin.
 *
 * In the master, a cut is one more kind after the real ones: a pattern holds ⌈k / 2⌉ of it.
 */
import type { Demand } from '../items.js';
import type { Patterns } from '../patterns.js';

export type Cut = readonly [number, number, number];

export class CutRows {
  /** The counts of the real kinds, and then of the cuts. */
  readonly count: Int32Array;
  /** For each real kind, the cuts that it is in. */
  readonly cutsOf: number[][];
  private readonly held: Int32Array;

  constructor(
    demand: Demand,
    private readonly cuts: readonly Cut[],
  ) {
    const { count } = demand;
    this.count = new Int32Array(count.length + cuts.length);
    this.count.set(count);
    this.cutsOf = Array.from(count, () => []);
    this.held = new Int32Array(cuts.length);
    for (const [cut, kinds] of cuts.entries()) {
      this.count[count.length + cut] = Math.ceil(kinds.reduce((items, kind) => items + count[kind], 0) / 2);
      for (const kind of kinds) this.cutsOf[kind].push(cut);
    }
  }

  /** Appends patterns of real kinds to the master's, with no more items than there are, and with their cuts. */
  append(to: Patterns, from: Patterns): void {
    const { held, cutsOf, count } = this;
    for (let pattern = 0; pattern < from.length; pattern++) {
      for (let entry = from.start[pattern]; entry < from.start[pattern + 1]; entry++) {
        const copies = Math.min(from.copies[entry], count[from.kind[entry]]);
        to.put(from.kind[entry], copies);
        for (const cut of cutsOf[from.kind[entry]]) held[cut] += copies;
      }
      for (let cut = 0; cut < held.length; cut++) {
        to.put(cutsOf.length + cut, (held[cut] + 1) >> 1);
        held[cut] = 0;
      }
      to.end(from.uses[pattern]);
    }
  }

  /** The cuts with some weight, and then the others, each in their order. */
  ranked(weights: Float64Array): Cut[] {
    const binds = (cut: number): boolean => weights[this.cutsOf.length + cut] > 0;
    return [...this.cuts.filter((_, cut) => binds(cut)), ...this.cuts.filter((_, cut) => !binds(cut))];
  }
}
