/**
 * The dynamic program that `dp`, `fptas` and `auto` share. It decides the blocks from the largest down, so that the
 * fractional bound of what is left gets tighter at every step, and it drops each state whose bound is too high.
 */
import type { Search } from '../../../kernel/search.js';
import { safely } from '../bounds.js';
import type { Groups } from '../groups.js';
import { type Blocks, Load } from './blocks.js';
import { Frontier, type States } from './frontier.js';
import { Relaxation } from './relaxation.js';
import type { Remainders, Root } from './remainders.js';
import { keepMostPromising } from './thinning.js';
import { Undecided } from './undecided.js';

export interface Rules {
  /** A state is dropped if its bound is above this, given the best makespan known. */
  cutoff(best: number): number;
  thin?(states: States, search: Search): void;
  /** The most that `thin` can add to the best makespan in one step. */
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

export class Sweep {
  private readonly search: Search;
  private readonly frontier: Frontier;
  private readonly undecided: Undecided;
  private readonly relaxation: Relaxation;
  /** Blocks that go to the same group in every state, and that the states have yet to absorb. */
  private readonly toFirst = new Load();
  private readonly toSecond = new Load();
  private readonly settledFirst: Uint8Array;
  /** The least bound of anything dropped. */
  private dropped = 0;
  /** Over the live states: the least relaxed bound, and the range of their break-even prices. */
  private leastRelaxed = 0;
  private lowestBreakEven = 0;
  private highestBreakEven = 0;
  private best = 0;
  /** With the trail's pinned node, a schedule of the makespan `best` that is yet to be offered. */
  private unoffered: { decided: number; cut: number } | undefined;
  private nextOffer = 0;
  private remainders: Remainders | undefined;

  constructor(
    private readonly groups: Groups,
    private readonly blocks: Blocks,
  ) {
    this.search = groups.search;
    this.frontier = new Frontier(groups.instance, groups.search);
    this.undecided = new Undecided(groups.instance, blocks);
    this.relaxation = new Relaxation(groups.instance, blocks, this.undecided);
    this.settledFirst = new Uint8Array(blocks.count);
  }

  root(): Root {
    const { blocks, undecided, relaxation } = this;
    undecided.reset();
    relaxation.solve(0, blocks.alwaysSecond.work, this.groups.instance.maintenance + blocks.alwaysSecond.time, 0);
    const { firstWork, breakEven, bound } = relaxation;
    return { firstWork, breakEven, bound, pivot: undecided.pivot };
  }

  /** Offers schedules and raises the bound as it goes. Returns false if the width cost it any state. */
  run(rules: Rules): boolean {
    this.remainders = rules.remainders;
    this.frontier.reset();
    this.undecided.reset();
    this.toSecond.add(this.blocks.alwaysSecond.work, this.blocks.alwaysSecond.time, this.groups.instance.rate);
    this.settledFirst.fill(0);
    this.dropped = Number.POSITIVE_INFINITY;
    this.best = this.search.value;
    try {
      return this.decideAll(rules);
    } finally {
      this.offer();
    }
  }

  private decideAll({ cutoff, thin, loss = 0, width = Number.POSITIVE_INFINITY }: Rules): boolean {
    const { blocks, frontier, search } = this;
    // What the later steps may still lose can be spent on pruning instead.
    const cutoffAfter = (decided: number): number => cutoff(this.best) - (blocks.count - decided) * loss;
    let complete = true;
    this.absorb();
    search.raiseBound(this.prune(0, cutoffAfter(0)), BASIS);
    for (let decided = 1; decided <= blocks.count && frontier.states.size > 0; decided++) {
      const block = blocks.largestFirst[decided - 1];
      this.undecided.remove(block);
      search.tick(WORK_PER_DESCENT);
      if (decided < blocks.count && this.settle(block, cutoffAfter(decided))) continue;
      this.absorb();
      frontier.branch(block, blocks.work[block], blocks.time[block], this.best);
      thin?.(frontier.states, search);
      search.raiseBound(this.prune(decided, cutoffAfter(decided)) - decided * loss, BASIS);
      if (frontier.states.size > width) {
        this.dropped = Math.min(this.dropped, keepMostPromising(frontier.states, width));
        complete = false;
      }
      if (search.work >= this.nextOffer) this.offer();
    }
    return complete;
  }

