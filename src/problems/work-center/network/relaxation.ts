/**
 * The easier shop that the network holds exactly. It has no services and no movable maintenance, so no job of a given
 * sequence ends later than it really does, and a machine's state is only its time and its family. It stops at a horizon:
 * a job may be left out, for what it would cost just past it. So its optimum is at most the real one.
 *
 * Ties are broken by a second cost: each placed job's end, times a `tieWeight` that favours due-date order. A rule here
 * forbids only what can be changed for a lower cost, or for the same and a lower second cost. So every plan that is best
 * by both obeys all of the rules at once.
 */
import { largest, sortedBy, sum } from '../../../kernel/arrays.js';
import { isExact } from '../../../kernel/exact.js';
import { FIXED, type Span } from '../calendar/spans.js';
import { Cursor } from '../model/cursor.js';
import { NO_FAMILY } from '../model/instance.js';
import { jobsOn, type ShopPlan } from '../model/plan.js';
import { type Machine, Shop } from '../model/shop.js';

const NEVER = Number.POSITIVE_INFINITY;
/** About the most that the tie weights add up to. With times below 2^25, second costs are then exact. */
const TIE_WEIGHTS = 2 ** 26;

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

/** The weight for each unit of run time falls with the due date, so that order has the least second cost. */
function tieWeights(due: Float64Array, run: Float64Array): Float64Array {
  const weights = new Float64Array(run.length);
  for (const [rank, job] of sortedBy(due, sortedBy(run)).entries()) weights[job] = (run.length - rank) * run[job];
  const scale = Math.min(1, TIE_WEIGHTS / sum(weights));
  return weights.map((weight) => Math.max(1, Math.round(scale * weight)));
}

/** Machines that are alike, and their timing. */
export class Kind {
  readonly run: Float64Array;
  /** The work of timing a job. */
  readonly workPerJob: number;
  /** The jobs that they may run, but for those that take no time. */
  readonly jobs: number[] = [];
  readonly initialFamily: number;
  /** It is always open, and no job has a release or a setup. */
  readonly neverWaits: boolean;
  private readonly cursor: Cursor;

  constructor(
    shop: Shop,
    readonly machines: readonly Machine[],
  ) {
    const [machine] = machines;
    const { hours, stops } = machine;
    this.run = shop.data.time.map((_, job) => machine.runTime(job));
    this.initialFamily = shop.hasSetups ? machine.given.initialFamily : NO_FAMILY;
    const isAlwaysOpen = hours.start[0] === 0 && hours.end[0] === NEVER && stops.latest[0] === NEVER;
    this.neverWaits = isAlwaysOpen && !shop.hasSetups && largest(shop.data.release) === 0;
    this.workPerJob = this.neverWaits ? 8 : 25;
    this.cursor = new Cursor(shop, machine);
  }

  /** When a job ends on a machine that is free from `time` and set up for `family`. It may be infinite. */
  end(time: number, family: number, job: number): number {
    return this.neverWaits ? time + this.run[job] : this.endByRules(time, family, job);
  }

  private endByRules(time: number, family: number, job: number): number {
    const { cursor } = this;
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
  /** The number of families that a machine can be set up for, with none as one. */
  readonly families: number;
  /** No job ends after it. */
  horizon = 0;
  /** What each job costs if it is left out, or infinity if it need not be. */
  readonly leftOutCost: Float64Array;
  readonly latestStart: Float64Array;
  /** No machine ends before it. */
  soonestFinish = 0;
  /** Whole numbers above 0. */
  readonly tieWeight: Float64Array;

  /** The shop is one `withoutChoices`. */
  constructor(readonly shop: Shop) {
    const { machines, count, data } = shop;
    const alike = (first: number): Machine[] => machines.filter(({ kind }) => kind === first);
    this.kinds = machines.filter(({ kind, index }) => kind === index).map(({ index }) => new Kind(shop, alike(index)));
    this.isInstant = Uint8Array.from(data.time, (_, job) => Number(this.kinds.some(({ run }) => run[job] === 0)));
    for (const kind of this.kinds) {
      for (let job = 0; job < count; job++)
        if (kind.machines[0].mayRun(job) && !this.isInstant[job]) kind.jobs.push(job);
    }
    this.family = shop.hasSetups ? data.family : new Int32Array(count).fill(NO_FAMILY);
    this.families = shop.hasSetups ? data.families + 1 : 1;
    this.leftOutCost = new Float64Array(count);
    this.latestStart = new Float64Array(count).fill(NEVER);
    this.tieWeight = tieWeights(data.due, this.kinds[0].run);
  }

  /** Taking a job out of a sequence can lengthen the next one's setup, so a job of no length then has no bound here. */
  get isValid(): boolean {
    return !(this.shop.hasSetups && this.isInstant.includes(1));
  }

  /** Stops at `horizon`, or where it is known that no more is needed. Any horizon gives a valid bound. */
  stopAt(horizon: number): void {
    const { shop, kinds, leftOutCost } = this;
    const { objective, release, due } = shop.data;
    const placesAll = kinds.length === 1 && kinds[0].neverWaits && objective !== 'lateJobs';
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
   * Whether two adjacent jobs of one family are better the other way round: they cost less, or win the tie, and leave
   * the machine no later. `first` runs from the state (`start`, `family`) until `middle`.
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
    const secondEnd = kind.end(start, family, second);
    if (secondEnd > end) return false;
    const firstEnd = kind.end(secondEnd, this.family[second], first);
    if (firstEnd > end) return false;
    const firstCost = shop.cost(first, firstEnd);
    const secondCost = shop.cost(second, end);
    // Rounding can make two differences equal, but it cannot reverse their order.
    const loss = firstCost - shop.cost(first, middle);
    const gain = secondCost - shop.cost(second, secondEnd);
    if (loss !== gain) return loss < gain;
    if (gain !== 0 && !isExact(firstCost + secondCost, shop.data.integral)) return false;
    return this.tieWeight[first] * (firstEnd - middle) < this.tieWeight[second] * (end - secondEnd);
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

  /** The time by which any one job could have been added to the end of the plan. Leaving one out then hardly ever pays. */
  horizonFor(plan: ShopPlan): number {
    const { ends, cursors } = this.time(plan);
    const trial = new Cursor(this.shop, this.shop.machines[0]);
    const endAfter = (cursor: Cursor, job: number): number =>
      cursor.machine.mayRun(job) && trial.copy(cursor).run(job) ? trial.time : NEVER;
    const again = ends.map((_, job) => Math.min(...cursors.map((cursor) => endAfter(cursor, job))));
    return Math.max(largest(ends), largest(again.filter(Number.isFinite)));
  }
}
