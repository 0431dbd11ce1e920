import { FIXED, firstAtLeast, LOOK_AHEAD, type Rhythm, type Span, type Unroller } from './spans.js';

const NEVER = Number.POSITIVE_INFINITY;
const FIRST_OCCURRENCES = 32;

/** One occurrence of a maintenance. Its span runs from `start` to `end`. */
export interface Occurrence {
  readonly span: Span;
  readonly start: number;
  end: number;
  duration: number;
  latest: number;
}

/**
 * A machine's maintenances, numbered in the order that they are carried out. Each has an earliest and a latest start,
 * and the latest leaves room for all that follow. One that is under way at time 0 has a latest start below 0, and only
 * what is left of its duration. They are unrolled on demand, so read the arrays again after any call.
 */
export class Stops {
  earliest = new Float64Array(0);
  /** It has one more entry: the time by which work must end, once all `count` are done. */
  latest = Float64Array.of(-1);
  duration = new Float64Array(0);
  /** When each ends if all start as soon as they can. */
  soonestEnd = new Float64Array(0);
  /** The sum of the durations before each, with one more entry. */
  durationBefore = Float64Array.of(0);
  spans: Span[] = [];
  count = 0;
  /** The first two that cannot both be carried out. Nothing is known from there on. */
  overlap: readonly [Occurrence, Occurrence] | undefined;
  readonly rhythm: Rhythm;
  readonly hasMovable: boolean;
  /** The share of all time that repeating movable ones take. */
  readonly movableLoad: number;
  /** The longest span of a repeating movable one. */
  readonly widestWindow: number;
  private reach: number;
  /** No work is possible between the last entry of `latest` and this time. */
  private busyUntil: number;
  private isDone = false;

  constructor(
    private readonly unroller: Unroller,
    private readonly given: readonly Span[],
    private readonly available: number,
  ) {
    // Occurrences of a fixed span that overlap each other become one that never ends.
    const isEndless = ({ start, end, every, weekly, duration }: Span): boolean =>
      !weekly && duration === FIXED && end - start > every;
    this.rhythm = unroller.rhythmOf(given, available);
    this.given = given.map((span) => (isEndless(span) ? { ...span, end: NEVER, every: NEVER } : span));
    const movable = given.filter(({ duration }) => duration !== FIXED);
    this.hasMovable = movable.length > 0;
    this.movableLoad = movable.reduce(
      (sum, span) => sum + (span.duration * (span.weekly?.days.length ?? 1)) / span.every,
      0,
    );
    this.widestWindow = movable.reduce(
      (most, { start, end, every }) => Math.max(most, every < NEVER ? end - start : 0),
      0,
    );
    this.busyUntil = available;
    // Many that occur once are unrolled bit by bit too, as every machine may have its own copy of them.
    const { rate, settled } = this.rhythm;
    const density = rate + (given.length > FIRST_OCCURRENCES ? given.length / (settled - available + 1) : 0);
    this.reach = Math.ceil(FIRST_OCCURRENCES / density);
    this.has(0);
  }

  /** Whether there is a maintenance of that number within the look-ahead. If so, the one after it is unrolled too. */
  has(task: number): boolean {
    while (task + 1 >= this.count && !this.isDone) this.extend();
    return task < this.count;
  }

  /** The first maintenance that need not start before `time`, or `count`. */
  firstAfter(time: number): number {
    while (!this.isDone && !(this.latest[this.count - 2] >= time)) this.extend();
    return firstAtLeast(this.latest, this.count, time);
  }

  private extend(): void {
    const isLast =
      this.available + this.reach > this.rhythm.settled && this.given.every(({ every }) => every === NEVER);
    const until = isLast ? NEVER : this.available + this.reach;
    this.reach *= 2;
    const all = this.count < LOOK_AHEAD ? this.occurrencesBy(until) : undefined;
    if (all !== undefined) this.keepCertain(all, until);
    const blocks = ({ span, start }: Occurrence): boolean =>
      span.duration === FIXED && start <= this.latest[this.count];
    if (all?.some((task) => task.end > until && blocks(task))) this.busyUntil = until;
    this.isDone = all === undefined || until === NEVER || this.overlap !== undefined;
    if (this.isDone && this.latest[this.count] < NEVER) {
      this.unroller.stoppedAt = Math.min(this.unroller.stoppedAt, Math.max(this.busyUntil, this.latest[this.count]));
    }
  }

  /** A window that reaches past `available` may lie inside fixed ones that began as far back as it did. */
  private lookBack(): number {
    const before = ({ start, end, weekly, duration }: Span): number =>
      weekly ? 2 * (end - start) : duration === FIXED ? 0 : Math.min(end, this.available) - start;
    return this.given.reduce((most, span) => Math.max(most, before(span)), 0);
  }

