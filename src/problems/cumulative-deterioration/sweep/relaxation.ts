/**
 * The least makespan of a state when the undecided blocks may be split between the groups.
 *
 * The makespan is a constant, plus price × work for each block in the first group, plus a convex quadratic in the work x
 * of that group. So the fractional optimum takes blocks by rising price for as long as that pays, and splits at most one,
 * the pivot. Putting the pivot wholly into either group gives two real schedules. The bound is measured down from the
 * better one, whose makespan is a sum of positive terms; the closed formula would cancel.
 */
import { safely } from '../bounds.js';
import type { CumulativeInstance } from '../instance.js';
import type { Blocks } from './blocks.js';
import type { Undecided } from './undecided.js';

/** Holds the results of the last `solve`. */
export class Relaxation {
  /** Of the better real schedule. */
  makespan = 0;
  /** That schedule runs the undecided blocks numbered below this before the maintenance. */
  cut = 0;
  bound = 0;
  /** The work of the first group in the fractional optimum. */
  firstWork = 0;
  /** The price at which a block is as good in one group as in the other. */
  breakEven = 0;
  /** B·((1 + α)·t − u), for the undecided work t and u that the fractional optimum gives the two groups. */
  private tilt = 0;
  /** The most that rounding can have moved a price or a slope. */
  private slopeError = 0;

  constructor(
    private readonly instance: CumulativeInstance,
    private readonly blocks: Blocks,
    private readonly undecided: Undecided,
  ) {}

  /** Completes a state, given by the work in each group and its cost. No undecided block has more work than `largest`. */
  solve(firstWork: number, secondWork: number, stateCost: number, largest: number): void {
    const { instance, undecided } = this;
    const { rate, growth } = instance;
    undecided.divide(firstWork, secondWork);
    const { before, at, after, pivot, totalWork } = undecided;
    const stretch = 1 + growth;
    const cost = stateCost + stretch * before.timeAfter(firstWork, rate) + after.timeAfter(secondWork, rate);
    const first = firstWork + before.work;
    const second = secondWork + after.work;
    const ifFirst = cost + stretch * at.timeAfter(first, rate);
    const ifSecond = cost + at.timeAfter(second, rate);
    this.makespan = Math.min(ifFirst, ifSecond);
    this.cut = ifFirst < ifSecond ? pivot + 1 : pivot;

    // With the share s of the pivot in the first group, the makespan is ifSecond + s·rise − s·(1 − s)·sag.
    const rise = growth * at.time + rate * (at.work * (stretch * first - second));
    const sag = rate * (at.work * at.work * (1 + growth / 2));
    const excess = Math.max(0, sag - Math.abs(rise));
    const offset = excess === 0 ? 0 : excess / sag / 2;
    const taken = (rise < 0 ? 1 - offset : offset) * at.work;
    this.firstWork = first + taken;
    this.breakEven = rate * (second + (at.work - taken) - stretch * (first + taken));
    this.tilt = rate * ((2 + growth) * (before.work + taken) - totalWork);

    // At worst, that error misplaces all the undecided work.
    this.slopeError = 4 * Number.EPSILON * (rate * (2 * this.blocks.totalWork + growth * (first + 2 * largest)));
    this.bound = safely(instance, this.makespan) - ((excess * offset) / 2 + totalWork * this.slopeError);
  }

  /**
   * What the bound gains if only those completions count in which the state is no worse than its neighbours. The slopes
   * are those of the cost against x, from the left neighbour and to the right one. Each step of x adds `tilt` to a
   * completion, so it must lie between −rightSlope and −leftSlope, and the makespan grows with the square of that shift.
   */
  gainAmong(leftSlope: number, rightSlope: number): number {
    const { rate, growth } = this.instance;
    const shift = Math.max(this.tilt + leftSlope, -rightSlope - this.tilt) * (1 - 1e-12) - 8 * this.slopeError;
    return shift > 0 ? shift * (shift / (2 * rate * (2 + growth))) : 0;
  }
}
