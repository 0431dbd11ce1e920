import { Cursor } from './cursor.js';
import { MAINTENANCE, SERVICE } from './plan.js';
import type { Shop } from './shop.js';

/** Stands for the maintenance's number at a service, where there is no service. */
export const UNSERVICED = -1;

/** `after` is the state once the job has ended. `servicedAt` is its `task` as it was after the service before the job. */
export type Visit = (after: Cursor, servicedAt: number) => void;

/**
 * Every way worth trying to run one job next: with or without a service, and with any number of the movable
 * maintenances brought forward before either. Some best plan is made of these alone.
 */
export class Branches {
  private readonly forService: Places;
  private readonly forJob: Places;

  constructor(shop: Shop) {
    this.forService = new Places(shop);
    this.forJob = new Places(shop);
  }

  /** The machine `mayRun` the job. Returns false if `most` maintenances brought forward were not enough to see every way. */
  visit(from: Cursor, job: number, visit: Visit, most: number): boolean {
    const { forService } = this;
    let isComplete = from.needsService(job) || this.run(from, job, UNSERVICED, visit, most);
    if (from.wear === 0) return isComplete;
    for (let found = forService.first(from, SERVICE, most); found; found = forService.next()) {
      isComplete = this.run(forService.after, job, forService.after.task, visit, most) && isComplete;
    }
    return isComplete && forService.isComplete;
  }

  private run(from: Cursor, job: number, servicedAt: number, visit: Visit, most: number): boolean {
    const { forJob } = this;
    for (let found = forJob.first(from, job, most); found; found = forJob.next()) visit(forJob.after, servicedAt);
    return forJob.isComplete;
  }
}

/**
 * The places of one job or service among the maintenances. A later place is worth trying only if it leaves the machine
 * free sooner than an earlier place does with the same maintenances after it.
 */
class Places {
  /** The state after the step, in the place last found. */
  readonly after: Cursor;
  private readonly before: Cursor;
  /** The place last found, followed by the maintenances that have since been brought forward. */
  private readonly rival: Cursor;
  private step = SERVICE;
  private triesLeft = 0;

  constructor(private readonly shop: Shop) {
    [this.after, this.before, this.rival] = [0, 1, 2].map(() => new Cursor(shop, shop.machines[0]));
  }

  get isComplete(): boolean {
    return this.triesLeft >= 0;
  }

  first(from: Cursor, step: number, most: number): boolean {
    this.step = step;
    this.triesLeft = most;
    this.before.copy(from);
    return this.take();
  }

  next(): boolean {
    const { before, after, rival } = this;
    rival.copy(after);
    while (after.couldHaveMaintained() && before.maintainUpTo(after.task + 1)) {
      this.shop.unroller.work += 30;
      // Once the rival has caught up before the step is even taken, it stays ahead of every later place.
      if (rival.maintainUpTo(before.task) && rival.time <= before.time) return false;
      if (--this.triesLeft < 0 || !this.take()) return false;
      if (!rival.maintainUpTo(after.task) || after.time < rival.time) return true;
    }
    return false;
  }

  private take(): boolean {
    const after = this.after.copy(this.before);
    return this.step === SERVICE ? after.service() : after.run(this.step);
  }
}

/** The steps of a branch that led from maintenance number `fromTask` to `toTask`, last step first. */
export function pushStepsBackwards(
  steps: number[],
  fromTask: number,
  servicedAt: number,
  toTask: number,
  job: number,
): void {
  steps.push(job);
  for (let task = toTask; ; task--) {
    if (task === servicedAt) steps.push(SERVICE);
    if (task === fromTask) return;
    steps.push(MAINTENANCE);
  }
}
