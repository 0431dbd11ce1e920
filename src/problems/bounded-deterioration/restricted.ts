// Wan's reduction to restricted problems, each with a fixed pivot k and a fixed u0, shared by `dp` and `fptas`.
//
// Pivots are taken longest first, and each one's range of u0 is halved down to the points of a grid. A range is
// skipped once a valid bound shows that it cannot beat the cutoff. Every point left gets Wan's recursion.

import type { Incumbent } from './incumbent.js';
import { trySplit } from './search/branching.js';
import { backwardPass, forwardPass, type Pass } from './search/pass.js';
import type { PriceTable } from './search/price-table.js';
import { Pricer } from './search/pricing.js';
import { DynamicProgram, type RunOptions } from './search/program.js';
import { everything, type Region, splitByOverrun, splitByPivot } from './search/region.js';

/** The width of the first beam that tries to rule out a whole range. */
const PROBE_WIDTH = 32;
/** A narrower range is likelier to be ruled out, so its beam is wider by this factor. */
const PROBE_GROWTH = 1.4;
/** Very long jobs weaken the bounds until their labels are split on. A fixed depth keeps the scheme polynomial. */
const MOST_SPLITS = 8;

export interface Precision {
  /** A point of the grid stands for every u0 within this factor below it. At 1, every whole u0 is a point. */
  readonly gridRatio: number;
  readonly logBoxRatio?: RunOptions['logBoxRatio'];
}

export class RestrictedProblems {
  private readonly pricer: Pricer;
  private readonly program: DynamicProgram;

  constructor(
    private readonly incumbent: Incumbent,
    private readonly precision: Precision,
  ) {
    this.pricer = new Pricer(incumbent);
    this.program = new DynamicProgram(incumbent);
  }

  /** Returns whether it got through them all, which fails only where every schedule found overflows. */
  solveAll(): boolean {
    const { incumbent, pricer } = this;
    const { sorted } = incumbent;
    let rest = everything(sorted);
    let dual = pricer.solveRoot(backwardPass(sorted, rest));
    while (dual.bound <= incumbent.cutoff && !incumbent.isHopeless) {
      const parts = splitByPivot(sorted, rest);
      this.solvePivot(parts[0], dual.price);
      if (parts.length === 1) break;
      rest = parts[1];
      dual = pricer.solve(backwardPass(sorted, rest), dual.price);
    }
    return incumbent.search.value < Infinity;
  }

  /** The same with no bound: the recursion runs for every pivot and every point of the grid. */
  solveAllUnpruned(): boolean {
    const { sorted, search } = this.incumbent;
    const solve = (region: Region): void => {
      if (!region.hasPivot) splitByPivot(sorted, region).forEach(solve);
      else if (!this.isPoint(region)) halves(region).forEach(solve);
      else this.solvePoint(forwardPass(sorted, { ...region, low: region.high }));
    };
    solve(everything(sorted));
    return search.value < Infinity;
  }

  private solvePivot(region: Region, guess: number): void {
    const { incumbent, pricer, program } = this;
    const pass = backwardPass(incumbent.sorted, region);
    const dual = pricer.solve(pass, guess);
    if (dual.bound > incumbent.cutoff) return;
    // Only for a good schedule to prune against.
    program.run(pass, { table: pricer.tableFor(pass, dual.price), width: PROBE_WIDTH });
    this.solveRange(pricer.tighten(pass, dual.price), dual.price, PROBE_WIDTH, MOST_SPLITS);
  }

  private solveRange(region: Region, guess: number, width: number, splitsLeft: number): void {
    const { incumbent, pricer, program } = this;
    const whole = backwardPass(incumbent.sorted, region);
    const dual = pricer.solve(whole, guess);
    if (dual.bound > incumbent.cutoff || incumbent.isHopeless) return;

    const isPoint = this.isPoint(region);
    const pass = forwardPass(incumbent.sorted, isPoint ? { ...region, low: region.high } : region);
    const workBefore = incumbent.search.work;
    if (program.run(pass, { table: pricer.tableFor(pass, dual.price), width }) > incumbent.cutoff) return;

    const split = splitsLeft > 0 && trySplit(incumbent, pricer, whole, dual, incumbent.search.work - workBefore);
    if (split && split.effort <= 0.5) {
      for (const part of split.parts) this.solveRange(part.region, part.price, width, splitsLeft - 1);
    } else if (isPoint) {
      this.solvePoint(pass, pricer.tableFor(pass, dual.price));
    } else {
      for (const part of halves(region)) this.solveRange(part, dual.price, Math.ceil(width * PROBE_GROWTH), splitsLeft);
    }
  }

  private isPoint({ low, high }: Region): boolean {
    return high <= low * this.precision.gridRatio;
  }

  private solvePoint(pass: Pass, table?: PriceTable): void {
    this.program.run(pass, { table, width: Infinity, logBoxRatio: this.precision.logBoxRatio });
  }
}

/** Splits the range of u0 at its geometric middle. The upper part comes first. */
function halves(region: Region): Region[] {
  const { low, high } = region;
  return splitByOverrun(region, Math.max(low, Math.min(high - 1, Math.floor(Math.sqrt(low * high))))).reverse();
}
