/** Raises a priced bound by moving the prices: the volume algorithm of Barahona and Anbil. Any prices give a bound. */
import { sortedBy } from '../../../kernel/arrays.js';
import type { Search } from '../../../kernel/search.js';
import type { Orders } from '../orders.js';
import type { Jobs } from './jobs.js';
import type { Priced, Relaxation } from './relaxation.js';

const A0 = 0.1;
const A1 = 0.02;
const L0 = 0.1;
const RED = 15;
const SC = 1;
const KP = 3;
const KQ = 3;
const KW = 3;
const UP = 1.1;

export class Ascent {
  /** The prices of the highest bound so far. */
  readonly prices: Float64Array;
  value = Number.NEGATIVE_INFINITY;
  /** The share of the gap that a step aims to close. It shrinks as steps fail. */
  pace = L0;
  /** The value of the best plan at the last step. */
  target = Number.POSITIVE_INFINITY;
  private steps = 0;
  private readonly trial: Float64Array;
  private readonly uses: Float64Array;
  /** A running mean of the subgradients. */
  private readonly direction: Float64Array;
  private readonly scale: Float64Array;
  private failures = 0;
  private readonly push: Float64Array;
  private readonly axes: { values: Float64Array; order: Int32Array; weight: number }[];

  constructor(
    private readonly jobs: Jobs,
    { ssf, gross }: Orders,
    private readonly search: Search,
  ) {
    const { count } = jobs;
    this.prices = new Float64Array(count);
    this.trial = new Float64Array(count);
    this.uses = new Float64Array(count);
    this.direction = new Float64Array(count);
    this.scale = new Float64Array(count);
    this.push = new Float64Array(count);
    const q = jobs.time.map((time, job) => time + jobs.restore[job]);
    this.axes = [
      { values: jobs.time, weight: KP },
      { values: q, weight: KQ },
      { values: jobs.restore, weight: KW },
    ].map((axis) => ({ ...axis, order: sortedBy(axis.values) }));
    // The dual of sorting by q, where each job waits for its own maintenance.
    for (let rank = 0, earlier = 0; rank < count; rank++) {
      const job = ssf[rank];
      this.prices[jobs.numberOf[job]] = earlier + (count - rank - 0.5) * gross[job];
      earlier += gross[job];
      this.scale[jobs.numberOf[job]] = (gross[job] + 0.01 * gross[ssf[count >> 1]]) ** SC;
    }
  }

  /** Starts again from the best prices, for another relaxation. */
  restart(pace: number): void {
    this.value = Number.NEGATIVE_INFINITY;
    this.pace = pace;
  }

  step(priced: Priced, relaxation: Relaxation): void {
    const { prices, trial, uses, direction, scale, search } = this;
    const { count } = this.jobs;
    this.target = search.value;
    let norm = 0;
    const { push } = this;
    for (let job = 0; job < count; job++) push[job] = scale[job] * direction[job];
    for (const { values, order, weight } of this.axes) {
      let above = 0;
      for (let job = 0; job < count; job++) above += direction[job];
      for (let rank = 0, total = 0, last = 0; rank < count; rank++) {
        const job = order[rank];
        total += (values[job] - last) * above;
        last = values[job];
        above -= direction[job];
        push[job] += weight * total;
      }
    }
    for (let job = 0; job < count; job++) norm += push[job] * direction[job];
    const length = Number.isFinite(this.value) && norm > 0 ? (this.pace * (search.value - this.value)) / norm : 0;
    let value = 0;
    for (let job = 0; job < count; job++) {
      trial[job] = prices[job] + length * push[job];
      value += trial[job];
    }
    priced.solve(trial, uses.fill(0));
    value += priced.toGo[count + 1];
    search.raiseBound(value - relaxation.margin, 'a shortest path over batches, with a price on each job');

    this.shareAmongTwins();
    const weight = this.steps++ === 0 ? 1 : Math.max(A1, Math.min(A0, 10 / this.steps));
    let agreement = 0;
    for (let job = 0; job < count; job++) {
      agreement += push[job] * (1 - uses[job]);
      direction[job] += weight * (1 - uses[job] - direction[job]);
    }
    if (value > this.value) {
      this.value = value;
      prices.set(trial);
      this.failures = 0;
      if (agreement > 0) this.pace = Math.min(2, UP * this.pace);
    } else if (++this.failures % RED === 0) this.pace *= 0.66;
  }

  /** Equal jobs keep equal prices. */
  private shareAmongTwins(): void {
    const { count, twin } = this.jobs;
    for (let first = 0, job = 0, total = 0; job < count; job++) {
      total += this.uses[job];
      if (twin[job]) continue;
      if (job > first) this.uses.fill(total / (job + 1 - first), first, job + 1);
      first = job + 1;
      total = 0;
    }
  }
}
