import type { Machine, Shop } from '../model/shop.js';

/** Some jobs that can run only on these machines, and only from this time on. A bound for them holds for the shop. */
export interface Part {
  readonly jobs: Int32Array;
  readonly machines: readonly Machine[];
  readonly from: number;
}

const MOST_GROUPS = 64;
const MOST_SETS = 256;

/** The machines in groups on which jobs and services take the same times, whatever their calendars. */
export function byTiming(machines: readonly Machine[]): Machine[][] {
  const alike = new Map<string, Machine[]>();
  for (const machine of machines) {
    const key = [machine.given.runDivisor, machine.serviceInterval, machine.serviceDuration].join();
    alike.set(key, [...(alike.get(key) ?? []), machine]);
  }
  return [...alike.values()];
}

/** Of these jobs, in their order, those that the machines and the time confine. */
export function partOf({ data }: Shop, jobs: Int32Array, machines: readonly Machine[], from: number): Part {
  const isInside = new Uint8Array(data.machines.length);
  for (const { index } of machines) isInside[index] = 1;
  const isConfined = data.eligible.map((may) => may.every((allowed, index) => allowed <= isInside[index]));
  return { jobs: jobs.filter((job) => isConfined[data.group[job]] && data.release[job] >= from), machines, from };
}

/**
 * The sets of machines that can be a bottleneck, up to a limit: all of them, those that a group of jobs is confined to,
 * most work first, and then unions of such sets.
 */
export function* machineSets({ data, machines }: Shop): Generator<Machine[]> {
  const work = new Float64Array(data.eligible.length);
  for (const [job, group] of data.group.entries()) work[group] += data.time[job];
  const groups = [...new Set(data.group)].sort((a, b) => work[b] - work[a]).slice(0, MOST_GROUPS);
  const seen = new Set([machines.map(() => 1).join('')]);
  yield [...machines];
  const sets: Uint8Array[] = [new Uint8Array(machines.length)];
  for (const set of sets) {
    for (const group of groups) {
      const union = set.map((inside, index) => inside | data.eligible[group][index]);
      if (seen.size === seen.add(union.join('')).size) continue;
      yield machines.filter(({ index }) => union[index]);
      if (sets.push(union) > MOST_SETS) return;
    }
  }
}
