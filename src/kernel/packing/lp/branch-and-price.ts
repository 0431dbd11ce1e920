/** The relaxation with every size as it is: its bound, dives from it, and then the tree. It can pause and go on. */
import { patternsOf } from '../convert.js';
import { Patterns } from '../patterns.js';
import type { Progress } from '../progress.js';
import type { Question } from '../question.js';
import { dive } from './dive.js';
import { PairChooser } from './pairs.js';
import { relax, type Setting } from './relaxation.js';
import { Tree } from './tree.js';
import { refuteByWeights } from './weight-bound.js';

/** Dives get this share of the work that the trees get. */
const DIVE_SHARE = 0.15;
/** The targets, as turns of `Progress.target`, that share a round's work. Any one of them may be the hard one. */
const TURNS = [0, 2, 0, 1];
/** Until a round has this much work for the cube of the kinds, a few plunges, the first target gets it all. */
const PLUNGES_PER_CUBE = 50;

interface Attempt {
  readonly target: number;
  readonly tree: Tree;
}

export class BranchAndPrice {
  /** The patterns of the latest relaxation, and the deadline of the latest that was solved to its end. */
  private root: Patterns;
  private solved: number | undefined;
  /** By turn. */
  private readonly attempts: (Attempt | undefined)[] = [];
  private readonly pairs = new PairChooser();
  private diveCredit = 0;

  constructor(private readonly progress: Progress) {
    const { best, bins, demand } = progress;
    this.root = bins.count <= 4 * demand.size.length ? patternsOf(best, demand.count) : new Patterns();
  }

  run(setting: Setting, effort: number): void {
    const { progress } = this;
    const { search, demand } = progress;
    const until = search.work + effort;
    while (progress.open && this.solved !== progress.aim() && search.work < until) this.tighten(setting, until);
    if (this.solved === undefined) return;
    while (progress.open && this.diveCredit >= 0) {
      const began = search.work;
      const aim = progress.aim();
      const question = progress.questionAt(aim);
      dive(question, this.seedsFor(question), setting, began + 4 * effort, (fixed) =>
        progress.offerPatterns(fixed, aim),
      );
      this.diveCredit -= search.work - began + 1;
    }
    const treeEffort = Math.max(until - search.work, effort / 2);
    this.diveCredit += DIVE_SHARE * treeEffort;
    const fewerBins = progress.openings()?.[1];
    const turns = treeEffort < PLUNGES_PER_CUBE * demand.size.length ** 3 ? [0] : TURNS;
    for (const turn of turns) {
      const began = search.work;
      const turnUntil = began + treeEffort / turns.length;
      // Once the number of bins changes, the relaxation comes first.
      while (progress.open && progress.openings()?.[1] === fewerBins && search.work < turnUntil) {
        const { target, tree } = this.attemptFor(turn, search.work === began);
        const answer = tree.run(setting, turnUntil);
        // A tree answers once, though its target can stay in doubt where the bins' ends are not exact.
        if (answer !== 'unknown') this.drop(turn);
        progress.settle(target, answer, 'branch and price with exact weights');
        // Refuting the bound itself raises it by only one unit.
        if (turn === 0) break;
      }
    }
  }

  dispose(): void {
    for (const attempt of this.attempts.splice(0)) attempt?.tree.dispose();
  }

  /** Asks whether the bound can be met. If not, the weights that refute it give a higher one to ask about. */
  private tighten(setting: Setting, until: number): void {
    const { progress } = this;
    const aim = progress.aim();
    const question = progress.questionAt(aim);
    const { patterns, weights, solved } = relax(question, this.seedsFor(question), setting, { until });
    this.root = patterns;
    if (solved) this.solved = aim;
    refuteByWeights(progress, progress.demand, weights, 'the linear relaxation over ways to fill a period');
  }

  /**
   * The tree of the bound's turn runs on, as a proof needs. Another with the same target starts afresh every round:
   * its first pairs are then those learnt from dead ends, and one poor start cannot hold up the whole search.
   */
  private attemptFor(turn: number, isNewRound: boolean): Attempt {
    const { progress, attempts } = this;
    const running = attempts[turn];
    if (running && progress.isInDoubt(running.target)) {
      const isSecond = attempts.slice(0, turn).some((other) => other?.target === running.target);
      if (!(isNewRound && isSecond)) return running;
    }
    this.drop(turn);
    const target = progress.target(turn);
    const question = progress.questionAt(target);
    const tree = new Tree(question, this.seedsFor(question), progress.search, this.pairs);
    attempts[turn] = { target, tree };
    return attempts[turn];
  }

  private drop(turn: number): void {
    this.attempts[turn]?.tree.dispose();
    this.attempts[turn] = undefined;
  }

  /** The root's patterns that fit the question. One that had a filler gets the largest that it has room for. */
  private seedsFor({ size, capacity }: Question): Patterns {
    const { start, kind, copies, uses, length } = this.root;
    const kinds = this.progress.demand.size.length;
    const seeds = new Patterns();
    for (let pattern = 0; pattern < length; pattern++) {
      let room = capacity;
      let hadFiller = false;
      for (let entry = start[pattern]; entry < start[pattern + 1]; entry++) {
        if (kind[entry] < kinds) room -= copies[entry] * size[kind[entry]];
        else hadFiller = true;
      }
      if (room < 0) continue;
      for (let entry = start[pattern]; entry < start[pattern + 1]; entry++) {
        if (kind[entry] < kinds) seeds.put(kind[entry], copies[entry]);
      }
      const filler = hadFiller ? size.findLastIndex((each, at) => at < kinds || each <= room) : 0;
      if (filler >= kinds) seeds.put(filler, 1);
      seeds.end(uses[pattern]);
    }
    return seeds;
  }
}
