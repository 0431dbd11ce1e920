/** The relaxation with every size as it is: its bound, dives from it, and then the tree. It can pause and go on. */
import type { Finish } from '../jobs.js';
import { patternsOf } from '../packing/convert.js';
import { questionOf } from '../packing/demand.js';
import { Patterns } from '../packing/patterns.js';
import type { Progress } from '../progress.js';
import { dive } from './dive.js';
import { PairChooser } from './pairs.js';
import { relax, type Setting } from './relaxation.js';
import { Tree } from './tree.js';
import { weightBound } from './weight-bound.js';

/** Dives get this share of the work that the trees get. */
const DIVE_SHARE = 0.15;
/** The targets, as turns of `Progress.target`, that share a round's work. Any one of them may be the hard one. */
const TURNS = [0, 2, 0, 1];
/** Until a round has this much work for the cube of the kinds, a few plunges, the first target gets it all. */
const PLUNGES_PER_CUBE = 50;

interface Attempt {
  readonly target: Finish;
  readonly tree: Tree;
}

export class ExactRelaxation {
  /** The patterns of the latest relaxation, and the finish of the latest that was solved to its end. */
  private root: Patterns;
  private solved: Finish | undefined;
  /** By turn. */
  private readonly attempts: (Attempt | undefined)[] = [];
  private readonly pairs = new PairChooser();
  private diveCredit = 0;

  constructor(private readonly progress: Progress) {
    const { best, demand } = progress;
    this.root = best.periods <= 4 * demand.size.length ? patternsOf(best, demand.count) : new Patterns();
  }

  run(setting: Setting, effort: number): void {
    const { progress } = this;
    const { search, demand } = progress;
    const until = search.work + effort;
    while (progress.open && !this.isTight() && search.work < until) this.tighten(setting, until);
    if (this.solved === undefined) return;
    while (progress.open && this.diveCredit >= 0) {
      const began = search.work;
      const question = questionOf(demand, this.aim());
      dive(question, this.seedsFor(this.aim()), setting, began + 4 * effort, (fixed) => progress.offerPatterns(fixed));
      this.diveCredit -= search.work - began + 1;
    }
    const treeEffort = Math.max(until - search.work, effort / 2);
    this.diveCredit += DIVE_SHARE * treeEffort;
    const { periods } = progress.upper;
    const turns = treeEffort < PLUNGES_PER_CUBE * demand.size.length ** 3 ? [0] : TURNS;
    for (const turn of turns) {
      const began = search.work;
      const turnUntil = began + treeEffort / turns.length;
      // Once a period is saved, the bound on the last load comes first.
      while (progress.open && progress.upper.periods === periods && search.work < turnUntil) {
        const { target, tree } = this.attemptFor(turn, search.work === began);
        progress.settle(target, tree.run(setting, turnUntil), 'branch and price with exact weights');
        // Refuting the bound itself raises it by only one unit.
        if (turn === 0) break;
      }
    }
  }

  dispose(): void {
    for (const attempt of this.attempts.splice(0)) attempt?.tree.dispose();
  }

  /** The bound, or just its periods while they are in doubt. */
  private aim(): Finish {
    const { lower, upper, jobs } = this.progress;
    return lower.periods < upper.periods ? { periods: lower.periods, last: jobs.capacity } : lower;
  }

  private isTight(): boolean {
    return this.solved !== undefined && isSame(this.solved, this.aim());
  }

  /** Asks whether the bound can be met. If not, the weights that refute it give a higher one to ask about. */
  private tighten(setting: Setting, until: number): void {
    const { progress } = this;
    const { demand, search } = progress;
    const aim = this.aim();
    const { patterns, weights, solved } = relax(questionOf(demand, aim), this.seedsFor(aim), setting, { until });
    this.root = patterns;
    if (solved) this.solved = aim;
    progress.raise(weightBound(demand, weights, search), 'the linear relaxation over ways to fill a period');
  }

  /**
   * The tree of the bound's turn runs on, as a proof needs. Another with the same target starts afresh every round:
   * its first pairs are then those learnt from dead ends, and one poor start cannot hold up the whole search.
   */
  private attemptFor(turn: number, isNewRound: boolean): Attempt {
    const { progress, attempts } = this;
    const running = attempts[turn];
    if (running && progress.isInDoubt(running.target)) {
      const isSecond = attempts.slice(0, turn).some((other) => other && isSame(other.target, running.target));
      if (!(isNewRound && isSecond)) return running;
    }
    running?.tree.dispose();
    const target = progress.target(turn);
    const tree = new Tree(questionOf(progress.demand, target), this.seedsFor(target), progress.search, this.pairs);
    attempts[turn] = { target, tree };
    return attempts[turn];
  }

  /** The root's patterns that still fit with the filler of this finish. */
  private seedsFor(finish: Finish): Patterns {
    const { size, capacity } = questionOf(this.progress.demand, finish);
    const seeds = new Patterns();
    for (let pattern = 0; pattern < this.root.length; pattern++) {
      if (this.root.total(pattern, size) <= capacity) seeds.copy(this.root, pattern, this.root.uses[pattern]);
    }
    return seeds;
  }
}

function isSame(a: Finish, b: Finish): boolean {
  return a.periods === b.periods && a.last === b.last;
}
