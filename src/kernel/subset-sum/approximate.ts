/**
 * Subset-sum to within a slack, from below or from above (after Kellerer, Mansini, Pferschy and Speranza). The answer
 * is either the best there is or within the slack of the target.
 *
 * Items no heavier than the slack are set aside and added greedily at the end. For the others, a dynamic program keeps
 * only the least and the greatest of any sums that lie within the slack, so each costs O(target / slack). A sum that
 * was dropped always lies between two kept sums at most the slack apart. Add the same items to all three: either the
 * outer two fall on both sides of the target, and so within the slack of it, or one is at least as good as the third.
 */
import type { Effort } from '../search.js';
import { countUpTo } from './items.js';
import { EMPTY, Trail } from './trail.js';

/** The heaviest subset of at most `target`, or one of at least `target − slack`. */
export function nearlyFill(weights: Float64Array, target: number, slack: number, search: Effort): Uint8Array {
  const chosen = new Uint8Array(weights.length);
  const sums = new TrimmedSums(target, slack, search);
  for (let item = 0; item < weights.length && target - sums.greatest > slack; item++) {
    if (weights[item] > slack) sums.add(item, weights[item]);
  }
  sums.markFrom(sums.size - 1, chosen);
  for (let item = 0, room = target - sums.greatest; item < weights.length; item++) {
    if (weights[item] > Math.min(slack, room)) continue;
    chosen[item] = 1;
    room -= weights[item];
  }
  return chosen;
}

/** The lightest subset of at least `target`, or one of at most `target + slack`. All the weights must reach it. */
export function nearlyCover(weights: Float64Array, target: number, slack: number, search: Effort): Uint8Array {
  const chosen = new Uint8Array(weights.length);
  const needed = weights.reduce((left, weight) => (weight <= slack ? left - weight : left), target);
  let least = needed > 0 ? Number.POSITIVE_INFINITY : 0;
  const sums = new TrimmedSums(needed - 1, slack, search);
  for (let item = 0; item < weights.length && least > 0 && least - needed > slack; item++) {
    if (weights[item] <= slack) continue;
    const state = sums.firstAbove(needed - 1 - weights[item]);
    if (state < sums.size && sums.at(state) + weights[item] < least) {
      least = sums.at(state) + weights[item];
      sums.markFrom(state, chosen.fill(0, 0, item));
      chosen[item] = 1;
      search.tick(item >>> 4);
    }
    sums.add(item, weights[item]);
  }
  for (let item = 0, lacking = target - least; item < weights.length && lacking > 0; item++) {
    if (weights[item] > slack) continue;
    chosen[item] = 1;
    lacking -= weights[item];
  }
  return chosen;
}

const TICK_EVERY = 1 << 16;

/** Rising sums up to a limit, no three of them within the slack. */
class TrimmedSums {
  size = 1;
  private readonly trail: Trail;
  private list: SumList;
  private spare: SumList;

  constructor(
    private readonly limit: number,
    private readonly slack: number,
    private readonly search: Effort,
  ) {
    this.trail = new Trail(search.memory);
    this.list = this.allocate(2);
    this.spare = this.allocate(2);
    this.list.nodes[0] = EMPTY;
  }

  get greatest(): number {
    return this.at(this.size - 1);
  }

  at(state: number): number {
    return this.list.sums[state];
  }

  firstAbove(sum: number): number {
    return countUpTo(this.list.sums, this.size, sum);
  }

  markFrom(state: number, chosen: Uint8Array): void {
    this.trail.mark(this.list.nodes[state], chosen);
  }

  add(item: number, weight: number): void {
    const { size, search, trail, slack } = this;
    const { sums, nodes } = this.list;
    const movable = this.firstAbove(this.limit - weight);
    trail.reserve(movable, nodes, size);
    if (this.spare.sums.length < size + movable) {
      search.memory.release(this.spare.sums.byteLength + this.spare.nodes.byteLength);
      this.spare = this.allocate(2 * (size + movable));
    }
    const next = this.spare;
    let merged = 0;
    for (let kept = 0, moved = 0, step = 1; kept < size || moved < movable; step++) {
      const old = kept < size ? sums[kept] : Number.POSITIVE_INFINITY;
      const fresh = moved < movable ? sums[moved] + weight : Number.POSITIVE_INFINITY;
      const sum = Math.min(old, fresh);
      if (merged >= 2 && sum - next.sums[merged - 2] <= slack) merged--;
      next.sums[merged] = sum;
      next.nodes[merged++] = old <= fresh ? nodes[kept++] : trail.extend(nodes[moved], item);
      if (fresh <= old) moved++;
      if (step % TICK_EVERY === 0) search.tick(TICK_EVERY);
    }
    [this.list, this.spare] = [next, this.list];
    this.size = merged;
    search.tick((size + movable) % TICK_EVERY);
  }

  private allocate(length: number): SumList {
    const { memory } = this.search;
    return { sums: memory.allocate(Float64Array, length), nodes: memory.allocate(Int32Array, length) };
  }
}

interface SumList {
  readonly sums: Float64Array;
  readonly nodes: Int32Array;
}
