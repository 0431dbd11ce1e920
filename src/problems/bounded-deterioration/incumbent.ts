import { EXACT_LIMIT, roundedUp } from '../../kernel/exact.js';
import type { Search } from '../../kernel/search.js';
import { arrange, makespanOf, planFor, type SortedJobs } from './labelling.js';

/** With no finite schedule after this much work, the search gives up and the request is refused. */
const OVERFLOW_PATIENCE = 2e7;

/** The best schedule known, as the standard that regions and states must beat. */
export class Incumbent {
  /** The best labelling offered. */
  readonly labels: Uint8Array;
  private labelsValue = Infinity;
  private readonly sequence: Int32Array;

  /**
   * A gain is worth seeking only above the relative size `epsilon` and, where the answer need not be exact, above
   * `tolerance` too.
   */
  constructor(
    readonly sorted: SortedJobs,
    readonly search: Search,
    private readonly epsilon: number,
    private readonly tolerance: number,
  ) {
    this.labels = new Uint8Array(sorted.count);
    this.sequence = new Int32Array(sorted.count);
  }

  /** A lower bound on everything discarded so far. It only falls as the schedule improves. */
  get target(): number {
    const { value } = this.search;
    if (value === Infinity) return Number.MAX_VALUE;
    const { whole, integral } = this.sorted.instance;
    // Whole answers are exact below 2^53, so the tolerance may not reach under it.
    const tolerated = Math.max(value / (1 + this.tolerance), whole ? Math.min(value, EXACT_LIMIT) : 0);
    const target = Math.min(tolerated, roundedUp(value / (1 + this.epsilon), 2));
    return integral ? Math.ceil(target) : target;
  }

  /** Whatever has a bound above this may be discarded. */
  get cutoff(): number {
    return this.sorted.instance.integral ? this.target - 1 : this.target;
  }

  get isHopeless(): boolean {
    return this.search.value === Infinity && this.search.work > OVERFLOW_PATIENCE;
  }

  /** Any labels make a schedule, even those that crowd the front. */
  offer(labels: Uint8Array): void {
    const { sorted, search, sequence } = this;
    arrange(sorted, labels, sequence);
    const value = makespanOf(sorted, sequence);
    if (value >= this.labelsValue) return;
    this.labels.set(labels);
    this.labelsValue = value;
    if (value < search.value) search.offer(planFor(sorted, sequence));
  }

  /** Records that every schedule not yet discarded takes at least `bound`. */
  raiseBound(bound: number, basis: string): void {
    if (this.search.value < Infinity) this.search.raiseBound(Math.min(bound, this.target), basis);
  }
}
