// The best plan of the relaxation, which is what the network must beat, and plans made from its paths.
import { sortedBy } from '../../../kernel/arrays.js';
import { isExact } from '../../../kernel/exact.js';
import { OPTIMALITY_TOLERANCE } from '../../../kernel/search.js';
import { Cursor } from '../model/cursor.js';
import { Dispatcher } from '../model/dispatch.js';
import { planOfSequences, type ShopPlan } from '../model/plan.js';
import type { Machine, Shop } from '../model/shop.js';
import { withBestUpkeep } from '../model/upkeep.js';
import type { ShopSearch } from '../phase.js';
import type { Relaxation } from './relaxation.js';

const NEVER = Number.POSITIVE_INFINITY;
const BASIS = "a search of the machines' paths through time, guided by prices on the jobs";

export class Incumbent {
  /** The least cost in the relaxation of a plan seen so far. */
  private least = NEVER;
  /** What that plan costs with no horizon. */
  private uncut = NEVER;
  private lowestCutoff = NEVER;
  private seen: ShopPlan | undefined;

  /** `shop` is the real one. */
  constructor(
    private readonly shop: Shop,
    private readonly relaxation: Relaxation,
    private readonly search: ShopSearch,
  ) {}

  get value(): number {
    const { plan, value } = this.search;
    if (plan !== this.seen && plan !== undefined) this.note(plan);
    this.seen = plan;
    return Math.min(this.least, value);
  }

  /** Only plans that cost at most this are still looked for. It never rises. */
  get cutoff(): number {
    const { value } = this;
    const below = isExact(value, this.shop.data.integral) ? value - 1 : value * (1 - OPTIMALITY_TOLERANCE / 2);
    this.lowestCutoff = Math.min(this.lowestCutoff, below);
    return this.lowestCutoff;
  }

  /** Whether the best plan owes something to leaving jobs out. */
  get gainsByHorizon(): boolean {
    return this.value < Math.min(this.uncut, this.search.value);
  }

  /** Records a bound on the plans up to the cutoff. It is infinite where there are none. */
  claim(bound: number): void {
    const { value, cutoff } = this;
    const pastCutoff = isExact(value, this.shop.data.integral) ? Math.floor(cutoff) + 1 : cutoff;
    this.search.raiseBound(Math.min(bound, pastCutoff), BASIS);
  }

  /**
   * Takes jobs in order of their starts, each to the machine that ends it soonest, in its layer. If the starts
   * and layers are those of a plan with no setups, this one is as good. Returns the work.
   */
  schedule(starts: Float64Array, layers: Int32Array): number {
    const { shop, kinds } = this.relaxation;
    const cursors = shop.machines.map((machine) => new Cursor(shop, machine));
    const sequences = shop.machines.map((): number[] => []);
    const trial = new Cursor(shop, shop.machines[0]);
    for (const job of sortedBy(starts)) {
      let [soonest, chosen] = [NEVER, -1];
      for (const machine of kinds[layers[job]]?.machines ?? []) {
        if (!machine.mayRun(job) || !trial.copy(cursors[machine.index]).run(job) || trial.time >= soonest) continue;
        [soonest, chosen] = [trial.time, machine.index];
      }
      if (chosen < 0) continue;
      cursors[chosen].run(job);
      sequences[chosen].push(job);
    }
    return this.offer(sequences);
  }

  /** Offers each machine's jobs, and adds those that are missing: at the end, or first if that delays nothing. Returns the work. */
  offer(sequences: number[][]): number {
    const { shop } = this.relaxation;
    const dispatcher = new Dispatcher(shop);
    const isPlaced = new Uint8Array(shop.count);
    for (const [machine, jobs] of sequences.entries()) {
      if (!jobs.every((job) => dispatcher.cursors[machine].run(job))) return 0;
      for (const job of jobs) isPlaced[job] = 1;
      dispatcher.sequences[machine] = jobs;
    }
    for (let job = 0; job < shop.count; job++) {
      if (isPlaced[job]) continue;
      const isFree = (machine: Machine): boolean => machine.mayRun(job) && machine.runTime(job) === 0;
      const free = shop.data.release[job] === 0 ? shop.machines.find(isFree) : undefined;
      if (free) sequences[free.index].unshift(job);
      else if (dispatcher.append(job) === NEVER) return 0;
    }
    const plan = planOfSequences(sequences);
    if (this.note(plan) < this.search.value) this.search.offer(withBestUpkeep(this.shop, plan));
    return 40 * shop.count * (shop.machines.length + 5);
  }

  /** Returns the plan's cost with no job left out for the horizon's sake. */
  private note(plan: ShopPlan): number {
    const { shop, leftOutCost, isInstant } = this.relaxation;
    const { ends } = this.relaxation.time(plan);
    let [cut, uncut] = [0, 0];
    for (let job = 0; job < shop.count; job++) {
      const cost = ends[job] < NEVER ? shop.cost(job, ends[job]) : NEVER;
      uncut += isInstant[job] ? leftOutCost[job] : cost;
      cut += Math.min(cost, leftOutCost[job]);
    }
    if (cut < this.least) [this.least, this.uncut] = [cut, uncut];
    return uncut;
  }
}
