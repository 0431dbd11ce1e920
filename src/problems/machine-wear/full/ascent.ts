/** Raises a priced bound by moving the prices, with a proximal bundle method. Any prices give a valid bound. */
import type { Search } from '../../../kernel/search.js';
import type { Orders } from '../orders.js';
import { Bundle } from './bundle.js';
import type { Jobs } from './jobs.js';
import { Metric } from './metric.js';
import type { Priced } from './relaxation.js';

/** The first step aims to close this share of the gap. */
const FIRST_AIM = 0.3;
/** A step that gains this share of what the tangents promised makes the next one longer. */
const GOOD_STEP = 0.3;
const LONGER = 1.5;
const SHORTER = 0.85;
/** The share of the gap that counts as progress. */
const PROGRESS = 0.02;

/** The dual of sorting by q, as if each job waited for its own maintenance. */
export function firstPrices({ count, numberOf }: Jobs, { ssf, gross }: Orders): Float64Array {
  const prices = new Float64Array(count);
  for (let rank = 0, earlier = 0; rank < count; earlier += gross[ssf[rank++]]) {
    prices[numberOf[ssf[rank]]] = earlier + (count - rank - 0.5) * gross[ssf[rank]];
  }
  return prices;
}

export class Ascent {
  /** The prices of the highest bound since the start, and that bound. */
  readonly prices: Float64Array;
  bound = Number.NEGATIVE_INFINITY;
  /** The steps since the bound last made progress. */
  idle = 0;
  private lastProgress = 0;
  private reach = 0;
  private readonly bundle: Bundle;
  private readonly metric: Metric;
  private readonly trial: Float64Array;
  private readonly slope: Float64Array;
  private readonly move: Float64Array;

  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
  ) {
    const { count } = jobs;
    this.prices = new Float64Array(count);
    this.trial = new Float64Array(count);
    this.slope = new Float64Array(count);
    this.move = new Float64Array(count);
    this.bundle = new Bundle(count, search.memory);
    this.metric = new Metric(jobs);
  }

  /** Forgets the tangents, as it must whenever the relaxation changes. */
  start(prices: Float64Array): void {
    this.prices.set(prices);
    this.bound = Number.NEGATIVE_INFINITY;
    this.lastProgress = this.bound;
    this.bundle.size = 0;
    this.idle = 0;
  }

  step(priced: Priced): void {
    const { prices, trial, slope, move, bundle, metric, search } = this;
    const { count } = this.jobs;
    const isFirst = bundle.size === 0;
    search.tick(bundle.size * (2 * count + 6 * bundle.size) + 20 * count);
    const promised = isFirst ? 0 : this.chooseMove();
    let bound = 0;
    for (let job = 0; job < count; job++) {
      trial[job] = prices[job] + (isFirst ? 0 : move[job]);
      bound += trial[job];
    }
    bound += priced.solve(trial, slope.fill(0));
    this.usesToSlope();

    const gain = bound - this.bound;
    let error = 0;
    if (gain > 0) {
      bundle.recentre(move, gain);
      prices.set(trial);
      this.bound = bound;
      if (gain > GOOD_STEP * promised) this.reach *= LONGER;
    } else {
      // A tangent far above the centre means an overshoot. One below it comes from the grid of t, and is lifted.
      error = gain - dot(slope, move);
      if (error > 3 * promised || error < 0) this.reach *= SHORTER;
    }
    metric.apply(slope, move);
    bundle.add(slope, move, Math.max(0, error));
    if (isFirst) this.reach = (FIRST_AIM * (search.value - bound)) / dot(slope, move);
    if (!(this.reach > 0 && this.reach < Number.POSITIVE_INFINITY)) this.reach = 1;

    if (this.bound - this.lastProgress > PROGRESS * (search.value - this.bound)) {
      this.lastProgress = this.bound;
      this.idle = 0;
    } else this.idle++;
  }

  /** Sets `move`, and returns the gain that the tangents promise for it. */
  private chooseMove(): number {
    const { slope, move } = this;
    const error = this.bundle.mix(this.reach, slope);
    this.metric.apply(slope, move);
    for (let job = 0; job < move.length; job++) move[job] *= this.reach;
    return error + dot(slope, move);
  }

  /** Each job's shortage. Equal jobs share theirs, and so keep equal prices. */
  private usesToSlope(): void {
    const { count, twin } = this.jobs;
    for (let first = 0, job = 0, total = 0; job < count; job++) {
      total += this.slope[job];
      if (twin[job]) continue;
      for (const shortage = 1 - total / (job + 1 - first); first <= job; first++) this.slope[first] = shortage;
      total = 0;
    }
  }
}

function dot(left: Float64Array, right: Float64Array): number {
  let product = 0;
  for (let i = 0; i < left.length; i++) product += left[i] * right[i];
  return product;
}
