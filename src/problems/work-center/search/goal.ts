import { sum } from '../../../kernel/arrays.js';
import type { Hours } from '../calendar/hours.js';
import type { Machine, Shop } from '../model/shop.js';

/** What local search minimises: a cost for each job, for each setup, and for the end of each machine. */
export class Goal {
  /** Each is multiplied by the job's weight. */
  perTardiness = 0;
  perLateJob = 0;
  perEnd = 0;
  /** For each job, whatever its weight. */
  perWait = 0;
  perSetup = 0;
  /** For the time by which a machine ends after `target`. */
  perOverrun = 0;
  target = 0;
  /** For the square of a machine's end, which evens the machines out. Closed time would swamp it, and does not count. */
  perSquare = 0;
  private readonly weight: Float64Array;
  private readonly due: Float64Array;

  private readonly hours: Hours;

  constructor({ data, machines, meanRunTime }: Shop) {
    const period = Math.ceil((meanRunTime * data.count) / machines.length);
    const openIn = ({ hours }: Machine): number => (hours.cover(period) ? hours.openUntil(period) : 0);
    this.hours = machines.reduce((most, machine) => (openIn(machine) > openIn(most) ? machine : most)).hours;
    this.weight = data.weight;
    this.due = data.due;
  }

  ofJob(job: number, end: number): number {
    const tardiness = end - this.due[job];
    const late = tardiness > 0 ? this.perTardiness * tardiness + this.perLateJob : 0;
    return this.weight[job] * (late + this.perEnd * end) + this.perWait * end;
  }

  /** What each step of delay adds to `ofJob`. */
  slopeOfJob(job: number, end: number): number {
    return this.weight[job] * ((end > this.due[job] ? this.perTardiness : 0) + this.perEnd) + this.perWait;
  }

  ofEnd(end: number): number {
    return this.perOverrun * Math.max(0, end - this.target) + this.perSquare * this.openUntil(end) ** 2;
  }

  slopeOfEnd(end: number): number {
    return (end > this.target ? this.perOverrun : 0) + 2 * this.perSquare * this.openUntil(end);
  }

  /** By the hours of the machine that is open most. */
  private openUntil(time: number): number {
    if (this.perSquare === 0) return 0;
    this.hours.cover(time);
    return this.hours.openUntil(time);
  }

  /** Makes a step more at the end of a machine cost `slope` where it ends at `end`. */
  evenOut(slope: number, end: number): void {
    this.hours.cover(end);
    this.perSquare = slope / (2 * this.hours.openUntil(end) + 1);
  }
}

/** The share of a step of overrun that a step of any machine's end costs. It gives a makespan's plateaus a slope. */
const EVENING = 0.2;
/** What a step of waiting costs beside a step of setup. */
const WAITING = 0.02;

/** The shop's objective, `times` over. A makespan is met by ending every machine by `target`. */
function objectiveTimes(shop: Shop, times: number, target: number): Goal {
  const goal = new Goal(shop);
  const { objective } = shop.data;
  if (objective === 'totalTardiness') goal.perTardiness = times;
  if (objective === 'totalCompletionTime') goal.perEnd = times;
  if (objective === 'lateJobs') goal.perLateJob = times;
  if (objective === 'makespan') [goal.perOverrun, goal.target] = [times, target];
  return goal;
}

/** For finding a plan that beats `value`, where none can beat `bound`. */
export function improving(shop: Shop, value: number, bound: number): Goal {
  const goal = objectiveTimes(shop, 1, Math.max(bound, value - Math.max(1, (value - bound) / 8)));
  if (shop.data.objective === 'makespan') goal.evenOut(EVENING, value);
  return goal;
}

/** For choosing among plans of this `value`: less tardiness, an earlier end, fewer setups and less waiting. */
export function tidying(shop: Shop, value: number, makespan: number): Goal {
  const meanWeight = sum(shop.data.weight) / shop.count || 1;
  const leastWeight = shop.data.weight.reduce((least, weight) => (weight > 0 ? Math.min(least, weight) : least), 1);
  const goal = objectiveTimes(shop, (100 * (makespan + 1)) / leastWeight, value);
  goal.perTardiness += 8 / meanWeight;
  goal.perSetup = 1;
  goal.evenOut(4, makespan);
  goal.perWait = WAITING / Math.max(1, shop.count / shop.machines.length / 5);
  return goal;
}
