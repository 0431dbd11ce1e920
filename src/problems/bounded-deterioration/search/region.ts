// A region is a set of labellings, and the ways to split one without losing every optimal schedule.
import { largest } from '../../../kernel/arrays.js';
import { FRONT, type SortedJobs } from '../labelling.js';

/** Besides the three labels, a job's status in a region can be one of these. */
export const LATE = 3;
export const FREE = 4;

export interface Region {
  /** By position: the job's label, LATE for tardy or suspended, or FREE for any label. */
  readonly status: Uint8Array;
  /** No front job is longer. */
  readonly longest: number;
  /** Whether a job of that length is known to be in front. Until then the region can be bounded, but not solved. */
  readonly hasPivot: boolean;
  /** The least and greatest u0, the time by which the pivot ends past d. */
  readonly low: number;
  readonly high: number;
}

function withPivotUpTo(longest: number, status: Uint8Array): Region {
  return { status, longest, hasPivot: false, low: 1, high: longest };
}

export function everything({ count, time }: SortedJobs): Region {
  return withPivotUpTo(largest(time), new Uint8Array(count).fill(FREE));
}

/**
 * Either the pivot has the greatest length allowed, or it is shorter. Of the jobs with that length, the one with the
 * highest rate can be the pivot, as trading places with it delays nobody. The second part is absent where it is empty.
 */
export function splitByPivot({ count, time, rate, instance }: SortedJobs, region: Region): Region[] {
  const { status } = region;
  const mayLead = (position: number): boolean => status[position] === FREE || status[position] === FRONT;
  let pivot = -1;
  for (let position = 0; position < count; position++) {
    if (time[position] > region.longest || !mayLead(position)) continue;
    if (pivot < 0 || (time[position] - time[pivot] || rate[position] - rate[pivot]) > 0) pivot = position;
  }
  if (pivot < 0) return [];
  const longest = time[pivot];
  const low = Math.max(1, longest - instance.start);
  const settled = { status: status.with(pivot, FRONT), longest, hasPivot: true, low, high: longest };
  let shorter = 0;
  for (let position = 0; position < count; position++) {
    if (time[position] === longest && status[position] === FRONT) return [settled];
    if (time[position] < longest && mayLead(position)) shorter = Math.max(shorter, time[position]);
  }
  return shorter > 0 ? [settled, withPivotUpTo(shorter, status)] : [settled];
}

/** u0 is at most `middle`, or above it. */
export function splitByOverrun(region: Region, middle: number): Region[] {
  return [
    { ...region, high: middle },
    { ...region, low: middle + 1 },
  ];
}

/**
 * More than `count` of these free, identical jobs are in front, or not. They can trade places, so the first ones lead.
 */
export function splitByJobs(region: Region, twins: Int32Array, count: number): Region[] {
  const more = region.status.slice();
  const fewer = region.status.slice();
  for (const position of twins.subarray(0, count + 1)) more[position] = FRONT;
  for (const position of twins.subarray(count)) fewer[position] = LATE;
  return [
    { ...region, status: more },
    { ...region, status: fewer },
  ];
}
