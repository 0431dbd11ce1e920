import { sortedBy, sum } from '../../../../kernel/arrays.js';
import { roundedUp } from '../../../../kernel/exact.js';
import { type Bundles, bundlesOf } from '../../../../kernel/subset-sum/bundles.js';
import type { CumulativeInstance } from '../../instance.js';
import { duration } from '../../timeline.js';
import type { Groups } from '../groups.js';

/** Some jobs, by their work and the time they take by themselves on a fresh machine. */
export class Load {
  work = 0;
  time = 0;

  /** Two loads on one machine slow each other by B times the product of their work, whichever runs first. */
  add(work: number, time: number, rate: number): void {
    this.time += time + rate * (this.work * work);
    this.work += work;
  }

  /** The time it takes after `done` steps of other work. */
  timeAfter(done: number, rate: number): number {
    return this.time + rate * (done * this.work);
  }

  clear(): void {
    this.work = 0;
    this.time = 0;
  }
}

/** The jobs by rising w/p = A − B·p/2. The fractional optimum runs a prefix of them before the maintenance. */
export function byRatio({ instance, byTime }: Groups): Int32Array {
  const ratio = new Float64Array(instance.count);
  for (let job = 0; job < instance.count; job++) ratio[job] = ratioOf(instance, job);
  return sortedBy(ratio, byTime);
}

function ratioOf({ time, factor, rate }: CumulativeInstance, job: number): number {
  return factor[job] - (rate * time[job]) / 2;
}

/** What the dynamic program decides on: single jobs and bundles of identical ones, numbered by rising price. */
export class Blocks {
  readonly count: number;
  readonly work: Float64Array;
  /** On a fresh machine. */
  readonly time: Float64Array;
  /** α·w/p: what each step of the block's work adds, by itself, when it moves to the first group. */
  readonly price: Float64Array;
  /** The blocks by falling work. */
  readonly largestFirst: Int32Array;
  /** The jobs in no block. They have α·A ≥ B·P, so moving one to the second group never costs more than it saves. */
  readonly alwaysSecond = new Load();
  /** P */
  readonly totalWork: number;
  private readonly jobs: Int32Array;
  private readonly bundles: Bundles;

  constructor(instance: CumulativeInstance, order: Int32Array) {
    const { time, factor, rate, growth } = instance;
    this.totalWork = sum(time);
    const limit = roundedUp(rate * this.totalWork, instance.count + 2);
    const jobs = new Int32Array(order.length);
    let open = 0;
    for (let i = 0; i < order.length; i++) {
      const job = order[i];
      const second = time[job] === 0 || (growth * factor[job] >= limit && Number.isFinite(limit));
      if (second) this.alwaysSecond.add(time[job], duration(instance, job, 0), rate);
      else jobs[open++] = job;
    }
    this.jobs = jobs.subarray(0, open);
    this.bundles = bundlesOf(this.jobs, (a, b) => time[a] === time[b] && factor[a] === factor[b]);
    this.count = this.bundles.count;
    this.work = new Float64Array(this.count);
    this.time = new Float64Array(this.count);
    this.price = new Float64Array(this.count);
    const { starts } = this.bundles;
    for (let block = 0; block < this.count; block++) {
      const job = jobs[starts[block]];
      const copies = starts[block + 1] - starts[block];
      const pairs = (copies * (copies - 1)) / 2;
      this.work[block] = copies * time[job];
      this.time[block] = this.work[block] * factor[job] + rate * (pairs * time[job] * time[job]);
      this.price[block] = growth * ratioOf(instance, job);
    }
    this.largestFirst = sortedBy(this.work).reverse();
  }

  /** The processing time of each job in a block. */
  jobLength(block: number): number {
    return this.work[block] / (this.bundles.starts[block + 1] - this.bundles.starts[block]);
  }

  /** Sets `first` for the jobs of each chosen block. */
  markJobs(chosen: Uint8Array, first: Uint8Array): void {
    const { starts } = this.bundles;
    for (let block = 0; block < this.count; block++) {
      for (let i = starts[block]; i < starts[block + 1]; i++) first[this.jobs[i]] = chosen[block];
    }
  }
}
