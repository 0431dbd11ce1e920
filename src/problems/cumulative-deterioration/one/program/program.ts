/**
 * The dynamic program that `dp`, `fptas` and `auto` share. It decides the blocks from the largest down, so that the
 * fractional bound of what is left gets tighter at every step, and it drops each state whose bound is too high. With a
 * limited width it is a beam search. A state costs O(log n).
 */
import type { Search } from '../../../../kernel/search.js';
import { safely } from '../../bounds.js';
import type { Groups } from '../groups.js';
import type { Blocks } from './blocks.js';
import { Frontier, type States } from './frontier.js';
import { Relaxation } from './relaxation.js';
import type { Remainders, Root } from './remainders.js';
import { keepMostPromising } from './trimming.js';
import { Undecided } from './undecided.js';

export interface Rules {
  /** A state is dropped if its bound is above this, given the best makespan known. */
  cutoff(best: number): number;
  trim?(states: States, search: Search): void;
  /** The most that `trim` can add to the best makespan in one step. */
  readonly loss?: number;
  /** About the most states to keep. */
  readonly width?: number;
  /** A second bound, beside the fractional one. */
  readonly remainders?: Remainders;
}

const BASIS = 'a dynamic program over the two groups, in which the jobs still to be placed may be split';
const WORK_PER_DESCENT = 24;
/** Building a plan costs O(n), so a better schedule waits for this much work for each job, or for the end. */
const WORK_BETWEEN_OFFERS = 50;

export class DynamicProgram {
  private readonly search: Search;
  private readonly frontier: Frontier;
  private readonly undecided: Undecided;
  private readonly relaxation: Relaxation;
  /** The least bound of anything dropped. */
  private dropped = 0;
  private best = 0;
  /** With the trail's pinned node, a schedule of the makespan `best` that is yet to be offered. */
  private unoffered: { decided: number; cut: number } | undefined;
  private nextOffer = 0;

  constructor(
    private readonly groups: Groups,
    private readonly blocks: Blocks,
  ) {
    this.search = groups.search;
    this.frontier = new Frontier(groups.instance, groups.search);
    this.undecided = new Undecided(groups.instance, blocks);
    this.relaxation = new Relaxation(groups.instance, blocks, this.undecided);
  }

  root(): Root {
    const { blocks, undecided, relaxation } = this;
    undecided.reset();
    relaxation.solve(0, blocks.alwaysSecond.work, this.groups.instance.maintenance + blocks.alwaysSecond.time, 0);
    const { firstWork, breakEven, bound } = relaxation;
    return { firstWork, breakEven, bound, breakBlock: undecided.breakBlock };
  }

  /** Offers schedules and raises the bound as it goes. Returns false if the width cost it any state. */
  run(rules: Rules): boolean {
    this.frontier.reset(this.blocks.alwaysSecond);
    this.undecided.reset();
    this.dropped = Number.POSITIVE_INFINITY;
    this.best = this.search.value;
    try {
      return this.decideAll(rules);
    } finally {
      this.offer();
    }
  }

  /** Offers the best final state that `trim` alone leaves. No bound drops a state, and none is completed early. */
  runUnpruned({ trim }: Rules): void {
    const { blocks, frontier } = this;
    frontier.reset(blocks.alwaysSecond);
    for (const block of blocks.largestFirst) {
      frontier.branch(block, blocks.work[block], blocks.time[block], Number.POSITIVE_INFINITY);
      trim?.(frontier.states, this.search);
    }
    const { cost, size, node } = frontier.states;
    const cheapest = cost.subarray(0, size).reduce((least, each, state) => (each < cost[least] ? state : least), 0);
    frontier.trail.pinned = node[cheapest];
    this.unoffered = { decided: blocks.count, cut: 0 };
    this.offer();
  }

  private decideAll({ cutoff, trim, remainders, loss = 0, width = Number.POSITIVE_INFINITY }: Rules): boolean {
    const { blocks, frontier, search } = this;
    // What the later steps may still lose can be spent on pruning instead.
    const cutoffAfter = (decided: number): number => cutoff(this.best) - (blocks.count - decided) * loss;
    let complete = true;
    search.raiseBound(this.prune(0, cutoffAfter(0), remainders), BASIS);
    for (let decided = 1; decided <= blocks.count && frontier.states.size > 0; decided++) {
      const block = blocks.largestFirst[decided - 1];
      this.undecided.remove(block);
      search.tick(WORK_PER_DESCENT);
      frontier.branch(block, blocks.work[block], blocks.time[block], this.best);
      trim?.(frontier.states, search);
      search.raiseBound(this.prune(decided, cutoffAfter(decided), remainders) - decided * loss, BASIS);
      if (frontier.states.size > width) {
        this.dropped = Math.min(this.dropped, keepMostPromising(frontier.states, width));
        complete = false;
      }
      if (search.work >= this.nextOffer) this.offer();
    }
    return complete;
  }

  /** Completes and bounds each state, and drops those above the cutoff. Returns the least bound, dropped or not. */
  private prune(decided: number, cutoff: number, remainders: Remainders | undefined): number {
    const { blocks, relaxation, search } = this;
    const { instance } = this.groups;
    const { states, trail } = this.frontier;
    const { first, second, cost, size } = states;
    const largest = decided < blocks.count ? blocks.work[blocks.largestFirst[decided]] : 0;
    let least = Number.POSITIVE_INFINITY;
    states.size = 0;
    remainders?.moveTo(decided);
    for (let state = 0; state < size; state++) {
      search.tick(WORK_PER_DESCENT);
      relaxation.solve(first[state], second[state], cost[state], largest);
      if (relaxation.makespan < this.best) {
        this.best = relaxation.makespan;
        this.unoffered = { decided, cut: relaxation.cut };
        trail.pinned = states.node[state];
      }
      // Where overflow has spoilt the relaxed bound, the cost stands in for it.
      const relaxed = Number.isFinite(relaxation.bound) ? relaxation.bound : 0;
      const whole = remainders?.bound(first[state], second[state], cost[state]) ?? 0;
      const bound = Math.max(relaxed, whole, safely(instance, cost[state]));
      if (bound > cutoff) {
        this.dropped = Math.min(this.dropped, bound);
        continue;
      }
      least = Math.min(least, bound);
      states.bound[state] = bound;
      states.move(state, states.size++);
    }
    return Math.min(least, this.dropped, safely(instance, this.best));
  }

  private offer(): void {
    if (this.unoffered === undefined) return;
    const { blocks, groups, search } = this;
    const { decided, cut } = this.unoffered;
    const chosen = new Uint8Array(blocks.count);
    for (let i = decided; i < blocks.count; i++) chosen[blocks.largestFirst[i]] = blocks.largestFirst[i] < cut ? 1 : 0;
    this.frontier.trail.mark(this.frontier.trail.pinned, chosen);
    const first = new Uint8Array(groups.instance.count);
    blocks.markJobs(chosen, first);
    this.best = Math.min(this.best, groups.offer(first));
    this.unoffered = undefined;
    this.nextOffer = search.work + WORK_BETWEEN_OFFERS * (groups.instance.count + 100);
  }
}
