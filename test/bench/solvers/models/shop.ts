// A work center as both models see it: identical machines whose closed time and stops are cut out of the axis. What
// is left is *open time*, in which a job that pauses is one interval, and one that cannot must not cross a *seam*.
import { sum } from '../../../../src/kernel/arrays.js';
import type { ShopData } from '../../../../src/problems/work-center/model/instance.js';
import { type Machine, shopOf } from '../../../../src/problems/work-center/model/shop.js';
import { NoModel } from './model.js';

export interface ShopJob {
  readonly time: number;
  readonly setup: number;
  /** A job that shares its setup with no other has a family of its own. */
  readonly family: number;
  /** In open time. */
  readonly release: number;
  /** By the clock. */
  readonly due: number;
  readonly weight: number;
}

/** Where closed time was cut out. */
export interface Seam {
  readonly at: number;
  readonly closed: number;
}

/** The stretches in which a machine can work. It has shifts or stops, and not both. */
function* stretchesOf({ hours, stops }: Machine): Generator<[start: number, end: number]> {
  if (stops.has(0)) {
    let start = 0;
    for (let k = 0; stops.has(k); start = stops.earliest[k] + stops.duration[k++]) yield [start, stops.earliest[k]];
    yield [start, Infinity];
    return;
  }
  for (let k = 0; ; k++) {
    while (k >= hours.count - 1 && hours.known < Infinity) hours.cover(2 * hours.known + 1);
    yield [hours.start[k], hours.end[k]];
  }
}

export class OpenShop {
  readonly machines: number;
  readonly jobs: readonly ShopJob[];
  readonly isMakespan: boolean;
  readonly hasSetups: boolean;
  readonly seams: Seam[] = [];
  /** Some best plan ends by this open time. */
  readonly horizon: number;
  /** The seams that no job may cross. */
  readonly barriers: readonly number[];

  constructor(data: ShopData) {
    const shop = shopOf(data);
    const [machine] = shop.machines;
    this.machines = shop.machines.length;
    this.isMakespan = data.objective === 'makespan';
    this.hasSetups = shop.hasSetups;
    this.jobs = Array.from(data.due, (due, job) => ({
      time: machine.runTime(job),
      setup: data.setup[job],
      family: data.family[job] < 0 ? data.families + job : data.family[job],
      release: data.release[job],
      due,
      weight: data.weight[job],
    }));
    const mayCross = data.canPause[0] === 1;
    const lengths = this.jobs.map(({ time, setup }) => time + setup);
    const [longest, lastRelease] = [Math.max(...lengths), Math.max(...data.release)];

    // In some best plan no last job would end sooner on another machine, and no machine waits except for a release or
    // a barrier. So all are busy until about the last job's start, and that cannot be after the work has run out.
    let reach = lastRelease + Math.floor(sum(lengths) / this.machines) + longest;
    let [open, lastEnd] = [0, 0];
    for (const [start, end] of stretchesOf(machine)) {
      if (start > lastEnd) this.seams.push({ at: open, closed: start - lastEnd });
      if (start > lastEnd && !mayCross) reach += longest;
      [open, lastEnd] = [open + end - start, end];
      if (open >= reach) break;
    }
    this.horizon = reach;
    this.barriers = mayCross ? [] : this.seams.map(({ at }) => at);

    const setups = new Map(this.jobs.map(({ family, setup }) => [family, setup]));
    const isModelled =
      (this.isMakespan || data.objective === 'totalTardiness') &&
      shop.machines.every(({ kind, hasChoices, given }) => kind === 0 && !hasChoices && given.initialFamily < 0) &&
      data.canPause.every((flag) => flag === data.canPause[0]) &&
      data.changeovers.size === 0 &&
      this.jobs.every(({ time, family, setup }) => time > 0 && setup === setups.get(family)) &&
      !(machine.stops.has(0) && (mayCross || machine.hours.end[0] < Infinity)) &&
      this.barriers.every((at, k) => at - (this.barriers[k - 1] ?? 0) >= longest) &&
      Number(this.hasSetups) + Number(lastRelease > 0) + Number(this.seams.length > 0) <= 1;
    if (!isModelled) throw new NoModel('no model is written for this mix of features');
  }

  /** The clock time of an end in open time. */
  clockAt(end: number): number {
    return this.seams.reduce((time, { at, closed }) => time + (end > at ? closed : 0), end);
  }

  /** The ranges of open time in which a job can start, both ends included, if it is to end by `horizon`. */
  startsOf({ time, setup, release }: ShopJob, horizon: number): [first: number, last: number][] {
    const edges = [release + setup, ...this.barriers.filter((at) => at < horizon), horizon];
    return edges.slice(1).flatMap((end, k) => (edges[k] <= end - time ? [[edges[k], end - time]] : []));
  }

  /** The schedule's value for a model's objective, which is whole, so that a bound may be rounded up. */
  readonly scheduleValue = (objective: number): number => {
    const whole = Math.ceil(objective - 1e-4);
    return this.isMakespan ? this.clockAt(whole) : whole;
  };
}
