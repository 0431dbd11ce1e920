/**
 * Better schedules under full maintenance, by simulated annealing. A step exchanges up to two jobs each way between
 * batches that lie near each other, or swaps two batches. It costs O(log n) unless it is taken. No guarantee.
 */
import type { Plan } from '../../../kernel/plan.js';
import type { Search } from '../../../kernel/search.js';
import { Batches } from './batches.js';
import { cheapestCuts } from './cheapest-cuts.js';
import type { Jobs } from './jobs.js';

const STAGES = 32;
const NONE = -1;
/** The temperature at which cooling ends. */
const COLD = 0.02;

class Annealer {
  readonly batches: Batches;
  /** In units of the mean wear of the jobs involved, so that small and large jobs cool together. */
  temperature = 0;
  /** What the steps so far have added to the total. */
  change = 0;

  constructor(
    private readonly jobs: Jobs,
    private readonly search: Search,
    plan: Plan,
  ) {
    this.batches = new Batches(jobs, plan, search.random.below(jobs.count));
  }

  step(): void {
    const { batches, search } = this;
    const { random } = search;
    search.tick(10);
    const job = batches.sequence[random.below(this.jobs.count)];
    const home = batches.batchOf[job];
    const dice = random.below(1 << 20);
    // Each further batch is about half as likely as the one before it.
    const reach = Math.clz32((dice << 22) | (1 << 22)) + 1;
    const other = dice & (1 << 10) ? home + reach : home - reach;
    if (other < 0 || other >= batches.room.length) return;
    const kind = (dice >> 11) & 15;
    if (kind === 0 && reach === 1) this.tryFlip(Math.min(home, other));
    else if (kind < 3 || batches.size(other) === 0) this.tryExchange(job, NONE, other, NONE, NONE);
    else {
      const partner = this.pick(other, NONE);
      const second = kind >= 9 ? this.pick(home, job) : NONE;
      this.tryExchange(job, second, other, partner, kind >= 13 ? this.pick(other, partner) : NONE);
    }
  }

  /** A random job of a batch, or NONE if that turns out to be `taken`. */
  private pick(batch: number, taken: number): number {
    const { batches } = this;
    const job = batches.sequence[batches.start[batch] + this.search.random.below(batches.size(batch))];
    return job === taken ? NONE : job;
  }

  /** Sends `job` and `second` to the other batch, and brings `partner` and `third` back. */
  private tryExchange(job: number, second: number, other: number, partner: number, third: number): void {
    const { batches } = this;
    const { room } = batches;
    const home = batches.batchOf[job];
    const sent = this.wearOf(job) + this.wearOf(second) - (this.wearOf(partner) + this.wearOf(third));
    if (sent > room[other] || -sent > room[home]) return;
    this.search.tick(20);
    const out = this.moveCost(job, other) + this.moveCost(second, other) - this.overlap(job, second);
    const back = this.moveCost(partner, home) + this.moveCost(third, home) - this.overlap(partner, third);
    const crossing = this.overlap(job, partner) + this.overlap(job, third) + this.overlap(second, partner);
    if (!this.accepts(out + back + crossing + this.overlap(second, third), home, other)) return;
    room[home] += sent;
    room[other] -= sent;
    let touched = batches.move(job, other);
    if (second !== NONE) touched += batches.move(second, other);
    if (partner !== NONE) touched += batches.move(partner, home);
    if (third !== NONE) touched += batches.move(third, home);
    this.search.tick(20 + touched);
  }

  private tryFlip(batch: number): void {
    const { batches } = this;
    const { room } = batches;
    const { maxLevel, initialLevel } = this.jobs.instance;
    const worn = batch === 0 ? maxLevel - initialLevel : 0;
    if (room[batch + 1] < worn || !this.accepts(batches.flipCost(batch), batch, batch + 1)) return;
    [room[batch], room[batch + 1]] = [room[batch + 1] - worn, room[batch] + worn];
    batches.flip(batch);
    this.search.tick(2 * (batches.size(batch) + batches.size(batch + 1)));
  }

  private accepts(cost: number, one: number, other: number): boolean {
    if (cost > 0) {
      const heat = this.temperature * this.batches.meanRestore(one, other);
      if (!(cost < 12 * heat && cost < -heat * Math.log(this.search.random.next()))) return false;
    }
    this.change += cost;
    return true;
  }

  private wearOf(job: number): number {
    return job === NONE ? 0 : this.jobs.wear[job];
  }

  private moveCost(job: number, batch: number): number {
    return job === NONE ? 0 : this.batches.moveCost(job, batch);
  }

  /** What the costs of two single moves leave out when the jobs cross, and count too much when they go together. */
  private overlap(one: number, other: number): number {
    if (one === NONE || other === NONE) return 0;
    const { time, restore } = this.jobs;
    return Math.abs(time[one] - time[other]) + restore[one] + restore[other];
  }
}

/** Cools a plan from the temperature `hot` in about `effort` units of work, and offers what comes of it. */
export function anneal(jobs: Jobs, search: Search, plan: Plan, hot: number, effort: number): void {
  const annealer = new Annealer(jobs, search, plan);
  const { sequence } = annealer.batches;
  const best = sequence.slice();
  let lowest = Number.POSITIVE_INFINITY;
  for (let stage = 0; stage < STAGES; stage++) {
    annealer.temperature = stage === STAGES - 1 ? 0 : hot * (COLD / hot) ** (stage / STAGES);
    for (const until = search.work + effort / STAGES; search.work < until; ) annealer.step();
    if (annealer.change < lowest) {
      lowest = annealer.change;
      best.set(sequence);
    }
  }
  search.offer(cheapestCuts(jobs.instance, jobs.orderOf(best)));
}