  /**
   * A block in the wrong group adds its work times its distance from the break-even price to a state's relaxed bound.
   * Where that rules out the same group for every state, the block is placed without a look at any of them.
   */
  private settle(block: number, cutoff: number): boolean {
    const { work, time, price } = this.blocks;
    const distance = Math.max(this.lowestBreakEven - price[block], price[block] - this.highestBreakEven);
    const ifMisplaced = (this.leastRelaxed + work[block] * distance) * (1 - Number.EPSILON);
    if (!(distance > 0 && ifMisplaced > cutoff)) return false;
    this.dropped = Math.min(this.dropped, ifMisplaced);
    const first = price[block] < this.lowestBreakEven;
    this.settledFirst[block] = first ? 1 : 0;
    (first ? this.toFirst : this.toSecond).add(work[block], time[block], this.groups.instance.rate);
    return true;
  }

  private absorb(): void {
    this.frontier.absorb(this.toFirst, this.toSecond);
    this.toFirst.clear();
    this.toSecond.clear();
  }

  /** Completes and bounds each state, and drops those above the cutoff. Returns the least bound, dropped or not. */
  private prune(decided: number, cutoff: number): number {
    const { blocks, relaxation, search } = this;
    const { instance } = this.groups;
    const { states, trail } = this.frontier;
    const { first, second, cost, size } = states;
    const largest = decided < blocks.count ? blocks.work[blocks.largestFirst[decided]] : 0;
    let least = Number.POSITIVE_INFINITY;
    this.leastRelaxed = Number.POSITIVE_INFINITY;
    this.lowestBreakEven = Number.POSITIVE_INFINITY;
    this.highestBreakEven = Number.NEGATIVE_INFINITY;
    states.size = 0;
    this.remainders?.moveTo(decided);
    for (let state = 0, leftSlope = Number.NEGATIVE_INFINITY; state < size; state++) {
      search.tick(WORK_PER_DESCENT);
      relaxation.solve(first[state], second[state], cost[state], largest);
      if (relaxation.makespan < this.best) {
        this.best = relaxation.makespan;
        this.unoffered = { decided, cut: relaxation.cut };
        trail.pinned = states.node[state];
      }
      const rightSlope = state + 1 < size ? states.slopeAfter(state) : Number.POSITIVE_INFINITY;
      const raised = relaxation.bound + relaxation.gainAmong(leftSlope, rightSlope);
      leftSlope = rightSlope;
      // Where overflow has spoilt the relaxed bound, the cost stands in for it, and no block can settle.
      const relaxed = Number.isFinite(raised) ? raised : Number.NEGATIVE_INFINITY;
      const whole = this.remainders?.bound(first[state], second[state], cost[state]) ?? 0;
      const bound = Math.max(relaxed, whole, safely(instance, cost[state]));
      if (bound > cutoff) {
        this.dropped = Math.min(this.dropped, bound);
        continue;
      }
      least = Math.min(least, bound);
      this.leastRelaxed = Math.min(this.leastRelaxed, relaxed);
      this.lowestBreakEven = Math.min(this.lowestBreakEven, relaxation.breakEven);
      this.highestBreakEven = Math.max(this.highestBreakEven, relaxation.breakEven);
      states.bound[state] = bound;
      states.move(state, states.size++);
    }
    return Math.min(least, this.dropped, safely(instance, this.best));
  }

  private offer(): void {
    if (this.unoffered === undefined) return;
    const { blocks, groups, search } = this;
    const { decided, cut } = this.unoffered;
    const chosen = this.settledFirst.slice();
    for (let i = decided; i < blocks.count; i++) chosen[blocks.largestFirst[i]] = blocks.largestFirst[i] < cut ? 1 : 0;
    this.frontier.trail.mark(this.frontier.trail.pinned, chosen);
    const first = new Uint8Array(groups.instance.count);
    blocks.markJobs(chosen, first);
    this.best = Math.min(this.best, groups.offer(first));
    this.unoffered = undefined;
    this.nextOffer = search.work + WORK_BETWEEN_OFFERS * (groups.instance.count + 100);
  }
}
