// Wan's reduction to restricted problems, each with a fixed pivot k and a fixed u0, shared by `dp` and `fptas`.
//
// Pivots are taken longest first, and each one's range of u0 is halved down to the points of a grid. A range is
// skipped once a valid bound shows that it cannot beat the cutoff. Every point left gets Wan's recursion.

import type { Incumbent } from './incumbent.js';
import { trySplit } from './search/branching.js';
import { backwardCourse, forwardCourse } from './search/pass.js';
import { Pricer } from './search/pricing.js';
import { Sweeper, type SweepOptions } from './search/program.js';
import { everything, type Region, splitByOverrun, splitByPivot } from './search/region.js';

/** The width of the first beam that tries to rule out a whole range. */
const PROBE_WIDTH = 32;
/** A narrower range is likelier to be ruled out, so its beam is wider by this factor. */
const PROBE_GROWTH = 1.4;
/** Very long jobs weaken the bounds until their labels are split on. A fixed depth keeps the scheme polynomial. */
const MOST_SPLITS = 8;

export interface Precision {
  /** A point of the grid stands for every u0 within this factor below it. At 1, every whole u0 is a point. */
  readonly gridRatio: number;
  readonly logBoxRatio?: SweepOptions['logBoxRatio'];
}

export class RestrictedProblems {
  private readonly pricer: Pricer;
  private readonly sweeper: Sweeper;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly precision: Precision,
  ) {
    this.pricer = new Pricer(incumbent);
    this.sweeper = new Sweeper(incumbent);
  }

  /** Returns whether it got through them all, which fails only where every schedule found overflows. */
  solveAll(): boolean {
    const { incumbent, pricer } = this;
    const { lineup } = incumbent;
    let rest = everything(lineup);
    let quote = pricer.firstQuote(backwardCourse(lineup, rest));
    while (quote.bound <= incumbent.cutoff && !incumbent.isHopeless) {
      const parts = splitByPivot(lineup, rest);
      this.solvePivot(parts[0], quote.price);
      if (parts.length === 1) break;
      rest = parts[1];
      quote = pricer.quote(backwardCourse(lineup, rest), quote.price);
    }
    return incumbent.search.value < Infinity;
  }

  private solvePivot(region: Region, guess: number): void {
    const { incumbent, pricer, sweeper } = this;
    const course = backwardCourse(incumbent.lineup, region);
    const quote = pricer.quote(course, guess);
    if (quote.bound > incumbent.cutoff) return;
    // Only for a good schedule to prune against.
    sweeper.run(course, { tables: pricer.ladder(course, quote.price, 3), width: PROBE_WIDTH });
    this.solveRange(pricer.tighten(course, quote), quote.price, PROBE_WIDTH, MOST_SPLITS);
  }

  private solveRange(region: Region, guess: number, width: number, splitsLeft: number): void {
    const { incumbent, pricer, sweeper } = this;
    const { low, high } = region;
    const whole = backwardCourse(incumbent.lineup, region);
    const quote = pricer.quote(whole, guess);
    if (quote.bound > incumbent.cutoff || incumbent.isHopeless) return;

    const isPoint = high <= low * this.precision.gridRatio;
    const course = forwardCourse(incumbent.lineup, isPoint ? { ...region, low: high } : region);
    const workBefore = incumbent.search.work;
    if (sweeper.run(course, { tables: pricer.ladder(course, quote.price, 3), width }) > incumbent.cutoff) return;

    const split = splitsLeft > 0 && trySplit(incumbent, pricer, whole, quote, incumbent.search.work - workBefore);
    if (split && split.effort <= 0.5) {
      for (const part of split.parts) this.solveRange(part.region, part.price, width, splitsLeft - 1);
    } else if (isPoint) {
      const { logBoxRatio } = this.precision;
      sweeper.run(course, { tables: pricer.ladder(course, quote.price, 5), width: Infinity, logBoxRatio });
    } else {
      const middle = Math.max(low, Math.min(high - 1, Math.floor(Math.sqrt(low * high))));
      for (const part of splitByOverrun(region, middle).reverse()) {
        this.solveRange(part, quote.price, Math.ceil(width * PROBE_GROWTH), splitsLeft);
      }
    }
  }
}
