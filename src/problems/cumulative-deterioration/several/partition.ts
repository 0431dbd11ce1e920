/**
 * The order inside a group does not change the makespan, so a schedule with k maintenances is a partition of the jobs:
 * each has a group from 0 to k, and group k runs last.
 */
import { indices, sortedBy } from '../../../kernel/arrays.js';
import { type Plan, planOf } from '../../../kernel/plan.js';
import type { CumulativeInstance } from '../instance.js';
import { duration } from '../timeline.js';

/** Runs each group shortest job first, and the groups likewise, as the last lengthens no maintenance. */
export function planOfGroups(instance: CumulativeInstance, byTime: Int32Array, groupOf: Int32Array): Plan {
  const { time, count } = instance;
  const work = new Float64Array(count);
  const length = new Float64Array(count);
  for (const job of byTime) {
    length[groupOf[job]] += duration(instance, job, work[groupOf[job]]);
    work[groupOf[job]] += time[job];
  }
  const turn = new Int32Array(count);
  for (const [place, group] of sortedBy(length).entries()) turn[group] = place;
  const plan = planOf(
    sortedBy(
      groupOf.map((group) => turn[group]),
      byTime,
    ),
  );
  for (let position = 1; position < count; position++) {
    plan.maintenanceBefore[position] = Number(groupOf[plan.order[position]] !== groupOf[plan.order[position - 1]]);
  }
  return plan;
}

/**
 * Gives the last group the jobs with over half a `share`. Each other job, longest first, joins the lightest of the
 * rest.
 */
export function longestFirst(
  time: Float64Array,
  byTime: Int32Array,
  share: Float64Array,
  maintenances: number,
): Int32Array {
  const groupOf = new Int32Array(time.length).fill(maintenances);
  const work = new Float64Array(maintenances);
  const heap = indices(maintenances);
  for (const job of byTime.toReversed()) {
    if (share[job] > 0.5) continue;
    const lightest = heap[0];
    groupOf[job] = lightest;
    work[lightest] += time[job];
    let at = 0;
    for (let child = 1; child < maintenances; at = child, child = 2 * at + 1) {
      if (child + 1 < maintenances && work[heap[child + 1]] < work[heap[child]]) child++;
      if (work[heap[child]] >= work[lightest]) break;
      heap[at] = heap[child];
    }
    heap[at] = lightest;
  }
  return groupOf;
}
