import { OPTIMALITY_TOLERANCE, type Search } from '../../../kernel/search.js';
import { arrange, type Lineup, makespanOf, planFor } from '../lineup.js';

/** With no finite schedule after this much work, the search gives up and the request is refused. */
const OVERFLOW_PATIENCE = 2e7;

/** The best schedule known, as the standard that regions and states must beat. */
export class Incumbent {
  private readonly sequence: Int32Array;

  /**
   * A gain is worth seeking only above the relative size `epsilon` and, where the answer need not be exact, above
   * `tolerance` too.
   */
  constructor(
    readonly lineup: Lineup,
    readonly search: Search,
    private readonly epsilon: number,
    private readonly tolerance: number,
  ) {
    this.sequence = new Int32Array(lineup.count);
  }

  /** A lower bound on everything discarded so far. It only falls as the schedule improves. */
  get target(): number {
    const value = Math.min(this.search.value, Number.MAX_VALUE);
    const { whole, integral } = this.lineup.instance;
    const isExact = whole && value < 2 ** 53 * (1 + OPTIMALITY_TOLERANCE);
    const slack = Math.max(this.epsilon - 4 * Number.EPSILON, isExact ? 0 : this.tolerance);
    return integral ? Math.ceil(value / (1 + slack)) : value / (1 + slack);
  }

  /** Whatever has a bound above this may be discarded. */
  get cutoff(): number {
    return this.lineup.instance.integral ? this.target - 1 : this.target;
  }

  get isHopeless(): boolean {
    return this.search.value === Infinity && this.search.work > OVERFLOW_PATIENCE;
  }

  /** Any labels make a schedule, even those that crowd the front. */
  offer(labels: Uint8Array): void {
    const { lineup, search, sequence } = this;
    arrange(lineup, labels, sequence);
    if (makespanOf(lineup, sequence) < search.value) search.offer(planFor(lineup, sequence));
    search.tick(4 * lineup.count);
  }

  /** Records that every schedule not yet discarded takes at least `bound`. */
  raiseBound(bound: number, basis: string): void {
    if (this.search.value < Infinity) this.search.raiseBound(Math.min(bound, this.target), basis);
  }
}
