import { sum } from '../../kernel/arrays.js';
import type { Plan } from '../../kernel/plan.js';
import { zeros } from '../../kernel/zeros.js';
import type { Instance, ObjectiveName } from '../problem.js';

/** Stands in `Timeline.job` for a maintenance. */
export const MAINTENANCE = -1;

const NO_JOBS = new Int32Array(0);
const NO_TIMES = new Float64Array(0);

/** A plan's entries in time order, in solver units. */
export class Timeline {
  readonly job: Int32Array = NO_JOBS;
  readonly start: Float64Array = NO_TIMES;
  readonly end: Float64Array = NO_TIMES;
  /** The machine's level after each entry, in the caller's units, where the problem has one. */
  levelAfter: Float64Array | undefined;
  length = 0;
  makespan = 0;
  totalCompletionTime = 0;
  maintenanceCount = 0;
  maintenanceTime = 0;
  idleTime = 0;

  /** With no plan to make room for, it keeps only the totals, which is all that a search needs. */
  constructor(plan?: Plan) {
    if (plan === undefined) return;
    const entries = plan.order.length + sum(plan.maintenanceBefore);
    this.job = zeros(Int32Array, entries);
    this.start = zeros(Float64Array, entries);
    this.end = zeros(Float64Array, entries);
  }

  /** Appends an entry and returns its end. */
  add(job: number, start: number, duration: number, levelAfter?: number): number {
    const end = start + duration;
    if (this.length < this.job.length) {
      if (levelAfter !== undefined) {
        this.levelAfter ??= zeros(Float64Array, this.job.length);
        this.levelAfter[this.length] = levelAfter;
      }
      this.job[this.length] = job;
      this.start[this.length] = start;
      this.end[this.length++] = end;
    }
    if (start > this.makespan) this.idleTime += start - this.makespan;
    this.makespan = end;
    if (job === MAINTENANCE) {
      this.maintenanceCount++;
      this.maintenanceTime += duration;
    } else {
      this.totalCompletionTime += end;
    }
    return end;
  }

  value(objective: ObjectiveName): number {
    return objective === 'makespan' ? this.makespan : this.totalCompletionTime;
  }
}

/** What sets one single-machine problem's schedules apart from another's. */
export interface Rules<I extends Instance> {
  /** Times any plan, or throws `BrokenRule`. */
  timeline(instance: I, plan: Plan, entries?: Timeline): Timeline;
  /** The best places for maintenance in a fixed order. Absent where the problem has no maintenance. */
  placeMaintenance?(instance: I, order: Int32Array): Plan;
}

/** A plan breaks a rule at a job. The message completes a sentence that begins with the job's name. */
export class BrokenRule extends Error {
  constructor(
    readonly job: number | undefined,
    message: string,
  ) {
    super(message);
  }
}
