/**
 * Pours a part's work into its machines' usable time, as if jobs could be split at will. Time on a machine counts in
 * proportion to its speed, and each job counts for the least that it takes on any machine that it may use.
 *
 * Services count by the share of an interval that a job's wear takes up. A machine that has added a wear of w to an
 * initial w₀ has had at least (w + w₀) / interval − 1 of them.
 *
 * Cost: O(jobs × distinct speeds and services) once. Then O(jobs + maintenances) for a part, and a bisection over its machines.
 */
import { roundedDown, roundedUp } from '../../../kernel/exact.js';
import type { Machine, Shop } from '../model/shop.js';
import { byTiming, type Part } from './parts.js';
import type { LeastSetups } from './setups.js';
import { type UsableTime, usableTimes } from './usable-time.js';

const speedOf = ({ given }: Machine): number => given.runDivisor;

export class Volume {
  /** By job: the least that it counts for, without and with its share of services. */
  private readonly bare: Float64Array;
  private readonly serviced: Float64Array;
  private readonly fromStart: UsableTime[];

  /** `horizon` is the makespan of some plan. */
  constructor(
    private readonly shop: Shop,
    private readonly setups: LeastSetups,
    private readonly horizon: number,
  ) {
    this.bare = new Float64Array(shop.count).fill(Number.POSITIVE_INFINITY);
    this.serviced = this.bare.slice();
    for (const alike of byTiming(shop.machines)) {
      const [machine] = alike;
      const isAllowed = shop.data.eligible.map((may) => alike.some(({ index }) => may[index] === 1));
      const servicePerWear = machine.serviceDuration / machine.serviceInterval;
      for (let job = 0; job < shop.count; job++) {
        if (!isAllowed[shop.data.group[job]]) continue;
        const time = machine.runTime(job) + setups.ofJob[job];
        this.bare[job] = Math.min(this.bare[job], speedOf(machine) * time);
        const withService = time + servicePerWear * machine.wearOf(job);
        this.serviced[job] = Math.min(this.serviced[job], speedOf(machine) * withService);
      }
    }
    this.fromStart = usableTimes(shop.machines, 0, horizon);
  }

  /** No plan ends the part's jobs sooner. */
  bound(part: Part): number {
    const { jobs, machines, from } = part;
    const usable =
      from > 0 ? usableTimes(machines, from, this.horizon) : machines.map(({ index }) => this.fromStart[index]);
    const slowest = Math.min(...machines.map(speedOf));
    const entries = slowest * this.setups.ofFamilies(part);
    const total = (work: Float64Array): number =>
      roundedDown(
        jobs.reduce((all, job) => all + work[job], entries),
        jobs.length + 8,
      );
    const [bare, serviced] = [total(this.bare), total(this.serviced)];
    let waived = 0;
    for (const machine of machines) {
      const { serviceInterval: interval, serviceDuration, given } = machine;
      const left = from > 0 ? interval : Math.max(0, interval - given.initialWear);
      if (serviceDuration > 0) waived += (speedOf(machine) * serviceDuration * left) / interval;
    }
    const isTooSoon = (time: number): boolean => {
      const supply = machines.reduce((all, machine, at) => all + speedOf(machine) * usable[at].by(time), 0);
      return (
        bare > roundedUp(supply, machines.length + 1) || serviced > roundedUp(supply + waived, machines.length + 4)
      );
    };
    let [tooSoon, bound] = [-1, this.horizon];
    while (bound - tooSoon > 1) {
      const middle = tooSoon + Math.floor((bound - tooSoon) / 2);
      if (isTooSoon(middle)) tooSoon = middle;
      else bound = middle;
    }
    return Math.min(bound, this.shop.unroller.stoppedAt);
  }

  /** The release for which the time before it and the work from it on are most. The jobs are by falling release. */
  tightestRelease({ jobs, machines }: Part): number {
    const { release } = this.shop.data;
    let [tightest, most, work] = [0, 0, 0];
    for (const [at, job] of jobs.entries()) {
      work += this.serviced[job];
      const from = release[job];
      if (from === release[jobs[at + 1]]) continue;
      const total = machines.reduce((all, each) => all + speedOf(each) * this.fromStart[each.index].by(from), work);
      if (total >= most) [tightest, most] = [from, total];
    }
    return tightest;
  }
}
