/**
 * The bound in which jobs may be split between groups, as a Lagrangian dual. The groups that a maintenance follows
 * share one tangent, and the last group has its own. Each job goes where it is charged less, and each group gets its
 * refund. Any two levels give a valid bound for every number of maintenances; bisection finds the best for one number.
 * A trial takes O(n).
 */
import { gcd, sortedBy, sum } from '../../../kernel/arrays.js';
import type { Search } from '../../../kernel/search.js';
import type { CumulativeInstance } from '../instance.js';
import type { CountBounds, Rounded } from './count-bounds.js';
import { levelFor, Tangent } from './tangent.js';

const BASIS = 'letting jobs be split between the maintenances, for each number of maintenances';
const MOST_TRIALS = 60;
/** A trial must be able to gain this share of the gap, and this share of the makespan. */
const SHARE_OF_GAP = 0.01;
const SHARE_OF_MAKESPAN = 1e-11;
const WORK_PER_JOB = 50;

export interface LastGroup {
  readonly level: number;
  /** By job: how much of it runs in the last group, from 0 to 1. */
  readonly share: Float64Array;
  /** The time of all the jobs, less the last group's refund. */
  readonly total: Rounded;
}

export interface Trial {
  readonly tangent: Tangent;
  readonly last: LastGroup;
  /** How many groups, besides the last, the jobs fill at this level. It falls as the level rises. */
  readonly groups: number;
}

export class Relaxation {
  /** Of all the times. */
  readonly divisor: number;
  readonly totalWork: number;
  /** Σ p·A */
  readonly freshTime: number;
  private readonly tried: { level: number; groups: number }[] = [];

  constructor(
    readonly instance: CumulativeInstance,
    private readonly search: Search,
    private readonly bounds: CountBounds,
  ) {
    const { time, factor } = instance;
    this.divisor = time.reduce((divisor, each) => gcd(each, divisor), 0) || 1;
    this.totalWork = sum(time);
    this.freshTime = time.reduce((total, each, job) => total + each * factor[job], 0);
  }

  /** Tries the level at which a group's refund just pays for its maintenance, which is best if their number is free. */
  breakEven(): Trial {
    const { maintenance, rate, growth } = this.instance;
    return this.tryLevel(levelFor(maintenance / (1 + growth) / rate, this.totalWork, this.divisor));
  }

  /** The trial at about the best level for this many maintenances. */
  solve(count: number): Trial {
    const { instance, search, bounds } = this;
    for (let step = 0; ; step++) {
      search.tick(WORK_PER_JOB * instance.count + this.tried.length);
      let low = this.divisor / 2;
      let high = { level: this.totalWork, groups: 0 };
      for (const trial of this.tried) {
        if (trial.groups > count) low = Math.max(low, trial.level);
        else if (trial.level <= high.level) high = trial;
      }
      const toGain = (1 + instance.growth) * instance.rate * high.level * (high.level - low) * (count - high.groups);
      const worthwhile = Math.max(SHARE_OF_MAKESPAN * search.value, SHARE_OF_GAP * (search.value - bounds.at(count)));
      if (step === MOST_TRIALS || !(toGain > worthwhile)) return this.tryLevel(high.level);
      this.tryLevel(Math.sqrt(low * high.level));
    }
  }

  /**
   * Each job either runs in the last group or takes p·A plus its surcharge. They join that group by falling level of
   * indifference, for as long as its work is below that level.
   */
  fillLast(surcharge: Float64Array): LastGroup {
    const { time, rate, count } = this.instance;
    const { divisor } = this;
    const keys = time.map((each, job) => (each > 0 ? -levelFor(surcharge[job] / rate, each, divisor) : 0));
    const share = new Float64Array(count);
    let [work, level] = [0, 0];
    for (const job of sortedBy(keys)) {
      const indifferent = Math.min(-keys[job], this.totalWork);
      const { peak } = new Tangent(indifferent, divisor);
      if (peak > work) share[job] = Math.min(1, (peak - work) / Math.min(time[job], peak));
      work += time[job];
      level = share[job] === 1 ? Math.min(work, indifferent) : Math.max(level, indifferent);
      if (share[job] < 1) break;
    }
    const tangent = new Tangent(level, divisor);
    const refund = rate * tangent.refund;
    let [value, magnitude] = [this.freshTime - refund, this.freshTime + refund];
    for (let job = 0; job < count; job++) {
      const paid = Math.min(surcharge[job], rate * tangent.charge(time[job]));
      value += paid;
      magnitude += Math.abs(paid);
    }
    return { level, share, total: { value, magnitude } };
  }

  private tryLevel(wanted: number): Trial {
    const { time, factor, rate, growth, count } = this.instance;
    const level = Math.min(wanted, this.totalWork);
    const tangent = new Tangent(level, this.divisor);
    const weight = (1 + growth) * rate;
    const last = this.fillLast(time.map((each, job) => growth * (each * factor[job]) + weight * tangent.charge(each)));
    const refund = weight * tangent.refund;
    this.bounds.raise(last.total, { value: refund, magnitude: refund }, BASIS);
    let work = 0;
    for (let job = 0; job < count; job++) work += (1 - last.share[job]) * Math.min(time[job], tangent.peak);
    const groups = work / tangent.peak || 0;
    this.tried.push({ level, groups });
    return { tangent, last, groups };
  }
}
