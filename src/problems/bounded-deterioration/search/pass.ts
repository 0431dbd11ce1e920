// A pass lays out a region for one run over its undecided jobs. A state of the pass is three numbers:
//
//             forward (Wan's recursion)        backward
//   load      E, the time of the early jobs    the same
//   delay     u, the delay past d so far       G, the delay for each unit of u0: the product of the tardy jobs' 1 + w
//   cost      S, the suspended jobs' time      that, plus each tardy job's a times the G behind it
//
// Either way the makespan is base + cost + delay × factor. Forward, the pass starts from a given u0 and the factor is
// 1. Backward, it starts from 1 and the factor is u0, which the final load determines: one pass covers every u0.

import { FRONT, type SortedJobs, SUSPENDED, TARDY } from '../labelling.js';
import { FREE, LATE, type Region } from './region.js';

export interface Pass {
  readonly sorted: SortedJobs;
  readonly region: Region;
  readonly forward: boolean;
  /** The position taken at each step. Jobs known to be in front or suspended are left out. */
  readonly steps: Int32Array;
  /** The region's, but LATE for a job too long for the front. */
  readonly status: Uint8Array;
  /** The base of the sorted jobs, plus the time of the jobs known to be suspended. */
  readonly base: number;
  /** The delay before the first step. */
  readonly origin: number;
  /** The final factor lies from `low` to `high`, and load + (high − factor) ≤ room. */
  readonly low: number;
  readonly high: number;
  /** Negative where the region is empty. */
  readonly room: number;
}

export function backwardPass(sorted: SortedJobs, region: Region): Pass {
  const { count, time, suspendedTime } = sorted;
  const { longest, low, high } = region;
  const status = region.status.slice();
  let { base } = sorted;
  let room = sorted.instance.start;
  let length = 0;
  for (let position = 0; position < count; position++) {
    if (status[position] === FRONT) room -= time[position];
    else if (status[position] === SUSPENDED) base += suspendedTime[position];
    else length++;
  }
  // Added last, so that with a pivot no partial sum passes 2^53 and the room is exact.
  room += high;
  const steps = new Int32Array(length);
  for (let position = 0; position < count; position++) {
    if (status[position] === FRONT || status[position] === SUSPENDED) continue;
    steps[--length] = position;
    if (status[position] === FREE && time[position] > Math.min(longest, room)) status[position] = LATE;
  }
  return { sorted, region, forward: false, steps, status, base, origin: 1, low, high, room };
}

/** Starts from the least u0 with the room of the greatest: exact where they are equal, and otherwise optimistic. */
export function forwardPass(sorted: SortedJobs, region: Region): Pass {
  const { steps, status, base, room } = backwardPass(sorted, region);
  return {
    sorted,
    region,
    forward: true,
    steps: steps.reverse(),
    status,
    base,
    origin: region.low,
    low: 1,
    high: 1,
    room,
  };
}

/** What a job adds to the load as an early job; infinite where it may not be one. */
export function earlyTimeOf({ sorted, status }: Pass, position: number): number {
  return status[position] === FREE ? sorted.time[position] : Infinity;
}

/** What a job adds to the cost as a suspended job; infinite where it may not be one. */
export function suspendedTimeOf({ sorted, status }: Pass, position: number): number {
  return status[position] === TARDY ? Infinity : sorted.suspendedTime[position];
}

/** The value of a state after the last step. Forward, the part of u0 that the pass left out counts once. */
export function finalValue({ region, forward, base, room }: Pass, load: number, delay: number, cost: number): number {
  const overrun = Math.max(region.low, region.high - (room - load));
  return base + cost + (forward ? delay + (overrun - region.low) : delay * overrun);
}
