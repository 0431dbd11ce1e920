/** Turns a choice of last batch into a schedule with few maintenances, in O(n log n). */
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { type Plan, planOf } from '../../../kernel/plan.js';
import { countUpTo } from '../../../kernel/subset-sum/items.js';
import type { WearInstance } from '../instance.js';

/** The jobs by rising wear and by rising time. */
export interface Orders {
  readonly byWear: Int32Array;
  readonly byTime: Int32Array;
}

/** Batch 0 runs on the initial level and may be empty. Each other batch follows a maintenance. */
interface Batches {
  readonly count: number;
  readonly batchOf: Int32Array;
}

/**
 * Runs the jobs marked in `last` after the last maintenance, or another batch there if it has more wear. The batches
 * before it run by rising time for each job, and every batch runs shortest first, which gets orders out sooner.
 */
export function planWithLast(instance: WearInstance, { byWear, byTime }: Orders, last: Uint8Array): Plan {
  const { count, batchOf } = firstFitDecreasing(instance, byWear, last);
  const size = new Int32Array(count);
  const worn = new Float64Array(count);
  const pace = new Float64Array(count);
  for (let job = 0; job < instance.count; job++) {
    size[batchOf[job]]++;
    worn[batchOf[job]] += instance.wear[job];
    pace[batchOf[job]] += instance.time[job] + instance.restoreTime * instance.wear[job];
  }
  let fullest = count - 1;
  for (let batch = 1; batch < count; batch++) {
    if (worn[batch] > worn[fullest]) fullest = batch;
    pace[batch] /= Math.max(1, size[batch]);
  }
  pace[fullest] = Number.POSITIVE_INFINITY;
  pace[0] = Number.NEGATIVE_INFINITY;

  const plan = planOf(new Int32Array(instance.count));
  const next = new Int32Array(count);
  let position = 0;
  for (const batch of sortedBy(pace)) {
    if (batch > 0 && size[batch] > 0) plan.maintenanceBefore[position] = 1;
    next[batch] = position;
    position += size[batch];
  }
  for (let i = 0; i < byTime.length; i++) plan.order[next[batchOf[byTime[i]]]++] = byTime[i];
  return plan;
}

/** Fills one batch after another with the most wearing job that still fits. The marked jobs form the final batch. */
function firstFitDecreasing(instance: WearInstance, byWear: Int32Array, last: Uint8Array): Batches {
  const jobs = byWear.filter((job) => !last[job]);
  const wear = new Float64Array(jobs.length);
  for (let i = 0; i < jobs.length; i++) wear[i] = instance.wear[jobs[i]];
  // Places count from 1. Following `waiting` from a place leads to the nearest unplaced job at or below it, or to 0.
  const waiting = indices(jobs.length + 1);
  const largestWithin = (room: number): number => {
    let place = countUpTo(wear, wear.length, room);
    while (waiting[place] !== place) {
      waiting[place] = waiting[waiting[place]];
      place = waiting[place];
    }
    return place;
  };
  const batchOf = new Int32Array(instance.count);
  let batch = 0;
  for (let left = jobs.length; batch === 0 || left > 0; batch++) {
    let room = batch === 0 ? instance.initialLevel : instance.maxLevel;
    for (let place = largestWithin(room); place > 0; place = largestWithin(room)) {
      batchOf[jobs[place - 1]] = batch;
      room -= wear[place - 1];
      waiting[place] = place - 1;
      left--;
    }
  }
  for (let job = 0; job < instance.count; job++) if (last[job]) batchOf[job] = batch;
  return { count: batch + 1, batchOf };
}
