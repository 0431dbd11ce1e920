// The jobs that need a decision, in Smith's order, and the schedule that a labelling of them stands for.
//
// Some optimal schedule runs the front jobs (those that start by d, the longest last, as the pivot), then the tardy
// jobs in Smith's order, then the suspended ones. Charging a tardy job as if there were no cap and a suspended job the
// full cap never understates a labelling's makespan, and is exact for that schedule's own labels.
import { indices, sortedBy } from '../../kernel/arrays.js';
import { type Plan, planOf } from '../../kernel/plan.js';
import type { BoundedInstance } from './instance.js';

export const FRONT = 0;
export const TARDY = 1;
export const SUSPENDED = 2;

/** Arrays are by position in Smith's order. Every job here has a positive time and rate. */
export interface SortedJobs {
  readonly instance: BoundedInstance;
  readonly count: number;
  readonly job: Int32Array;
  readonly time: Float64Array;
  readonly rate: Float64Array;
  /** a + w·(D − d), which is infinite where there is no cap. */
  readonly suspendedTime: Float64Array;
  /** Jobs of no length. They go first, where they cost nothing. */
  readonly head: Int32Array;
  /** Jobs that never deteriorate. They go last, where they delay nobody. */
  readonly tail: Int32Array;
  readonly tailTime: number;
  /** d plus the tail's time: the part of the makespan that no label changes, once some job ends past d. */
  readonly base: number;
}

export function sortJobs(instance: BoundedInstance): SortedJobs {
  const { time, rate, start, window } = instance;
  const all = indices(instance.count);
  const head = all.filter((job) => time[job] === 0);
  const tail = all.filter((job) => time[job] > 0 && rate[job] === 0);
  const job = smithOrder(
    instance,
    all.filter((each) => time[each] > 0 && rate[each] > 0),
  );
  const count = job.length;
  const tailTime = tail.reduce((total, each) => total + time[each], 0);
  const sorted = {
    instance,
    count,
    job,
    time: new Float64Array(count),
    rate: new Float64Array(count),
    suspendedTime: new Float64Array(count),
    head,
    tail,
    tailTime,
    base: start + tailTime,
  };
  for (let position = 0; position < count; position++) {
    sorted.time[position] = time[job[position]];
    sorted.rate[position] = rate[job[position]];
    sorted.suspendedTime[position] = sorted.time[position] + sorted.rate[position] * window;
  }
  return sorted;
}

/** By rising a/w, with identical jobs side by side. */
function smithOrder({ time, rate }: BoundedInstance, jobs: Int32Array): Int32Array {
  const keys = rate.map((each, job) => -each / time[job]);
  const order = sortedBy(keys, jobs);
  // Two quotients can round to one double while the cross products, exact below 2^53, still differ.
  const compare = (i: number, j: number): number => time[i] * rate[j] - time[j] * rate[i] || time[i] - time[j];
  for (let from = 0, to = 1; from < order.length; from = to++) {
    while (to < order.length && keys[order[to]] === keys[order[from]]) to++;
    if (to - from > 1) order.subarray(from, to).sort(compare);
  }
  return order;
}

/** Writes the positions into `sequence` in the running order that the labels stand for. */
export function arrange({ count, time }: SortedJobs, labels: Uint8Array, sequence: Int32Array): void {
  let pivot = -1;
  for (let position = 0; position < count; position++) {
    if (labels[position] === FRONT && (pivot < 0 || time[position] > time[pivot])) pivot = position;
  }
  let filled = 0;
  for (let label = FRONT; label <= SUSPENDED; label++) {
    for (let position = 0; position < count; position++) {
      if (labels[position] === label && position !== pivot) sequence[filled++] = position;
    }
    if (label === FRONT && pivot >= 0) sequence[filled++] = pivot;
  }
}

/** The makespan of `planFor(sorted, sequence)`, without building a timeline. */
export function makespanOf({ instance, time, rate, tailTime }: SortedJobs, sequence: Int32Array): number {
  let overdue = -instance.start;
  for (let i = 0; i < sequence.length; i++) {
    overdue += time[sequence[i]] + rate[sequence[i]] * Math.max(0, Math.min(overdue, instance.window));
  }
  // In this order no partial sum is above the makespan. `base` can be, where the jobs end before d.
  return instance.start + overdue + tailTime;
}

export function planFor({ instance, job, head, tail }: SortedJobs, sequence: Int32Array): Plan {
  const order = new Int32Array(instance.count);
  order.set(head);
  for (let i = 0; i < sequence.length; i++) order[head.length + i] = job[sequence[i]];
  order.set(tail, head.length + sequence.length);
  return planOf(order);
}
