// Wan's reduction to restricted problems, each with a fixed pivot k and a fixed u0, shared by `dp` and `fptas`.
//
// Pivots are taken longest first, and each one's range of u0 is halved down to the points of a grid. A range is
// skipped once a valid bound shows that it cannot beat the cutoff. Every point left gets Wan's recursion.
import { backwardCourse, forwardCourse } from './search/course.js';
import type { Incumbent } from './search/incumbent.js';
import { LEAST_DETAIL, Pricer, type Quote } from './search/pricing.js';
import { everything, type Region, splitByOverrun, splitByPivot } from './search/region.js';
import { Sweeper, type SweepOptions } from './search/sweep.js';

const BASIS = 'a price on the time before deterioration starts';
/** The width of the beams that find schedules to prune against and rule out whole ranges. */
const PROBE_WIDTH = 32;
const MOST_DETAIL = 128;

export interface Precision {
  /** A point of the grid stands for every u0 within this factor below it. At 1, every whole u0 is a point. */
  readonly gridRatio: number;
  readonly logBoxRatio?: SweepOptions['logBoxRatio'];
}

export class RestrictedProblems {
  private readonly pricer: Pricer;
  private readonly sweeper: Sweeper;
  private detail = LEAST_DETAIL;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly precision: Precision,
  ) {
    this.pricer = new Pricer(incumbent);
    this.sweeper = new Sweeper(incumbent);
  }

  /** Returns whether it got through them all, which fails only where every schedule found overflows. */
  solveAll(): boolean {
    const { incumbent } = this;
    let price = this.pricer.firstPrice;
    let onBound: ((bound: number) => void) | undefined = (bound) => incumbent.raiseBound(bound, BASIS);
    for (let rest: Region | undefined = everything(incumbent.lineup); rest !== undefined; onBound = undefined) {
      const quote = this.quote(rest, price, onBound);
      onBound?.(quote.bound);
      if (quote.bound > incumbent.cutoff || incumbent.isHopeless) break;
      price = quote.price;
      const parts = splitByPivot(incumbent.lineup, rest);
      this.solveRange(parts[0], price);
      rest = parts.at(1);
    }
    return incumbent.search.value < Infinity;
  }

  private solveRange(region: Region, guess: number): void {
    const { incumbent, pricer, sweeper } = this;
    const { low, high } = region;
    const { bound, price } = this.quote(region, guess);
    if (bound > incumbent.cutoff || incumbent.isHopeless) return;

    const isPoint = high <= low * this.precision.gridRatio;
    const course = forwardCourse(incumbent.lineup, isPoint ? { ...region, low: high } : region);
    const tables = pricer.ladder(course, price, this.detail, 5);
    if (sweeper.run(course, { tables, width: PROBE_WIDTH }) > incumbent.cutoff) return;
    if (isPoint) sweeper.run(course, { tables, width: Infinity, logBoxRatio: this.precision.logBoxRatio });
    else {
      const middle = Math.max(low, Math.min(high - 1, Math.floor(Math.sqrt(low * high))));
      for (const part of splitByOverrun(region, middle).reverse()) this.solveRange(part, price);
    }
  }

  private quote(region: Region, guess: number, onBound?: (bound: number) => void): Quote {
    const { incumbent, pricer } = this;
    const course = backwardCourse(incumbent.lineup, region);
    let quote = pricer.quote(course, guess, this.detail, onBound);
    while (
      quote.bound <= incumbent.cutoff &&
      quote.blur > 0.25 * (incumbent.cutoff - quote.bound) &&
      this.detail < Math.min(MOST_DETAIL, pricer.mostDetail)
    ) {
      this.detail *= 2;
      quote = pricer.quote(course, quote.price, this.detail, onBound);
    }
    return quote;
  }
}
