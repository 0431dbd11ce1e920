/**
 * The easier shop that the network holds exactly. It has no services and no movable maintenance, so no job of a given
 * sequence ends later than it really does, and a machine's state is only its time and its family. It stops at a horizon:
 * a job may be left out, for what it would cost just past it. So its optimum is at most the real one.
 *
 * Among its best plans, take those that place the fewest jobs, then those whose machines end soonest (the latest first),
 * then one with the fewest pairs out of due-date order. Each rule here forbids only what would lead to a plan ahead of
 * that one, so together they keep it.
 */
import { largest, sortedBy, sum } from '../../../kernel/arrays.js';
import { isExact } from '../../../kernel/exact.js';
import { FIXED, type Span } from '../calendar/spans.js';
import { Cursor } from '../model/cursor.js';
import { NO_FAMILY } from '../model/instance.js';
import { jobsOn, type ShopPlan } from '../model/plan.js';
import { type Machine, Shop } from '../model/shop.js';

const NEVER = Number.POSITIVE_INFINITY;

export function withoutChoices(shop: Shop): Shop {
  if (!shop.machines.some(({ hasChoices }) => hasChoices)) return shop;
  const { data } = shop;
  const fixed = (spans: readonly Span[]): Span[] => spans.filter(({ duration }) => duration === FIXED);
  return new Shop({
    ...data,
    machines: data.machines.map((given) => ({ ...given, serviceInterval: NEVER, serviceDuration: 0, initialWear: 0 })),
    maintenance: fixed(data.maintenance),
    calendars: data.calendars.map((calendar) => ({ ...calendar, maintenance: fixed(calendar.maintenance) })),
  });
}

/** Machines that are alike, and their timing. */
export class Kind {
  readonly run: Float64Array;
  /** The jobs that they may run, but for those that take no time. */
  readonly jobs: number[] = [];
  readonly initialFamily: number;
  readonly isAlwaysOpen: boolean;
  private readonly cursor: Cursor;

  constructor(
    private readonly shop: Shop,
    readonly machines: readonly Machine[],
  ) {
    const [machine] = machines;
    const { hours, stops } = machine;
    this.run = shop.data.time.map((_, job) => machine.runTime(job));
    this.initialFamily = shop.hasSetups ? machine.given.initialFamily : NO_FAMILY;
    this.isAlwaysOpen = hours.start[0] === 0 && hours.end[0] === NEVER && stops.latest[0] === NEVER;
    this.cursor = new Cursor(shop, machine);
  }

  /** When a job ends on a machine that is free from `time` and set up for `family`. It may be infinite. */
  end(time: number, family: number, job: number): number {
    const { shop, cursor } = this;
    if (this.isAlwaysOpen) {
      return Math.max(time, shop.data.release[job]) + shop.setupAfter(family, job) + this.run[job];
    }
    const { stops } = cursor.machine;
    // A maintenance under way at time 0 began before it, and is still to be waited for.
    const task = time <= Math.max(0, stops.latest[0]) ? 0 : stops.firstAfter(time);
    return cursor.set(time, task, 0, family).run(job) ? cursor.time : NEVER;
  }
}

export class Relaxation {
  readonly kinds: readonly Kind[];
  /** Jobs that take no time on some machine. They would be loops, so they are always left out, at their release. */
  readonly isInstant: Uint8Array;
  /** The family that each job leaves its machine set up for. */
  readonly family: Int32Array;
  /** No job ends after it. */
  horizon = 0;
  /** What each job costs if it is left out, or infinity if it need not be. */
  readonly leftOutCost: Float64Array;
  readonly latestStart: Float64Array;
  /** No machine ends before it. */
  soonestFinish = 0;
  private readonly rank: Int32Array;

  /** The shop is one `withoutChoices`. */
  constructor(readonly shop: Shop) {
    const { machines, count, data } = shop;
    const firsts = machines.filter(({ kind, index }) => kind === index);
    this.kinds = firsts.map(
      ({ index }) =>
        new Kind(
          shop,
          machines.filter(({ kind }) => kind === index),
        ),
    );
    this.isInstant = Uint8Array.from(data.time, (_, job) => Number(this.kinds.some(({ run }) => run[job] === 0)));
    for (const kind of this.kinds) {
      for (let job = 0; job < count; job++)
        if (kind.machines[0].mayRun(job) && !this.isInstant[job]) kind.jobs.push(job);
    }
    this.family = shop.hasSetups ? data.family : new Int32Array(count).fill(NO_FAMILY);
    this.leftOutCost = new Float64Array(count);
    this.latestStart = new Float64Array(count).fill(NEVER);
    this.rank = new Int32Array(count);
    for (const [rank, job] of sortedBy(data.due, sortedBy(data.time)).entries()) this.rank[job] = rank;
  }

