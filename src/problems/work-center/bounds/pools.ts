import { roundedUp } from '../../../kernel/exact.js';
import type { Effort } from '../../../kernel/search.js';
import type { Machine, Shop } from '../model/shop.js';
import { Axis, type Services } from './axis.js';

const NEVER = Number.POSITIVE_INFINITY;
/** A job that cannot pause is taken to waste this share of its length for each stretch. It decides what an axis keeps. */
const WASTE = 0.1;

/** Machines that a bound treats as copies of one, which is at least as good as each of them. */
export interface Pool {
  readonly machines: readonly Machine[];
  readonly axis: Axis;
  /** By job: its run time, which is infinite where no machine of the pool may run it. */
  readonly run: Float64Array;
  /** By job: the lowest position at which it can begin. */
  readonly start: Float64Array;
}

/** Machines of one kind, or with `isLoose` all that differ only in their jobs and in how they start out. */
export function groupsOf({ machines }: Shop, isLoose: boolean): Machine[][] {
  const groups = new Map<string, Machine[]>();
  for (const machine of machines) {
    const { calendar, runDivisor, serviceInterval, serviceDuration } = machine.given;
    const key = String(isLoose ? [calendar, runDivisor, serviceInterval, serviceDuration] : machine.kind);
    groups.set(key, [...(groups.get(key) ?? []), machine]);
  }
  return [...groups.values()];
}

/** `setups` is, by job, the most setup that the bound will lay on the axis with it. */
export function poolOf(
  shop: Shop,
  search: Effort,
  machines: readonly Machine[],
  horizon: number,
  setups: Float64Array,
): Pool {
  const [first] = machines;
  search.memory.charge(2 * setups.byteLength);
  const run = setups.map((_, job) => (machines.some((machine) => machine.mayRun(job)) ? first.runTime(job) : NEVER));
  const whole = new Axis(first, horizon);
  const withUpkeep = first.hasChoices ? new Axis(first, horizon, servicesOf(machines, run, setups)) : whole;
  const unbroken = run.reduce((sum, length, job) => sum + (length < NEVER && !shop.data.canPause[job] ? length : 0), 0);
  const wasted = (WASTE * (whole.edge.length - 2) * unbroken) / shop.count;
  const axis = whole.length - withUpkeep.length > wasted ? withUpkeep : whole;
  search.tick(100 * shop.count + 50 * whole.edge.length);
  return { machines, axis, run, start: shop.data.release.map((release) => axis.startOf(release)) };
}

/** Work wears the machine at least as fast as its gentlest job does. */
function servicesOf(machines: readonly Machine[], run: Float64Array, setups: Float64Array): Services {
  const [machine] = machines;
  const { serviceInterval, serviceDuration } = machine;
  const left = Math.max(0, serviceInterval - Math.min(...machines.map(({ given }) => given.initialWear)));
  let workPerWear = 0;
  for (const [job, length] of run.entries()) {
    if (length < NEVER && length + setups[job] > 0)
      workPerWear = Math.max(workPerWear, (length + setups[job]) / machine.wearOf(job));
  }
  if (serviceDuration === 0 || workPerWear === 0 || workPerWear * serviceInterval >= Number.MAX_SAFE_INTEGER)
    return { first: NEVER, every: NEVER };
  // Work is whole, so the most that a wear allows is rounded down.
  const workIn = (wear: number): number => Math.floor(roundedUp(wear * workPerWear, 2));
  return { first: workIn(left), every: Math.max(1, workIn(serviceInterval)) };
}
