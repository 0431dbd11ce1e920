/**
 * Ryan and Foster's branching, for kinds with several items. Either some bin holds a given two kinds, and then one
 * item of each becomes a single item with the conflicts of both; or none does, and the kinds conflict.
 */

import { Patterns } from '../patterns.js';
import type { Question } from '../question.js';

/** Two kinds, or one kind twice. */
export interface Pair {
  readonly one: number;
  readonly other: number;
}

export interface Decision extends Pair {
  readonly together: boolean;
  readonly before: Decision | undefined;
}

/** The question that a series of decisions leaves. */
export class Branch {
  readonly question: Question;
  readonly conflicts: (number[] | undefined)[] = [];
  private readonly merges: (Pair & { readonly merged: number })[] = [];

  constructor(
    root: Question,
    private readonly last: Decision | undefined,
  ) {
    const decisions: Decision[] = [];
    for (let decision = last; decision; decision = decision.before) decisions.push(decision);
    const size = Array.from(root.size);
    const count = Array.from(root.count);
    const exclusive = Array.from(root.size, (_, kind) => root.exclusive?.[kind] ?? 0);
    for (const { one, other, together } of decisions.reverse()) {
      if (!together) {
        this.separate(one, other);
        continue;
      }
      const inherited = new Set([...(this.conflicts[one] ?? []), ...(this.conflicts[other] ?? [])]);
      const joint = size[one] + size[other];
      const isFiller = exclusive[one] | exclusive[other];
      // Items of one size and with no conflicts are interchangeable, so they share a kind.
      const isAlike = (each: number, kind: number): boolean =>
        each === joint && !this.conflicts[kind] && exclusive[kind] === isFiller;
      let merged = inherited.size > 0 ? -1 : size.findIndex(isAlike);
      if (merged < 0) {
        merged = size.push(joint) - 1;
        count.push(0);
        exclusive.push(isFiller);
      }
      for (const kind of inherited) this.separate(merged, kind);
      count[one]--;
      count[other]--;
      count[merged]++;
      this.merges.push({ one, other, merged });
    }
    this.question = {
      ...root,
      size: new Float64Array(size),
      count: new Int32Array(count),
      exclusive: root.exclusive && new Uint8Array(exclusive),
    };
  }

  /** Whether an item of each kind could share a bin. */
  allows(one: number, other: number): boolean {
    const { size, count, capacity, exclusive } = this.question;
    if (exclusive?.[one] && exclusive[other]) return false;
    const exist = one === other ? count[one] > 1 : count[one] > 0 && count[other] > 0;
    return exist && size[one] <= capacity - size[other] && !this.conflicts[one]?.includes(other);
  }

  /** The parent's patterns, changed to obey the last decision. */
  inherit(patterns: Patterns): Patterns {
    if (this.last === undefined) return patterns;
    const { one, other, together } = this.last;
    const seeds = new Patterns();
    for (let pattern = 0; pattern < patterns.length; pattern++) {
      const hasBoth =
        patterns.copiesOf(pattern, one) > (one === other ? 1 : 0) && patterns.copiesOf(pattern, other) > 0;
      if (hasBoth && together) {
        const { merged } = this.merges[this.merges.length - 1];
        for (let entry = patterns.start[pattern]; entry < patterns.start[pattern + 1]; entry++) {
          const kind = patterns.kind[entry];
          if (kind !== merged) seeds.put(kind, patterns.copies[entry] - Number(kind === one) - Number(kind === other));
        }
        seeds.put(merged, patterns.copiesOf(pattern, merged) + 1);
        seeds.end(patterns.uses[pattern]);
      }
      if (!hasBoth || (together && this.allows(one, other)))
        seeds.copy(patterns, pattern, hasBoth ? 0 : patterns.uses[pattern]);
    }
    return seeds;
  }

  /** An answer to this question, which need not obey the conflicts, as an answer to the root's. */
  unmerge(answer: Patterns): Patterns {
    const bins: number[][] = [];
    for (let pattern = 0; pattern < answer.length; pattern++) {
      const items: number[] = [];
      for (let entry = answer.start[pattern]; entry < answer.start[pattern + 1]; entry++) {
        for (let copy = 0; copy < answer.copies[entry]; copy++) items.push(answer.kind[entry]);
      }
      for (let use = 0; use < answer.uses[pattern]; use++) bins.push([...items]);
    }
    for (const { one, other, merged } of this.merges.toReversed()) {
      const items = bins.find((bin) => bin.includes(merged));
      items?.splice(items.indexOf(merged), 1, one, other);
    }
    const patterns = new Patterns();
    for (const items of bins) {
      for (const kind of items.sort((a, b) => a - b)) patterns.put(kind, 1);
      patterns.end(1);
    }
    return patterns;
  }

  private separate(one: number, other: number): void {
    this.conflicts[one] = [...(this.conflicts[one] ?? []), other];
    if (one !== other) this.conflicts[other] = [...(this.conflicts[other] ?? []), one];
  }
}
