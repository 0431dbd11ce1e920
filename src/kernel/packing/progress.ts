import { indices } from '../arrays.js';
import { isExact, roundedDown } from '../exact.js';
import type { Search } from '../search.js';
import { zeros } from '../zeros.js';
import { type Bins, type BinType, capacitiesAt, endBeyond, lightenLast, typesOf } from './bins.js';
import { fillUp, packingOf } from './convert.js';
import { UNPLACED } from './first-fit.js';
import { type Demand, groupBySize } from './items.js';
import type { Patterns } from './patterns.js';
import { type Answer, type Question, questionOf } from './question.js';

/** What is to be packed. No schedule may end before the best packing does. */
export interface Cargo {
  /** Whole numbers above 0, falling. There is at least one. */
  readonly size: Float64Array;
  readonly bins: Bins;
  /** Receives the bin of each item, whenever a packing ends before the search's best schedule and all before it. */
  onPacking(binOf: Int32Array): void;
}

/** A deadline this much earlier. Past 2^53 the step is wide enough to outlast rounding. */
export function before(time: number, step = 1): number {
  return isExact(time) ? time - step : Math.min(time - step, roundedDown(time, 1000));
}

/** The best packing and bound so far, which all methods share, and the deadlines that are worth asking about. */
export class Progress {
  readonly size: Float64Array;
  readonly bins: Bins;
  readonly demand: Demand;
  readonly smallest: number;
  /** The bin of each item. Until a packing has been offered, none has one. */
  best: Int32Array;
  /**
   * The worth of an item's size or a bin's capacity, by the measure that comes closest to refuting the bound. It tells
   * the local search which items are hard to place, and how much room there really is.
   */
  worthOf = (length: number): number => length;
  private end = Number.POSITIVE_INFINITY;

  constructor(
    private readonly cargo: Cargo,
    readonly search: Search<unknown>,
  ) {
    this.size = cargo.size;
    this.bins = cargo.bins;
    this.demand = groupBySize(cargo.size);
    this.smallest = cargo.size[cargo.size.length - 1];
    this.best = zeros(Int32Array, cargo.size.length).fill(UNPLACED);
  }

  get lower(): number {
    return this.search.bound;
  }

  get upper(): number {
    return Math.min(this.end, this.search.value);
  }

  get open(): boolean {
    return this.lower <= before(this.upper) && !this.search.closed;
  }

  typesAt(deadline: number): BinType[] {
    this.search.tick(4 * this.bins.count);
    return typesOf(capacitiesAt(this.bins, deadline), this.smallest);
  }

  questionAt(deadline: number): Question {
    return questionOf(this.demand, this.typesAt(deadline));
  }

  /** Keeps a copy of the packing if it places every item and is the best so far, once its last bin is lightened. */
  offer(binOf: Int32Array): void {
    const { size, bins } = this;
    if (binOf.includes(UNPLACED)) return;
    const load = zeros(Float64Array, bins.count);
    for (let item = 0; item < size.length; item++) load[binOf[item]] += size[item];
    const origin = indices(bins.count);
    const last = lightenLast(bins, load, (one, other) => {
      [load[one], load[other]] = [load[other], load[one]];
      [origin[one], origin[other]] = [origin[other], origin[one]];
    });
    const end = bins.endOf(last, load[last]);
    if (!(end < this.end)) return;
    const destination = zeros(Int32Array, bins.count);
    for (let bin = 0; bin < bins.count; bin++) destination[origin[bin]] = bin;
    this.end = end;
    this.best = zeros(Int32Array, size.length);
    for (let item = 0; item < size.length; item++) this.best[item] = destination[binOf[item]];
    if (end < this.search.value) this.cargo.onPacking(this.best);
  }

  /** Offers whole uses of patterns that were made for a deadline. Items that they leave out go first-fit. */
  offerPatterns(patterns: Patterns, deadline: number): void {
    const binOf = packingOf(this.size, this.demand.count, patterns, capacitiesAt(this.bins, deadline));
    this.offer(fillUp(this.size, binOf, capacitiesAt(this.bins, Math.max(deadline, before(this.upper)))));
  }

  /** Records that the items do not fit the bins as they are at this deadline. */
  refute(deadline: number, basis: string): void {
    this.search.raiseBound(endBeyond(this.bins, capacitiesAt(this.bins, deadline), this.smallest), basis);
  }

  /** Raises the bound by bisection, as far as a proof that the items do not fit will go. Says whether it rose. */
  refuteWhile(cannotFit: (types: BinType[]) => boolean, basis: string): boolean {
    const { lower } = this;
    for (let [deadline, unrefuted] = [lower, this.upper]; deadline < unrefuted; ) {
      if (cannotFit(this.typesAt(deadline))) this.refute(deadline, basis);
      else unrefuted = deadline;
      if (this.lower > before(unrefuted)) break;
      deadline = this.lower + Math.floor((unrefuted - this.lower) / 2);
    }
    return this.lower > lower;
  }

  settle(deadline: number, answer: Answer, basis: string): void {
    if (answer === 'impossible') this.refute(deadline, basis);
    else if (answer !== 'unknown') this.offerPatterns(answer, deadline);
  }

  /** The deadlines in doubt that just keep a bin from opening: the first and the last, or none. */
  openings(): [number, number] | undefined {
    const { bins, lower, upper, smallest } = this;
    let [first, last] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
    for (let bin = 0; bin < bins.count; bin++) {
      const deadline = before(bins.endOf(bin, smallest));
      if (deadline >= lower && deadline < upper) [first, last] = [Math.min(first, deadline), Math.max(last, deadline)];
    }
    return first <= last ? [first, last] : undefined;
  }

  /** The deadline for a relaxation to test: the bound, or the end of its bins while more of them may be needed. */
  aim(): number {
    return this.openings()?.[0] ?? this.lower;
  }

  /**
   * The deadline to ask about on a method's given turn: one bin fewer while that is in doubt. Then it is the bound,
   * which is often met, and after that in turn just below the best and half-way between the two.
   */
  target(turn: number): number {
    const { lower, upper } = this;
    const fewerBins = this.openings()?.[1];
    if (fewerBins !== undefined) return fewerBins;
    return turn === 0 ? lower : before(upper, turn % 2 === 1 ? 1 : Math.ceil((upper - lower) / 2));
  }

  isInDoubt(deadline: number): boolean {
    return this.lower <= deadline && deadline < this.upper;
  }
}
