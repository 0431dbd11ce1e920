/**
 * Simulated annealing over partitions with a fixed number of maintenances. A step moves one job to another group, or
 * swaps it for one or two of that group's jobs, and takes O(1). It only finds schedules: its estimates prove nothing.
 */
import type { Search } from '../../../kernel/search.js';
import type { CumulativeInstance } from '../instance.js';
import { longestFirst, planOfGroups } from './partition.js';

const WORK_PER_STEP = 12;
const STEPS_PER_STAGE = 256;
/** The shares of the steps that swap with no job, and that bring a further job back. */
const MOVE_SHARE = 0.15;
const PAIR_SHARE = 0.2;
/** A run starts between this share of the gap for each group, and this share of a typical pair's slowdown. */
const COLDEST = 0.1;
const HOTTEST = 0.5;
/** It cools geometrically by this factor, and then only descends for the last share of its steps. */
const COOLING = 0.1;
const DESCENT_SHARE = 0.2;

export class Annealer {
  /** By number of maintenances: the best partition. */
  private readonly best = new Map<number, { groupOf: Int32Array; value: number }>();
  /** These are by rank in `byTime`. The extra rank is a job of no length, so that a swap with it is a move. */
  private readonly size: Float64Array;
  private readonly group: Int32Array;
  /** α·w: what a job adds by itself to the maintenance that follows it. */
  private readonly own: Float64Array;
  /** By group: a job that was lately seen in it. */
  private readonly recent: Int32Array;

  constructor(
    private readonly instance: CumulativeInstance,
    private readonly byTime: Int32Array,
    private readonly search: Search,
  ) {
    const { time, factor, rate, growth, count } = instance;
    this.size = new Float64Array(count + 1);
    this.group = new Int32Array(count + 1);
    this.recent = new Int32Array(count);
    this.own = new Float64Array(count + 1);
    for (const [rank, job] of byTime.entries()) {
      this.size[rank] = time[job];
      this.own[rank] = growth * time[job] * (factor[job] - (rate * time[job]) / 2);
    }
  }

  /**
   * One run, from the best partition with this many maintenances. The first is a descent from the last group's `share`.
   */
  improve(maintenances: number, share: Float64Array, gap: number, effort: number): void {
    const { instance, byTime, search, group } = this;
    const known = this.best.get(maintenances);
    if (known === undefined) search.memory.charge(4 * instance.count);
    const groupOf = known?.groupOf.slice() ?? longestFirst(instance.time, byTime, share, maintenances);
    const work = new Float64Array(maintenances + 1);
    for (const [rank, job] of byTime.entries()) {
      group[rank] = groupOf[job];
      work[group[rank]] += this.size[rank];
    }
    const start = known === undefined ? 0 : this.drawTemperature(gap / (maintenances + 1));
    const stages = effort / (WORK_PER_STEP * STEPS_PER_STAGE);
    try {
      for (let stage = 0; stage < stages; stage++) {
        const progress = stage / ((1 - DESCENT_SHARE) * stages);
        this.walk(work, progress < 1 ? start * COOLING ** progress : 0);
        search.tick(WORK_PER_STEP * STEPS_PER_STAGE);
      }
    } finally {
      for (const [rank, job] of byTime.entries()) groupOf[job] = group[rank];
      const value = search.offer(planOfGroups(instance, byTime, groupOf));
      if (known === undefined || value <= known.value) this.best.set(maintenances, { groupOf, value });
    }
  }

  /** No one temperature suits both fine balancing and changing how many jobs the groups hold. */
  private drawTemperature(gapPerGroup: number): number {
    const { rate, growth, count } = this.instance;
    const coldest = COLDEST * gapPerGroup;
    const hottest = Math.max(gapPerGroup, HOTTEST * (1 + growth) * rate * this.size[count >> 1] ** 2);
    return coldest * (hottest / coldest) ** this.search.random.next();
  }

  /** `work` is by group, and its last entry is the group that runs last. */
  private walk(work: Float64Array, temperature: number): void {
    const { size, own, group, recent } = this;
    const { rate, growth, count } = this.instance;
    const { random } = this.search;
    const last = work.length - 1;
    const scales = 32 - Math.clz32(count);
    for (let step = 0; step < STEPS_PER_STAGE; step++) {
      const a = random.below(count);
      let b = count;
      if (random.next() < MOVE_SHARE) group[b] = random.below(last + 1);
      // Partners lie at every scale of distance, as fine balancing needs jobs of nearly one size.
      else b = (a + 1 + random.below(2 << random.below(scales))) % count;
      const from = group[a];
      const to = group[b];
      if (from === to) continue;
      const mate = recent[to];
      recent[from] = a;
      const c = mate !== b && group[mate] === to && random.next() < PAIR_SHARE ? mate : count;
      const shift = size[a] - size[b] - size[c];
      const gained = rate * shift * (work[to] + shift / 2);
      const lost = rate * shift * (work[from] - shift / 2);
      let change = (1 + growth) * (gained - lost);
      if (to === last) change -= growth * gained + (own[a] - own[b] - own[c]);
      if (from === last) change += growth * lost + (own[a] - own[b] - own[c]);
      if (!(change <= 0 || (change < 12 * temperature && random.next() < Math.exp(-change / temperature)))) continue;
      group[a] = to;
      group[b] = from;
      group[c] = from;
      work[from] -= shift;
      work[to] += shift;
    }
  }
}
