import { largest } from '../../kernel/arrays.js';
import { isExact, roundedDown } from '../../kernel/exact.js';
import { type Items, rankItems } from '../../kernel/packing/items.js';
import { type Plan, planOf } from '../../kernel/plan.js';
import { zeros } from '../../kernel/zeros.js';
import type { PeriodicInstance } from './instance.js';

export interface RankedJobs extends Items {
  /** The whole units that fit a period. */
  readonly capacity: number;
}

export function rankJobs({ time, period }: PeriodicInstance): RankedJobs {
  const { job, unit, size } = rankItems(time);
  return { job, unit, size, capacity: (period - (period % unit)) / unit };
}

/** Runs the periods, none of them empty, each longest job first. Jobs that take no time join the first period. */
export function planOfPacking({ job, size }: RankedJobs, periodOf: Int32Array): Plan {
  const periods = largest(periodOf) + 1;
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
export function packingOfListed({ job, size }: RankedJobs, { maintenanceBefore }: Plan): Int32Array {
  const stopsBefore = zeros(Int32Array, job.length);
  let stops = 0;
  for (let at = 0; at < job.length; at++) stopsBefore[at] = stops += maintenanceBefore[at];
  return job.subarray(0, size.length).map((listedAt) => stopsBefore[listedAt]);
}

/** When a load ends in the period of this number, from 1. Past 2^53 it is rounded down, so that a bound stays one. */
export function makespanOf(
  { period, maintenance }: PeriodicInstance,
  { unit }: Items,
  periods: number,
  load: number,
): number {
  const makespan = (periods - 1) * (period + maintenance) + load * unit;
  return isExact(makespan) ? makespan : roundedDown(makespan, 3);
}
