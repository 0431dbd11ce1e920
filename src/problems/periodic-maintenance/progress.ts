import type { Search } from '../../kernel/search.js';
import type { PeriodicInstance } from './instance.js';
import { type Finish, isBefore, makespanOf, type Packing, planOfPacking, type RankedJobs } from './jobs.js';
import type { Answer } from './packing/completion.js';
import { packingOf } from './packing/convert.js';
import { type Demand, groupBySize } from './packing/demand.js';
import type { Patterns } from './packing/patterns.js';

/** The best packing and bound so far, which the phases of `auto` share. They stay exact where a makespan would not. */
export class Progress {
  readonly demand: Demand;
  /** Its lightest period is its last. */
  best: Packing;
  upper: Finish = { periods: Number.POSITIVE_INFINITY, last: 0 };

  constructor(
    private readonly instance: PeriodicInstance,
    readonly search: Search,
    readonly jobs: RankedJobs,
    packing: Packing,
    public lower: Finish,
  ) {
    this.demand = groupBySize(jobs);
    this.best = packing;
    this.offer(packing);
  }

  get open(): boolean {
    return isBefore(this.lower, this.upper) && !this.search.closed;
  }

  /** Keeps the packing if it ends sooner than the best, with its empty periods dropped and its lightest put last. */
  offer(packing: Packing): void {
    const { size } = this.jobs;
    const load = new Float64Array(packing.periods);
    for (let rank = 0; rank < size.length; rank++) load[packing.periodOf[rank]] += size[rank];
    let lightest = packing.periodOf[0];
    for (let period = 0; period < load.length; period++) {
      if (load[period] > 0 && load[period] <= load[lightest]) lightest = period;
    }
    const renumbered = new Int32Array(load.length);
    let periods = 0;
    for (let period = 0; period < load.length; period++) {
      if (load[period] > 0 && period !== lightest) renumbered[period] = periods++;
    }
    renumbered[lightest] = periods++;
    const finish = { periods, last: load[lightest] };
    if (!isBefore(finish, this.upper)) return;
    this.upper = finish;
    this.best = { periodOf: packing.periodOf.map((period) => renumbered[period]), periods };
    if (makespanOf(this.instance, this.jobs, finish) < this.search.value) {
      this.search.offer(planOfPacking(this.jobs, this.best));
    }
  }

  /** Offers whole uses of patterns over the kinds of `demand`. Items that they leave out go first-fit. */
  offerPatterns(patterns: Patterns): void {
    this.offer(packingOf(this.jobs, this.demand.count, patterns));
  }

  /** Records that no schedule ends before this finish. */
  raise(bound: Finish, basis: string): void {
    if (!isBefore(this.lower, bound)) return;
    this.lower = bound;
    this.search.raiseBound(makespanOf(this.instance, this.jobs, bound), basis);
  }

  /** Records the answer to whether a schedule can end by this finish. */
  settle({ periods, last }: Finish, answer: Answer, basis: string): void {
    const { size, capacity } = this.jobs;
    if (answer === 'impossible') {
      const shortest = size[size.length - 1];
      this.raise(last < capacity ? { periods, last: last + 1 } : { periods: periods + 1, last: shortest }, basis);
    } else if (answer !== 'unknown') this.offerPatterns(answer);
  }

  /**
   * The finish to ask about on a method's given turn: one period fewer while that is in doubt. Then the last load is
   * the bound's, which is often met, and after that in turn just below the best and half-way between the two.
   */
  target(turn: number): Finish {
    const { lower, upper } = this;
    if (lower.periods < upper.periods) return { periods: upper.periods - 1, last: this.jobs.capacity };
    if (turn === 0) return lower;
    const below = turn % 2 === 1 ? 1 : Math.ceil((upper.last - lower.last) / 2);
    return { periods: upper.periods, last: upper.last - below };
  }

  /** Whether it is still unknown if a schedule can end by this finish. */
  isInDoubt(finish: Finish): boolean {
    return !isBefore(finish, this.lower) && isBefore(finish, this.upper);
  }
}
