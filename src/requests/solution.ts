import { impossible, type Warning } from '../kernel/errors.js';
import { meets } from '../kernel/search.js';
import { tidy } from '../kernel/tidy.js';
import { type Clock, clockOf } from '../model/clock.js';
import { callersValue } from '../model/problem.js';
import type { Report } from '../model/report.js';
import type { Outcome } from '../model/run.js';
import type { Prepared } from './prepare.js';
import type { Solution } from './solution-schema.js';

const FAULT: Warning = {
  code: 'search-fault',
  message: 'The search met an error of ours. The schedule is valid, and only the simplest bound is claimed.',
};

/** The answer to a request. Its figures come from the problem's report, never from a solver's own sum. */
export function solutionOf(prepared: Prepared, outcome: Outcome, algorithm = prepared.task.algorithm): Solution {
  const { problem, request, jobs } = prepared;
  const { instance } = prepared.task;
  const report = problem.report(instance, outcome.plan, jobs);
  const { value: steps, summary, schedule } = report;
  refuseOverflow(steps + summary.totalCompletionTime);
  const value = callersValue(instance, steps);
  const bound = Math.min(outcome.bound.value, steps);
  const warnings = [...prepared.warnings, ...(problem.remarks?.(instance, steps) ?? [])];
  if (outcome.fault !== undefined) warnings.push(FAULT);

  const clock = clockOf(request);
  if (clock?.reaches(summary.makespan)) {
    addDates(report, clock);
  } else if (clock) {
    const message = `The schedule ends at ${summary.makespan}, after the year 9999, so its entries carry no dates. Check timeUnit.`;
    warnings.push({ code: 'dates-out-of-range', message, pointer: '/startAt' });
  }
  return {
    problem: problem.name,
    algorithm,
    status: meets(bound, steps, instance) ? 'optimal' : 'feasible',
    stopReason: outcome.stopReason,
    objective: { name: instance.objective, value },
    guarantee: guaranteeOf(value, callersValue(instance, bound), outcome),
    summary,
    schedule,
    warnings,
    ...(prepared.origin.table && { reading: prepared.origin.table.reading }),
    elapsedMs: Math.round(outcome.elapsedMs * 1000) / 1000,
  };
}

/** Times the caller's own plan. `search` supplies the bound, and is started only for a plan that keeps the rules. */
export async function evaluatePlan(prepared: Prepared, search: () => Promise<Outcome>): Promise<Solution> {
  const { problem, request, jobs, task } = prepared;
  const plan = problem.givenPlan(task.instance, request, jobs);
  refuseOverflow(problem.measure(task.instance, plan));
  return solutionOf(prepared, { ...(await search()), plan, worstCase: undefined }, 'given');
}

function refuseOverflow(figure: number): void {
  if (Number.isFinite(figure)) return;
  const message = `The schedule's times add up to more than ${Number.MAX_VALUE.toPrecision(2)}, the most a number can hold. Check the rates and factors.`;
  throw impossible('result-too-large', '/jobs', message);
}

/** How far a value lies from its bound, as a quotient and as a difference. */
export function distanceOf(
  value: number,
  lowerBound: number,
  worstCaseRatio: number | null,
): Pick<Solution['guarantee'], 'ratio' | 'gap'> {
  if (value === lowerBound) return { ratio: 1, gap: 0 };
  // The difference has no more sound decimals than the value has.
  const decimals = Math.min(100, Math.max(0, 14 - Math.floor(Math.log10(value))));
  const gap = tidy(Number((value - lowerBound).toFixed(decimals)));
  // Rounding both figures to 15 digits can carry their quotient just past the theorem's ratio.
  return { ratio: lowerBound === 0 ? null : Math.min(value / lowerBound, worstCaseRatio ?? Number.MAX_VALUE), gap };
}

function guaranteeOf(value: number, lowerBound: number, { bound, worstCase }: Outcome): Solution['guarantee'] {
  const worstCaseRatio = worstCase?.value ?? null;
  let basis = `The bound comes from ${bound.basis}.`;
  if (worstCase?.basis === bound.basis) basis = `The bound and the worst-case ratio come from ${bound.basis}.`;
  else if (worstCase) basis = `The bound comes from ${bound.basis}, and the worst-case ratio from ${worstCase.basis}.`;
  return { lowerBound, ...distanceOf(value, lowerBound, worstCaseRatio), worstCaseRatio, basis };
}

function addDates({ schedule, summary }: Report, clock: Clock): void {
  const date = (period: { start: number; end: number; startAt?: string; endAt?: string }): void => {
    period.startAt = clock.dateAt(period.start);
    period.endAt = clock.dateAt(period.end);
  };
  for (const entry of schedule) {
    date(entry);
    entry.pauses?.forEach(date);
    if (entry.dueTime !== undefined && clock.reaches(entry.dueTime)) entry.dueAt = clock.dateAt(entry.dueTime);
  }
  for (const machine of summary.machines ?? []) machine.endAt = clock.dateAt(machine.end);
}
