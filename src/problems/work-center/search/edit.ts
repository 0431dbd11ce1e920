import { Cursor } from '../model/cursor.js';
import type { Shop } from '../model/shop.js';
import type { Goal } from './goal.js';
import { type Line, progressOf } from './line.js';
import type { Stepper } from './stepper.js';

const NEVER = Number.POSITIVE_INFINITY;
/** Jobs timed between two estimates. */
const STRIDE = 3;

/** A trial change to one line: other jobs in place of those from `from` up to `to`. It is timed no further than needed. */
export class Edit {
  from = 0;
  to = 0;
  readonly jobs: Int32Array;
  count = 0;
  /** Jobs timed since the owner last set this to 0. */
  timed = 0;
  private readonly cursor: Cursor;
  /** The next of the line's own positions to time. */
  private at = 0;
  /** The goal over the jobs timed so far, counted from the line's start. */
  private cost = 0.5;

  constructor(
    private readonly shop: Shop,
    private readonly stepper: Stepper,
    public line: Line,
  ) {
    this.jobs = new Int32Array(shop.count);
    this.cursor = new Cursor(shop, line.machine);
  }

  open(line: Line, from: number, to: number): this {
    this.line = line;
    this.from = from;
    this.to = to;
    this.count = 0;
    return this;
  }

  add({ job }: Line, from: number, to: number): this {
    for (let at = from; at < to; at++) this.jobs[this.count++] = job[at];
    return this;
  }

  /** Times the new jobs and the one after them, whose setup may change. Returns an estimate of the change in the goal. */
  begin(goal: Goal): number {
    const { line, jobs, count } = this;
    line.seek(this.cursor, this.from);
    this.cost = line.cost[this.from];
    this.at = this.to;
    for (let i = 0; i < count; i++) if (!this.take(jobs[i], goal)) return NEVER;
    if (this.at < line.length && !this.take(line.job[this.at++], goal)) return NEVER;
    return this.estimate(goal);
  }

  /** The exact change in the goal, or infinity once the estimate passes `limit`. */
  finish(goal: Goal, limit: number): number {
    const { line, cursor } = this;
    while (this.at < line.length) {
      const { at } = this;
      const hasMet = cursor.time === line.time[at] && cursor.wear === line.wear[at] && cursor.task === line.task[at];
      if (hasMet) return this.cost - line.cost[at];
      if ((at % STRIDE === 0 && this.estimate(goal) > limit) || !this.take(line.job[this.at++], goal)) return NEVER;
    }
    return this.estimate(goal);
  }

  apply(goal: Goal): void {
    this.line.splice(this.from, this.to, this.jobs, this.count, goal);
    this.timed += 2 * (this.line.length - this.from) + this.from / 4;
  }

  private take(job: number, goal: Goal): boolean {
    const { cursor } = this;
    if (goal.perSetup > 0) this.cost += goal.perSetup * this.shop.setupAfter(cursor.family, job);
    this.timed++;
    if (!this.stepper.advance(cursor, job)) return false;
    this.cost += goal.ofJob(job, cursor.time);
    return true;
  }

  /** The jobs still to come are taken to shift by as much as the machine has. It is exact where there are none. */
  private estimate(goal: Goal): number {
    const { line, cursor, at } = this;
    const change = this.cost - line.cost[at];
    if (at === line.length) return change + goal.ofEnd(cursor.time) - goal.ofEnd(line.time[at]);
    if (line.pressure[at] === 0) return change;
    const { serviceDuration, serviceInterval } = line.machine;
    const servicesAhead = ((cursor.wear - line.wear[at]) * serviceDuration) / serviceInterval;
    return change + line.pressure[at] * (progressOf(cursor) - line.progress[at] + Math.min(0, servicesAhead));
  }
}
