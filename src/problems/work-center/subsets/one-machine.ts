// What each set of jobs costs on one machine: first a quick bound, then exactly. A set is a bit mask.
import { soonestEnd } from '../bounds/alone.js';
import { Branches, UNSERVICED } from '../model/branches.js';
import { Cursor } from '../model/cursor.js';
import type { Machine, Shop } from '../model/shop.js';
import type { ShopSearch } from '../phase.js';
import { type Labels, NONE } from './labels.js';

const NEVER = Number.POSITIVE_INFINITY;
/** A shop with more maintenances than this to choose from before one job gets no proof here. */
const MOST_BROUGHT_FORWARD = 300;

export class OneMachine {
  /** By set: a lower bound at first. After `solve` it is exact for every set that a better plan could give the machine. */
  readonly cost: Float64Array;
  /** By set: the label that costs that much. */
  readonly best: Int32Array;
  /** By set: no schedule of it ends sooner. */
  private readonly soonest: Float64Array;
  private readonly runnable: number;

  constructor(
    private readonly shop: Shop,
    private readonly search: ShopSearch,
    private readonly machine: Machine,
  ) {
    const sets = 2 ** shop.count;
    this.cost = search.memory.allocate(Float64Array, sets).fill(NEVER, 1);
    this.soonest = search.memory.allocate(Float64Array, sets).fill(NEVER, 1);
    this.best = search.memory.allocate(Int32Array, sets);
    this.runnable = shop.data.group.reduce((set, _, job) => (machine.mayRun(job) ? set | (1 << job) : set), 0);
    const { cost, soonest } = this;
    for (let set = 0; set < sets; set++) {
      if (soonest[set] === NEVER) continue;
      for (let left = this.runnable & ~set; left !== 0; left &= left - 1) {
        const larger = set | (left & -left);
        const end = this.endAfter(set, lowest(left));
        if (end === NEVER) continue;
        soonest[larger] = Math.min(soonest[larger], end);
        cost[larger] = Math.min(cost[larger], shop.join(cost[set], shop.cost(lowest(left), end)));
      }
      search.tick(10 * shop.count);
    }
  }

  /**
   * Extends undominated labels set by set. `others` bounds, by set, what the other machines would pay for it, and a label
   * is dropped if no completion can stay below `limit`. Returns false if `search.work` reaches `until` first, or if
   * a job has too many places to try.
   */
  solve(labels: Labels, others: Float64Array | undefined, limit: number, until: number): boolean {
    const { shop, search, machine, cost, best } = this;
    const { family, families } = shop.data;
    const toGo = this.costsToGo(others);
    const slots = families + 1;
    const heads = search.memory.allocate(Int32Array, cost.length * slots).fill(NONE);
    const branches = new Branches(shop);
    const cursor = new Cursor(shop, machine);
    labels.add(heads, machine.given.initialFamily + 1, cursor, 0, NONE, UNSERVICED, NONE);
    let [parent, job, larger] = [NONE, NONE, 0];
    const extend = (after: Cursor, servicedAt: number): void => {
      const sum = shop.join(labels.cost(parent), shop.cost(job, after.time));
      if (shop.join(sum, toGo[larger]) < limit)
        labels.add(heads, larger * slots + family[job] + 1, after, sum, job, servicedAt, parent);
    };
    cost.fill(NEVER);
    for (let list = 0; list < heads.length; list++) {
      const set = Math.floor(list / slots);
      for (parent = heads[list]; parent !== NONE; parent = labels.next(parent)) {
        const calendarWork = shop.unroller.work;
        if (labels.cost(parent) < cost[set]) [cost[set], best[set]] = [labels.cost(parent), parent];
        labels.restore(parent, cursor, (list % slots) - 1);
        for (let left = this.runnable & ~set; left !== 0; left &= left - 1) {
          job = lowest(left);
          larger = set | (left & -left);
          const isWorthTrying = shop.join(labels.cost(parent), toGo[larger]) < limit;
          if (isWorthTrying && !branches.visit(cursor, job, extend, MOST_BROUGHT_FORWARD)) return false;
        }
        search.tick(20 * shop.count + 2 * labels.compared + shop.unroller.work - calendarWork);
        labels.compared = 0;
        if (search.work >= until) return false;
      }
    }
    search.memory.release(heads.byteLength + toGo.byteLength);
    return true;
  }

  /** By set: a bound on what all the other jobs add, once the machine has run that set first. */
  private costsToGo(others: Float64Array | undefined): Float64Array {
    const { shop, search, soonest } = this;
    const all = soonest.length - 1;
    const toGo = search.memory.allocate(Float64Array, soonest.length).fill(NEVER, 0, all);
    for (let set = all - 1; set >= 0; set--) {
      if (soonest[set] === NEVER) continue;
      let least = others ? others[all ^ set] : NEVER;
      for (let left = this.runnable & ~set; left !== 0; left &= left - 1) {
        const rest = toGo[set | (left & -left)];
        const end = rest < least ? this.endAfter(set, lowest(left)) : NEVER;
        if (end < NEVER) least = Math.min(least, shop.join(shop.cost(lowest(left), end), rest));
      }
      toGo[set] = least;
      search.tick(10 * shop.count);
    }
    return toGo;
  }

  /** The soonest that a job ends right after a set, given the least setup that any job of the set allows. */
  private endAfter(set: number, job: number): number {
    const { shop, machine } = this;
    let setup = set === 0 || !shop.hasSetups ? shop.setupAfter(machine.given.initialFamily, job) : NEVER;
    for (let left = set; left !== 0 && setup > 0; left &= left - 1) {
      setup = Math.min(setup, shop.setupAfter(shop.data.family[lowest(left)], job));
    }
    return soonestEnd(shop, machine, job, this.soonest[set], setup + machine.runTime(job));
  }
}

function lowest(set: number): number {
  return 31 - Math.clz32(set & -set);
}
