/**
 * Column generation for bin packing. This file decides which relaxation a round can afford, and on which master.
 *
 * Read in this order:
 *   - `relaxation.ts`: the linear program, and why its proofs are exact. `pricing.ts` and `rules.ts`: its knapsack.
 *   - `master.ts`, then `simplex.ts` with `inverse.ts`, and `highs.ts`: two solvers for it.
 *   - `weight-bound.ts`, `dive.ts`: a bound and packings from its solution.
 *   - `tree.ts`, with `branch.ts`, `pairs.ts`, `cuts.ts` and `separation.ts`: branch, cut and price for one deadline.
 *   - `branch-and-price.ts`, `coarse.ts`: how a round uses these, on the sizes as they are or in classes.
 */
import { SearchStopped } from '../../stop.js';
import type { Progress } from '../progress.js';
import { BranchAndPrice } from './branch-and-price.js';
import { relaxCoarsely } from './coarse.js';
import { loadHighsMaster, RUNTIME_BYTES } from './highs.js';
import type { MasterFactory } from './master.js';
import type { Setting } from './relaxation.js';
import { DenseSimplex } from './simplex.js';

/** Above this many kinds HiGHS is the faster master, by enough to repay loading it. */
const DENSE_KINDS = 280;
const MOST_KINDS = 4000;
const FEWEST_CLASSES = 24;
/** A relaxation takes about this much work for the cube of its kinds. */
const WORK_PER_CUBE = 10;

export class ColumnGeneration {
  private exact: BranchAndPrice | undefined;
  private classes = 0;
  /** Falls when the memory budget turns a relaxation down. */
  private mostKinds = MOST_KINDS;

  constructor(private readonly progress: Progress) {}

  async run(effort: number): Promise<void> {
    const kinds = this.progress.demand.size.length;
    const affordable = Math.cbrt(effort / WORK_PER_CUBE);
    const isExact = kinds <= Math.min(this.mostKinds, 1.5 * affordable);
    const rows = isExact ? kinds : Math.floor(Math.min(this.mostKinds, 0.7 * affordable));
    // Classes are worth a relaxation only if they are far finer than the last, and far fewer than the kinds.
    if (!isExact && (rows < Math.max(FEWEST_CLASSES, 1.5 * this.classes) || 3 * rows > kinds)) return;
    const setting = await this.settingFor(rows);
    try {
      if (isExact) {
        this.exact ??= new BranchAndPrice(this.progress);
        this.exact.run(setting, effort);
      } else {
        this.classes = rows;
        relaxCoarsely(this.progress, rows, setting, 2 * effort);
      }
    } catch (error) {
      if (!(error instanceof SearchStopped && error.reason === 'memoryLimit')) throw error;
      this.exact?.dispose();
      this.mostKinds = rows - 1;
    }
  }

  private async settingFor(rows: number): Promise<Setting> {
    const { search } = this.progress;
    const sparse =
      rows > DENSE_KINDS && search.memory.limit >= 2 * RUNTIME_BYTES ? await loadHighsMaster(search) : undefined;
    const createMaster: MasterFactory = (count, patterns) =>
      sparse && count.filter((items) => items > 0).length > DENSE_KINDS / 2
        ? sparse(count, patterns)
        : new DenseSimplex(count, patterns, search);
    return { search, createMaster };
  }
}
