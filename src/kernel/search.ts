import { MemoryBudget } from './memory.js';
import { copyOf, type Plan } from './plan.js';
import { Random } from './random.js';
import { SearchStopped } from './stop.js';

/** Where inputs have decimals, or a value is past 2^53, a bound this close to the value counts as meeting it. */
export const OPTIMALITY_TOLERANCE = 1e-9;

/** Units of work between two looks at the clock: well under a millisecond of simple steps. */
const POLL_EVERY = 50_000;

/** What is known about the values that schedules of an instance can take. */
export interface Arithmetic {
  /** Every schedule's value is a whole number of solver units, so a bound may be rounded up. */
  readonly integral: boolean;
  /** Every number the caller gave is whole, so "optimal" allows no tolerance below 2^53. */
  readonly whole: boolean;
}

export interface SearchSettings<P = Plan> {
  /** The objective of a plan, by the problem's timeline. */
  measure(plan: P): number;
  readonly arithmetic: Arithmetic;
  readonly epsilon: number;
  readonly seed: number;
  /** Whether `tick` ends the search once the gap is closed. Published algorithms run to their own end. */
  readonly stopWhenClosed: boolean;
  /** On the scale of `performance.now()`. */
  readonly deadline: number;
  readonly memoryBytes: number;
  /** Stops as the clock would, but after this much work, and so at a repeatable point. */
  readonly maxWork?: number;
  readonly isCancelled?: () => boolean;
  /** Called at each look at the clock, which includes the first `tick` after any improvement. */
  onPoll?(search: Search<P>): void;
}

/** A proven figure and where it comes from, as a phrase that completes "The bound comes from …". */
export interface Claim {
  readonly value: number;
  readonly basis: string;
}

/** What a method needs of a search if it offers no plans, whatever their type. */
export type Effort = Pick<Search<unknown>, 'tick' | 'poll' | 'work' | 'memory' | 'random' | 'remainingMs'>;

export function meets(bound: number, value: number, { whole }: Arithmetic): boolean {
  return bound >= (whole && value < 2 ** 53 ? value : value * (1 - OPTIMALITY_TOLERANCE));
}

/**
 * One solve's limits, best plan and best bound. An algorithm offers a plan and a bound before its first `tick` or
 * allocation; from then on it can be stopped anywhere, and what it has offered is the answer.
 */
export class Search<P = Plan> {
  readonly epsilon: number;
  readonly random: Random;
  readonly memory: MemoryBudget;
  plan: P | undefined;
  value = Number.POSITIVE_INFINITY;
  bound = 0;
  boundBasis = 'times never being negative';
  /** The first bound raised, which is the simplest and the one to fall back on after a fault. */
  firstBound: Claim | undefined;
  worstCase: Claim | undefined;
  /** Counts the changes to the plan and the claims. */
  revision = 0;
  /** Units of work done. Budget phases by this, never by the clock, so that results repeat. */
  work = 0;
  private nextPoll = 0;

  constructor(private readonly settings: SearchSettings<P>) {
    this.epsilon = settings.epsilon;
    this.random = new Random(settings.seed);
    this.memory = new MemoryBudget(settings.memoryBytes);
  }

  get optimal(): boolean {
    return meets(this.bound, this.value, this.settings.arithmetic);
  }

  /** The plan is optimal, or proven within 1 + epsilon. */
  get closed(): boolean {
    return this.optimal || (this.bound > 0 && this.value / this.bound <= 1 + this.epsilon);
  }

  /** For handing a limit to a library that cannot call `tick`. */
  get remainingMs(): number {
    return this.settings.deadline - performance.now();
  }

  /** Counts work, about one unit for each step of an inner loop, and throws `SearchStopped` when it is time to stop. */
  tick(work: number): void {
    this.work += work;
    if (this.work >= this.nextPoll) this.poll();
  }

  /** Looks at the gap, the cancel flag and the clock now. */
  poll(): void {
    const { stopWhenClosed, isCancelled, onPoll, maxWork = Number.POSITIVE_INFINITY } = this.settings;
    if (stopWhenClosed && this.closed) throw new SearchStopped('completed');
    if (isCancelled?.()) throw new SearchStopped('cancelled');
    if (this.work >= maxWork || this.remainingMs <= 0) throw new SearchStopped('timeLimit');
    onPoll?.(this);
    this.nextPoll = Math.min(this.work + POLL_EVERY, maxWork);
  }

  /** Times the plan in O(n), keeps a copy if it is the best so far, and returns its value. */
  offer(plan: P): number {
    const value = this.settings.measure(plan);
    if (this.plan === undefined || value < this.value) {
      this.plan = copyOf(plan);
      this.value = value;
      this.changed();
    }
    return value;
  }

  /** Keeps a plan that is at least as good as the best so far, for a caller that has reasons to choose among ties. */
  prefer(plan: P): void {
    if (this.offer(plan) === this.value) this.plan = copyOf(plan);
  }

  /**
   * Records that no schedule beats `bound`. The caller has already taken off any rounding margin. A search that
   * prunes against the best plan passes the smaller of its bound and `value`.
   */
  raiseBound(bound: number, basis: string): void {
    const rounded = this.settings.arithmetic.integral ? Math.ceil(bound) : bound;
    if (!(rounded > this.bound) || !Number.isFinite(rounded)) return;
    this.firstBound ??= { value: rounded, basis };
    this.bound = rounded;
    this.boundBasis = basis;
    this.changed();
  }

  /** Records that nothing beats the best plan, as after an exact search that ran to its end. */
  proveOptimal(basis: string): void {
    this.raiseBound(this.value, basis);
  }

  /** Records a theorem's ratio, once its algorithm has run to the end and offered its plan. */
  certify(ratio: number, basis: string): void {
    if (this.worstCase === undefined || ratio < this.worstCase.value) this.worstCase = { value: ratio, basis };
    // The margin keeps a quotient such as 21 / 1.4 from being rounded up to 16.
    this.raiseBound(ratio === 1 ? this.value : (this.value / ratio) * (1 - 2 * Number.EPSILON), basis);
    this.changed();
  }

  private changed(): void {
    if (!meets(this.value, this.bound, this.settings.arithmetic)) {
      throw new Error(`The bound ${this.bound} from ${this.boundBasis} is above a schedule of ${this.value}`);
    }
    this.revision++;
    this.nextPoll = 0;
  }
}
