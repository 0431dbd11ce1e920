/**
 * The least makespan when the undecided blocks may be split between the groups, in O(log n) for each state.
 *
 * The makespan is a constant, plus price × work for each block in the first group, plus a convex quadratic in the work x
 * of that group. So the fractional optimum takes blocks by rising price for as long as that pays, and splits at most one,
 * the pivot. Putting the pivot wholly into either group gives two real schedules. The bound is measured down from the
 * better one, whose makespan is a sum of positive terms; the closed formula would cancel.
 */
import { safely } from '../bounds.js';
import type { CumulativeInstance } from '../instance.js';
import type { Blocks } from './blocks.js';

export class Relaxation {
  /** The results of the last `solve`. The makespan of the better real schedule: */
  makespan = 0;
  /** That schedule runs the undecided blocks numbered below this before the maintenance. */
  cut = 0;
  bound = 0;
  /** The price at which a block is as good in one group as in the other. */
  breakEven = 0;
  /** A complete binary tree over the blocks. Each node holds the undecided work below it, and its time when fresh. */
  private readonly leaves: number;
  private readonly work: Float64Array;
  private readonly time: Float64Array;

  constructor(
    private readonly instance: CumulativeInstance,
    private readonly blocks: Blocks,
  ) {
    this.leaves = 2 ** (32 - Math.clz32(Math.max(1, blocks.count) - 1));
    this.work = new Float64Array(2 * this.leaves);
    this.time = new Float64Array(2 * this.leaves);
  }

  /** Makes every block undecided. */
  reset(): void {
    this.work.set(this.blocks.work, this.leaves);
    this.time.set(this.blocks.time, this.leaves);
    for (let node = this.leaves - 1; node > 0; node--) this.join(node);
  }

  remove(block: number): void {
    this.work[this.leaves + block] = 0;
    this.time[this.leaves + block] = 0;
    for (let node = (this.leaves + block) >> 1; node > 0; node >>= 1) this.join(node);
  }

  /** Completes a state, given by the work in each group and its cost. No undecided block has more work than `largest`. */
  solve(firstWork: number, secondWork: number, stateCost: number, largest: number): void {
    const { work, time, leaves, blocks, instance } = this;
    const { rate, growth } = instance;
    const stretch = 1 + growth;
    let first = firstWork;
    let second = secondWork;
    let cost = stateCost;
    let pivot = 0;
    let node = 1;
    for (let half = leaves >> 1; half > 0; half >>= 1) {
      const left = 2 * node;
      const right = left + 1;
      const middle = pivot + half;
      const imbalance = stretch * (first + work[left]) - (second + work[right]);
      if (middle < blocks.count && blocks.price[middle] + rate * imbalance < 0) {
        cost += stretch * (time[left] + rate * (first * work[left]));
        first += work[left];
        pivot = middle;
        node = right;
      } else {
        cost += time[right] + rate * (second * work[right]);
        second += work[right];
        node = left;
      }
    }

    const size = work[node];
    const ifFirst = cost + stretch * (time[node] + rate * (first * size));
    const ifSecond = cost + (time[node] + rate * (second * size));
    this.makespan = Math.min(ifFirst, ifSecond);
    this.cut = ifFirst < ifSecond ? pivot + 1 : pivot;

    // With the share s of the pivot in the first group, the makespan is ifSecond + s·rise − s·(1 − s)·sag.
    const rise = growth * time[node] + rate * (size * (stretch * first - second));
    const sag = rate * (size * size * (1 + growth / 2));
    const excess = Math.max(0, sag - Math.abs(rise));
    const offset = excess === 0 ? 0 : excess / sag / 2;
    const share = rise < 0 ? 1 - offset : offset;
    this.breakEven = rate * (second + (1 - share) * size - stretch * (first + share * size));

    // A rounding error in a price or a slope can misplace, at worst, all the undecided work.
    const steepest = rate * (2 * blocks.totalWork + growth * (first + 2 * largest));
    this.bound = safely(instance, this.makespan) - ((excess * offset) / 2 + 4 * Number.EPSILON * work[1] * steepest);
  }

  private join(node: number): void {
    const { work, time } = this;
    const left = 2 * node;
    work[node] = work[left] + work[left + 1];
    time[node] = time[left] + time[left + 1] + this.instance.rate * (work[left] * work[left + 1]);
  }
}
