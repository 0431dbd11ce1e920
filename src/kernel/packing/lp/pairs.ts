import type { Patterns } from '../patterns.js';
import type { Branch, Pair } from './branch.js';
import { WHOLE_USE } from './relaxation.js';

/** Pairs are sought among this many of a pattern's kinds. */
const PAIRED_KINDS = 12;
const SLOTS = 4093;
const DEAD_END_BONUS = 10;

/**
 * Chooses the pair to branch on: long items, which the relaxation puts together a fractional number of times, and
 * above all those whose sizes have led to dead ends before. The choice affects speed only.
 */
export class PairChooser {
  private readonly deadEnds = new Int32Array(SLOTS);

  noteDeadEnd(branch: Branch, pair: Pair): void {
    this.deadEnds[slotOf(branch, pair)]++;
  }

  /** Undefined only if no two items can share a bin. A `bold` choice favours pairs that are nearly settled. */
  choose(branch: Branch, patterns: Patterns, bold: boolean): Pair | undefined {
    const { size } = branch.question;
    let best: Pair | undefined;
    let highest = 0;
    for (const [key, uses] of sharedUses(patterns, size.length)) {
      const pair = { one: Math.floor(key / size.length), other: key % size.length };
      const fraction = (uses + WHOLE_USE) % 1;
      const doubt = fraction < 2 * WHOLE_USE ? 1e-12 : Math.min(fraction, bold ? 1 : 1 - fraction);
      const score =
        doubt * size[pair.one] * size[pair.other] * (1 + DEAD_END_BONUS * this.deadEnds[slotOf(branch, pair)]);
      if (score > highest && branch.allows(pair.one, pair.other)) [best, highest] = [pair, score];
    }
    return best ?? anyPair(branch);
  }
}

function slotOf({ question: { size } }: Branch, { one, other }: Pair): number {
  const [first, second] = [size[one] % SLOTS, size[other] % SLOTS];
  return (first * second + 61 * (first + second)) % SLOTS;
}

/** How often each two kinds share a bin, keyed by lower × kinds + higher. */
export function sharedUses({ length, start, kind, copies, uses }: Patterns, kinds: number): Map<number, number> {
  const shared = new Map<number, number>();
  for (let pattern = 0; pattern < length; pattern++) {
    if (uses[pattern] < WHOLE_USE) continue;
    const end = Math.min(start[pattern + 1], start[pattern] + PAIRED_KINDS);
    for (let first = start[pattern]; first < end; first++) {
      for (let second = copies[first] > 1 ? first : first + 1; second < end; second++) {
        const key = Math.min(kind[first], kind[second]) * kinds + Math.max(kind[first], kind[second]);
        shared.set(key, (shared.get(key) ?? 0) + uses[pattern]);
      }
    }
  }
  return shared;
}

function anyPair(branch: Branch): Pair | undefined {
  for (let one = 0; one < branch.question.size.length; one++) {
    for (let other = 0; other <= one; other++) if (branch.allows(one, other)) return { one, other };
  }
  return undefined;
}
