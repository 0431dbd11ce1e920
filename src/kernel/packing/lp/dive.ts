/** Packings from the relaxation: keep the patterns that it uses most, and solve it again for the items left. */
import { sum } from '../../arrays.js';
import type { Effort } from '../../search.js';
import { complete } from '../completion.js';
import { Patterns } from '../patterns.js';
import type { Question } from '../question.js';
import { relax, type Setting, WHOLE_USE } from './relaxation.js';

const FINISH_EFFORT = 20_000;

/** Some bins filled for good, and the question that is left. */
export class Rounding {
  readonly fixed = new Patterns();
  private readonly count: Int32Array;
  private bins: number;

  constructor(private readonly question: Question) {
    this.count = question.count.slice();
    this.bins = question.bins;
  }

  get rest(): Question {
    return { ...this.question, count: this.count, bins: this.bins };
  }

  /** Fills bins with a pattern, or with as much of it as is left. */
  fix(patterns: Patterns, pattern: number, uses: number): void {
    const { fixed, count } = this;
    for (let wanted = uses; wanted > 0; ) {
      const added = fixed.length;
      fixed.copy(patterns, pattern, 0, count);
      if (fixed.length === added) return;
      const [first, end] = [fixed.start[added], fixed.start[added + 1]];
      let times = wanted;
      for (let e = first; e < end; e++) times = Math.min(times, Math.floor(count[fixed.kind[e]] / fixed.copies[e]));
      for (let e = first; e < end; e++) count[fixed.kind[e]] -= times * fixed.copies[e];
      fixed.uses[added] = times;
      this.bins -= times;
      wanted -= times;
    }
  }

  /** Fixes the whole part of every use, and says whether there was any. */
  fixWholeUses(patterns: Patterns): boolean {
    const before = this.bins;
    for (let pattern = 0; pattern < patterns.length; pattern++) {
      this.fix(patterns, pattern, Math.floor(patterns.uses[pattern] + WHOLE_USE));
    }
    return this.bins < before;
  }

  /** Tries briefly to fit the rest, and says whether `fixed` now answers the question. */
  finish(search: Effort): boolean {
    const answer = complete(this.rest, search, FINISH_EFFORT);
    if (typeof answer === 'string') return false;
    this.fixed.append(answer);
    return true;
  }
}

/**
 * Starts from the uses of a relaxation of the question, and gives `offer` whole uses that may leave items out. It goes
 * on where the question's bins prove too few, as one more may still be a better packing.
 */
export function dive(
  question: Question,
  start: Patterns,
  setting: Setting,
  until: number,
  offer: (fixed: Patterns) => void,
): void {
  const { search } = setting;
  const rounding = new Rounding(question);
  for (let patterns = start, step = 0; search.work < until; step++) {
    if (!rounding.fixWholeUses(patterns)) {
      if (patterns.length === 0) break;
      rounding.fix(patterns, mostUsed(patterns, search), 1);
    }
    if (rounding.finish(search) || sum(rounding.rest.count) === 0) break;
    if (step === 0) offer(rounding.fixed);
    patterns = relax(rounding.rest, patterns, setting, { until }).patterns;
  }
  offer(rounding.fixed);
}

/** With some noise, so that two dives differ. */
function mostUsed(patterns: Patterns, { random }: Effort): number {
  let [best, highest] = [0, 0];
  for (let pattern = 0; pattern < patterns.length; pattern++) {
    const score = patterns.uses[pattern] * (1 + 0.3 * random.next());
    if (score > highest) [best, highest] = [pattern, score];
  }
  return best;
}
