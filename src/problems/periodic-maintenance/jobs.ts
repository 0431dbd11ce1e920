import { gcd, sortedBy } from '../../kernel/arrays.js';
import { type Plan, planOf } from '../../kernel/plan.js';
import { zeros } from '../../kernel/zeros.js';
import type { PeriodicInstance } from './instance.js';

/** The jobs as items to pack. Solvers know an item by its rank: 0 is the longest, and ties stay as listed. */
export interface RankedJobs {
  /** The job of each rank. Those that take no time come last, and are not items. */
  readonly job: Int32Array;
  /** Steps in one unit of size: the greatest common divisor of the times. */
  readonly unit: number;
  readonly size: Float64Array;
  /** The whole units that fit a period. */
  readonly capacity: number;
}

/** The period of each item, by rank. */
export interface Packing {
  readonly periodOf: Int32Array;
  readonly periods: number;
}

/** Where a schedule ends: how many periods it uses, and the load of the last, from 1 to the capacity. */
export interface Finish {
  readonly periods: number;
  readonly last: number;
}

export function isBefore(a: Finish, b: Finish): boolean {
  return a.periods < b.periods || (a.periods === b.periods && a.last < b.last);
}

export function rankJobs({ time, period }: PeriodicInstance): RankedJobs {
  const size = zeros(Float64Array, time.length);
  for (let job = 0; job < time.length; job++) size[job] = -time[job];
  const job = sortedBy(size);
  let items = 0;
  let unit = 0;
  for (; items < job.length && time[job[items]] > 0; items++) if (unit !== 1) unit = gcd(time[job[items]], unit);
  unit ||= 1;
  for (let rank = 0; rank < items; rank++) size[rank] = time[job[rank]] / unit;
  return { job, unit, size: size.subarray(0, items), capacity: (period - (period % unit)) / unit };
}

/** Runs the periods by their numbers, each longest job first. Jobs that take no time join the first period. */
export function planOfPacking({ job, size }: RankedJobs, { periodOf, periods }: Packing): Plan {
  const plan = planOf(zeros(Int32Array, job.length));
  const next = zeros(Int32Array, periods + 2);
  next[1] = job.length - size.length;
  for (let rank = 0; rank < size.length; rank++) next[periodOf[rank] + 1]++;
  for (let period = 1; period < periods; period++) {
    next[period] += next[period - 1];
    plan.maintenanceBefore[next[period]] = 1;
  }
  for (let rank = 0; rank < job.length; rank++) plan.order[next[rank < size.length ? periodOf[rank] : 0]++] = job[rank];
  return plan;
}

/** The packing of a plan that runs the jobs as listed. */
export function packingOfListed({ job, size }: RankedJobs, { maintenanceBefore }: Plan): Packing {
  const stopsBefore = zeros(Int32Array, job.length);
  let stops = 0;
  for (let at = 0; at < job.length; at++) stopsBefore[at] = stops += maintenanceBefore[at];
  return { periodOf: job.subarray(0, size.length).map((listedAt) => stopsBefore[listedAt]), periods: stops + 1 };
}

/** The makespan of a finish. Past 2^53 it is rounded down, so that a bound stays one. */
export function makespanOf({ period, maintenance }: PeriodicInstance, { unit }: RankedJobs, finish: Finish): number {
  const makespan = (finish.periods - 1) * (period + maintenance) + finish.last * unit;
  return makespan < 2 ** 53 ? makespan : makespan * (1 - 4 * Number.EPSILON);
}
