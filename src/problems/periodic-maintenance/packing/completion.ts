/**
 * Bin completion, after Korf: an exact search that opens each period with the longest item left and tries every
 * undominated way to fill it. A filling is dominated if an item left over could join it, or could replace one
 * shorter item or two that together are no longer: the exchange turns any answer into another.
 *
 * Cost: exponential time, O(n) memory. It settles small instances in microseconds.
 */
import { sum } from '../../../kernel/arrays.js';
import type { Search } from '../../../kernel/search.js';
import { liveKinds, type Question, slackOf } from './demand.js';
import { Patterns } from './patterns.js';

export type Answer = Patterns | 'impossible' | 'unknown';

/** Pairs are checked for dominance only in periods with at most this many items. */
const PAIRS_UP_TO = 6;

/** Answers the question, unless that takes more than about `effort` work. */
export function complete(question: Question, search: Search, effort: number): Answer {
  const slack = slackOf(question);
  return slack < 0 ? 'impossible' : new Completion(question, slack).run(search, search.work + effort);
}

/** One item is placed at each depth. Kinds are known by their place in `kinds`. */
class Completion {
  private readonly kinds: Int32Array;
  private readonly size: number[] = [];
  private readonly left: number[] = [];
  /** Covers the rounding in `supply`, where the items add up to 2^53 or more. */
  private readonly margin: number;
  private readonly placed: Int32Array;
  /** The depth at which the item's period was opened, and that period's number. */
  private readonly opened: Int32Array;
  private readonly period: Int32Array;
  private readonly room: Float64Array;
  /** The most room that the period may end with, by the slack and by dominance. */
  private readonly spare: Float64Array;
  /** The total size of the items left that are of the placed kind or a later one. */
  private readonly supply: Float64Array;
  /** At a depth that opens a period: the slack, and the total size of the items, that earlier periods have left. */
  private readonly slack: Float64Array;
  private readonly total: Float64Array;
  private steps = 0;

  constructor(
    private readonly question: Question,
    slack: number,
  ) {
    this.kinds = liveKinds(question);
    let total = 0;
    for (const kind of this.kinds) {
      this.size.push(question.size[kind]);
      this.left.push(question.count[kind]);
      total += question.size[kind] * question.count[kind];
    }
    const items = sum(question.count);
    const wholes = new Int32Array(3 * items);
    const reals = new Float64Array(5 * items);
    [this.placed, this.opened, this.period] = [0, 1, 2].map((i) => wholes.subarray(i * items, (i + 1) * items));
    [this.room, this.spare, this.supply, this.slack, this.total] = [0, 1, 2, 3, 4].map((i) =>
      reals.subarray(i * items, (i + 1) * items),
    );
    this.margin = total < 2 ** 53 ? 0 : 8 * items * total * Number.EPSILON;
    this.slack[0] = slack;
    this.total[0] = total;
  }

  run(search: Search, until: number): Answer {
    const { placed, opened, left } = this;
    if (placed.length > 0) this.open(0, 0);
    for (let depth = 0; depth < placed.length - 1; depth++) {
      search.tick(this.steps + 8);
      this.steps = 0;
      if (search.work > until) return 'unknown';
      if (this.extend(depth, placed[depth]) || this.close(depth)) continue;
      for (; ; depth--) {
        if (depth === 0) return 'impossible';
        left[placed[depth]]++;
        if (opened[depth] < depth && this.extend(depth - 1, placed[depth] + 1)) break;
      }
      depth--;
    }
    return this.patterns();
  }

  private open(depth: number, period: number): void {
    let first = depth === 0 ? 0 : this.placed[this.opened[depth - 1]];
    while (this.left[first] === 0) first++;
    this.left[first]--;
    this.placed[depth] = first;
    this.opened[depth] = depth;
    this.period[depth] = period;
    this.room[depth] = this.question.capacity - this.size[first];
    this.spare[depth] = this.slack[depth];
    this.supply[depth] = this.total[depth] - this.size[first];
  }

  /** Follows the item at `depth` with one of kind `from` or later, if any can lead to an undominated filling. */
  private extend(depth: number, from: number): boolean {
    const { size, left } = this;
    const room = this.room[depth];
    let supply = this.supply[depth];
    let passed = Number.POSITIVE_INFINITY;
    if (room < size[size.length - 1]) return false;
    for (let kind = this.placed[depth]; kind < size.length; kind++) {
      this.steps++;
      if (left[kind] === 0) continue;
      if (room - supply > this.spare[depth] + this.margin) return false;
      const spare = Math.min(this.spare[depth], passed - size[kind] - 1);
      if (kind >= from && size[kind] <= room && spare >= 0) {
        left[kind]--;
        this.placed[depth + 1] = kind;
        this.opened[depth + 1] = this.opened[depth];
        this.period[depth + 1] = this.period[depth];
        this.room[depth + 1] = room - size[kind];
        this.spare[depth + 1] = spare;
        this.supply[depth + 1] = supply - size[kind];
        return true;
      }
      passed = size[kind];
      supply -= left[kind] * passed;
    }
    return false;
  }

  /** Ends the period at `depth` and opens the next, if the filling is worth keeping. */
  private close(depth: number): boolean {
    const room = this.room[depth];
    const first = this.opened[depth];
    if (room > this.spare[depth] || this.period[depth] + 1 === this.question.periods) return false;
    if (depth - first < PAIRS_UP_TO && this.hasDominatedPair(first, depth)) return false;
    this.slack[depth + 1] = this.slack[first] - room;
    this.total[depth + 1] = this.total[first] - (this.question.capacity - room);
    this.open(depth + 1, this.period[depth] + 1);
    return true;
  }

  private hasDominatedPair(first: number, depth: number): boolean {
    const { size, left, placed } = this;
    for (let one = first + 1; one < depth; one++) {
      for (let other = one + 1; other <= depth; other++) {
        const pair = size[placed[one]] + size[placed[other]];
        for (let kind = placed[first]; size[kind] >= pair; kind++) {
          this.steps++;
          if (left[kind] > 0 && size[kind] - pair <= this.room[depth]) return true;
        }
      }
    }
    return false;
  }

  private patterns(): Patterns {
    const patterns = new Patterns();
    for (let depth = 0; depth < this.placed.length; depth++) {
      if (this.opened[depth] === depth) patterns.end(1);
      patterns.put(this.kinds[this.placed[depth]], 1);
    }
    patterns.end(1);
    return patterns;
  }
}
