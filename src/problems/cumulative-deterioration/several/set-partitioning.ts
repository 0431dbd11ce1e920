/**
 * The Lagrangian dual of the set-partitioning model, as a function of a price for each class of size. Every job pays
 * its price, and every group gets back the most that any set of jobs could earn at those prices, less its slowdown. Any
 * prices give a valid bound for every number of maintenances. They are in the unit of `pairs` (see `tangent.ts`).
 */
import { largest, sum } from '../../../kernel/arrays.js';
import type { Search } from '../../../kernel/search.js';
import { type Bundles, bundlesOf } from '../../../kernel/subset-sum/bundles.js';
import type { CumulativeInstance } from '../instance.js';
import type { Rounded } from './count-bounds.js';
import { GroupPricing } from './pricing.js';
import type { Relaxation, Trial } from './relaxation.js';
import { classify, priceOf, type SizeClasses, spread } from './size-classes.js';

/** No job should pay in a group whose work is this many times its level. */
const REACH = 1.6;
/** An item of a pricing takes fewer operations than this, on numbers within a few times the result. */
const OPERATIONS_PER_ITEM = 32;

export class SetPartitioning {
  readonly classes: SizeClasses;
  private readonly instance: CumulativeInstance;
  /** Those that are not empty. */
  private readonly jobs: Int32Array;
  /** The items of `pricing`: bundles of the members of one class. */
  private readonly bundles: Bundles;
  private readonly pricing: GroupPricing;
  /** Absent where splitting a job gains the last group too little to matter. The trial's last group then stands in. */
  private readonly lastPricing: GroupPricing | undefined;
  /** By class: the jobs to be placed. */
  private readonly demand: Float64Array;

  /** Each of the classes, the groups' grid and the last group's grid may cost the bound about `loss`, in pairs. */
  constructor(
    private readonly relaxation: Relaxation,
    byTime: Int32Array,
    { tangent, last }: Trial,
    loss: number,
    search: Search,
  ) {
    const { instance, divisor, totalWork } = relaxation;
    const { time } = instance;
    this.instance = instance;
    this.jobs = byTime.filter((job) => time[job] > 0);
    this.classes = classify(time, byTime, tangent.level, loss / totalWork);
    const { size, members } = this.classes;
    this.bundles = bundlesOf(members, (a, b) => a === b);
    const sizes = new Float64Array(this.bundles.count).map((_, item) => this.copiesIn(item) * size[this.classOf(item)]);
    const stepFor = (jobs: number): number => Math.sqrt((8 * loss) / jobs);
    this.pricing = new GroupPricing(sizes, REACH * tangent.level, stepFor(instance.count), divisor, search);

    const lastStep = stepFor(1 + sum(last.share));
    if (Math.min(largest(time), last.level) > 2 * lastStep) {
      const times = Float64Array.from(this.jobs, (job) => time[job]);
      this.lastPricing = new GroupPricing(times, REACH * last.level, lastStep, divisor, search);
    }
    this.demand = new Float64Array(size.length);
    for (const job of this.jobs) spread(this.classes, this.demand, job, this.lastPricing ? 1 : 1 - last.share[job]);
    search.tick(40 * members.length);
  }

  /** The dual for `count` maintenances, in pairs and less a constant. Writes its slope against each price. */
  valueAt(count: number, price: Float64Array, slope: Float64Array): number {
    const { demand, pricing, lastPricing, jobs } = this;
    let value = demand.reduce((total, each, at) => total + each * price[at], -count * this.mostEarned(price));
    slope.set(demand);
    for (let item = 0; item < this.bundles.count; item++) {
      slope[this.classOf(item)] -= count * pricing.taken[item] * this.copiesIn(item);
    }
    if (lastPricing === undefined) return value;
    value -= this.mostEarnedLast(lastPricing, price) / (1 + this.instance.growth);
    for (let item = 0; item < jobs.length; item++) spread(this.classes, slope, jobs[item], -lastPricing.taken[item]);
    return value;
  }

  /** The two terms of a bound for `CountBounds`. */
  boundAt(price: Float64Array): { total: Rounded; refund: Rounded } {
    const { time, rate, growth } = this.instance;
    const { lastPricing, relaxation } = this;
    const earned = (1 + growth) * rate * this.mostEarned(price);
    const refund = { value: earned, magnitude: OPERATIONS_PER_ITEM * earned };
    const surcharge = time.map((each, job) => (each > 0 ? this.surcharge(price, job) : 0));
    if (lastPricing === undefined) return { total: relaxation.fillLast(surcharge).total, refund };
    const earnedLast = rate * this.mostEarnedLast(lastPricing, price);
    const value = relaxation.freshTime + sum(surcharge) - earnedLast;
    const magnitude = relaxation.freshTime + sum(surcharge.map(Math.abs)) + OPERATIONS_PER_ITEM * earnedLast;
    return { total: { value, magnitude }, refund };
  }

  /** What a job outside the last group takes beyond p·A. */
  private surcharge(price: Float64Array, job: number): number {
    const { time, factor, rate, growth } = this.instance;
    return growth * (time[job] * factor[job]) + (1 + growth) * rate * priceOf(this.classes, price, job);
  }

  private mostEarned(price: Float64Array): number {
    for (let item = 0; item < this.bundles.count; item++) {
      const [at, copies] = [this.classOf(item), this.copiesIn(item)];
      this.pricing.profit[item] = copies * (price[at] - ((copies - 1) / 2) * this.classes.size[at] ** 2);
    }
    return this.pricing.solve();
  }

  private mostEarnedLast(pricing: GroupPricing, price: Float64Array): number {
    const { jobs, instance } = this;
    for (let item = 0; item < jobs.length; item++)
      pricing.profit[item] = this.surcharge(price, jobs[item]) / instance.rate;
    return pricing.solve();
  }

  private classOf(item: number): number {
    return this.classes.members[this.bundles.starts[item]];
  }

  private copiesIn(item: number): number {
    return this.bundles.starts[item + 1] - this.bundles.starts[item];
  }
}
