import { firstAtLeast, LOOK_AHEAD, type Rhythm, type Span, type Unroller } from './spans.js';

const NEVER = Number.POSITIVE_INFINITY;
const FIRST_OCCURRENCES = 64;
/** Stretches that `fit` looks at before it lets its caller decide whether to go on. */
const SCAN = 8;
/** So many stretches outweigh all that one-off spans can make, and show how much open time the rest will bring. */
const TELLING_COUNT = 65_536;

/** What `fit` answers where it has found no place yet. */
export const LOOK_FURTHER = -1;

/**
 * When a machine is open: inside any shift and outside every break, as stretches that neither overlap nor touch. They
 * are unrolled on demand, twice as far each time, so the arrays are replaced: read them again after any call.
 */
export class Hours {
  start = new Float64Array(0);
  /** The last one may be infinite, or cut off at `known`. */
  end = new Float64Array(0);
  /** The open time from 0 to each stretch's end. */
  openBy = new Float64Array(0);
  count = 0;
  /** The stretches are complete up to this time. */
  known = -0.5;
  /** Where `fit` last put a block's start. */
  began = 0.5;
  readonly rhythm: Rhythm;
  private reach: number;
  private isStopped = false;
  /** The stretch last looked at. Most calls come in order of time. */
  private near = 0;

  /** With no `shifts` it is open whenever there is no break. */
  constructor(
    private readonly unroller: Unroller,
    private readonly shifts: readonly Span[] | undefined,
    private readonly breaks: readonly Span[],
    readonly available: number,
  ) {
    this.rhythm = unroller.rhythmOf([...(shifts ?? []), ...breaks], available);
    this.reach = Math.ceil(FIRST_OCCURRENCES / this.rhythm.rate);
    this.extend();
  }

  /** Unrolls past `time`, and says whether the look-ahead allowed it. */
  cover(time: number): boolean {
    while (time >= this.known && this.known < NEVER) if (!this.extend()) return false;
    return true;
  }

  /** The first stretch that ends at or after `time`, or `count` if none does so far. */
  stretchAt(time: number): number {
    const { end, count } = this;
    let at = this.near;
    if (at < count && end[at] < time) at++;
    if (at >= count || end[at] < time || (at > 0 && end[at - 1] >= time)) at = firstAtLeast(end, count, time);
    this.near = at;
    return at;
  }

  /** The open time from 0 to `time`, which `cover` has reached. */
  openUntil(time: number): number {
    const at = this.stretchAt(time);
    return (at > 0 ? this.openBy[at - 1] : 0) + (at < this.count ? Math.max(0, time - this.start[at]) : 0);
  }

  /**
   * The earliest end of a block of `length` from `ready` on, with its start in `began`. It is infinite where there is
   * none within the look-ahead. After `LOOK_FURTHER`, there is none that starts before `began`.
   */
  fit(ready: number, length: number, canPause: boolean): number {
    const at = this.stretchAt(ready);
    if (at < this.count) {
      const from = Math.max(ready, this.start[at]);
      if (length <= this.end[at] - from) {
        this.began = from;
        return from + length;
      }
    }
    for (;;) {
      const end = canPause ? this.fitPausing(ready, length) : this.fitWhole(ready, length);
      if (end < NEVER || (canPause && this.isFarTooLong(length)) || !this.extend()) return end;
    }
  }

  /** Saves unrolling to the look-ahead for a block that is sure to outlast it. Shorter blocks may still unroll further. */
  private isFarTooLong(length: number): boolean {
    const { count, openBy } = this;
    if (count < TELLING_COUNT || (length / openBy[count - 1]) * count <= 4 * LOOK_AHEAD) return false;
    this.doubtBeyondKnown();
    return true;
  }

  private fitWhole(ready: number, length: number): number {
    const { start, end, count } = this;
    const first = this.stretchAt(ready);
    for (let at = first; at < count; at++) {
      this.began = Math.max(ready, start[at]);
      if (length <= end[at] - this.began) return this.began + length;
      if (at - first >= SCAN) return LOOK_FURTHER;
    }
    return NEVER;
  }

