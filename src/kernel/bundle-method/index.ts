/**
 * Maximises a concave function over all real vectors, given only an oracle for its value and a supergradient. The usual
 * one is a Lagrangian bound as a function of its multipliers. `value` is always one that the oracle returned for `point`,
 * so it may be used after any step. The number of steps has no guarantee.
 *
 * It is Kiwiel's proximal bundle method. The tangents seen so far (`bundle.ts`) model the function from above, and each
 * step tries the point that is best for the model, less a penalty on its distance from the best point so far. A step
 * costs one call of the oracle, and O(dimension) for each of at most 40 tangents.
 */
import type { Search } from '../search.js';
import { Bundle } from './bundle.js';

/**
 * Returns the value at `point`, and writes a supergradient into `slope`, which arrives filled with zeros. Where only some
 * points are allowed, it first moves `point` to the nearest of them.
 */
export type Oracle = (point: Float64Array, slope: Float64Array) => number;

/**
 * Writes A·`slope` into `direction`, for a fixed symmetric positive definite A. The nearer A is to a multiple of the
 * inverse of the function's curvature, the fewer steps are needed.
 */
export type Metric = (slope: Float64Array, direction: Float64Array) => void;

const euclidean: Metric = (slope, direction) => direction.set(slope);

/** The first step aims to close this share of the gap. */
const FIRST_AIM = 0.3;
/** A step that gains this share of what the tangents promised makes the next one longer. */
const GOOD_STEP = 0.3;
const LONGER = 1.5;
const SHORTER = 0.85;
/** The share of the gap that counts as progress. */
const PROGRESS = 0.02;

export class BundleMethod {
  /** The best point since `start`, and its value. */
  readonly point: Float64Array;
  value = Number.NEGATIVE_INFINITY;
  /** The steps since the value last closed 2% of its gap to the target. */
  idle = 0;
  private lastProgress = Number.NEGATIVE_INFINITY;
  /** The inverse of the penalty on distance. */
  private reach = 0;
  private readonly bundle: Bundle;
  private readonly trial: Float64Array;
  private readonly slope: Float64Array;
  private readonly move: Float64Array;

  /** Starts at the origin. */
  constructor(
    dimension: number,
    private readonly search: Pick<Search, 'tick' | 'memory'>,
    private readonly metric: Metric = euclidean,
  ) {
    this.point = search.memory.allocate(Float64Array, dimension);
    this.trial = search.memory.allocate(Float64Array, dimension);
    this.slope = search.memory.allocate(Float64Array, dimension);
    this.move = search.memory.allocate(Float64Array, dimension);
    this.bundle = new Bundle(dimension, search.memory);
  }

  /** What the constructor charges to the memory budget. */
  static bytes(dimension: number): number {
    return 32 * dimension + Bundle.bytes(dimension);
  }

  /** Starts again from a point and forgets the tangents, as it must whenever the function changes. */
  start(point: Float64Array): void {
    this.point.set(point);
    this.value = Number.NEGATIVE_INFINITY;
    this.lastProgress = this.value;
    this.bundle.size = 0;
    this.idle = 0;
  }

  /**
   * Calls the oracle once. `target` is a finite guess at the maximum from above, such as the value of the best schedule.
   * It sets the length of the first move, and what counts as progress.
   */
  step(oracle: Oracle, target: number): void {
    const { point, trial, slope, move, bundle } = this;
    const isFirst = bundle.size === 0;
    this.search.tick(bundle.size * (2 * point.length + 6 * bundle.size) + 20 * point.length);
    const promised = isFirst ? 0 : this.chooseMove();
    for (let i = 0; i < point.length; i++) trial[i] = point[i] + (isFirst ? 0 : move[i]);
    const value = oracle(trial, slope.fill(0));
    for (let i = 0; i < point.length; i++) move[i] = trial[i] - point[i];

    const gain = value - this.value;
    let error = 0;
    if (gain > 0) {
      bundle.recentre(move, gain);
      point.set(trial);
      this.value = value;
      if (gain > GOOD_STEP * promised) this.reach *= LONGER;
    } else {
      // A tangent far above the centre means an overshoot. One below it comes from an inexact oracle, and is lifted.
      error = gain - dot(slope, move);
      if (error > 3 * promised || error < 0) this.reach *= SHORTER;
    }
    this.metric(slope, move);
    bundle.add(slope, move, Math.max(0, error));
    if (isFirst) this.reach = (FIRST_AIM * (target - value)) / dot(slope, move);
    if (!(this.reach > 0 && this.reach < Number.POSITIVE_INFINITY)) this.reach = 1;

    if (this.value - this.lastProgress > PROGRESS * (target - this.value)) {
      this.lastProgress = this.value;
      this.idle = 0;
    } else this.idle++;
  }

  /** Takes the value at the best point from another oracle, for which the tangents seen so far hold too. */
  reassess(oracle: Oracle): void {
    const { point, slope, move, bundle } = this;
    const value = oracle(point, slope.fill(0));
    bundle.recentre(move.fill(0), value - this.value);
    this.value = value;
    this.metric(slope, move);
    bundle.add(slope, move, 0);
  }

  /** Sets `move`, and returns the gain that the tangents promise for it. */
  private chooseMove(): number {
    const { slope, move } = this;
    const error = this.bundle.mix(this.reach, slope);
    this.metric(slope, move);
    for (let i = 0; i < move.length; i++) move[i] *= this.reach;
    return error + dot(slope, move);
  }
}

function dot(left: Float64Array, right: Float64Array): number {
  let product = 0;
  for (let i = 0; i < left.length; i++) product += left[i] * right[i];
  return product;
}
