// The Lagrangian bound: lift the limit on the load, and charge a price λ for each unit of it instead.
//
// A labelling that fits pays at most λ·room, so the cheapest priced labelling less λ·room is a lower bound for any
// λ ≥ 0. Once the remaining labels are fixed, their priced cost is linear in the delay. The least such cost is thus
// concave in it, and obeys
//
//   T(step, delay) = min(T(step + 1, delay after a tardy job) + its cost, T(step + 1, delay) + min(λa, a + w(D − d))).
//
// Filling the table takes O(n · detail). Every term is positive, so rounding costs only a relative margin.

import { roundedDown, roundedUp } from '../../../kernel/exact.js';
import { roundingsOf } from '../bounds.js';
import type { Incumbent } from '../incumbent.js';
import { FRONT, type SortedJobs, SUSPENDED, TARDY } from '../labelling.js';
import { type Choice, Envelopes } from './envelope.js';
import { earlyTimeOf, type Pass, suspendedTimeOf } from './pass.js';

/** A cheapest priced labelling. At any price λ, value + λ·excess is at least the bound. */
export interface Trace {
  readonly price: number;
  readonly value: number;
  /** By how much the load overshoots the room. */
  readonly excess: number;
  readonly factor: number;
}

export class PriceTable {
  readonly envelopes: Envelopes;
  /** What is left of a computed sum once its rounding error is off. */
  readonly shrink: number;
  price = 0;
  /** λ·room, rounded up. */
  refund = 0;
  private base = 0;
  private readonly sorted: SortedJobs;
  /** By step: the greatest delay that matters, and the incumbent's delay. */
  private readonly reach: Float64Array;
  private readonly focus: Float64Array;

  static bytesFor({ count }: SortedJobs, detail: number, isRolling = false): number {
    return 8 * (Envelopes.doublesFor(isRolling ? 2 : count + 1, detail) + 2 * (count + 1));
  }

  /** A rolling table keeps only its last two rows, so all that it gives is the bound from `fill`. */
  constructor(
    private readonly incumbent: Incumbent,
    detail: number,
    isRolling = false,
  ) {
    const { sorted, search } = incumbent;
    const rows = sorted.count + 1;
    const store = search.memory.allocate(Float64Array, PriceTable.bytesFor(sorted, detail, isRolling) / 8);
    this.sorted = sorted;
    this.reach = store.subarray(0, rows);
    this.focus = store.subarray(rows, 2 * rows);
    this.envelopes = new Envelopes(store.subarray(2 * rows), isRolling ? 2 : rows, detail);
    this.shrink = roundedDown(1, roundingsOf(sorted));
  }

  /** Fills the table, and returns its bound on the whole pass. It is accurate for states within the cutoff. */
  fill(pass: Pass, price: number): number {
    const { steps, forward, origin, room } = pass;
    const { time, rate } = this.sorted;
    const { envelopes, reach, focus } = this;
    const { search, cutoff, labels } = this.incumbent;
    this.price = price;
    this.base = pass.base;
    this.refund = roundedUp(price * room, 3);
    reach[0] = forward ? pass.region.high : origin;
    focus[0] = origin;
    for (let step = 0; step < steps.length; step++) {
      const position = steps[step];
      const shift = forward ? time[position] : 0;
      reach[step + 1] = Math.min(cutoff + this.refund, reach[step] * (1 + rate[position]) + shift);
      focus[step + 1] = labels[position] === TARDY ? focus[step] * (1 + rate[position]) + shift : focus[step];
    }
    envelopes.begin(steps.length, origin, pass.low, pass.high, price);
    const choice: Choice = { stretch: 1, shift: 0, toll: 0, fee: Infinity };
    for (let step = steps.length - 1; step >= 0; step--) {
      const position = steps[step];
      choice.stretch = 1 + rate[position];
      choice.shift = forward ? time[position] : 0;
      choice.toll = forward ? 0 : time[position];
      choice.fee = Math.min(suspendedTimeOf(pass, position), price * earlyTimeOf(pass, position));
      search.tick(4 * envelopes.derive(step, choice, focus[step], reach[step]));
    }
    return this.boundAt(0, 0, origin, 0);
  }

  /** No completion of this state, which has taken `step` steps, has a smaller makespan. */
  boundAt(step: number, load: number, delay: number, cost: number): number {
    const priced = this.base + cost + this.price * load + this.envelopes.valueAt(step, delay);
    return Math.min(priced, Number.MAX_VALUE) * this.shrink - this.refund;
  }

  /** Follows the table's choices through the pass it was filled for, and writes them to `labels`. */
  trace(pass: Pass, labels: Uint8Array): Trace {
    const { steps, forward, base, low, high, room } = pass;
    const { time, rate } = this.sorted;
    const { envelopes, price } = this;
    let load = 0;
    let delay = pass.origin;
    let cost = 0;
    labels.set(pass.status);
    for (let step = 0; step < steps.length; step++) {
      const position = steps[step];
      const earlyFee = price * earlyTimeOf(pass, position);
      const suspendedTime = suspendedTimeOf(pass, position);
      const keeping = Math.min(earlyFee, suspendedTime) + envelopes.valueAt(step + 1, delay);
      const moved = delay + rate[position] * delay + (forward ? time[position] : 0);
      const toll = forward ? 0 : time[position] * delay;
      if (toll + envelopes.valueAt(step + 1, moved) <= keeping) {
        labels[position] = TARDY;
        delay = moved;
        cost += toll;
      } else if (earlyFee < suspendedTime) {
        labels[position] = FRONT;
        load += time[position];
      } else {
        labels[position] = SUSPENDED;
        cost += suspendedTime;
      }
    }
    this.incumbent.search.tick(12 * steps.length);
    const factor = delay < price ? high : low;
    return { price, value: base + cost + delay * factor, excess: load + (high - factor) - room, factor };
  }
}
