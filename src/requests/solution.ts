import { impossible, type Warning } from '../kernel/errors.js';
import { meets } from '../kernel/search.js';
import { tidy } from '../kernel/tidy.js';
import { type Calendar, calendarOf, instantAt, reaches } from '../model/clock.js';
import { givenId } from '../model/jobs.js';
import type { Outcome } from '../model/run.js';
import { MAINTENANCE, type Timeline } from '../model/timeline.js';
import type { Prepared } from './prepare.js';
import type { ScheduleEntry, Solution } from './solution-schema.js';

const FAULT: Warning = {
  code: 'search-fault',
  message: 'The search met an error of ours. The schedule is valid, and only the simplest bound is claimed.',
};

/** The answer to a request. Its figures come from the problem's timeline, never from a solver's own sum. */
export function solutionOf(prepared: Prepared, outcome: Outcome, algorithm = prepared.task.algorithm): Solution {
  const { problem, request } = prepared;
  const { instance } = prepared.task;
  const timeline = problem.timeline(instance, outcome.plan);
  refuseOverflow(timeline);
  const steps = timeline.value(instance.objective);
  const value = tidy(steps / instance.scale);
  const bound = Math.min(outcome.bound.value, steps);
  const summary = summaryOf(timeline, instance.scale);
  const warnings = [...prepared.warnings, ...(problem.remarks?.(instance, steps) ?? [])];
  if (outcome.fault !== undefined) warnings.push(FAULT);

  let calendar = calendarOf(request.startAt, request.timeUnit);
  if (calendar !== undefined && !reaches(calendar, summary.makespan)) {
    const message = `The schedule ends at ${summary.makespan}, after the year 9999, so its entries carry no dates. Check timeUnit.`;
    warnings.push({ code: 'dates-out-of-range', message, pointer: '/startAt' });
    calendar = undefined;
  }
  return {
    problem: problem.name,
    algorithm,
    status: meets(bound, steps, instance) ? 'optimal' : 'feasible',
    stopReason: outcome.stopReason,
    objective: { name: instance.objective, value },
    guarantee: guaranteeOf(value, tidy(bound / instance.scale), outcome),
    summary,
    schedule: entriesOf(prepared, timeline, calendar),
    warnings,
    elapsedMs: Math.round(outcome.elapsedMs * 1000) / 1000,
  };
}

export function refuseOverflow(timeline: Timeline): void {
  if (Number.isFinite(timeline.totalCompletionTime)) return;
  const message = `The schedule's times add up to more than ${Number.MAX_VALUE.toPrecision(2)}, the most a number can hold. Check the rates and factors.`;
  throw impossible('result-too-large', '/jobs', message);
}

export function ratioOf(value: number, lowerBound: number, worstCaseRatio: number | null): number {
  // Rounding both figures to 15 digits can carry their quotient just past the theorem's ratio.
  return value === lowerBound ? 1 : Math.min(value / lowerBound, worstCaseRatio ?? Number.MAX_VALUE);
}

function guaranteeOf(value: number, lowerBound: number, { bound, worstCase }: Outcome): Solution['guarantee'] {
  const worstCaseRatio = worstCase?.value ?? null;
  let basis = `The bound comes from ${bound.basis}.`;
  if (worstCase?.basis === bound.basis) basis = `The bound and the worst-case ratio come from ${bound.basis}.`;
  else if (worstCase) basis = `The bound comes from ${bound.basis}, and the worst-case ratio from ${worstCase.basis}.`;
  return { lowerBound, ratio: ratioOf(value, lowerBound, worstCaseRatio), worstCaseRatio, basis };
}

function summaryOf(timeline: Timeline, scale: number): Solution['summary'] {
  return {
    makespan: tidy(timeline.makespan / scale),
    totalCompletionTime: tidy(timeline.totalCompletionTime / scale),
    maintenanceCount: timeline.maintenanceCount,
    maintenanceTime: tidy(timeline.maintenanceTime / scale),
    idleTime: tidy(timeline.idleTime / scale),
  };
}

function entriesOf({ jobs, task }: Prepared, timeline: Timeline, calendar: Calendar | undefined): ScheduleEntry[] {
  const { scale } = task.instance;
  const entries: ScheduleEntry[] = [];
  for (let i = 0; i < timeline.length; i++) {
    const job = timeline.job[i];
    const start = tidy(timeline.start[i] / scale);
    const end = tidy(timeline.end[i] / scale);
    const entry: ScheduleEntry =
      job === MAINTENANCE ? { type: 'maintenance', start, end } : { type: 'job', id: jobs.ids[job], start, end };
    if (job !== MAINTENANCE && jobs.unit[job] > 0) {
      entry.jobId = givenId(jobs, job);
      entry.unit = jobs.unit[job];
    }
    if (timeline.levelAfter) entry.levelAfter = tidy(timeline.levelAfter[i]);
    if (calendar) {
      entry.startAt = instantAt(calendar, start);
      entry.endAt = instantAt(calendar, end);
    }
    entries.push(entry);
  }
  return entries;
}