  /** Taking a job out of a sequence can lengthen the next one's setup, so a job of no length then has no bound here. */
  get isValid(): boolean {
    return !(this.shop.hasSetups && this.isInstant.includes(1));
  }

  /** Stops at `horizon`, or where it is known that no more is needed. Any horizon gives a valid bound. */
  stopAt(horizon: number): void {
    const { shop, kinds, leftOutCost } = this;
    const { objective, release, due } = shop.data;
    const isPlain = kinds.length === 1 && kinds[0].isAlwaysOpen && !shop.hasSetups && largest(release) === 0;
    const placesAll = isPlain && objective !== 'lateJobs';
    this.horizon = horizon;
    if (objective === 'lateJobs') this.horizon = Math.min(horizon, largest(due.filter(Number.isFinite)));
    if (placesAll) this.balance(kinds[0]);
    for (let job = 0; job < shop.count; job++) {
      if (this.isInstant[job]) leftOutCost[job] = shop.cost(job, release[job]);
      else leftOutCost[job] = placesAll ? NEVER : shop.cost(job, Math.max(this.horizon + 1, release[job]));
    }
  }

  /** On identical machines that never wait, a job that starts after another machine has finished could move there. */
  private balance({ run, machines: { length } }: Kind): void {
    const total = sum(run);
    for (const [job, time] of run.entries()) this.latestStart[job] = Math.floor((total - time) / length);
    this.horizon = largest(run.map((time, job) => this.latestStart[job] + time));
    this.soonestFinish = Math.floor((total - (length - 1) * largest(run)) / length);
  }

  /** Whether the job may run from `start` to `end`. Without setups, no other job suffers when it is left out instead. */
  allows(job: number, start: number, end: number): boolean {
    if (end > this.horizon || start > this.latestStart[job]) return false;
    return this.shop.hasSetups || this.shop.cost(job, end) < this.leftOutCost[job];
  }

  /**
   * The family of the state from which a job is run after one of `family`. Where setups can only be skipped, all states
   * that pay in full are one, which makes the network smaller by the number of families.
   */
  stateFor(family: number, job: number): number {
    const { shop } = this;
    return this.sharesStates && shop.setupAfter(family, job) === shop.data.setup[job] ? NO_FAMILY : family;
  }

  get sharesStates(): boolean {
    return this.shop.data.changeovers.size === 0;
  }

  /**
   * Whether two adjacent jobs are better the other way round: they cost less, or the same in due-date order, and leave
   * the machine no later in the same family. `first` runs from the state (`start`, `family`) until `middle`.
   */
  prefersSwap(
    kind: Kind,
    start: number,
    family: number,
    first: number,
    middle: number,
    second: number,
    end: number,
  ): boolean {
    const { shop } = this;
    if (this.family[first] !== this.family[second]) return false;
    const secondEnd = kind.end(start, family, second);
    if (secondEnd > end) return false;
    const firstEnd = kind.end(secondEnd, this.family[second], first);
    if (firstEnd > end) return false;
    const [firstCost, secondCost] = [shop.cost(first, firstEnd), shop.cost(second, end)];
    // Rounding can make two differences equal, but it cannot reverse their order.
    const loss = firstCost - shop.cost(first, middle);
    const gain = secondCost - shop.cost(second, secondEnd);
    if (loss !== gain) return loss < gain;
    return this.rank[second] < this.rank[first] && (gain === 0 || isExact(firstCost + secondCost, shop.data.integral));
  }

  /** When each job of a plan ends here, and each machine's state after its last. */
  time(plan: ShopPlan): { ends: Float64Array; cursors: Cursor[] } {
    const ends = new Float64Array(this.shop.count);
    const cursors = this.shop.machines.map((machine) => {
      const cursor = new Cursor(this.shop, machine);
      for (const job of jobsOn(plan, machine.index)) ends[job] = cursor.run(job) ? cursor.time : NEVER;
      return cursor;
    });
    return { ends, cursors };
  }
}
