/**
 * The least makespan of a state when the undecided blocks may be split between the groups.
 *
 * The makespan is a constant, plus price × work for each block in the first group, plus a convex quadratic in the work
 * x of that group. So the fractional optimum takes blocks by rising price for as long as that pays, and splits at most
 * one, the break block. Putting the break block wholly into either group gives two real schedules. The bound is
 * measured down from the better one, whose makespan is a sum of positive terms; the closed formula would cancel.
 */
import { roundingError } from '../../../../kernel/exact.js';
import { safely } from '../../bounds.js';
import type { CumulativeInstance } from '../../instance.js';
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
    const { before, at, after, breakBlock, totalWork } = undecided;
    const stretch = 1 + growth;
    const cost = stateCost + stretch * before.timeAfter(firstWork, rate) + after.timeAfter(secondWork, rate);
    const first = firstWork + before.work;
    const second = secondWork + after.work;
    const ifFirst = cost + stretch * at.timeAfter(first, rate);
    const ifSecond = cost + at.timeAfter(second, rate);
    this.makespan = Math.min(ifFirst, ifSecond);
    this.cut = ifFirst < ifSecond ? breakBlock + 1 : breakBlock;

    // With the share s of the break block in the first group, the makespan is ifSecond + s·rise − s·(1 − s)·sag.
    const rise = growth * at.time + rate * (at.work * (stretch * first - second));
    const sag = rate * (at.work * at.work * (1 + growth / 2));
    const excess = Math.max(0, sag - Math.abs(rise));
    const offset = excess === 0 ? 0 : excess / sag / 2;
    const taken = (rise < 0 ? 1 - offset : offset) * at.work;
    this.firstWork = first + taken;
    this.breakEven = rate * (second + (at.work - taken) - stretch * (first + taken));

    // The most that rounding can have moved a price or a slope. At worst, it misplaces all the undecided work.
    const slopeError = roundingError(rate * (2 * this.blocks.totalWork + growth * (first + 2 * largest)), 3);
    this.bound = safely(instance, this.makespan) - ((excess * offset) / 2 + totalWork * slopeError);
  }
}
