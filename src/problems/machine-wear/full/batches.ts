/**
 * A schedule as batches that local search can change. Each batch runs shortest first, and may be empty.
 *
 * The total completion time is Σp, plus a term for each pair of jobs: the lesser p if they share a batch, and otherwise
 * the q of the earlier one. Every job outside batch 0 also waits for the wear that the machine started with.
 */
import type { Plan } from '../../../kernel/plan.js';
import type { Jobs } from './jobs.js';

/** One batch in this many starts empty, so that others can split into it. */
const SPARE_EVERY = 8;

export class Batches {
  readonly sequence: Int32Array;
  readonly batchOf: Int32Array;
  /** The position at which each batch starts, and then the number of jobs. */
  readonly start: Int32Array;
  /** The level left at the end of each batch. */
  readonly room: Float64Array;
  /** Sums of p and of q over the positions before each one. */
  private readonly timeBefore: Float64Array;
  private readonly grossBefore: Float64Array;
  private readonly firstWait: number;

  /** `spareAt` shifts where the empty batches go. */
  constructor(
    private readonly jobs: Jobs,
    { order, maintenanceBefore }: Plan,
    spareAt: number,
  ) {
    const { count, instance } = jobs;
    const starts = [0];
    for (let position = 0, cuts = spareAt; position < count; position++) {
      if (maintenanceBefore[position]) starts.push(position);
      if (maintenanceBefore[position] && ++cuts % SPARE_EVERY === 0) starts.push(position);
    }
    this.start = Int32Array.from([...starts, count, count]);
    this.sequence = order.map((job) => jobs.numberOf[job]);
    this.batchOf = new Int32Array(count);
    this.room = new Float64Array(starts.length + 1).fill(instance.maxLevel).fill(instance.initialLevel, 0, 1);
    for (let batch = 0; batch < starts.length; batch++) {
      for (const job of this.sequence
        .subarray(this.start[batch], this.start[batch + 1])
        .sort()
        .reverse()) {
        this.batchOf[job] = batch;
        this.room[batch] -= jobs.wear[job];
      }
    }
    this.firstWait = instance.restoreTime * (instance.maxLevel - instance.initialLevel);
    this.timeBefore = new Float64Array(count + 1);
    this.grossBefore = new Float64Array(count + 1);
    this.resum(0, count);
  }

  size(batch: number): number {
    return this.start[batch + 1] - this.start[batch];
  }

  /** The mean wear, as time, of the jobs in two batches. */
  meanRestore(one: number, other: number): number {
    const { start, timeBefore, grossBefore } = this;
    const time =
      timeBefore[start[one + 1]] - timeBefore[start[one]] + timeBefore[start[other + 1]] - timeBefore[start[other]];
    const gross =
      grossBefore[start[one + 1]] - grossBefore[start[one]] + grossBefore[start[other + 1]] - grossBefore[start[other]];
    return (gross - time) / (this.size(one) + this.size(other));
  }

  /** What moving a job to another batch would add to the total. */
  moveCost(job: number, batch: number): number {
    return this.costIn(job, batch) - this.costIn(job, this.batchOf[job]) - this.jobs.restore[job];
  }

  /** What swapping a batch with the next would add to the total. */
  flipCost(batch: number): number {
    const { start, grossBefore } = this;
    const [earlier, later] = [this.size(batch), this.size(batch + 1)];
    const middle = grossBefore[start[batch + 1]];
    const swapped = (grossBefore[start[batch + 2]] - middle) * earlier - (middle - grossBefore[start[batch]]) * later;
    return swapped + (batch === 0 ? this.firstWait * (earlier - later) : 0);
  }

  /** Moves a job to another batch, and returns how many positions that touched. The caller updates `room`. */
  move(job: number, batch: number): number {
    const { sequence, start } = this;
    const home = this.batchOf[job];
    const from = this.placeIn(job, home);
    const to = this.placeIn(job, batch) - (batch > home ? 1 : 0);
    for (let position = from; position < to; position++) sequence[position] = sequence[position + 1];
    for (let position = from; position > to; position--) sequence[position] = sequence[position - 1];
    sequence[to] = job;
    for (let next = home + 1; next <= batch; next++) start[next]--;
    for (let next = batch + 1; next <= home; next++) start[next]++;
    this.batchOf[job] = batch;
    this.resum(Math.min(from, to), Math.max(from, to));
    return Math.abs(to - from);
  }

  /** Swaps a batch with the next. The caller updates `room`. */
  flip(batch: number): void {
    const { sequence, start } = this;
    const [first, end] = [start[batch], start[batch + 2]];
    start[batch + 1] = first + this.size(batch + 1);
    this.reverse(first, end);
    this.reverse(first, start[batch + 1]);
    this.reverse(start[batch + 1], end);
    for (let position = first; position < end; position++) {
      this.batchOf[sequence[position]] = position < start[batch + 1] ? batch : batch + 1;
    }
    this.resum(first, end);
  }

  /** What a copy of the job would add in a batch: its terms with every job, itself included. */
  costIn(job: number, batch: number): number {
    const { time, restore, count } = this.jobs;
    const first = this.start[batch];
    const end = this.start[batch + 1];
    const place = this.placeIn(job, batch);
    const within = this.timeBefore[place] - this.timeBefore[first] + time[job] * (end - place);
    const before = this.grossBefore[first] + (batch > 0 ? this.firstWait : 0);
    return before + within + (time[job] + restore[job]) * (count - end);
  }

  /** The first position in a batch whose job does not run before this one. */
  private placeIn(job: number, batch: number): number {
    let low = this.start[batch];
    for (let high = this.start[batch + 1]; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.sequence[middle] > job) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private reverse(first: number, end: number): void {
    const { sequence } = this;
    for (let left = first, right = end - 1; left < right; left++, right--) {
      const job = sequence[left];
      sequence[left] = sequence[right];
      sequence[right] = job;
    }
  }

  private resum(first: number, end: number): void {
    const { time, restore } = this.jobs;
    for (let position = first; position < end; position++) {
      const job = this.sequence[position];
      this.timeBefore[position + 1] = this.timeBefore[position] + time[job];
      this.grossBefore[position + 1] = this.grossBefore[position] + time[job] + restore[job];
    }
  }
}
