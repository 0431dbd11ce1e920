/**
 * Packs items into bins that fill as time passes, so that the last ends soonest, and proves it. "Can all end by this
 * deadline?" is bin packing. Four methods take turns on such questions, each with more work every round.
 *
 * Read in this order:
 *   - `bins.ts`, `items.ts`: what a caller describes.
 *   - `first-fit.ts`, `multifit.ts`: the plain heuristics to start from.
 *   - `question.ts`, `patterns.ts`, `convert.ts`: one deadline as bin packing, and the form of its answers.
 *   - `progress.ts`: the best packing and bound, and the choice of deadlines.
 *   - `rounding-bound.ts`: quick bounds from counting.
 *   - `completion.ts`: an exact search that settles small instances. It needs only linear memory, so no budget ends it.
 *   - `local-search/`, from `repack.ts` and `balance.ts`: finds most packings, at any size.
 *   - `lp/`, from `index.ts`: column generation and branch and price, for most proofs and the tightest packings.
 */
import type { Search } from '../search.js';
import { complete } from './completion.js';
import { balance } from './local-search/balance.js';
import { SmallKnapsack } from './local-search/knapsack.js';
import { Repacker } from './local-search/repack.js';
import { ColumnGeneration } from './lp/index.js';
import { type Cargo, Progress } from './progress.js';
import { RoundingBound } from './rounding-bound.js';

const FIRST_EFFORT = 10_000;
const GROWTH = 1.5;
/** The work of a round's other methods, for each unit that local search gets. */
const COMPLETION_SHARE = { least: 0.25, most: 40, evenAtItems: 32 };
const BALANCE_SHARE = 2;
const ROUNDING_SHARE = 0.2;
const RELAXATION_SHARE = 6;
/** The relaxation waits until a round of local search leaves this much of the gap. */
const STALLED = 0.88;
/** Each half of the local search's knapsack has this many items. */
const HALF_KNAPSACK = { least: 6, most: 15 };
const WORK_PER_SUBSET = 200;

/** Raises the search's bound, and hands better packings to the cargo. The search must have a schedule already. */
export class Packer {
  readonly progress: Progress;
  private readonly rounding: RoundingBound;
  private readonly relaxation: ColumnGeneration;
  private repacker: Repacker | undefined;
  private effort: number;

  constructor(cargo: Cargo, search: Search<unknown>) {
    this.progress = new Progress(cargo, search);
    this.rounding = new RoundingBound(this.progress);
    this.relaxation = new ColumnGeneration(this.progress);
    this.effort = FIRST_EFFORT + 10 * cargo.size.length;
  }

  /** Gives each method a turn. Rounds are of use while `progress.open` holds. */
  async round(): Promise<void> {
    const { progress, effort } = this;
    const { search } = progress;
    this.effort *= GROWTH;
    this.searchExhaustively(effort);
    this.rounding.run(search.work + ROUNDING_SHARE * effort);
    if (!progress.open) return;
    const gap = progress.upper - progress.lower;
    this.searchLocally(effort);
    const isGaining = progress.upper - progress.lower < STALLED * gap;
    if (progress.open && !isGaining) await this.relaxation.run(RELAXATION_SHARE * effort);
  }

  /** Gets more of the work the fewer the items, and none if it could not get to the end of one packing. */
  private searchExhaustively(round: number): void {
    const { progress } = this;
    const { search, demand, size } = progress;
    const { least, most, evenAtItems } = COMPLETION_SHARE;
    const effort = round * Math.max(least, Math.min(most, (evenAtItems / size.length) ** 6));
    if (effort < size.length * (20 + demand.size.length / 4)) return;
    const until = search.work + effort;
    for (let turn = 0; progress.open && search.work < until; turn++) {
      const target = progress.target(turn);
      const answer = complete(progress.questionAt(target), search, until - search.work);
      progress.settle(target, answer, 'an exhaustive search');
    }
  }

  /** The knapsack takes more items as the work for each bin grows, as fine grids need many to fill one exactly. */
  private searchLocally(effort: number): void {
    const { search, bins } = this.progress;
    const affordable = search.memory.available / SmallKnapsack.BYTES_PER_SUBSET;
    const subsets = Math.min(effort / bins.count / WORK_PER_SUBSET, affordable);
    const half = Math.max(HALF_KNAPSACK.least, Math.min(HALF_KNAPSACK.most, Math.floor(Math.log2(subsets))));
    const knapsack = new SmallKnapsack(2 * half);
    balance(this.progress, search.work + BALANCE_SHARE * effort, knapsack);
    if (!this.progress.open) return;
    if (this.repacker?.origin !== this.progress.best) this.repacker = new Repacker(this.progress);
    this.repacker.run(search.work + effort, knapsack);
  }
}
