// A course is a region laid out for one pass over its undecided jobs. A state of the pass is three numbers:
//
//             forward (Wan's recursion)        backward
//   load      E, the time of the early jobs    the same
//   lever     u, the delay past d so far       G, the product of 1 + w over the tardy jobs so far
//   cost      S, the suspended jobs' time      that, plus each tardy job's a times the G behind it
//
// Either way the makespan is base + cost + lever × factor. Forward, the pass starts from a given u0 and the factor is
// 1. Backward, it starts from 1 and the factor is u0, which the final load determines: one pass covers every u0.
import type { Lineup } from '../lineup.js';
import type { Region } from './region.js';

export interface Course {
  readonly lineup: Lineup;
  readonly forward: boolean;
  /** The position decided at each step. Positions left out are in front. */
  readonly steps: Int32Array;
  /** By position: 1 where the job may not be in front. */
  readonly barred: Uint8Array;
  /** The lever before the first step. */
  readonly origin: number;
  /** The final factor lies from `low` to `high`, and load + (high − factor) ≤ room. */
  readonly low: number;
  readonly high: number;
  /** Negative where the region is empty. */
  readonly room: number;
}

export function backwardCourse(lineup: Lineup, region: Region): Course {
  const { count, time, instance } = lineup;
  const { longest, low, high } = region;
  const barred = new Uint8Array(count);
  const placed = new Uint8Array(count);
  for (let decision = region.decisions; decision !== undefined; decision = decision.earlier) {
    (decision.inFront ? placed : barred).fill(1, decision.from, decision.to + 1);
  }
  // The pivot's length comes off first, so that the room stays below 2^53 and exact.
  const pivotTime = region.hasPivot ? longest : 0;
  let room = instance.start - (pivotTime - high);
  let pivotsLeft = region.hasPivot ? 1 : 0;
  let length = 0;
  for (let position = 0; position < count; position++) {
    if (!placed[position]) length++;
    else if (time[position] === pivotTime && pivotsLeft > 0) pivotsLeft--;
    else room -= time[position];
  }
  const steps = new Int32Array(length);
  for (let position = 0; position < count; position++) {
    if (placed[position]) continue;
    steps[--length] = position;
    if (time[position] > Math.min(longest, room)) barred[position] = 1;
  }
  return { lineup, forward: false, steps, barred, origin: 1, low, high, room };
}

/** Starts from the least u0 with the room of the greatest: exact where they are equal, and otherwise optimistic. */
export function forwardCourse(lineup: Lineup, region: Region): Course {
  const { steps, barred, room } = backwardCourse(lineup, region);
  return { lineup, forward: true, steps: steps.reverse(), barred, origin: region.low, low: 1, high: 1, room };
}

/** The value of a state after the last step. */
export function finalValue({ lineup, low, high, room }: Course, load: number, lever: number, cost: number): number {
  return lineup.base + cost + lever * Math.max(low, high - (room - load));
}
