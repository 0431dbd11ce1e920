/**
 * The bound that knows jobs come whole. It matters where a group holds only a few jobs, whose sizes cannot add up to
 * the work that it would like. The bundle method raises the set-partitioning dual for one number of maintenances at a
 * time, starting from the charges of the bound with split jobs. Once it stalls, the dual is rebuilt in finer detail.
 */
import { BundleMethod, type Metric } from '../../../kernel/bundle-method/index.js';
import type { Search } from '../../../kernel/search.js';
import type { CountBounds } from './count-bounds.js';
import type { Relaxation, Trial } from './relaxation.js';
import { SetPartitioning } from './set-partitioning.js';

const BASIS = 'a price for each size of job, and the most that the jobs between two maintenances can earn';
/** The shares of the makespan that the dual's classes and grids may cost, in the order tried. */
const TOLERANCES = [1e-5, 1e-6, 1e-8];
/** Steps with no progress that count as a stall. */
const PATIENCE = 200;
/** The classes and grids serve levels within this factor of the one that they were built for. */
const DRIFT = 1.15;

interface Ascent {
  readonly dual: SetPartitioning;
  readonly method: BundleMethod;
  readonly level: number;
  readonly tolerance: number;
  readonly bytes: number;
  count: number;
}

export class WholeJobsBound {
  private ascent: Ascent | undefined;
  /** By number of maintenances: how often its ascent has stalled. */
  private readonly stalls = new Map<number, number>();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly bounds: CountBounds,
    private readonly byTime: Int32Array,
    private readonly search: Search,
  ) {}

  /** Spends about `work` on the bound for `count` maintenances, whose relaxation is `trial`. */
  raise(count: number, trial: Trial, work: number): void {
    const { search, bounds } = this;
    const { growth, rate, maintenance } = this.relaxation.instance;
    const weight = (1 + growth) * rate;
    const stalls = this.stalls.get(count) ?? 0;
    // A dual can close only a gap that is well above its own loss.
    const tolerance = TOLERANCES.slice(stalls).find((share) => 4 * share < 1 - bounds.at(count) / search.value);
    if (tolerance === undefined || !Number.isFinite(search.value / weight)) return;
    const { dual, method } = this.ascentFor(count, trial, tolerance, (tolerance * search.value) / weight);
    const oracle = (price: Float64Array, slope: Float64Array): number => dual.valueAt(count, price, slope);
    const report = (): number => {
      const { total, refund } = dual.boundAt(method.point);
      bounds.raise(total, refund, BASIS);
      return total.value + count * (maintenance - refund.value);
    };
    const target = oracle(method.point, method.point.slice()) + (search.value - report()) / weight;
    const until = search.work + work;
    while (search.work < until && method.value < target && method.idle < PATIENCE) method.step(oracle, target);
    report();
    if (method.idle < PATIENCE) return;
    this.stalls.set(count, TOLERANCES.indexOf(tolerance) + 1);
    method.start(method.point);
  }

  private ascentFor(count: number, trial: Trial, tolerance: number, loss: number): Ascent {
    const { search, ascent } = this;
    const { tangent } = trial;
    if (
      ascent?.tolerance === tolerance &&
      Math.max(tangent.level / ascent.level, ascent.level / tangent.level) < DRIFT
    ) {
      if (ascent.count !== count) ascent.method.start(ascent.method.point);
      ascent.count = count;
      return ascent;
    }
    search.memory.release(ascent?.bytes ?? 0);
    const { available } = search.memory;
    const dual = new SetPartitioning(this.relaxation, this.byTime, trial, loss, search);
    const { size } = dual.classes;
    const method = new BundleMethod(size.length, search, smoothAlong(size));
    method.start(size.map((each) => tangent.charge(each)));
    this.ascent = { dual, method, level: tangent.level, tolerance, count, bytes: available - search.memory.available };
    return this.ascent;
  }
}

/** Measures a step by how it changes the price's slope against size, so that classes of like size move together. */
function smoothAlong(size: Float64Array): Metric {
  return (slope, direction) => {
    for (let at = size.length - 1, tail = 0; at > 0; at--) {
      tail += slope[at];
      direction[at] = tail * (size[at] - size[at - 1]);
    }
    direction[0] = 0;
    for (let at = 1; at < size.length; at++) direction[at] += direction[at - 1];
  };
}
