/**
 * Turns a surplus or shortage of each job into a change of prices. One more of a job delays every other by about the
 * lesser of their sizes, so prices move together as min(p), min(q) and min(w) do, and each also a little by itself.
 */
import { sortedBy } from '../../../../kernel/arrays.js';
import type { Jobs } from '../jobs.js';

/** How far a price moves by itself, as a share of the job's q. */
const OWN = 0.3;

export class Metric {
  private readonly gross: Float64Array;
  private readonly axes: readonly { sizes: Float64Array; order: Int32Array }[];
  private readonly least: number;

  constructor({ time, restore, count }: Jobs) {
    this.gross = time.map((steps, job) => steps + restore[job]);
    this.axes = [this.gross, time, restore].map((sizes) => ({ sizes, order: sortedBy(sizes) }));
    this.least = 0.01 * (this.gross[this.axes[0].order[count >> 1]] || 1);
  }

  apply(slope: Float64Array, image: Float64Array): void {
    let total = 0;
    for (let job = 0; job < slope.length; job++) {
      image[job] = OWN * (this.gross[job] + this.least) * slope[job];
      total += slope[job];
    }
    for (const { sizes, order } of this.axes) {
      for (let rank = 0, above = total, change = 0, size = 0; rank < order.length; rank++) {
        const job = order[rank];
        change += (sizes[job] - size) * above;
        size = sizes[job];
        above -= slope[job];
        image[job] += change;
      }
    }
  }
}
