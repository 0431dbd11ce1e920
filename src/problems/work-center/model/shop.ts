import { sum } from '../../../kernel/arrays.js';
import { Calendar } from '../calendar/calendar.js';
import { Hours } from '../calendar/hours.js';
import { Unroller } from '../calendar/spans.js';
import { Stops } from '../calendar/stops.js';
import { type MachineData, NO_FAMILY, type ShopData } from './instance.js';

/** Up to this many families, changeovers are looked up in a full table. */
const MOST_TABULATED = 1024;

/** One machine: what a job takes on it, and when it can work. */
export class Machine {
  readonly hours: Hours;
  readonly stops: Stops;
  readonly serviceInterval: number;
  readonly serviceDuration: number;
  /** Whether a fixed sequence of jobs leaves a choice of where its services or maintenance go. */
  readonly hasChoices: boolean;
  /** The first machine that is like this one in every way, perhaps itself. */
  kind: number;

  constructor(
    private readonly data: ShopData,
    readonly index: number,
    readonly given: MachineData,
    readonly calendar: Calendar,
  ) {
    this.hours = calendar.hours;
    this.stops = calendar.stops;
    this.serviceInterval = given.serviceInterval;
    this.serviceDuration = given.serviceDuration;
    this.hasChoices = given.serviceInterval < Number.POSITIVE_INFINITY || calendar.stops.hasMovable;
    this.kind = index;
  }

  runTime(job: number): number {
    return Math.round(this.data.time[job] / this.given.runDivisor);
  }

  wearOf(job: number): number {
    if (this.serviceInterval === Number.POSITIVE_INFINITY) return 0;
    const wear = this.data.wear[job];
    return wear >= 0 ? wear : Math.round(this.data.time[job] / this.given.wearDivisor);
  }

  isAllowed(job: number): boolean {
    return this.data.eligible[this.data.group[job]][this.index] === 1;
  }

  /** The request allows it, and the job alone does not pass the service interval. The calendar may still forbid it. */
  mayRun(job: number): boolean {
    return this.isAllowed(job) && this.wearOf(job) <= this.serviceInterval;
  }
}

/** An instance with its calendars, which unroll as plans reach further. */
export class Shop {
  readonly count: number;
  readonly machines: readonly Machine[];
  readonly unroller: Unroller;
  readonly hasSetups: boolean;
  /** About how long a job runs, and never 0. It sets the scale of heuristics. */
  readonly meanRunTime: number;
  /** The earliest `seenBy` of a calendar that was taken to have no place for a block, though it might have one later. */
  doubtFrom = Number.POSITIVE_INFINITY;
  private readonly table: Float64Array | undefined;

  constructor(readonly data: ShopData) {
    const { families, changeovers } = data;
    this.count = data.count;
    this.unroller = new Unroller(data.base);
    const calendars = calendarsOf(data, this.unroller);
    this.machines = data.machines.map((given, index) => new Machine(data, index, given, calendars[given.calendar]));
    const meanDivisor = sum(data.machines.map(({ runDivisor }) => runDivisor)) / data.machines.length;
    this.meanRunTime = sum(data.time) / data.count / meanDivisor || 1;
    this.hasSetups = changeovers.size > 0 || data.setup.some((time) => time > 0);
    if (changeovers.size > 0 && families <= MOST_TABULATED) {
      this.table = new Float64Array(families * families).fill(-1);
      for (const [pair, time] of changeovers) this.table[pair] = time;
    }
    this.findKinds();
  }

  /**
   * Timing says that a block never fits if it finds no place within the look-ahead. Up to this time that is certain.
   * A proof that rests on such answers must also allow for plans in which jobs end after it. It is usually infinite,
   * and it only falls, so read it once the timing is done.
   */
  get certainUntil(): number {
    return Math.min(this.doubtFrom, this.unroller.stoppedAt);
  }

  /** The setup of a job on a machine that is set up for `family`. */
  setupAfter(family: number, job: number): number {
    const { data, table } = this;
    const next = data.family[job];
    if (family === NO_FAMILY || next === NO_FAMILY) return data.setup[job];
    if (data.changeovers.size > 0) {
      const pair = family * data.families + next;
      const listed = table ? table[pair] : (data.changeovers.get(pair) ?? -1);
      if (listed >= 0) return listed;
    }
    return family === next ? 0 : data.setup[job];
  }

  /** What a job that ends at `end` adds to the objective. It never falls as `end` rises. For makespan it is `end`. */
  cost(job: number, end: number): number {
    const { objective, weight, due } = this.data;
    if (objective === 'totalTardiness') return end > due[job] ? weight[job] * (end - due[job]) : 0;
    if (objective === 'totalCompletionTime') return weight[job] * end;
    if (objective === 'makespan') return end;
    return end > due[job] ? weight[job] : 0;
  }

  /** The objective of two sets of jobs together. */
  join(one: number, other: number): number {
    return this.data.objective === 'makespan' ? Math.max(one, other) : one + other;
  }

  private findKinds(): void {
    const alike = new Map<string, Machine[]>();
    for (const machine of this.machines) {
      const { id, servicePointer, ...traits } = machine.given;
      const key = Object.values(traits).join();
      const earlier = alike.get(key) ?? [];
      const twin = earlier.find(({ index }) => this.data.eligible.every((may) => may[index] === may[machine.index]));
      if (twin) machine.kind = twin.index;
      else alike.set(key, [...earlier, machine]);
    }
  }
}

/** Machines that differ only in their maintenance share their hours, and the other way round. */
export function calendarsOf(
  data: Pick<ShopData, 'calendars' | 'breaks' | 'maintenance'>,
  unroller: Unroller,
): Calendar[] {
  const plainHours = new Map<unknown, Map<number, Hours>>();
  const plainStops = new Map<number, Stops>();
  return data.calendars.map(({ available, shifts, breaks, maintenance }) => {
    const sharers = breaks.length > 0 ? new Map<number, Hours>() : (plainHours.get(shifts) ?? new Map<number, Hours>());
    const hours = sharers.get(available) ?? new Hours(unroller, shifts, [...data.breaks, ...breaks], available);
    if (breaks.length === 0) plainHours.set(shifts, sharers.set(available, hours));
    const shared = maintenance.length === 0 ? plainStops.get(available) : undefined;
    const stops = shared ?? new Stops(unroller, [...data.maintenance, ...maintenance], available);
    if (maintenance.length === 0) plainStops.set(available, stops);
    return new Calendar(unroller, hours, stops, data.calendars.length);
  });
}

const shops = new WeakMap<object, Shop>();

/** One for each instance on a thread, so that calendars are unrolled once. */
export function shopOf(data: ShopData): Shop {
  const shop = shops.get(data.time) ?? new Shop(data);
  shops.set(data.time, shop);
  return shop;
}
