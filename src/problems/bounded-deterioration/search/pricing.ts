// Finds the price that gives the best bound on a course, and fills the tables that guide a sweep.
//
// The bound is concave in the price, and each trace gives a line above it. The search brackets the peak between a
// trace that overfills the room and one that does not, then tries where their lines cross.
import { sum } from '../../../kernel/arrays.js';
import type { Incumbent } from '../incumbent.js';
import { firstPrice } from './first-price.js';
import { fixLabels } from './fixing.js';
import { backwardCourse, type Course, forwardCourse } from './pass.js';
import { PriceTable, type Trace } from './price-table.js';
import type { Region } from './region.js';
import { Shelf } from './table-pool.js';

const BASIS = 'a price on the time before deterioration starts';
const MOST_TRIALS = 40;
/** The share of the remaining gap that is not worth another trial. */
const NEGLIGIBLE = 0.05;
/** The share of the remaining gap that coarse tables may cause before they are refined. */
const BLUR_SHARE = 0.2;
const MOST_SKETCH_DETAIL = 8192;
/** A state that strays from the best load is bounded best by another price, so a sweep gets these multiples too. */
const LADDER = [1, 1.04, 1 / 1.04, 1.5, 1 / 1.5];
/** Past this relative gap, labels are fixed at each of several prices, as the best one alone fixes few. */
const WIDE_GAP = 0.2;
const WIDE_LADDER = [1, 2, 5];

export interface Quote {
  readonly price: number;
  readonly bound: number;
  /** Whether finer tables would have helped, but did not fit. */
  readonly isBlurred: boolean;
  /** The closest traces on either side of the peak. Their labels are in `Pricer` until its next quote. */
  readonly over: Trace | undefined;
  readonly under: Trace | undefined;
}

export class Pricer {
  overLabels: Uint8Array;
  underLabels: Uint8Array;
  private labels: Uint8Array;
  private readonly shelf: Shelf;
  /** Above this, a sum of prices could overflow. */
  private readonly highestPrice: number;

  constructor(private readonly incumbent: Incumbent) {
    const { count, time } = incumbent.lineup;
    this.labels = new Uint8Array(count);
    this.overLabels = new Uint8Array(count);
    this.underLabels = new Uint8Array(count);
    this.shelf = new Shelf(incumbent);
    this.highestPrice = Number.MAX_VALUE / (8 * sum(time));
  }

  /** Quotes the course of the whole instance, and reports each bound to the search as it comes. */
  firstQuote(course: Course): Quote {
    const { incumbent, shelf } = this;
    const guess = this.usable(firstPrice(incumbent));
    if (!shelf.holds(1)) this.sketch(course, guess, -Infinity);
    const quote = this.quote(course, guess, (bound) => incumbent.raiseBound(bound, BASIS));
    if (!quote.isBlurred || !shelf.holds(1)) return quote;
    return { ...quote, bound: this.sketch(course, quote.price, quote.bound) };
  }

