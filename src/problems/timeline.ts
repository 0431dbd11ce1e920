import type { Plan } from '../kernel/plan.js';
import type { ObjectiveName } from './problem.js';

/** Stands in `Timeline.job` for a maintenance. */
export const MAINTENANCE = -1;

/** A plan's entries in time order, in solver units. */
export class Timeline {
  readonly job: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** The machine's level after each entry, in the caller's units, where the problem has one. */
  levelAfter: Float64Array | undefined;
  length = 0;
  makespan = 0;
  totalCompletionTime = 0;
  maintenanceCount = 0;
  maintenanceTime = 0;
  idleTime = 0;

  constructor({ order, maintenanceBefore }: Plan) {
    let entries = order.length;
    for (let position = 0; position < order.length; position++) entries += maintenanceBefore[position];
    const times = new Float64Array(2 * entries);
    this.job = new Int32Array(entries);
    this.start = times.subarray(0, entries);
    this.end = times.subarray(entries);
  }

  /** Appends an entry and returns its end. */
  add(job: number, start: number, duration: number): number {
    const end = start + duration;
    this.job[this.length] = job;
    this.start[this.length] = start;
    this.end[this.length++] = end;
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
    return this[objective];
  }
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
