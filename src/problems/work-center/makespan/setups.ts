/** The setup time that no plan can avoid: some for every job, and more for the first job of each family. */
import { sum } from '../../../kernel/arrays.js';
import { leastSetups } from '../bounds/alone.js';
import { NO_FAMILY } from '../model/instance.js';
import type { Shop } from '../model/shop.js';
import type { Part } from './parts.js';

export class LeastSetups {
  /** By job, whatever comes before it. */
  readonly ofJob: Float64Array;
  /** By family: its job with the shortest `setupTime`, or −1. */
  private readonly quickest: Int32Array;
  /** By family: the most that `ofJob` has counted for one of its jobs, and the least setup after another's job. */
  private readonly counted: Float64Array;
  private readonly entry: Float64Array;

  constructor(private readonly shop: Shop) {
    const { family, families, setup, changeovers } = shop.data;
    this.ofJob = leastSetups(shop);
    this.quickest = new Int32Array(families).fill(-1);
    this.counted = new Float64Array(families);
    for (const [job, own] of family.entries()) {
      if (own === NO_FAMILY) continue;
      if (this.quickest[own] < 0 || setup[job] < setup[this.quickest[own]]) this.quickest[own] = job;
      this.counted[own] = Math.max(this.counted[own], this.ofJob[job]);
    }
    const listed = new Float64Array(families).fill(Number.POSITIVE_INFINITY);
    const sources = new Int32Array(families);
    for (const [pair, time] of changeovers) {
      const [from, to] = [Math.floor(pair / families), pair % families];
      if (from === to || this.quickest[from] < 0) continue;
      listed[to] = Math.min(listed[to], time);
      sources[to]++;
    }
    const others = this.quickest.filter((job) => job >= 0).length - 1 + Number(family.includes(NO_FAMILY));
    // A job's own setup time applies only after a family that no changeover is listed for.
    this.entry = listed.map((time, to) =>
      sources[to] === others && others > 0 ? time : Math.min(time, setup[this.quickest[to]] ?? 0),
    );
  }

  /**
   * What the part's machines spend on top of `ofJob`. Each of its families is entered at least once. One family on each
   * machine may be entered more cheaply: by its first job, or for nothing before the part begins.
   */
  ofFamilies({ jobs, machines, from }: Part): number {
    const { shop, counted, entry, quickest } = this;
    const families = [...new Set(jobs.map((job) => shop.data.family[job]))].filter((own) => own !== NO_FAMILY);
    const initial = [...new Set(machines.map(({ given }) => given.initialFamily))];
    const extra = families.map((own) => Math.max(0, entry[own] - counted[own]));
    const saved = Float64Array.from(families, (own, at) => {
      const first = from > 0 ? 0 : Math.min(...initial.map((before) => shop.setupAfter(before, quickest[own])));
      return Math.max(0, extra[at] - Math.max(0, first - counted[own]));
    });
    const rest = saved.sort().subarray(0, Math.max(0, saved.length - machines.length));
    return sum(extra) - sum(saved) + sum(rest);
  }
}
