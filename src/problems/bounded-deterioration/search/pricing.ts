// Finds the price that gives the best bound on a course, and keeps the tables that guide a sweep.
//
// The bound is concave in the price, and each trace gives a line above it. The search brackets the peak between a
// trace that overfills the room and one that does not, then tries where their lines cross.
import { sum } from '../../../kernel/arrays.js';
import type { Course } from './course.js';
import type { Incumbent } from './incumbent.js';
import { PriceTable, type Trace } from './price-table.js';

export const LEAST_DETAIL = 8;
const MOST_TRIALS = 40;
/** The share of the remaining gap that is not worth another trial. */
const NEGLIGIBLE = 0.05;
/** A state that strays from the best load is bounded best by another price, so a sweep gets these multiples too. */
const LADDER = [1, 1.04, 1 / 1.04, 1.5, 1 / 1.5];

export interface Quote {
  readonly price: number;
  readonly bound: number;
  /** At most this much of the bound was lost to the table's coarseness. */
  readonly blur: number;
  /** The closest traces on either side of the peak. Their labels are in `Pricer` until its next quote. */
  readonly over: Trace | undefined;
  readonly under: Trace | undefined;
}

export class Pricer {
  overLabels: Uint8Array;
  underLabels: Uint8Array;
  /** The most detail at which the tables take no more than half of the memory. */
  readonly mostDetail: number;
  private labels: Uint8Array;
  private tables: PriceTable[] = [];
  private detail = LEAST_DETAIL;
  /** Above this, a sum of prices could overflow. */
  private readonly highestPrice: number;

  constructor(private readonly incumbent: Incumbent) {
    const { lineup, search } = incumbent;
    this.labels = new Uint8Array(lineup.count);
    this.overLabels = new Uint8Array(lineup.count);
    this.underLabels = new Uint8Array(lineup.count);
    this.highestPrice = Number.MAX_VALUE / (8 * sum(lineup.time));
    this.mostDetail = LEAST_DETAIL;
    while (LADDER.length * PriceTable.bytesFor(lineup, 2 * this.mostDetail) <= search.memory.available / 2) {
      this.mostDetail *= 2;
    }
  }

  /** A first guess: what a unit of work costs in the best schedule. */
  get firstPrice(): number {
    return this.incumbent.target / sum(this.incumbent.lineup.time);
  }

  /** Searches from `guess`, and offers each trace as a schedule. */
  quote(course: Course, guess: number, detail: number, onBound?: (bound: number) => void): Quote {
    const { incumbent } = this;
    let best = { price: guess, bound: course.room < 0 ? Infinity : -Infinity, blur: 0 };
    let over: Trace | undefined;
    let under: Trace | undefined;
    let price = guess;
    for (let trial = 0, stride = 1.1; trial < MOST_TRIALS && best.bound <= incumbent.cutoff; trial++) {
      price = Math.min(price, this.highestPrice);
      const table = this.table(0, detail);
      const bound = table.fill(course, price, incumbent.cutoff);
      if (bound > incumbent.cutoff) return { price, bound, blur: 0, over, under };
      onBound?.(bound);
      const trace = table.trace(course, this.labels);
      incumbent.offer(this.labels);
      if (bound > best.bound) best = { price, bound, blur: trace.value + price * trace.excess - bound };
      if (trace.excess > 0) [over, this.overLabels, this.labels] = [trace, this.labels, this.overLabels];
      else [under, this.underLabels, this.labels] = [trace, this.labels, this.underLabels];

      let peak = Infinity;
      if (over !== undefined && under !== undefined) {
        const crossing = (under.value - over.value) / (over.excess - under.excess);
        const isUseful = crossing > over.price && crossing < under.price && under.price < 4 * over.price;
        peak = over.value + crossing * over.excess;
        price = isUseful ? crossing : Math.sqrt(over.price) * Math.sqrt(under.price);
      } else if (under !== undefined) {
        peak = under.value;
        price /= stride;
      } else if (price < this.highestPrice) price *= stride;
      else break;
      stride = Math.min(stride * stride, 1e20);
      if (peak - best.bound <= 1.5 * best.blur + NEGLIGIBLE * (incumbent.cutoff - best.bound)) break;
    }
    return { ...best, over, under };
  }

  /** Tables for a sweep, the one at `price` first: `rungs` of them, or as many as fit. */
  ladder(course: Course, price: number, detail: number, rungs: number): PriceTable[] {
    const { lineup, search, cutoff } = this.incumbent;
    const filled: PriceTable[] = [];
    for (const [rung, multiple] of LADDER.slice(0, rungs).entries()) {
      const isNew = rung > 0 && rung >= this.tables.length;
      if (isNew && 2 * PriceTable.bytesFor(lineup, detail) > search.memory.available) break;
      filled.push(this.table(rung, detail));
      filled[rung].fill(course, Math.min(price * multiple, this.highestPrice), cutoff);
    }
    return filled;
  }

  private table(rung: number, detail: number): PriceTable {
    const { lineup, search } = this.incumbent;
    if (detail !== this.detail) {
      search.memory.release(this.tables.length * PriceTable.bytesFor(lineup, this.detail));
      this.tables = [];
      this.detail = detail;
    }
    this.tables[rung] ??= new PriceTable(lineup, detail, search);
    return this.tables[rung];
  }
}
