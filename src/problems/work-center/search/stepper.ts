import { Cursor } from '../model/cursor.js';
import { MAINTENANCE, SERVICE } from '../model/plan.js';
import type { Shop } from '../model/shop.js';

/** The bits of a job's marks, which call for upkeep before it that could have waited. */
export const SERVICE_FIRST = 1;
export const MAINTENANCE_FIRST = 2;

/** Takes a cursor through a job as local search times it: with the upkeep that is marked, and any that fits into a wait. */
export class Stepper {
  readonly marks: Uint8Array;
  private readonly before: Cursor;
  private readonly trial: Cursor;

  constructor(shop: Shop) {
    this.marks = new Uint8Array(shop.count);
    this.before = new Cursor(shop, shop.machines[0]);
    this.trial = new Cursor(shop, shop.machines[0]);
  }

  /** Returns false where the job finds no place. `steps` receives the upkeep that was not forced. */
  advance(cursor: Cursor, job: number, steps?: number[]): boolean {
    return cursor.machine.hasChoices ? this.choose(cursor, job, steps) : cursor.run(job);
  }

  private choose(cursor: Cursor, job: number, steps: number[] | undefined): boolean {
    const { before, trial } = this;
    const marks = this.marks[job];
    if (marks & MAINTENANCE_FIRST && cursor.machine.stops.hasMovable && cursor.maintain()) steps?.push(MAINTENANCE);
    if ((marks & SERVICE_FIRST && cursor.wear > 0) || cursor.needsService(job)) {
      if (!cursor.service()) return false;
      steps?.push(SERVICE);
    }
    before.copy(cursor);
    if (!cursor.run(job)) return false;
    if (cursor.began === before.time) return true;
    if (before.wear > 0 && trial.copy(before).service() && trial.run(job) && trial.time <= cursor.time) {
      cursor.copy(trial);
      before.service();
      steps?.push(SERVICE);
    }
    if (!cursor.couldHaveMaintained()) return true;
    trial.copy(before);
    if (!trial.maintainUpTo(cursor.task + 1)) return true;
    const count = trial.task - before.task;
    if (trial.time <= cursor.began && trial.run(job)) {
      cursor.copy(trial);
      for (let i = 0; i < count; i++) steps?.push(MAINTENANCE);
    }
    return true;
  }
}
