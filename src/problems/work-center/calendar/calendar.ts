import type { Hours } from './hours.js';
import { commonCycle, LOOK_AHEAD, type Unroller } from './spans.js';
import type { Stops } from './stops.js';

const NEVER = Number.POSITIVE_INFINITY;
/** Cycles to look at, once maintenance has caught up with any delay. */
const CYCLES = 4;

/** A machine's open hours and its maintenance together, which decide whether a block of work can ever fit. */
export class Calendar {
  /** From here on only repeating spans matter. */
  readonly settled: number;
  /** The time by which every repeating pattern has shown itself. */
  readonly seenBy: number;
  /** False where clock changes or the look-ahead leave a chance of a longer stretch after `seenBy`. */
  readonly repeatsExactly: boolean;
  private readonly longestKnown: (number | undefined)[] = [];

  /** `sharers` is the number of calendars that share the look-ahead. */
  constructor(
    private readonly unroller: Unroller,
    readonly hours: Hours,
    readonly stops: Stops,
    sharers: number,
  ) {
    const [open, stopped] = [hours.rhythm, stops.rhythm];
    const isZoned = open.isZoned || stopped.isZoned;
    // No more can be pending than fits into a window. At up to half of all time, two windows are enough to work it off.
    const catchingUp = 2 * stops.widestWindow;
    const needed = catchingUp + CYCLES * commonCycle(open.cycle, stopped.cycle) + (isZoned ? unroller.year : 0);
    const affordable = Math.ceil(LOOK_AHEAD / CYCLES / sharers / (open.rate + stopped.rate));
    this.settled = Math.max(open.settled, stopped.settled);
    this.seenBy = this.settled + Math.min(needed, affordable);
    this.repeatsExactly = !isZoned && needed <= affordable && stops.movableLoad <= 0.5;
  }

  /** The longest block that fits again and again once the calendar has settled, or −1 if none does. */
  longestRecurring(canPause: boolean): number {
    this.longestKnown[Number(canPause)] ??= this.longest(this.settled, canPause);
    return this.longestKnown[Number(canPause)] as number;
  }

  /** The longest block that can start from `from` on, until every pattern has shown itself, or −1. */
  longest(from: number, canPause: boolean): number {
    const { hours, stops } = this;
    const until = this.seenBy + Math.max(0, from - this.settled);
    const limit = 2 * until - Math.max(from, this.settled) + 1;
    hours.cover(limit);
    let [longest, stretch] = [-1, 0];
    for (let task = stops.firstAfter(from); ; task++) {
      const opens = Math.max(from, task > 0 ? stops.soonestEnd[task - 1] : 0);
      const hasNext = stops.has(task);
      const closes = stops.latest[task];
      if (opens > until) return longest;
      // Windows of movable maintenance make these gaps overlap, and what an earlier gap held whole is counted already.
      const first = hours.stretchAt(opens);
      for (stretch = Math.max(stretch - 1, first); stretch < hours.count; stretch++) {
        const [start, end] = [Math.max(opens, hours.start[stretch]), Math.min(closes, hours.end[stretch])];
        if (start > Math.min(closes, until)) break;
        longest = Math.max(longest, end >= hours.known ? NEVER : end - start);
        this.unroller.work++;
      }
      if (canPause && first < hours.count && hours.start[first] <= closes) {
        if (closes >= hours.known && hours.known < NEVER) return NEVER;
        const open = closes === NEVER ? hours.openBy[hours.count - 1] : hours.openUntil(closes);
        longest = Math.max(longest, open - hours.openUntil(opens));
      }
      if (!hasNext) return longest;
    }
  }
}
