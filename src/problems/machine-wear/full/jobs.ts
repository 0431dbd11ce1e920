/** The jobs as the searches for full maintenance see them: numbered from the longest, with wear also counted in time. */
import { sum } from '../../../kernel/arrays.js';
import type { WearInstance } from '../instance.js';
import { type Orders, ranksOf } from '../orders.js';

/** Batches count as long from this many jobs, if there are too many jobs in all for the exact search. */
const LONG_BATCH = 7;
const MANY_JOBS = 40;
const FEW_BATCHES = 16;

export class Jobs {
  readonly count: number;
  /** Each job's index in the instance. Within a batch, jobs run by falling number. */
  readonly original: Int32Array;
  /** The reverse of `original`. */
  readonly numberOf: Int32Array;
  /** p */
  readonly time: Float64Array;
  /** δ, in level steps, for deciding what fits. */
  readonly wear: Float64Array;
  /** w = r·δ */
  readonly restore: Float64Array;
  /** 1 where a job equals the next one. */
  readonly equalsNext: Uint8Array;
  /** The most jobs that fit one batch. */
  readonly longestBatch: number;
  /** About how many a batch holds. */
  readonly typicalBatch: number;

  constructor(
    readonly instance: WearInstance,
    { spt }: Orders,
  ) {
    const { count } = instance;
    this.count = count;
    this.original = spt.toReversed();
    this.numberOf = ranksOf(this.original);
    this.time = new Float64Array(count);
    this.wear = new Float64Array(count);
    this.restore = new Float64Array(count);
    this.equalsNext = new Uint8Array(count);
    for (let job = count - 1; job >= 0; job--) {
      this.time[job] = instance.time[this.original[job]];
      this.wear[job] = instance.wear[this.original[job]];
      this.restore[job] = instance.restoreTime * this.wear[job];
      if (job + 1 < count && this.time[job] === this.time[job + 1] && this.wear[job] === this.wear[job + 1]) {
        this.equalsNext[job] = 1;
      }
    }
    const rising = this.wear.toSorted();
    let fitting = 0;
    for (let room = instance.maxLevel; fitting < count && rising[fitting] <= room; fitting++) room -= rising[fitting];
    this.longestBatch = fitting;
    this.typicalBatch = count / (0.5 + sum(this.wear) / instance.maxLevel);
  }

  get hasLongBatches(): boolean {
    return this.typicalBatch >= LONG_BATCH && this.count >= MANY_JOBS;
  }

  get hasFewLongBatches(): boolean {
    return this.hasLongBatches && this.count < FEW_BATCHES * this.typicalBatch;
  }

  /**
   * The level that a batch starts from. Node K of a path is a maintenance with K jobs after it, and node n + 1 is the
   * start of the schedule.
   */
  levelAt(node: number): number {
    return node > this.count ? this.instance.initialLevel : this.instance.maxLevel;
  }

  /** How long, in all, the jobs after such a batch wait for the wear that it started with. */
  waitAt(node: number, after: number): number {
    return after * this.instance.restoreTime * (this.instance.maxLevel - this.levelAt(node));
  }

  /** A sequence of job numbers as an order of the instance's jobs. */
  orderOf(sequence: Int32Array): Int32Array {
    return sequence.map((job) => this.original[job]);
  }
}
