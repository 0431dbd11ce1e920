import { type JobList, jobEntry } from '../../../model/jobs.js';
import { callersValue } from '../../../model/problem.js';
import type { Report, ScheduleEntry } from '../../../model/report.js';
import type { Cursor } from './cursor.js';
import type { ShopData } from './instance.js';
import { MAINTENANCE, SERVICE, type ShopPlan, stepsOn } from './plan.js';
import { type Machine, type Shop, shopOf } from './shop.js';
import { timeMachine } from './timeline.js';

export function report(data: ShopData, plan: ShopPlan, jobs: JobList): Report {
  const shop = shopOf(data);
  const writer = new Writer(shop, jobs);
  let value = 0;
  const machines = shop.machines.map((machine) => {
    const figures = { busy: 0, idle: 0, end: 0 };
    const listen = (step: number, before: Cursor, after: Cursor): void => writer.add(step, before, after, figures);
    value = shop.join(value, timeMachine(shop, machine, stepsOn(plan, machine.index), listen));
    return { id: machine.given.id, ...figures };
  });
  const { totals, inUnits } = writer;
  return {
    value,
    // The sort is stable, so ties keep each machine's own order.
    schedule: writer.entries.sort((a, b) => a.start - b.start),
    summary: {
      makespan: inUnits(Math.max(...machines.map(({ end }) => end))),
      totalCompletionTime: inUnits(totals.ends),
      maintenanceCount: totals.maintenances,
      maintenanceTime: inUnits(totals.maintenanceTime),
      idleTime: inUnits(machines.reduce((sum, { idle }) => sum + idle, 0)),
      lateJobs: totals.late,
      totalTardiness: inUnits(totals.tardiness),
      setupTime: inUnits(totals.setup),
      serviceCount: totals.services,
      machines: machines.map(({ id, busy, idle, end }) => ({
        id,
        busyTime: inUnits(busy),
        idleTime: inUnits(idle),
        end: inUnits(end),
      })),
    },
  };
}

interface MachineFigures {
  busy: number;
  idle: number;
  /** Of the last entry so far. */
  end: number;
}

/** Turns the steps that were carried out into entries, and adds up their figures in steps. */
class Writer {
  readonly entries: ScheduleEntry[] = [];
  readonly totals = { ends: 0, maintenances: 0, maintenanceTime: 0, late: 0, tardiness: 0, setup: 0, services: 0 };

  constructor(
    private readonly shop: Shop,
    private readonly jobs: JobList,
  ) {}

  readonly inUnits = (steps: number): number =>
    steps < 0 ? -this.inUnits(-steps) : callersValue(this.shop.data.base, steps);

  add(step: number, before: Cursor, after: Cursor, figures: MachineFigures): void {
    const { machine, began, time } = after;
    const { stops } = machine;
    for (let task = before.task; task < after.task; task++) {
      const start = Math.max(figures.end, stops.earliest[task]);
      const { id } = stops.spans[task];
      const entry = this.entryOf('maintenance', start, start + stops.duration[task]);
      this.push(id === undefined ? entry : { ...entry, id }, machine, start, start + stops.duration[task], figures);
      this.totals.maintenances++;
      this.totals.maintenanceTime += stops.duration[task];
    }
    if (step === MAINTENANCE) return;
    const entry = step === SERVICE ? this.entryOf('service', began, time) : this.jobOf(step, before, after, figures);
    if (step === SERVICE) this.totals.services++;
    this.push(entry, machine, began, time, figures);
    const { hours } = machine;
    for (let at = hours.stretchAt(began); hours.end[at] < time; at++) {
      entry.pauses ??= [];
      entry.pauses.push({ start: this.inUnits(hours.end[at]), end: this.inUnits(hours.start[at + 1]) });
    }
  }

  private entryOf(type: string, start: number, end: number): ScheduleEntry {
    return { type, start: this.inUnits(start), end: this.inUnits(end) };
  }

  private jobOf(job: number, before: Cursor, { machine, began, time }: Cursor, figures: MachineFigures): ScheduleEntry {
    const { shop, jobs, totals, inUnits } = this;
    const entry = jobEntry(jobs, job, inUnits(began), inUnits(time));
    const { family } = jobs.given[jobs.source[job]];
    const setup = shop.setupAfter(before.family, job);
    const due = shop.data.due[job];
    if (family !== undefined) entry.family = String(family);
    if (setup > 0) entry.setupTime = inUnits(setup);
    if (due < Number.POSITIVE_INFINITY) {
      entry.dueTime = inUnits(due);
      entry.tardiness = inUnits(Math.max(0, time - due));
    }
    totals.ends += time;
    totals.setup += setup;
    totals.late += Number(time > due);
    totals.tardiness += Math.max(0, time - due);
    figures.busy += setup + machine.runTime(job);
    return entry;
  }

  private push(
    entry: ScheduleEntry,
    { given, hours }: Machine,
    start: number,
    end: number,
    figures: MachineFigures,
  ): void {
    entry.machine = given.id;
    this.entries.push(entry);
    if (start > figures.end) figures.idle += hours.openUntil(start) - hours.openUntil(figures.end);
    figures.end = end;
  }
}