  /** Searches from `guess`, and offers each trace as a schedule. */
  quote(course: Course, guess: number, onBound?: (bound: number) => void): Quote {
    const { incumbent, shelf } = this;
    let best = { price: guess, bound: course.room < 0 ? Infinity : -Infinity };
    let over: Trace | undefined;
    let under: Trace | undefined;
    let isBlurred = false;
    let price = guess;
    let stride = 1.05;
    for (let trial = 0; trial < MOST_TRIALS && best.bound <= incumbent.cutoff && !incumbent.isHopeless; trial++) {
      const table = shelf.table(0);
      const bound = table.fill(course, price);
      onBound?.(bound);
      if (bound > best.bound) best = { price, bound };
      if (bound > incumbent.cutoff) break;
      const trace = table.trace(course, this.labels);
      incumbent.offer(this.labels);
      const blur = trace.value + price * trace.excess - bound;
      isBlurred = table.envelopes.isLossy && blur > BLUR_SHARE * (incumbent.cutoff - bound);
      if (isBlurred && shelf.refine()) {
        [over, under] = [undefined, undefined];
        continue;
      }
      if (trace.excess > 0) [over, this.overLabels, this.labels] = [trace, this.labels, this.overLabels];
      else [under, this.underLabels, this.labels] = [trace, this.labels, this.underLabels];

      // Where delays compound, a wide gap goes with a price that is far off.
      stride = Math.max(stride, 1 + Math.min(1, 2 * (1 - bound / incumbent.cutoff)));
      const { next, peak } = nextTrial(over, under, price, stride);
      const isSettled = peak - best.bound <= 1.5 * blur + NEGLIGIBLE * (incumbent.cutoff - best.bound);
      if (isSettled || this.usable(next) === price || (isBlurred && bound < 0)) break;
      price = this.usable(next);
      stride = Math.min(stride * stride, 1e20);
    }
    return { price: best.price, bound: best.bound, isBlurred, over, under };
  }

  /** Tables for a sweep, the one at `price` first: `rungs` of them, or as many as fit. */
  ladder(course: Course, price: number, rungs: number): PriceTable[] {
    const filled: PriceTable[] = [];
    for (let rung = 0; rung === 0 || (rung < rungs && this.shelf.holds(rung + 1)); rung++) {
      filled.push(this.shelf.table(rung));
      filled[rung].fill(course, this.usable(price * LADDER[rung]));
    }
    return filled;
  }

  /** The course's region, less the labels that prices like the quote's rule out. */
  tighten(course: Course, { price, bound }: Quote): Region {
    const { incumbent, shelf } = this;
    let { region } = course;
    if (!shelf.holds(2)) return region;
    for (const multiple of bound < (1 - WIDE_GAP) * incumbent.cutoff ? WIDE_LADDER : [1]) {
      const backward = backwardCourse(course.lineup, region);
      if (backward.room < 0) break;
      shelf.table(0).fill(backward, this.usable(price * multiple));
      shelf.table(1).fill(forwardCourse(course.lineup, region), this.usable(price * multiple));
      region = fixLabels(incumbent, backward, shelf.table(0), shelf.table(1));
    }
    return region;
  }

  /** Improves `bound` with tables too fine to keep, for as long as each doubling of the detail pays. */
  private sketch(course: Course, price: number, bound: number): number {
    const { incumbent } = this;
    const { memory } = incumbent.search;
    let best = bound;
    for (let detail = 2 * this.shelf.detail; detail <= MOST_SKETCH_DETAIL && !incumbent.isHopeless; detail *= 2) {
      if (PriceTable.bytesFor(incumbent.lineup, detail, true) > memory.available) break;
      const before = best;
      best = Math.max(
        best,
        memory.scoped(() => new PriceTable(incumbent, detail, true).fill(course, price)),
      );
      incumbent.raiseBound(best, BASIS);
      if (best > incumbent.cutoff || (best > 0 && best - before < BLUR_SHARE * (incumbent.cutoff - best))) break;
    }
    return best;
  }

  private usable(price: number): number {
    return Math.max(1e-20, Math.min(price, this.highestPrice));
  }
}

/** The price to try after `price`, and the most that any price can yield as far as the traces show. */
function nextTrial(
  over: Trace | undefined,
  under: Trace | undefined,
  price: number,
  stride: number,
): { next: number; peak: number } {
  if (under === undefined) return { next: price * stride, peak: Infinity };
  if (over === undefined) return { next: price / stride, peak: under.value };
  const crossing = (under.value - over.value) / (over.excess - under.excess);
  const isUseful = crossing > over.price && crossing < under.price && under.price < 4 * over.price;
  const next = isUseful ? crossing : Math.sqrt(over.price) * Math.sqrt(under.price);
  return { next, peak: over.value + crossing * over.excess };
}
