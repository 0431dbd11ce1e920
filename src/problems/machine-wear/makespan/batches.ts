/** Turns a choice of last batch into a schedule with few maintenances, in O(n log n). */
import { sortedBy } from '../../../kernel/arrays.js';
import { firstFit } from '../../../kernel/packing/first-fit.js';
import { type Plan, planOf } from '../../../kernel/plan.js';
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
  const meanTime = new Float64Array(count);
  for (let job = 0; job < instance.count; job++) {
    size[batchOf[job]]++;
    worn[batchOf[job]] += instance.wear[job];
    meanTime[batchOf[job]] += instance.time[job] + instance.restoreTime * instance.wear[job];
  }
  let fullest = count - 1;
  for (let batch = 1; batch < count; batch++) {
    if (worn[batch] > worn[fullest]) fullest = batch;
    meanTime[batch] /= Math.max(1, size[batch]);
  }
  meanTime[fullest] = Number.POSITIVE_INFINITY;
  meanTime[0] = Number.NEGATIVE_INFINITY;

  const plan = planOf(new Int32Array(instance.count));
  const next = new Int32Array(count);
  let position = 0;
  for (const batch of sortedBy(meanTime)) {
    if (batch > 0 && size[batch] > 0) plan.maintenanceBefore[position] = 1;
    next[batch] = position;
    position += size[batch];
  }
  for (let i = 0; i < byTime.length; i++) plan.order[next[batchOf[byTime[i]]]++] = byTime[i];
  return plan;
}

/** Packs the jobs that are not marked, the most wearing first. The marked jobs form the final batch. */
function firstFitDecreasing(instance: WearInstance, byWear: Int32Array, last: Uint8Array): Batches {
  const jobs = byWear.filter((job) => !last[job]).reverse();
  const wear = new Float64Array(jobs.length);
  for (let i = 0; i < jobs.length; i++) wear[i] = instance.wear[jobs[i]];
  const { binOf, bins } = firstFit(wear, instance.maxLevel, instance.initialLevel);
  const batchOf = new Int32Array(instance.count).fill(bins);
  for (let i = 0; i < jobs.length; i++) batchOf[jobs[i]] = binOf[i];
  return { count: bins + 1, batchOf };
}
