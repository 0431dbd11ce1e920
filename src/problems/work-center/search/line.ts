import { Cursor } from '../model/cursor.js';
import type { Machine, Shop } from '../model/shop.js';
import type { Goal } from './goal.js';
import type { Stepper } from './stepper.js';

/** One machine's sequence with its state at every position, so that a move is timed only from where it begins. */
export class Line {
  length = 0;
  /** Its share of the shop's objective, which the goal may differ from. */
  value = 0.5;
  job = new Int32Array(0);
  /** These are the state before each position, with one more entry for the end. */
  time = new Float64Array(1);
  task = new Int32Array(1);
  stretch = new Int32Array(1);
  wear = new Float64Array(1);
  /** The sum of the goal over the jobs before. */
  cost = new Float64Array(1);
  /** The open time that has passed, less the maintenance that is done. Nights and stops do not change it. */
  progress = new Float64Array(1);
  /** What each step of delay would cost from there on, up to the next idle time, which might absorb it. */
  pressure = new Float64Array(1);
  /** The length of that idle time, and what each step of delay beyond it would cost. */
  slack = new Float64Array(1);
  pressureBeyond = new Float64Array(1);
  /** The open time that the machine is idle before each position. */
  private idle = new Float64Array(0);
  private readonly cursor: Cursor;

  constructor(
    private readonly shop: Shop,
    readonly machine: Machine,
    private readonly stepper: Stepper,
  ) {
    this.cursor = new Cursor(shop, machine);
    this.wear[0] = machine.given.initialWear;
  }

  get end(): number {
    return this.time[this.length];
  }

  familyBefore(position: number): number {
    return position > 0 ? this.shop.data.family[this.job[position - 1]] : this.machine.given.initialFamily;
  }

  /** Sets a cursor to the state before a position. */
  seek(cursor: Cursor, position: number): Cursor {
    cursor.machine = this.machine;
    return cursor.set(this.time[position], this.task[position], this.wear[position], this.familyBefore(position));
  }

  /** The first position whose job ends after `time`, or the length. */
  positionAt(time: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.time[middle + 1] <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /**
   * Replaces the jobs from `from` up to `to`, and times them and the old ones up to position `unchanged`, from where the
   * states are known to stay. Returns false if one finds no place.
   */
  splice(from: number, to: number, jobs: Int32Array, count: number, goal: Goal, unchanged = this.length): boolean {
    const growth = count - (to - from);
    const length = this.length + growth;
    if (length > this.job.length) this.grow(2 * length);
    const { job, time, task, stretch, wear, cost, progress, idle, shop, machine } = this;
    const oldCost = cost[unchanged];
    if (growth !== 0) {
      job.copyWithin(to + growth, to, this.length);
      idle.copyWithin(unchanged + growth, unchanged, this.length);
      for (const states of [time, task, stretch, wear, cost, progress])
        states.copyWithin(unchanged + growth + 1, unchanged + 1, this.length + 1);
    }
    for (let i = 0; i < count; i++) job[from + i] = jobs[i];
    this.length = length;
    const cursor = this.seek(this.cursor, from);
    for (let at = from; at < unchanged + growth; at++) {
      const setup = shop.hasSetups ? shop.setupAfter(cursor.family, job[at]) : 0;
      if (!this.stepper.advance(cursor, job[at])) return false;
      time[at + 1] = cursor.time;
      task[at + 1] = cursor.task;
      wear[at + 1] = cursor.wear;
      stretch[at + 1] = machine.hours.stretchAt(cursor.time);
      cost[at + 1] = cost[at] + goal.ofJob(job[at], cursor.time) + goal.perSetup * setup;
      progress[at + 1] = machine.hours.openUntil(cursor.time) - machine.stops.durationBefore[cursor.task];
      const isServiced = cursor.wear < wear[at] + machine.wearOf(job[at]);
      const busy = setup + machine.runTime(job[at]) + (isServiced ? machine.serviceDuration : 0);
      idle[at] = progress[at + 1] - progress[at] - busy;
    }
    const change = cost[unchanged + growth] - oldCost;
    for (let at = unchanged + growth + 1; at <= length; at++) cost[at] += change;
    this.weigh(goal);
    return true;
  }

  /** Works out the value, and the pressures from the end backwards. */
  private weigh(goal: Goal): void {
    const { job, time, pressure, slack, pressureBeyond, idle, length, shop } = this;
    let value = 0;
    slack[length] = 0;
    pressureBeyond[length] = 0;
    pressure[length] = goal.slopeOfEnd(time[length]);
    for (let at = length - 1; at >= 0; at--) {
      const own = pressure[at + 1] + goal.slopeOfJob(job[at], time[at + 1]);
      value = shop.join(value, shop.cost(job[at], time[at + 1]));
      const isIdle = idle[at] > 0;
      pressure[at] = isIdle ? 0 : own;
      slack[at] = isIdle ? idle[at] : slack[at + 1];
      pressureBeyond[at] = isIdle
        ? own + pressureBeyond[at + 1] / (1 + slack[at + 1] / shop.meanRunTime)
        : pressureBeyond[at + 1];
    }
    this.value = value;
  }

  private grow(capacity: number): void {
    const longer = <T extends Int32Array | Float64Array>(old: T, fresh: T): T => {
      fresh.set(old);
      return fresh;
    };
    this.job = longer(this.job, new Int32Array(capacity));
    this.idle = longer(this.idle, new Float64Array(capacity));
    this.task = longer(this.task, new Int32Array(capacity + 1));
    this.time = longer(this.time, new Float64Array(capacity + 1));
    this.wear = longer(this.wear, new Float64Array(capacity + 1));
    this.cost = longer(this.cost, new Float64Array(capacity + 1));
    this.stretch = longer(this.stretch, new Int32Array(capacity + 1));
    this.progress = longer(this.progress, new Float64Array(capacity + 1));
    this.pressure = new Float64Array(capacity + 1);
    this.slack = new Float64Array(capacity + 1);
    this.pressureBeyond = new Float64Array(capacity + 1);
  }
}
