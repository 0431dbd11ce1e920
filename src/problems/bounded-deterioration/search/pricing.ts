// Finds the price that gives the best bound on a pass, and fills the table that guides the dynamic program.
//
// The bound is concave in the price, and each trace gives a line above it. The search brackets the peak between a
// trace that overfills the room and one that does not, then tries where their lines cross.
import { sum } from '../../../kernel/arrays.js';
import type { Incumbent } from '../incumbent.js';
import { firstPrice } from './first-price.js';
import { fixLabels } from './fixing.js';
import { forwardPass, type Pass } from './pass.js';
import { PriceTable, type Trace } from './price-table.js';
import type { Region } from './region.js';
import { TablePool } from './table-pool.js';

const BASIS = 'a price on the time before deterioration starts';
const MOST_TRIALS = 40;
/** The share of the remaining gap that is not worth another trial. */
const NEGLIGIBLE = 0.05;
/** The share of the remaining gap that coarse tables may cause before they are refined. */
const CHORD_SHARE = 0.2;
const MOST_ROLLING_DETAIL = 8192;

export interface Dual {
  readonly price: number;
  readonly bound: number;
  /** Whether finer tables would have helped, but did not fit. */
  readonly isTooCoarse: boolean;
  /** The closest traces on either side of the peak. Their labels are in `Pricer` until it solves the next dual. */
  readonly over: Trace | undefined;
  readonly under: Trace | undefined;
}

export class Pricer {
  overLabels: Uint8Array;
  underLabels: Uint8Array;
  private labels: Uint8Array;
  private readonly pool: TablePool;
  /** Above this, a sum of prices could overflow. */
  private readonly highestPrice: number;

  constructor(private readonly incumbent: Incumbent) {
    const { count, time } = incumbent.sorted;
    this.labels = new Uint8Array(count);
    this.overLabels = new Uint8Array(count);
    this.underLabels = new Uint8Array(count);
    this.pool = new TablePool(incumbent);
    this.highestPrice = Number.MAX_VALUE / (8 * sum(time));
  }

  /** Solves the dual for the pass of the whole instance, and reports each bound to the search as it comes. */
  solveRoot(pass: Pass): Dual {
    const { incumbent, pool } = this;
    const guess = this.usable(firstPrice(incumbent));
    if (!pool.holds(1)) this.boundFinely(pass, guess, -Infinity);
    const dual = this.solve(pass, guess, (bound) => incumbent.raiseBound(bound, BASIS));
    if (!dual.isTooCoarse || !pool.holds(1)) return dual;
    return { ...dual, bound: this.boundFinely(pass, dual.price, dual.bound) };
  }

  /** Searches from `guess`, and offers each trace as a schedule. */
  solve(pass: Pass, guess: number, onBound?: (bound: number) => void): Dual {
    const { incumbent, pool } = this;
    let best = { price: guess, bound: pass.room < 0 ? Infinity : -Infinity };
    let over: Trace | undefined;
    let under: Trace | undefined;
    let isTooCoarse = false;
    let price = guess;
    let stride = 1.05;
    for (let trial = 0; trial < MOST_TRIALS && best.bound <= incumbent.cutoff && !incumbent.isHopeless; trial++) {
      const table = pool.table(0);
      const bound = table.fill(pass, price);
      onBound?.(bound);
      if (bound > best.bound) best = { price, bound };
      if (bound > incumbent.cutoff) break;
      const trace = table.trace(pass, this.labels);
      incumbent.offer(this.labels);
      const chordError = trace.value + price * trace.excess - bound;
      isTooCoarse = table.envelopes.isLossy && chordError > CHORD_SHARE * (incumbent.cutoff - bound);
      if (isTooCoarse && pool.refine()) {
        [over, under] = [undefined, undefined];
        continue;
      }
      if (trace.excess > 0) [over, this.overLabels, this.labels] = [trace, this.labels, this.overLabels];
      else [under, this.underLabels, this.labels] = [trace, this.labels, this.underLabels];

      // Where delays compound, a wide gap goes with a price that is far off.
      stride = Math.max(stride, 1 + Math.min(1, 2 * (1 - bound / incumbent.cutoff)));
      const { next, peak } = nextTrial(over, under, price, stride);
      const isSettled = peak - best.bound <= 1.5 * chordError + NEGLIGIBLE * (incumbent.cutoff - best.bound);
      if (isSettled || this.usable(next) === price || (isTooCoarse && bound < 0)) break;
      price = this.usable(next);
      stride = Math.min(stride * stride, 1e20);
    }
    return { price: best.price, bound: best.bound, isTooCoarse, over, under };
  }

  /** The table that bounds the states of the dynamic program. It lasts until the next call of any method here. */
  tableFor(pass: Pass, price: number): PriceTable {
    const table = this.pool.table(0);
    table.fill(pass, this.usable(price));
    return table;
  }

  /** The pass's region, less the labels that this price rules out. The pass must be backward. */
  tighten(pass: Pass, price: number): Region {
    const { incumbent, pool } = this;
    if (!pool.holds(2) || pass.room < 0) return pass.region;
    pool.table(1).fill(forwardPass(pass.sorted, pass.region), this.usable(price));
    return fixLabels(incumbent, pass, this.tableFor(pass, price), pool.table(1));
  }

  /** Improves `bound` with tables too fine to keep, for as long as each doubling of the detail pays. */
  private boundFinely(pass: Pass, price: number, bound: number): number {
    const { incumbent } = this;
    const { memory } = incumbent.search;
    let best = bound;
    for (let detail = 2 * this.pool.detail; detail <= MOST_ROLLING_DETAIL && !incumbent.isHopeless; detail *= 2) {
      if (PriceTable.bytesFor(incumbent.sorted, detail, true) > memory.available) break;
      const before = best;
      best = Math.max(
        best,
        memory.scoped(() => new PriceTable(incumbent, detail, true).fill(pass, price)),
      );
      incumbent.raiseBound(best, BASIS);
      if (best > incumbent.cutoff || (best > 0 && best - before < CHORD_SHARE * (incumbent.cutoff - best))) break;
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
