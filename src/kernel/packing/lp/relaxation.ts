/**
 * The Gilmore–Gomory relaxation, by column generation.
 *
 * Its proofs rest on no floating-point figure. The master's duals are rounded down to whole weights, and the pricer
 * finds exactly the most that a bin can be worth. If the items weigh more than the bins can hold, they do not
 * fit, whatever the weights were.
 */
import { sum } from '../../arrays.js';
import { EXACT_LIMIT } from '../../exact.js';
import type { Effort } from '../../search.js';
import { totalOf } from '../items.js';
import { Patterns } from '../patterns.js';
import type { Question } from '../question.js';
import { type Cut, CutRows } from './cuts.js';
import type { MasterFactory } from './master.js';
import { Pricer } from './pricing.js';
import { mostCopies, NO_RULES, type Rules } from './rules.js';

export interface Relaxation {
  /** The patterns in use, with their fractional uses, and some that nearly are. */
  readonly patterns: Patterns;
  /** The bins that those uses add up to. */
  readonly bins: number;
  /** The whole weights that gave the best bound. */
  readonly weights: Float64Array;
  /** The cuts given, those that had some weight at the end first. */
  readonly cuts: readonly Cut[];
  /** Proven: the items do not fit the question's bins under the rules. */
  readonly refuted: boolean;
  /** No better pattern was found. */
  readonly solved: boolean;
}

export interface Setting {
  readonly search: Effort;
  readonly createMaster: MasterFactory;
}

export interface Options {
  readonly rules?: Rules;
  readonly cuts?: readonly Cut[];
  /** End as soon as the question is refuted. */
  readonly untilRefuted?: boolean;
  /** End when the search's work reaches this. */
  readonly until?: number;
}

/** Besides the patterns in use, this many for each kind go on to seed the next program. */
const KEEP = 2;
/** A pattern must beat a bin's price by this share to join the master. */
const WORTHWHILE = 2e-8;
const CONVERGED = 1e-7;
const MOST_PATIENCE = 200_000;
/** A use this close to a whole number is taken for it. */
export const WHOLE_USE = 1e-4;

/** `seeds` must obey the capacity and the conflicts. */
export function relax(question: Question, seeds: Patterns, setting: Setting, options: Options = {}): Relaxation {
  const { search, createMaster } = setting;
  const { rules = NO_RULES, cuts = [], untilRefuted = false, until = Number.POSITIVE_INFINITY } = options;
  const { count } = question;
  const rows = new CutRows(question, cuts);
  // No weight is above the scale, so the weight of all the items, each credited with its cuts, stays below 2^53.
  const scale = Math.floor(EXACT_LIMIT / 2 / Math.max(4096, sum(count) + 2 * sum(rows.count.subarray(count.length))));
  const price = Math.floor(scale * (1 + WORTHWHILE));
  return search.memory.scoped(() => {
    const patterns = new Patterns(search.memory);
    for (let kind = 0; kind < rows.count.length; kind++) {
      patterns.put(kind, kind < count.length && count[kind] > 0 ? mostCopies(question, rules, kind) : 1);
      patterns.end(0);
    }
    rows.append(patterns, seeds);
    search.tick(500 * count.length + 20 * seeds.start[seeds.length]);
    const pricer = new Pricer(question, rules, search, rows.cutsOf);
    const master = createMaster(rows.count, patterns);
    try {
      let weights: Float64Array = question.size.map((size) => Math.floor((size / question.capacity) * scale));
      let bound = totalOf(question, weights) / scale;
      let refuted = false;
      for (;;) {
        const duals = master.solve().map((dual) => (dual > 0 ? Math.floor(Math.min(dual, 1) * scale) : 0));
        const total = totalOf(rows, duals);
        const bins = total / scale;
        let solved = bins - bound < CONVERGED;
        if (!solved) pricer.setWeights(duals);
        while (!solved) {
          const found = new Patterns();
          const most = pricer.price(question.capacity, price, found);
          rows.append(patterns, found);
          refuted ||= total > question.bins * most;
          if (total / most > bound) [bound, weights] = [total / most, duals];
          if (found.length > 0) break;
          if (most > price && pricer.patience < MOST_PATIENCE) pricer.patience *= 10;
          else solved = true;
        }
        if (solved || (refuted && untilRefuted) || search.work > until) {
          return {
            patterns: cheapest(patterns, duals, count),
            cuts: rows.ranked(duals),
            bins,
            weights,
            refuted,
            solved,
          };
        }
      }
    } finally {
      master.dispose();
    }
  });
}

/** The patterns in use, and the best of the rest, to seed the next program. */
function cheapest(patterns: Patterns, weights: Float64Array, count: Int32Array): Patterns {
  const worth = new Float64Array(patterns.length).map((_, pattern) => patterns.total(pattern, weights));
  let others = KEEP * count.reduce((live, items) => live + Math.sign(items), 0);
  const least = worth.slice(count.length).sort().at(-Math.ceil(others)) ?? 0;
  const kept = new Patterns();
  // A limit of no copies leaves the cuts out.
  const real = new Int32Array(weights.length);
  real.set(count);
  for (let pattern = 0; pattern < patterns.length; pattern++) {
    const uses = patterns.uses[pattern];
    if (uses > 0) kept.copy(patterns, pattern, uses, real);
    else if (pattern >= count.length && worth[pattern] >= least && others-- > 0) kept.copy(patterns, pattern, 0, real);
  }
  return kept;
}