  private fitPausing(ready: number, length: number): number {
    const { start, end, openBy, count } = this;
    let at = this.stretchAt(ready);
    if (at < count && length > 0 && end[at] === ready) at++;
    if (at >= count) return NEVER;
    this.began = Math.max(ready, start[at]);
    const target = (at > 0 ? openBy[at - 1] : 0) + (this.began - start[at]) + length;
    if (target > openBy[count - 1]) return NEVER;
    if (openBy[at] < target && openBy[++at] < target) at = firstAtLeast(openBy, count, target);
    this.near = at;
    return start[at] + (target - (at > 0 ? openBy[at - 1] : 0));
  }

  private stop(): false {
    this.isStopped = true;
    this.doubtBeyondKnown();
    return false;
  }

  private doubtBeyondKnown(): void {
    this.unroller.stoppedAt = Math.min(this.unroller.stoppedAt, Math.max(this.available, this.known));
  }

  private extend(): boolean {
    if (this.known === NEVER || this.isStopped) return false;
    const until = this.available + this.reach;
    const always = { start: 0, end: NEVER, every: NEVER, duration: 0, pointer: '' };
    const shifts = this.edgesOf(this.shifts ?? [always], until);
    const breaks = shifts && this.edgesOf(this.breaks, until);
    if (!shifts || !breaks || this.count >= LOOK_AHEAD) return this.stop();
    this.reach *= 2;
    this.known = until;
    this.sweep(shifts, breaks, until);
    this.closeIfSteady();
    if (this.count > LOOK_AHEAD) {
      this.count = LOOK_AHEAD;
      this.known = this.end[LOOK_AHEAD - 1];
    }
    this.openBy = new Float64Array(this.count);
    for (let at = 0, open = 0; at < this.count; at++) {
      open += this.end[at] - this.start[at];
      this.openBy[at] = open;
    }
    return true;
  }

  /** The starts and the ends of all occurrences, each sorted by itself. */
  private edgesOf(spans: readonly Span[], until: number): [Float64Array, Float64Array] | undefined {
    const isUnbroken = ({ start, end, every, weekly }: Span): boolean => !weekly && end - start >= every;
    const plain = spans.map((span) => (isUnbroken(span) ? { ...span, end: NEVER, every: NEVER } : span));
    const most = this.unroller.reserve(plain, this.available, until);
    if (most === undefined) return undefined;
    const [starts, ends] = [new Float64Array(most), new Float64Array(most)];
    let count = 0;
    for (const span of plain) {
      this.unroller.visit(span, this.available, until, (start, end) => {
        starts[count] = start;
        ends[count++] = end;
      });
    }
    return [starts.subarray(0, count).sort(), ends.subarray(0, count).sort()];
  }

  /** A span covers a moment if more have started than ended by then. */
  private sweep(shifts: readonly Float64Array[], breaks: readonly Float64Array[], until: number): void {
    const edges = [...shifts, ...breaks];
    const passed = [0, 0, 0, 0];
    const start = new Float64Array(shifts[0].length + breaks[0].length + 1);
    const end = new Float64Array(start.length);
    let count = 0;
    for (let time = this.available, next = time; time < until; time = next) {
      next = until;
      for (let list = 0; list < 4; list++) {
        const times = edges[list];
        while (passed[list] < times.length && times[passed[list]] <= time) passed[list]++;
        if (passed[list] < times.length) next = Math.min(next, times[passed[list]]);
      }
      if (passed[0] === passed[1] || passed[2] > passed[3]) continue;
      if (count === 0 || end[count - 1] < time) start[count++] = time;
      end[count - 1] = next;
    }
    this.start = start.slice(0, count);
    this.end = end.slice(0, count);
    this.count = count;
  }

  /** A machine that neither opens nor closes for whole cycles, and through a year's clock changes, never will. */
  private closeIfSteady(): void {
    const { settled, cycle, isZoned } = this.rhythm;
    const last = this.count - 1;
    if (this.known === NEVER) return;
    const isOpen = last >= 0 && this.end[last] === this.known;
    const lastChange = last < 0 ? 0 : isOpen ? this.start[last] : this.end[last];
    if (this.known - Math.max(settled, lastChange) <= 2 * cycle + (isZoned ? this.unroller.year : 0)) return;
    if (isOpen) this.end[last] = NEVER;
    this.known = NEVER;
  }
}
