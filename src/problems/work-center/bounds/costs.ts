import type { Shop } from '../model/shop.js';
import { soonestEnds } from './alone.js';

/** The three sum objectives in one shape: a job costs what it would alone, and more only if it ends after its `kink`. */
export class Costs {
  /** The sum of what the jobs would cost alone. */
  readonly base: number = 0;
  readonly kink: Float64Array;
  readonly slope: Float64Array;
  readonly jump: Float64Array;

  constructor(shop: Shop) {
    const { objective, weight, due } = shop.data;
    const soonest = soonestEnds(shop);
    const none = new Float64Array(shop.count);
    this.kink = objective === 'totalCompletionTime' ? soonest : soonest.map((end, job) => Math.max(end, due[job]));
    this.slope = objective === 'lateJobs' ? none : weight;
    this.jump = objective === 'lateJobs' ? weight.map((value, job) => (soonest[job] > due[job] ? 0 : value)) : none;
    this.base = soonest.reduce((total, end, job) => total + shop.cost(job, end), 0);
  }

  /** What a job that ends at `end` adds to `base`. */
  extra(job: number, end: number): number {
    return end > this.kink[job] ? this.slope[job] * (end - this.kink[job]) + this.jump[job] : 0;
  }
}