  /** By latest start, with overlapping fixed ones joined, and without those inside a fixed one or over already. */
  private occurrencesBy(until: number, from = this.available - this.lookBack()): Occurrence[] | undefined {
    const { unroller, given, available } = this;
    if (!((unroller.reserve(given, from, until) ?? NEVER) <= 1.5 * LOOK_AHEAD)) return undefined;
    const found: Occurrence[] = [];
    for (const span of given) {
      unroller.visit(span, from, until, (start, end) => {
        const duration = span.duration === FIXED ? end - start : Math.min(span.duration, end - start);
        found.push({ span, start, end, duration, latest: span.duration === FIXED ? start : end - duration });
      });
    }
    found.sort((a, b) => a.start - b.start || a.end - b.end);
    const fixed: Occurrence[] = [];
    for (const next of found.filter(({ span }) => span.duration === FIXED)) {
      const last = fixed.at(-1);
      if (last === undefined || next.start >= last.end) fixed.push(next);
      else [last.end, last.duration] = [Math.max(last.end, next.end), Math.max(last.end, next.end) - last.start];
    }
    // One that is under way may be joined to others that ended before `from`.
    const began = fixed.find(({ end }) => end > available)?.start ?? from;
    if (began < from && from > 0) return this.occurrencesBy(until, began - (available - began));
    let around = -1;
    const movable = found.filter(({ span, start, end }) => {
      while (around + 1 < fixed.length && fixed[around + 1].start <= start) around++;
      return span.duration !== FIXED && !(around >= 0 && end <= fixed[around].end);
    });
    const due = fixed.concat(movable).filter(({ end }) => end > available);
    return due.sort((a, b) => a.latest - b.latest || a.start - b.start);
  }

  /**
   * What starts after `until` is unseen. It could come before some that are seen, swallow them or push them earlier.
   * So latest starts are worked out both with nothing to follow and with the worst that can, and kept while they agree.
   */
  private keepCertain(all: readonly Occurrence[], until: number): void {
    let cut = until;
    for (const { span, end, latest } of all) if (span.duration !== FIXED && end > until) cut = Math.min(cut, latest);
    const seen = all.filter(({ latest, end }) => until === NEVER || (latest < cut && end <= until));
    for (const { latest } of all.filter(({ end }) => end > until)) cut = Math.min(cut, latest);
    const worst = new Float64Array(seen.length + 1);
    worst[seen.length] = all
      .slice(seen.length)
      .reduce((time, { span, duration }) => time - (span.duration === FIXED ? 0 : duration), cut);
    let count = seen.length;
    for (let i = seen.length - 1; i >= 0; i--) {
      const task = seen[i];
      const next = seen[i + 1]?.latest ?? NEVER;
      if (next < NEVER) task.latest = Math.min(task.latest, next - task.duration);
      const isFree = worst[i + 1] === NEVER;
      worst[i] = isFree ? task.latest : Math.max(task.start, Math.min(task.latest, worst[i + 1] - task.duration));
      if (task.latest < task.start && !(this.overlap?.[0] === seen[i + 1] && i + 1 < seen.length)) {
        this.overlap = [task, seen[i + 1]];
      }
      if (worst[i] !== task.latest) count = i;
    }
    if (this.overlap === undefined)
      this.store(seen.slice(0, Math.min(count, LOOK_AHEAD)), worst[Math.min(count, LOOK_AHEAD)]);
  }

  private store(certain: readonly Occurrence[], thenBy: number): void {
    const tasks = certain.filter(({ latest, duration }) => latest + duration > 0 || latest >= 0);
    if (tasks.length < this.count) return;
    const count = tasks.length;
    this.count = count;
    this.spans = tasks.map(({ span }) => span);
    this.earliest = new Float64Array(count);
    this.latest = new Float64Array(count + 1);
    this.duration = new Float64Array(count);
    this.soonestEnd = new Float64Array(count);
    this.durationBefore = new Float64Array(count + 1);
    for (const [i, { start, latest, duration }] of tasks.entries()) {
      this.earliest[i] = Math.max(0, Math.min(Math.max(start, this.available), latest));
      this.latest[i] = latest;
      this.duration[i] = duration + Math.min(0, latest);
      this.soonestEnd[i] = Math.max(this.earliest[i], i > 0 ? this.soonestEnd[i - 1] : 0) + this.duration[i];
      this.durationBefore[i + 1] = this.durationBefore[i] + this.duration[i];
    }
    this.latest[count] = thenBy;
  }
}
