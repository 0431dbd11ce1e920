// A region is a set of labellings, and the ways to split one without losing every optimal schedule.
import { largest } from '../../../kernel/arrays.js';
import type { Lineup } from '../lineup.js';

/** The positions `from` to `to`, both included, are all in front or all late. */
export interface Decision {
  readonly from: number;
  readonly to: number;
  readonly inFront: boolean;
  readonly earlier: Decision | undefined;
}

export interface Region {
  /** No front job is longer. */
  readonly longest: number;
  /** Whether a job of that length is known to be in front. Until then the region can be bounded, but not solved. */
  readonly hasPivot: boolean;
  /** The least and greatest u0, the time by which the pivot ends past d. */
  readonly low: number;
  readonly high: number;
  readonly decisions: Decision | undefined;
}

function withPivotUpTo(longest: number): Region {
  return { longest, hasPivot: false, low: 1, high: longest, decisions: undefined };
}

export function everything({ time }: Lineup): Region {
  return withPivotUpTo(largest(time));
}

/**
 * Either the pivot has the greatest length allowed, or it is shorter. Of the jobs with that length, the one with the
 * highest rate can be the pivot, as trading places with it delays nobody.
 */
export function splitByPivot({ count, time, rate, instance }: Lineup, { longest }: Region): Region[] {
  let pivot = -1;
  let shorter = 0;
  for (let position = 0; position < count; position++) {
    if (time[position] < longest) shorter = Math.max(shorter, time[position]);
    else if (time[position] === longest && (pivot < 0 || rate[position] > rate[pivot])) pivot = position;
  }
  const decisions = { from: pivot, to: pivot, inFront: true, earlier: undefined };
  const settled = { longest, hasPivot: true, low: Math.max(1, longest - instance.start), high: longest, decisions };
  return shorter > 0 ? [settled, withPivotUpTo(shorter)] : [settled];
}

/** u0 is at most `middle`, or above it. */
export function splitByOverrun(region: Region, middle: number): Region[] {
  return [
    { ...region, high: middle },
    { ...region, low: middle + 1 },
  ];
}

/** The first and last position of the run of identical jobs around a position. */
export function twinsOf({ count, time, rate }: Lineup, position: number): [number, number] {
  const isTwin = (other: number): boolean => time[other] === time[position] && rate[other] === rate[position];
  let first = position;
  let last = position;
  while (first > 0 && isTwin(first - 1)) first--;
  while (last + 1 < count && isTwin(last + 1)) last++;
  return [first, last];
}

/** The job is in front, or late. Identical jobs can trade places, so those in front are the first of their run. */
export function splitByJob(lineup: Lineup, region: Region, position: number): Region[] {
  const [first, last] = twinsOf(lineup, position);
  const earlier = region.decisions;
  return [
    { ...region, decisions: { from: first, to: position, inFront: true, earlier } },
    { ...region, decisions: { from: position, to: last, inFront: false, earlier } },
  ];
}
