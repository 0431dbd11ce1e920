/**
 * Branch, cut and price: an exact answer to one question. A branch is dropped only when whole weights refute it, and
 * any other branch is split, so poor duals cost time but never the proof. The search can pause and go on.
 *
 * It works in excursions. Each starts at the open node with the fewest detours, as an early mistake is the costliest,
 * plunges to a dead end, and backtracks from there for as much work again.
 */
import { sum } from '../../arrays.js';
import type { Effort } from '../../search.js';
import { Patterns } from '../patterns.js';
import { type Answer, type Question, slackOf } from '../question.js';
import { Branch, type Decision } from './branch.js';
import type { Cut } from './cuts.js';
import { Rounding } from './dive.js';
import { PairChooser } from './pairs.js';
import { type Relaxation, relax, type Setting } from './relaxation.js';
import { brokenCuts } from './separation.js';

interface Node {
  readonly decision: Decision | undefined;
  readonly seeds: Patterns;
  readonly cuts: readonly Cut[];
  /** How many decisions on the way here kept a pair apart. */
  readonly detours: number;
}

/** With more open nodes than this, or half the memory gone, the search stays depth first. */
const MOST_OPEN = 2000;
/** How often a node is solved again with more cuts. */
const CUT_ROUNDS = { root: 8, other: 2 };
const CUTS_PER_ROUND = 10;
const MOST_CUTS = 40;

export class Tree {
  private readonly open: Node[] = [];
  private readonly slack: number;
  /** How this excursion chooses its pairs. */
  private bold: boolean;
  /** The work that this excursion's plunge has taken, less that of its backtracking. */
  private credit = 0;
  private plunging = true;

  constructor(
    private readonly question: Question,
    seeds: Patterns,
    private readonly search: Effort,
    private readonly pairs = new PairChooser(),
  ) {
    this.slack = slackOf(question);
    this.bold = search.random.next() < 0.5;
    search.tick(4 * sum(question.count));
    if (this.slack >= 0) this.push({ decision: undefined, seeds, cuts: [], detours: 0 });
  }

  run(setting: Setting, until: number): Answer {
    const { open, search } = this;
    while (open.length > 0) {
      const began = search.work;
      if (began >= until) return 'unknown';
      const answer = this.expand(this.pop(), setting);
      if (answer) return answer;
      this.credit += (this.plunging ? 1 : -1) * (search.work - began);
    }
    return 'impossible';
  }

  dispose(): void {
    for (const { seeds } of this.open.splice(0)) this.search.memory.release(seeds.bytes);
  }

  private push(node: Node): void {
    this.search.memory.charge(node.seeds.bytes);
    this.open.push(node);
  }

  private pop(): Node {
    const { open } = this;
    const { memory } = this.search;
    let at = open.length - 1;
    if (this.credit < 0 && open.length < MOST_OPEN && memory.available > memory.limit / 2) {
      for (let other = at; other >= 0; other--) if (open[other].detours < open[at].detours) at = other;
      this.bold = !this.bold;
      this.credit = 0;
      this.plunging = true;
    }
    const [node] = open.splice(at, 1);
    memory.release(node.seeds.bytes);
    return node;
  }

  /** Refutes the node, splits it, or returns an answer to the question. */
  private expand(node: Node, setting: Setting): Patterns | undefined {
    const { decision, detours } = node;
    const branch = new Branch(this.question, decision);
    const { question } = branch;
    const { patterns, cuts, refuted } = this.relaxWithCuts(branch, node, setting);
    if (refuted) {
      if (decision) this.pairs.noteDeadEnd(branch, decision);
      this.plunging = false;
      return undefined;
    }
    const rounding = new Rounding(question);
    rounding.fixWholeUses(patterns);
    if (rounding.finish(this.search)) return branch.unmerge(rounding.fixed);
    const pair = this.pairs.choose(branch, patterns, this.bold);
    if (!pair) return sum(question.count) <= question.bins ? branch.unmerge(apart(question)) : undefined;
    this.push({
      decision: { ...pair, together: false, before: decision },
      seeds: patterns,
      cuts,
      detours: detours + 1,
    });
    this.push({ decision: { ...pair, together: true, before: decision }, seeds: patterns, cuts, detours });
    return undefined;
  }

  /** The cuts that the last round finds are left for the children. */
  private relaxWithCuts(branch: Branch, node: Node, setting: Setting): Relaxation {
    const { question, conflicts } = branch;
    const rules = { slack: this.slack, conflicts };
    let seeds = branch.inherit(node.seeds);
    let cuts = node.cuts.filter((cut) => cut.every((kind) => question.count[kind] === 1));
    for (let rounds = node.decision ? CUT_ROUNDS.other : CUT_ROUNDS.root; ; rounds--) {
      const relaxation = relax(question, seeds, setting, { rules, cuts, untilRefuted: true });
      if (relaxation.refuted) return relaxation;
      const added = brokenCuts(question, relaxation.patterns, CUTS_PER_ROUND);
      seeds = relaxation.patterns;
      cuts = [...added, ...relaxation.cuts].slice(0, MOST_CUTS);
      if (added.length === 0 || rounds === 0) return { ...relaxation, cuts };
    }
  }
}

/** Every item in a bin of its own. */
function apart({ count }: Question): Patterns {
  const patterns = new Patterns();
  for (const [kind, items] of count.entries()) {
    patterns.put(kind, 1);
    patterns.end(items);
  }
  return patterns;
}
