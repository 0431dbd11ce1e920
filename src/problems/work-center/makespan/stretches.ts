/**
 * A part of the shop as bin packing. An item is a job with its least setup, as timed on the slowest machine. A bin is a
 * machine's usable time between two walls, which no job can run across.
 *
 * Every plan gives a packing that ends no later. The converse holds where there are no releases, eligibility, families,
 * services, movable maintenance or setups at differing speeds, and either all jobs can pause or none.
 */

import { sum } from '../../../kernel/arrays.js';
import { roundedDown } from '../../../kernel/exact.js';
import type { Bins } from '../../../kernel/packing/bins.js';
import { type Items, rankItems } from '../../../kernel/packing/items.js';
import type { Machine, Shop } from '../model/shop.js';
import { byTiming, type Part } from './parts.js';
import type { LeastSetups } from './setups.js';
import { type UsableTime, usableTimes } from './usable-time.js';

/** The least time that a load takes on one machine. */
class Pace {
  /** For each unit of size, rounded down. */
  private readonly time: number;
  private readonly wear: number;

  constructor(
    private readonly machine: Machine,
    { job, size }: Items,
    setups: LeastSetups,
  ) {
    let [time, wear] = [Number.MAX_VALUE, Number.MAX_VALUE];
    for (let item = 0; item < size.length; item++) {
      time = Math.min(time, (machine.runTime(job[item]) + setups.ofJob[job[item]]) / size[item]);
      wear = Math.min(wear, machine.wearOf(job[item]) / size[item]);
    }
    this.time = roundedDown(time, 2);
    this.wear = roundedDown(wear, 2);
  }

  /** With the services that it needs, on top of the wear that it starts from. */
  timeFor(load: number, worn: number): number {
    const { serviceInterval, serviceDuration } = this.machine;
    const time = Math.ceil(load * this.time);
    if (serviceDuration === 0 || load === 0) return time;
    const intervals = Math.ceil(roundedDown((worn + Math.ceil(load * this.wear)) / serviceInterval, 2));
    return time + serviceDuration * Math.max(0, intervals - 1);
  }

  /** The greatest load, up to `most`, that takes no longer than this. */
  loadIn(time: number, worn: number, most: number): number {
    if (time <= 0) return 0;
    let tooMuch = Math.min(most + 1, Math.floor(time / this.time) + 2);
    let load = tooMuch > 3 && this.timeFor(tooMuch - 3, worn) <= time ? tooMuch - 3 : 0;
    while (tooMuch - load > 1) {
      const middle = load + Math.floor((tooMuch - load) / 2);
      if (this.timeFor(middle, worn) <= time) load = middle;
      else tooMuch = middle;
    }
    return load;
  }
}

interface Stretch {
  readonly machine: number;
  readonly pace: Pace;
  readonly usable: UsableTime;
  /** The usable time before it. */
  readonly offset: number;
  readonly opens: number;
  readonly closes: number;
  /** It has no closed time inside. */
  readonly isUnbroken: boolean;
  /** The wear that it is sure to start with. */
  readonly worn: number;
  readonly capacity: number;
}

/** The part's jobs as items. `job` holds the shop's numbers. */
export function itemsOf({ jobs, machines }: Part, setups: LeastSetups): Items {
  const slowest = machines.reduce((one, other) => (other.given.runDivisor < one.given.runDivisor ? other : one));
  const items = rankItems(Float64Array.from(jobs, (job) => slowest.runTime(job) + setups.ofJob[job]));
  return { ...items, job: items.job.map((at) => jobs[at]) };
}

export class Stretches implements Bins {
  readonly count: number;
  private readonly list: Stretch[] = [];

  /** Those before `horizon`. A machine with more walls than its share of `most` is taken to have none. */
  constructor(shop: Shop, part: Part, items: Items, setups: LeastSetups, horizon: number, most: number) {
    const { jobs, machines, from } = part;
    const canPause = jobs.some((job) => shop.data.canPause[job] === 1);
    const total = sum(items.size);
    const paces: Pace[] = [];
    for (const alike of byTiming(machines)) {
      const pace = new Pace(alike[0], items, setups);
      for (const { index } of alike) paces[index] = pace;
    }
    const wallsOf = new Map<UsableTime, Float64Array>();
    for (const [at, usable] of usableTimes(machines, from, horizon).entries()) {
      const machine = machines[at];
      const pace = paces[machine.index];
      const walls = wallsOf.get(usable) ?? usable.walls(canPause, most / machines.length);
      wallsOf.set(usable, walls);
      let offset = 0;
      for (const end of [...walls, usable.by(horizon)]) {
        const worn = from > 0 || offset > 0 ? 0 : Math.min(machine.given.initialWear, machine.serviceInterval);
        const capacity = pace.loadIn(end - offset, worn, total);
        if (capacity >= items.size[items.size.length - 1]) {
          const [opens, closes] = [usable.reaches(offset + 1) - 1, usable.reaches(end)];
          const isUnbroken = closes - opens === end - offset;
          this.list.push({ machine: machine.index, pace, usable, offset, opens, closes, isUnbroken, worn, capacity });
        }
        offset = end;
      }
    }
    this.list.sort((a, b) => a.opens - b.opens);
    this.count = this.list.length;
  }

  machineOf(bin: number): number {
    return this.list[bin].machine;
  }

  endOf(bin: number, load: number): number {
    const { capacity, pace, worn, isUnbroken, opens, usable, offset } = this.list[bin];
    if (load > capacity) return Number.POSITIVE_INFINITY;
    const time = pace.timeFor(load, worn);
    return isUnbroken ? opens + time : usable.reaches(offset + time);
  }

  capacityAt(bin: number, deadline: number): number {
    const { capacity, pace, worn, isUnbroken, opens, closes, usable, offset } = this.list[bin];
    if (deadline >= closes) return capacity;
    return pace.loadIn(isUnbroken ? deadline - opens : usable.by(deadline) - offset, worn, capacity);
  }
}
