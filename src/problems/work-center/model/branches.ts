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
  private readonly waiting: Cursor;
  private readonly serviced: Cursor;
  private readonly ready: Cursor;
  private readonly after: Cursor;

  constructor(private readonly shop: Shop) {
    [this.waiting, this.serviced, this.ready, this.after] = [0, 1, 2, 3].map(() => new Cursor(shop, shop.machines[0]));
  }

  /** The machine `mayRun` the job. `most` caps the maintenances brought forward, for callers that claim no proof. */
  visit(from: Cursor, job: number, visit: Visit, most = Number.POSITIVE_INFINITY): void {
    if (!from.needsService(job)) this.run(from, job, UNSERVICED, visit, most);
    if (from.wear === 0) return;
    const { waiting, serviced } = this;
    waiting.copy(from);
    for (let left = most; serviced.copy(waiting).service(); left--) {
      this.run(serviced, job, serviced.task, visit, most);
      if (left <= 0 || !this.bringForward(waiting, serviced)) return;
    }
  }

  private run(from: Cursor, job: number, servicedAt: number, visit: Visit, most: number): void {
    const { ready, after } = this;
    ready.copy(from);
    for (let left = most; after.copy(ready).run(job); left--) {
      visit(after, servicedAt);
      if (left <= 0 || !this.bringForward(ready, after)) return;
    }
  }

  /** Takes `before` through one more maintenance than `after` has done, unless that cannot gain. */
  private bringForward(before: Cursor, after: Cursor): boolean {
    if (!after.couldHaveMaintained()) return false;
    this.shop.unroller.work += 30 + after.task - before.task;
    while (before.task <= after.task) if (!before.maintain()) return false;
    return true;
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
