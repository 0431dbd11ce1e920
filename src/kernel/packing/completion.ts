/**
 * Bin completion, after Korf: an exact search that opens each bin with the longest item left and tries every
 * undominated way to fill it. A filling is dominated if an item left over could join it, or could replace one
 * shorter item or two that together are no longer: the exchange turns any answer into another. Where fillers
 * exclude each other they take no part in exchanges, as the other bin may have one already.
 *
 * Cost: exponential time, O(n) memory. It settles small instances in microseconds.
 */
import { sum } from '../arrays.js';
import { isExact, roundingError } from '../exact.js';
import type { Effort } from '../search.js';
import { zeros } from '../zeros.js';
import { Patterns } from './patterns.js';
import { type Answer, liveKinds, type Question, slackOf } from './question.js';

/** Pairs are checked for dominance only in bins with at most this many items. */
const PAIRS_UP_TO = 6;

/** Answers the question, unless that takes more than about `effort` work. */
export function complete(question: Question, search: Effort, effort: number): Answer {
  const slack = slackOf(question);
  return slack < 0 ? 'impossible' : new Completion(question, slack).run(search, search.work + effort);
}

/** One item is placed at each depth. Kinds are known by their place in `kinds`. */
class Completion {
  private readonly kinds: Int32Array;
  private readonly size: number[] = [];
  private readonly left: number[] = [];
  private readonly exclusive: number[] = [];
  /** Covers the rounding in `supply`, where the items add up to 2^53 or more. */
  private readonly margin: number;
  private readonly placed: Int32Array;
  /** The depth at which the item's bin was opened, and that bin's number. */
  private readonly opened: Int32Array;
  private readonly bin: Int32Array;
  /** The exclusive fillers that are left before the item is placed. */
  private readonly fillers: Int32Array;
  private readonly room: Float64Array;
  /** The most room that the bin may end with, by the slack and by dominance. */
  private readonly spare: Float64Array;
  /** The total size of the items left that are of the placed kind or a later one. */
  private readonly supply: Float64Array;
  /** At a depth that opens a bin: the slack, and the total size of the items, that earlier bins have left. */
  private readonly slack: Float64Array;
  private readonly total: Float64Array;
  private steps = 0;

  constructor(
    private readonly question: Question,
    slack: number,
  ) {
    this.kinds = liveKinds(question);
    let total = 0;
    let fillers = 0;
    for (const kind of this.kinds) {
      this.size.push(question.size[kind]);
      this.left.push(question.count[kind]);
      this.exclusive.push(question.exclusive?.[kind] ?? 0);
      if (question.exclusive?.[kind]) fillers += question.count[kind];
      total += question.size[kind] * question.count[kind];
    }
    const items = sum(question.count);
    this.placed = zeros(Int32Array, items);
    this.opened = zeros(Int32Array, items);
    this.bin = zeros(Int32Array, items);
    this.fillers = zeros(Int32Array, items + 1);
    this.room = zeros(Float64Array, items);
    this.spare = zeros(Float64Array, items);
    this.supply = zeros(Float64Array, items);
    this.slack = zeros(Float64Array, items);
    this.total = zeros(Float64Array, items);
    this.fillers[0] = fillers;
    this.margin = isExact(total) ? 0 : roundingError(2 * total, 4 * items);
    this.slack[0] = slack;
    this.total[0] = total;
  }

  run(search: Effort, until: number): Answer {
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

  private open(depth: number, bin: number): void {
    let first = depth === 0 ? 0 : this.placed[this.opened[depth - 1]];
    while (this.left[first] === 0) first++;
    this.left[first]--;
    this.placed[depth] = first;
    this.fillers[depth + 1] = this.fillers[depth] - this.exclusive[first];
    this.opened[depth] = depth;
    this.bin[depth] = bin;
    this.room[depth] = this.question.capacity - this.size[first];
    this.spare[depth] = this.slack[depth];
    this.supply[depth] = this.total[depth] - this.size[first];
  }

  /** Follows the item at `depth` with one of kind `from` or later, if any can lead to an undominated filling. */
  private extend(depth: number, from: number): boolean {
    const { size, left, exclusive, fillers } = this;
    const hasFiller = fillers[depth + 1] < fillers[this.opened[depth]];
    const room = this.room[depth];
    let supply = this.supply[depth];
    let passed = Number.POSITIVE_INFINITY;
    if (room < size[size.length - 1]) return false;
    for (let kind = this.placed[depth]; kind < size.length; kind++) {
      this.steps++;
      if (left[kind] === 0) continue;
      if (room - supply > this.spare[depth] + this.margin) return false;
      const spare = Math.min(this.spare[depth], passed - (exclusive[kind] ? 0 : size[kind]) - 1);
      if (kind >= from && size[kind] <= room && spare >= 0 && !(hasFiller && exclusive[kind])) {
        left[kind]--;
        this.placed[depth + 1] = kind;
        fillers[depth + 2] = fillers[depth + 1] - exclusive[kind];
        this.opened[depth + 1] = this.opened[depth];
        this.bin[depth + 1] = this.bin[depth];
        this.room[depth + 1] = room - size[kind];
        this.spare[depth + 1] = spare;
        this.supply[depth + 1] = supply - size[kind];
        return true;
      }
      if (!exclusive[kind]) passed = size[kind];
      supply -= left[kind] * size[kind];
    }
    return false;
  }

  /** Ends the bin at `depth` and opens the next, if the filling is worth keeping. */
  private close(depth: number): boolean {
    const room = this.room[depth];
    const first = this.opened[depth];
    const binsLeft = this.question.bins - this.bin[depth] - 1;
    if (room > this.spare[depth] || binsLeft < Math.max(1, this.fillers[depth + 1])) return false;
    if (depth - first < PAIRS_UP_TO && this.hasDominatedPair(first, depth)) return false;
    this.slack[depth + 1] = this.slack[first] - room;
    this.total[depth + 1] = this.total[first] - (this.question.capacity - room);
    this.open(depth + 1, this.bin[depth] + 1);
    return true;
  }

  private hasDominatedPair(first: number, depth: number): boolean {
    const { size, left, placed, exclusive } = this;
    for (let one = first + 1; one < depth; one++) {
      for (let other = one + 1; other <= depth; other++) {
        if (exclusive[placed[one]] || exclusive[placed[other]]) continue;
        const pair = size[placed[one]] + size[placed[other]];
        for (let kind = placed[first]; size[kind] >= pair; kind++) {
          this.steps++;
          if (left[kind] > 0 && !exclusive[kind] && size[kind] - pair <= this.room[depth]) return true;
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
