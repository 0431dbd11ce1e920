// The plan that a practitioner would start a general solver from: first-fit decreasing for the makespan, and otherwise
// dispatching by apparent tardiness cost (Vepsalainen and Morton), with a setup or a wait counted as processing time.
import { sum } from '../../../../src/kernel/arrays.js';
import type { OpenShop } from './shop.js';

/** How many average jobs ahead a due date begins to count. */
const LOOK_AHEAD = 3;

export interface FirstPlan {
  /** Each machine's jobs as they were added, which is their running order where there are no barriers. */
  readonly sequences: number[][];
  /** When each job's run starts, in open time. */
  readonly starts: number[];
  readonly end: number;
}

export function firstPlan(shop: OpenShop): FirstPlan {
  const { jobs, barriers, isMakespan } = shop;
  const average = sum(jobs.map(({ time }) => time)) / jobs.length;
  // For each stretch between barriers, when the machine is free in it.
  const machines = Array.from({ length: shop.machines }, () => ({ sequence: [] as number[], free: [0, ...barriers] }));
  const starts = jobs.map(() => 0);

  function placeOf(job: number, machine: (typeof machines)[number]) {
    const { time, setup, family, release } = jobs[job];
    const stretch = machine.free.findIndex((free, k) => free + time <= (barriers[k] ?? Infinity));
    const ready = Math.max(release, machine.free[stretch]);
    const start = ready + (jobs[machine.sequence.at(-1) ?? -1]?.family === family ? 0 : setup);
    const takes = start + time - machine.free[stretch];
    return { job, machine, stretch, start, takes };
  }
  function urgencyOf({ job, start, takes }: ReturnType<typeof placeOf>): number {
    const { time, due, weight } = jobs[job];
    if (isMakespan) return time;
    return Math.log(weight / takes) - Math.max(0, due - shop.clockAt(start + time)) / (LOOK_AHEAD * average);
  }

  for (const waiting = new Set(jobs.keys()); waiting.size > 0; ) {
    const places = [...waiting].map((job) =>
      machines.map((machine) => placeOf(job, machine)).reduce((best, next) => (next.start < best.start ? next : best)),
    );
    const urgencies = places.map(urgencyOf);
    const { job, machine, stretch, start } = places[urgencies.indexOf(Math.max(...urgencies))];
    starts[job] = start;
    machine.sequence.push(job);
    machine.free[stretch] = start + jobs[job].time;
    waiting.delete(job);
  }
  const end = Math.max(...jobs.map(({ time }, job) => starts[job] + time));
  return { sequences: machines.map(({ sequence }) => sequence), starts, end };
}
