/**
 * The assignment bound. A job ends at P + r·max(0, D − L). Giving the bracket a weight of 1 for the last ⌊τ⌋ jobs, of
 * τ − ⌊τ⌋ for the one before them and of 0 for the rest never overstates it. The k-th job from the end then costs
 * k·p + min(k, τ)·r·δ, so the cheapest assignment of jobs to places, less τ·r·L, is a lower bound for every τ ≥ 0.
 *
 * Solved by shortest augmenting paths (Jonker and Volgenant): O(n³) at worst, and near O(n²) from a good order.
 */

import { indices } from '../../../kernel/arrays.js';
import { roundingError } from '../../../kernel/exact.js';
import type { Search } from '../../../kernel/search.js';
import { zeros } from '../../../kernel/zeros.js';
import type { WearInstance } from '../instance.js';

const FREE = -1;

export class Assignment {
  /** By position. With `jobPrice`, a feasible solution of the dual. */
  readonly placePrice: Float64Array;
  readonly jobPrice: Float64Array;
  /** The cheapest assignment, as the job at each position. */
  readonly order: Int32Array;
  /** The bound before `margin` is taken off for rounding. */
  readonly value: number;
  readonly margin: number;
  /** By position: min(k, τ), the weight of a job's maintenance there. */
  private readonly weight: Float64Array;

  /** `tau` is τ, and `start` any order. The nearer that is to the cheapest, the less work is left. */
  constructor(
    private readonly instance: WearInstance,
    private readonly search: Search,
    readonly tau: number,
    start: Int32Array,
  ) {
    const { count } = instance;
    this.weight = zeros(Float64Array, count);
    for (let position = 0; position < count; position++) this.weight[position] = Math.min(count - position, tau);
    this.placePrice = zeros(Float64Array, count);
    this.jobPrice = zeros(Float64Array, count);
    this.order = zeros(Int32Array, count).fill(FREE);
    // Each pair of neighbours in `start` is priced so that both would lose equally by changing places.
    for (let position = count - 2; position >= 0; position--) {
      const [earlier, later] = [start[position], start[position + 1]];
      const rise = this.cost(earlier, position) - this.cost(earlier, position + 1);
      const next = this.cost(later, position) - this.cost(later, position + 1);
      this.placePrice[position] = this.placePrice[position + 1] + (rise + next) / 2;
    }
    const unplaced: number[] = [];
    for (let position = 0; position < count; position++) {
      const job = start[position];
      this.reprice(job);
      if (this.reducedCost(job, position) > 0) unplaced.push(job);
      else this.order[position] = job;
    }
    this.place(unplaced);

    const saved = tau * instance.restoreTime * instance.initialLevel;
    let value = -saved;
    let magnitude = saved;
    for (let i = 0; i < count; i++) {
      value += this.reprice(i) + this.placePrice[i];
      magnitude += Math.abs(this.jobPrice[i]) + Math.abs(this.placePrice[i]);
    }
    this.value = value;
    this.margin = roundingError(4 * magnitude, count + 7);
  }

  /** What the bound rises by when a job is held to a position. */
  reducedCost(job: number, position: number): number {
    return this.cost(job, position) - this.placePrice[position] - this.jobPrice[job];
  }

  private cost(job: number, position: number): number {
    const { count, time, wear, restoreTime } = this.instance;
    return (count - position) * time[job] + this.weight[position] * (restoreTime * wear[job]);
  }

  /** Gives a job the highest price that keeps the dual feasible. */
  private reprice(job: number): number {
    const { placePrice, weight, instance } = this;
    const { count } = instance;
    const time = instance.time[job];
    const restore = instance.restoreTime * instance.wear[job];
    this.search.tick(count);
    let cheapest = Number.POSITIVE_INFINITY;
    for (let position = 0; position < count; position++) {
      const cost = (count - position) * time + weight[position] * restore - placePrice[position];
      if (cost < cheapest) cheapest = cost;
    }
    this.jobPrice[job] = cheapest;
    return cheapest;
  }

  /** Places each job along a shortest path to a free position, found by Dijkstra's method. */
  private place(jobs: readonly number[]): void {
    const { order, placePrice, weight, instance, search } = this;
    const count = order.length;
    const distance = zeros(Float64Array, count);
    const reachedFrom = zeros(Int32Array, count);
    // The first `open` entries are the positions that the path has not yet settled.
    const positions = indices(count);
    for (const job of jobs) {
      distance.fill(Number.POSITIVE_INFINITY);
      let open = count;
      let last = FREE;
      do {
        search.tick(2 * open);
        const moving = last === FREE ? job : order[last];
        const base = last === FREE ? 0 : distance[last] - this.cost(moving, last) + placePrice[last];
        const time = instance.time[moving];
        const restore = instance.restoreTime * instance.wear[moving];
        let nearest = 0;
        let least = Number.POSITIVE_INFINITY;
        for (let i = 0; i < open; i++) {
          const position = positions[i];
          const through = base + (count - position) * time + weight[position] * restore - placePrice[position];
          if (through < distance[position]) {
            distance[position] = through;
            reachedFrom[position] = last;
          }
          if (distance[position] < least || (distance[position] === least && order[position] === FREE)) {
            least = distance[position];
            nearest = i;
          }
        }
        last = positions[nearest];
        positions[nearest] = positions[--open];
        positions[open] = last;
      } while (order[last] !== FREE);
      for (let i = open + 1; i < count; i++) placePrice[positions[i]] += distance[positions[i]] - distance[last];
      for (; reachedFrom[last] !== FREE; last = reachedFrom[last]) order[last] = order[reachedFrom[last]];
      order[last] = job;
    }
  }
}
