/**
 * The exact answer for a small shop, with every feature. A dynamic program over sets of jobs finds what each set costs on
 * each kind of machine (`one-machine.ts`, with the states in `labels.ts`), and a second one shares the jobs out.
 *
 * Cost: O(2^n × labels) for each kind of machine, and O(3^n) for each machine beyond two.
 */
import { isExact, roundingError, safeLowerBound } from '../../../kernel/exact.js';
import { SearchStopped } from '../../../kernel/stop.js';
import { planOfSequences } from '../model/plan.js';
import type { Machine, Shop } from '../model/shop.js';
import type { Phase, ShopSearch } from '../phase.js';
import { Labels } from './labels.js';
import { OneMachine } from './one-machine.js';

const NEVER = Number.POSITIVE_INFINITY;
const MOST_JOBS = 24;
const BASIS = 'a dynamic program over all sets of jobs';

/** By set of jobs, what some machines pay for it together. It is undefined for no machines. */
type Costs = Float64Array | undefined;

export class SubsetSearch implements Phase {
  share: number;
  /** By kind, and no more of one than there are jobs. */
  private readonly machines: readonly Machine[];
  /** The least work that a try needs. One that runs out of work starts again in a later round. */
  private needed: number;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
  ) {
    const { count } = shop;
    const sorted = count > MOST_JOBS ? [] : shop.machines.toSorted((a, b) => a.kind - b.kind);
    this.machines = sorted.filter(({ kind }, i) => sorted[i - count]?.kind !== kind);
    const kinds = new Set(sorted.map(({ kind }) => kind)).size;
    this.needed = 20 * count * kinds * 2 ** count + 2 * Math.max(0, this.machines.length - 2) * 3 ** count;
    this.share = count > MOST_JOBS ? 0 : count <= 14 ? 30 : 3;
  }

  run(effort: number): void {
    if (effort < this.needed) return;
    const { memory, work } = this.search;
    try {
      if (memory.scoped(() => this.solve(work + effort))) this.share = 0;
      else this.needed = 3 * effort;
    } catch (error) {
      if (!(error instanceof SearchStopped && error.reason === 'memoryLimit')) throw error;
      this.share = 0;
    }
  }

  /** Returns false if it should be tried again. */
  private solve(until: number): boolean {
    const { shop, search, machines } = this;
    const { certainUntil } = shop;
    const { integral } = shop.data;
    // Where sums are rounded, a plan that seems a hair worse than the best may be better.
    const limit = search.value + (isExact(search.value, integral) ? 0 : roundingError(search.value, 2 * shop.count));
    const kinds = new Map<number, OneMachine>();
    const tables = machines.map((machine) => {
      kinds.set(machine.kind, kinds.get(machine.kind) ?? new OneMachine(shop, search, machine));
      return kinds.get(machine.kind) as OneMachine;
    });
    const beyond = this.costsBeyond(certainUntil);
    const after: Costs[] = [];
    for (let i = tables.length - 1, later = beyond; i >= 0; i--) {
      after[i] = later;
      if (i > 0) later = this.together(later, tables[i].cost);
    }
    const labels = new Labels(search.memory);
    const before: Costs[] = [undefined];
    for (const [i, table] of tables.entries()) {
      if (table !== tables[i - 1] && !table.solve(labels, this.together(before[i], after[i]), limit, until))
        return false;
      if (i < tables.length - 1 || beyond) before.push(this.together(before[i], table.cost));
    }
    if (shop.certainUntil < certainUntil) return false;

    const all = 2 ** shop.count - 1;
    const last = tables.length - 1;
    const [least] = this.bestSplit(before[last], tables[last].cost, all);
    if (least < search.value) {
      const sequences: number[][] = shop.machines.map(() => []);
      for (let i = last, left = all; i >= 0; i--) {
        const [, own] = this.bestSplit(before[i], tables[i].cost, left);
        sequences[machines[i].index] = labels.steps(tables[i].best[own]);
        left ^= own;
      }
      search.offer(planOfSequences(sequences));
    }
    const bound = Math.min(search.value, beyond ? this.bestSplit(before[last + 1], beyond, all)[0] : least);
    search.raiseBound(safeLowerBound(bound, { roundings: 2 * shop.count, integral }), BASIS);
    return true;
  }

  /** Jobs that end after the calendars are certain cost at least this, and are counted as on a machine of their own. */
  private costsBeyond(time: number): Costs {
    const { shop, search } = this;
    if (time === NEVER) return undefined;
    const costs = search.memory.allocate(Float64Array, 2 ** shop.count);
    for (let job = 0; job < shop.count; job++) {
      for (let set = 0; set < 1 << job; set++) costs[set | (1 << job)] = shop.join(costs[set], shop.cost(job, time));
    }
    return costs;
  }

  private together(one: Costs, other: Costs): Costs {
    if (one === undefined || other === undefined) return one ?? other;
    const { search } = this;
    const isMakespan = this.shop.data.objective === 'makespan';
    const both = search.memory.allocate(Float64Array, one.length).fill(NEVER);
    for (let set = 0; set < one.length; set++) {
      const cost = one[set];
      const rest = (one.length - 1) ^ set;
      let work = 1;
      for (let own = rest; cost <= 2 * search.value; own = (own - 1) & rest, work++) {
        const sum = isMakespan ? Math.max(cost, other[own]) : cost + other[own];
        if (sum < both[set | own]) both[set | own] = sum;
        if (own === 0) break;
      }
      search.tick(work);
    }
    return both;
  }

  /** The least cost of sharing a set between `earlier` and `mine`, and the part that goes to `mine`. */
  private bestSplit(earlier: Costs, mine: Float64Array, set: number): [cost: number, own: number] {
    if (earlier === undefined) return [mine[set], set];
    let [least, best] = [NEVER, 0];
    for (let own = set; ; own = (own - 1) & set) {
      const cost = this.shop.join(earlier[set ^ own], mine[own]);
      if (cost <= least) [least, best] = [cost, own];
      if (own === 0) return [least, best];
    }
  }
}
