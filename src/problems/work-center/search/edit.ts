import { Cursor } from '../model/cursor.js';
import type { Shop } from '../model/shop.js';
import type { Goal } from './goal.js';
import type { Line } from './line.js';
import type { Stepper } from './stepper.js';

const NEVER = Number.POSITIVE_INFINITY;
/** A block that reaches over more stretches than this is left to the cursor, which searches. */
const NEAR_STRETCHES = 3;

/** A trial change to one line: other jobs in place of those from `from` up to `to`. It is timed no further than needed. */
export class Edit {
  from = 0;
  to = 0;
  readonly jobs: Int32Array;
  count = 0;
  /** Jobs timed since the owner last set this to 0. */
  timed = 0;
  /** The change in the goal: infinite if the edit is ruled out, exact once `isDone`, and an estimate until then. */
  change = 0.5;
  private isDone = false;
  private readonly cursor: Cursor;
  private stretch = 0;
  /** The next of the line's own positions to time. Below `to` it counts back into the new jobs. */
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

  /** Times the new jobs and the one after them, whose setup may change. */
  begin(goal: Goal): void {
    const { line, from } = this;
    line.seek(this.cursor, from);
    this.stretch = line.stretch[from];
    this.cost = line.cost[from];
    this.at = this.to - this.count;
    this.isDone = false;
    this.advance(goal, -NEVER);
  }

  /** Times on until the change is exact, or rules the edit out once the estimate passes `limit`. */
  finish(goal: Goal, limit: number): void {
    if (!this.isDone && this.change <= limit) this.advance(goal, limit);
    if (!this.isDone) this.change = NEVER;
  }

  apply(goal: Goal): void {
    this.line.splice(this.from, this.to, this.jobs, this.count, goal, this.at);
    this.timed += 4 * (this.at - this.to + this.count) + this.line.length / 2;
  }

  /**
   * Nearly all of local search's time is spent here, so a job that needs no wait for a release and no upkeep is timed in
   * place. The line's own jobs that are still to come are estimated to shift by as much as the machine has.
   */
  private advance(goal: Goal, limit: number): void {
    const { line, cursor, shop, to, jobs, count } = this;
    const { machine, length: last } = line;
    const { hours, stops, serviceInterval, hasChoices } = machine;
    const { release, canPause, family: familyOf } = shop.data;
    const { marks } = this.stepper;
    let { time, task, wear, family } = cursor;
    let { stretch, at, cost } = this;
    this.timed -= at;
    while (at < last) {
      const job = at < to ? jobs[count - to + at] : line.job[at];
      const setup = shop.hasSetups ? shop.setupAfter(family, job) : 0;
      const length = setup + machine.runTime(job);
      const worn = wear + machine.wearOf(job);
      const { start: opens, end: closes } = hours;
      let end = time + length;
      let reached = stretch;
      let isPlain = stretch + NEAR_STRETCHES < hours.count || closes[stretch] === NEVER;
      isPlain =
        isPlain && time >= release[job] && time >= opens[stretch] && worn <= serviceInterval && marks[job] === 0;
      if (isPlain && end > closes[stretch]) {
        const pauses = canPause[job] === 1;
        do end = opens[reached + 1] + (pauses ? end - closes[reached] : length);
        while (end > closes[++reached] && reached < stretch + NEAR_STRETCHES);
        isPlain = end <= closes[reached] && (!hasChoices || (pauses && time < closes[stretch]));
      }
      if (isPlain && end <= stops.latest[task] && end <= Number.MAX_SAFE_INTEGER) {
        time = end;
        wear = worn;
        stretch = reached;
      } else if (this.stepper.advance(cursor.set(time, task, wear, family), job)) {
        ({ time, task, wear } = cursor);
        stretch = hours.stretchAt(time);
        this.timed += 3;
      } else {
        cost = NEVER;
        break;
      }
      family = familyOf[job];
      cost += goal.ofJob(job, time) + goal.perSetup * setup;
      if (++at <= to || at === last) continue;
      if (time === line.time[at] && wear === line.wear[at] && task === line.task[at]) {
        this.isDone = true;
        break;
      }
      const progress =
        (stretch > 0 ? hours.openBy[stretch - 1] : 0) + (time - hours.start[stretch]) - stops.durationBefore[task];
      const servicesAhead =
        wear < line.wear[at] ? ((wear - line.wear[at]) * machine.serviceDuration) / serviceInterval : 0;
      const shift = progress - line.progress[at] + servicesAhead;
      const beyond = shift - line.slack[at];
      this.change =
        cost - line.cost[at] + line.pressure[at] * shift + (beyond > 0 ? line.pressureBeyond[at] * beyond : 0);
      if (this.change > limit) break;
    }
    this.timed += at;
    this.isDone ||= at === last || cost === NEVER;
    if (cost === NEVER) this.change = NEVER;
    else if (this.isDone)
      this.change = cost - line.cost[at] + (at === last ? goal.ofEnd(time) - goal.ofEnd(line.time[at]) : 0);
    cursor.set(time, task, wear, family);
    this.stretch = stretch;
    this.at = at;
    this.cost = cost;
  }
}
