/**
 * Raises a network's bound by moving the prices with the bundle method, and prunes the network as the bound rises. The
 * mean of the latest paths stands in for the linear program's solution: it gives plans, and shows where to branch.
 */
import { BundleMethod, type Metric } from '../../../kernel/bundle-method/index.js';
import type { ShopSearch } from '../phase.js';
import type { Incumbent } from './incumbent.js';
import type { Space, Steps } from './limits.js';
import type { Network } from './network.js';
import type { Paths } from './paths.js';
import type { Relaxation } from './relaxation.js';

/** Each path counts this much more in the mean than the one before. */
const RECENCY = 1.02;
/** The network is pruned whenever the gap has shrunk to this share. */
const PRUNE_AT = 0.7;
/** Below the root of the tree. */
const MOST_STEPS = 200;

export class Ascent {
  /** For each job, over the latest paths: how often it ran, and the sums of its places and of their squares. */
  private readonly mass: Float64Array;
  private readonly places: Float64Array;
  private readonly squares: Float64Array;
  /** By job × layers + layer. */
  private readonly layerMass: Float64Array;
  private readonly method: BundleMethod;
  private weight = 1;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly incumbent: Incumbent,
    search: ShopSearch,
    space: Space,
    metric: Metric,
  ) {
    const { shop, kinds } = relaxation;
    [this.mass, this.places, this.squares] = [0, 1, 2].map(() => space.allocate(Float64Array, shop.count));
    this.layerMass = space.allocate(Float64Array, shop.count * (kinds.length + 1));
    // The method charges the budget itself, and this makes its bytes part of what the space gives back.
    space.charge(BundleMethod.bytes(shop.count));
    search.memory.release(BundleMethod.bytes(shop.count));
    this.method = new BundleMethod(shop.count, search, metric);
  }

  /**
   * Improves `prices` in place until `patience` steps make no progress, and returns the bound: infinite if the network
   * holds no plan up to the cutoff. At the root, the network holds every plan, and each bound is claimed.
   */
  *run(network: Network, paths: Paths, prices: Float64Array, patience: number, isRoot = true): Steps<number> {
    const { method, incumbent } = this;
    if (paths.solve(network, prices) > incumbent.cutoff) return Number.POSITIVE_INFINITY;
    this.fade(0);
    method.start(prices);
    let [prunedGap, isPlan] = [Number.POSITIVE_INFINITY, false];
    let work = 0;
    const oracle = (point: Float64Array, slope: Float64Array): number => {
      const bound = paths.solve(network, point);
      isPlan = this.record(network, paths, slope);
      const gap = incumbent.cutoff - bound;
      if (gap >= 0 && gap < PRUNE_AT * prunedGap) {
        paths.prune(network, incumbent.cutoff);
        prunedGap = gap;
        work += 3 * (network.arcs + network.vertices);
      }
      return bound;
    };
    for (let step = 0; (isRoot || step < MOST_STEPS) && method.idle < patience && !isPlan; step++) {
      work = network.arcs + network.vertices + 30 * prices.length;
      method.step(oracle, incumbent.value);
      if (isRoot) incumbent.claim(method.value);
      yield work;
      if (method.value > incumbent.cutoff) return Number.POSITIVE_INFINITY;
    }
    prices.set(method.point);
    return method.value;
  }

  /** The mean and the standard deviation of a job's place in the latest paths, if they run it. */
  spreadOf(job: number): { mean: number; deviation: number } | undefined {
    const { mass, places, squares } = this;
    if (!(mass[job] > 0)) return undefined;
    const mean = places[job] / mass[job];
    return { mean, deviation: Math.sqrt(Math.max(0, squares[job] / mass[job] - mean * mean)) };
  }

  /** Makes a plan of the mean of the latest paths. Returns the work. */
  schedule(): number {
    const { kinds } = this.relaxation;
    const { mass, places, layerMass } = this;
    const count = kinds.length + 1;
    const layers = Int32Array.from(mass, (_, job) => {
      const masses = layerMass.subarray(job * count, (job + 1) * count);
      return mass[job] > 0 ? masses.indexOf(Math.max(...masses)) : kinds.length;
    });
    const starts = mass.map((weight, job) => {
      const end = weight > 0 ? (places[job] / weight - layers[job]) / count : Number.POSITIVE_INFINITY;
      return end - (kinds[layers[job]]?.run[job] ?? 0);
    });
    return this.incumbent.schedule(starts, layers);
  }

  /** Writes how often each job is missed, and adds the paths to the mean. If they are a plan, they replace it. */
  private record(network: Network, paths: Paths, slope: Float64Array): boolean {
    const { mass, places, squares, layerMass } = this;
    const add = (job: number, place: number, copies: number): void => {
      const weight = copies * this.weight;
      slope[job] -= copies;
      mass[job] += weight;
      places[job] += weight * place;
      squares[job] += weight * place * place;
      layerMass[job * network.layers + (place % network.layers)] += weight;
    };
    this.weight *= RECENCY;
    if (this.weight > 1e30) this.fade(1 / this.weight);
    slope.fill(1);
    paths.trace(network, add);
    if (slope.some((missed) => missed !== 0)) return false;
    this.fade(0);
    slope.fill(1);
    paths.trace(network, add);
    return true;
  }

  private fade(factor: number): void {
    for (const sums of [this.mass, this.places, this.squares, this.layerMass]) {
      for (let at = 0; at < sums.length; at++) sums[at] *= factor;
    }
    this.weight = 1;
  }
}
