/**
 * The most time that a machine can work from some moment on, wherever its maintenance goes.
 *
 * Each maintenance is taken to cost the least open time that it can cover, and to cost it as late as it can. No real
 * placement has lost less by any moment. For fixed maintenance this is exact.
 */
import type { Calendar } from '../calendar/calendar.js';
import type { Hours } from '../calendar/hours.js';
import { firstAtLeast } from '../calendar/spans.js';

/** A maintenance whose window holds more stretches than this is taken to cost nothing. */
const MOST_IN_WINDOW = 200;

export class UsableTime {
  private readonly hours: Hours;
  private readonly openBefore: number;
  private count = 0;
  /** For each maintenance that costs open time or cannot move: the window that it lies in, … */
  private readonly windowStart: Float64Array;
  private readonly windowEnd: Float64Array;
  private readonly isFixed: Uint8Array;
  /** … the usable time before its cost, and the open time up to the end of that cost. */
  private readonly usableBefore: Float64Array;
  private readonly openAfter: Float64Array;

  /** It answers for times up to `until`, which the calendar's look-ahead must reach. */
  constructor(
    { hours, stops }: Calendar,
    private readonly from: number,
    private readonly until: number,
  ) {
    this.hours = hours;
    hours.cover(until);
    this.openBefore = hours.openUntil(from);
    const tasks = stops.firstAfter(until);
    [this.windowStart, this.windowEnd, this.usableBefore, this.openAfter] = [0, 1, 2, 3].map(
      () => new Float64Array(tasks),
    );
    this.isFixed = new Uint8Array(tasks);
    for (let task = 0, lost = 0; task < tasks; task++) {
      const earliest = Math.max(stops.earliest[task], task > 0 ? stops.soonestEnd[task - 1] : 0);
      const latest = Math.max(earliest, stops.latest[task]);
      const duration = stops.duration[task];
      const cost = this.leastCost(earliest, latest, duration);
      if (cost === 0 && earliest < latest) continue;
      lost += cost;
      const at = this.count++;
      this.windowStart[at] = earliest;
      this.windowEnd[at] = latest + duration;
      this.isFixed[at] = Number(earliest === latest);
      this.openAfter[at] = this.openBy(latest + duration);
      this.usableBefore[at] = this.openAfter[at] - lost;
    }
  }

  /** The usable time up to this moment. */
  by(time: number): number {
    const open = this.openBy(time);
    const next = firstAtLeast(this.openAfter, this.count, open);
    const usable = open - this.lostBefore(next);
    return next < this.count ? Math.min(usable, this.usableBefore[next]) : usable;
  }

  /** The first moment by which this much time was usable. It must be above 0, and at most all that there is. */
  reaches(usable: number): number {
    const { hours } = this;
    const open = this.openBefore + usable + this.lostBefore(firstAtLeast(this.usableBefore, this.count, usable));
    const stretch = firstAtLeast(hours.openBy, hours.count, open);
    return hours.start[stretch] + (open - (stretch > 0 ? hours.openBy[stretch - 1] : 0));
  }

  /**
   * The amounts of usable time, rising, at which no job can be under way: at fixed maintenance, and for jobs that
   * cannot pause at every closing. A closing inside a maintenance's window is left out, as its cost may fall on either
   * side. Where there could be more than `most`, none is given.
   */
  walls(canPause: boolean, most: number): Float64Array {
    const { hours, windowStart, windowEnd, count } = this;
    const [first, end] = canPause ? [0, 0] : [hours.stretchAt(this.from), hours.stretchAt(this.until)];
    if (count + end - first > most) return new Float64Array(0);
    const times = Array.from(windowStart.subarray(0, count).filter((_, at) => this.isFixed[at]));
    for (let stretch = first, at = 0; stretch < end; stretch++) {
      const closes = hours.end[stretch];
      while (at < count && windowEnd[at] <= closes) at++;
      if (at === count || windowStart[at] >= closes) times.push(closes);
    }
    return Float64Array.from(times, (time) => this.by(time)).sort();
  }

  private lostBefore(at: number): number {
    return at > 0 ? this.openAfter[at - 1] - this.usableBefore[at - 1] : 0;
  }

  private openBy(time: number): number {
    return this.hours.openUntil(Math.max(this.from, Math.min(this.until, time))) - this.openBefore;
  }

  /** The least is at an end of the window, or where the maintenance starts at a closing or ends at an opening. */
  private leastCost(earliest: number, latest: number, duration: number): number {
    const { hours } = this;
    const costAt = (time: number): number => {
      const start = Math.max(earliest, Math.min(latest, time));
      return this.openBy(start + duration) - this.openBy(start);
    };
    let least = Math.min(costAt(earliest), costAt(latest));
    if (earliest === latest) return least;
    const first = hours.stretchAt(earliest);
    for (let at = first; least > 0 && at < hours.count && hours.start[at] <= latest + duration; at++) {
      least =
        at - first < MOST_IN_WINDOW ? Math.min(least, costAt(hours.end[at]), costAt(hours.start[at] - duration)) : 0;
    }
    return least;
  }
}

/** Machines that share a calendar share its usable time. */
export function usableTimes(machines: readonly { calendar: Calendar }[], from: number, until: number): UsableTime[] {
  const known = new Map<Calendar, UsableTime>();
  return machines.map(({ calendar }) => {
    const usable = known.get(calendar) ?? new UsableTime(calendar, from, until);
    known.set(calendar, usable);
    return usable;
  });
}
