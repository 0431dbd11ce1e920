import { LOOK_FURTHER } from '../calendar/hours.js';
import type { Machine, Shop } from './shop.js';

/** Tries at a place before the calendar is asked whether the block can fit at all. */
const PATIENCE = 2;

/**
 * A machine's state after some steps, and the rules that take it to the next. Everything starts as early as it can,
 * which is best for a fixed sequence. A method that returns false has found no place, and leaves the state undefined.
 */
export class Cursor {
  /** When the last step ended. */
  time = 0.5;
  /** The number of the next maintenance. */
  task = 0;
  wear = 0.5;
  family = 0;
  /** When the last job or service began. */
  began = 0.5;

  constructor(
    readonly shop: Shop,
    public machine: Machine,
  ) {
    this.reset(machine);
  }

  reset(machine: Machine): this {
    this.machine = machine;
    return this.set(0, 0, machine.given.initialWear, machine.given.initialFamily);
  }

  set(time: number, task: number, wear: number, family: number): this {
    this.time = time;
    this.task = task;
    this.wear = wear;
    this.family = family;
    return this;
  }

  copy(other: Cursor): this {
    this.machine = other.machine;
    this.began = other.began;
    return this.set(other.time, other.task, other.wear, other.family);
  }

  needsService(job: number): boolean {
    return this.wear + this.machine.wearOf(job) > this.machine.serviceInterval;
  }

  /** Runs a job that the machine `mayRun`, after a service and any maintenance that cannot wait until it has ended. */
  run(job: number): boolean {
    const { shop, machine } = this;
    const { data } = shop;
    const wear = machine.wearOf(job);
    if (this.wear + wear > machine.serviceInterval && !this.service()) return false;
    const length = shop.setupAfter(this.family, job) + machine.runTime(job);
    this.wear += wear;
    this.family = data.family[job];
    return this.work(data.release[job], length, data.canPause[job] === 1);
  }

  service(): boolean {
    this.wear = 0;
    return this.work(0, this.machine.serviceDuration, true);
  }

  /** Carries out the next maintenance. */
  maintain(): boolean {
    const { stops } = this.machine;
    if (!stops.has(this.task)) return false;
    this.time = Math.max(this.time, stops.earliest[this.task]) + stops.duration[this.task++];
    return this.time < Number.POSITIVE_INFINITY;
  }

  /** Carries out, in one step, all maintenances that are left with a number below `task`. */
  maintainUpTo(task: number): boolean {
    const { stops } = this.machine;
    if (task <= this.task) return true;
    if (!stops.has(task - 1)) return false;
    const inARow = this.time + (stops.durationBefore[task] - stops.durationBefore[this.task]);
    this.time = Math.max(inARow, stops.soonestEnd[task - 1]);
    this.task = task;
    return this.time < Number.POSITIVE_INFINITY;
  }

  /** Whether the next maintenance could have started before the last step ended. If not, no plan gains by doing it first. */
  couldHaveMaintained(): boolean {
    const { stops } = this.machine;
    return this.task < stops.count && stops.earliest[this.task] < this.time;
  }

  /** Places a block of open time from `release` on, after the maintenance that it would else hold up. */
  work(release: number, length: number, canPause: boolean): boolean {
    const { hours, stops } = this.machine;
    const end = hours.fit(Math.max(this.time, release), length, canPause);
    if (end === LOOK_FURTHER || !(end <= stops.latest[this.task] && end <= Number.MAX_SAFE_INTEGER)) {
      return this.workLater(end, length, canPause);
    }
    this.began = hours.began;
    this.time = end;
    return true;
  }

  private workLater(firstEnd: number, length: number, canPause: boolean): boolean {
    const { shop } = this;
    const { hours, stops, calendar } = this.machine;
    for (let end = firstEnd, tries = 0; end <= Number.MAX_SAFE_INTEGER; tries++) {
      const { began } = hours;
      if (end !== LOOK_FURTHER && end <= stops.latest[this.task]) {
        this.began = began;
        this.time = end;
        return true;
      }
      if (end !== LOOK_FURTHER && !this.maintainUntil(began)) return false;
      const ready = Math.max(began, this.time);
      shop.unroller.work += 20;
      if (tries >= PATIENCE && ready > calendar.settled && length > calendar.longestRecurring(canPause)) {
        if (!calendar.repeatsExactly) shop.doubtFrom = Math.min(shop.doubtFrom, calendar.seenBy);
        return false;
      }
      end = hours.fit(ready, length, canPause);
    }
    return false;
  }

  /** Carries out the next maintenance, and in one step all that must start before `time`. */
  private maintainUntil(time: number): boolean {
    const { stops } = this.machine;
    if (!this.maintain()) return false;
    return stops.latest[this.task] >= time || this.maintainUpTo(stops.firstAfter(time));
  }
}
