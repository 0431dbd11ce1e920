/**
 * A machine as one axis of work, on which position x stands for the soonest time by which it can have done x of work.
 * Any plan's jobs can be laid on it in their order, without overlap, from their `startOf` on, so that none ends later.
 *
 * Closed time and fixed maintenance are cut out. With `upkeep`, so are two more things: the open time that a movable
 * maintenance must take, as late as it may be; and a service for every interval of wear. Real upkeep may lie elsewhere, so
 * that axis cannot also say that a job must lie within one stretch.
 */
import { firstAtLeast } from '../calendar/spans.js';
import type { Machine } from '../model/shop.js';

const NEVER = Number.POSITIVE_INFINITY;
const MOST_PIECES = 100_000;
/** A window with more stretches than this is taken to have room for its maintenance in closed time. */
const MOST_IN_WINDOW = 32;

/** The services on an axis: the first is due after `first` of work, and each next one after `every` more. */
export interface Services {
  readonly first: number;
  readonly every: number;
}

interface Stop {
  readonly earliest: number;
  readonly latest: number;
  /** The least open time that it takes. */
  readonly open: number;
}

export class Axis {
  /** Piece i holds the positions above `edge[i]` up to the next edge. The last has no end. */
  readonly edge: number[] = [];
  /** The time at each piece's first edge. Within a piece it passes as fast as the position. */
  readonly time: number[] = [];
  /** By whether a job can pause, then by the piece in which it ends: the lowest position at which it can have begun. */
  readonly floor: readonly [number[], number[]] = [[], []];
  private readonly horizon: number;
  private readonly stopsBegin: Float64Array;
  private readonly stoppedBefore: number[] = [0];

  /** Past `horizon` the machine is taken to be always open. `upkeep` is absent to leave upkeep out and keep the stretches. */
  constructor(
    private readonly machine: Machine,
    horizon: number,
    private readonly upkeep?: Services,
  ) {
    const { hours, stops } = machine;
    hours.cover(horizon);
    this.horizon = Math.max(0, Math.min(horizon, hours.known));
    const due: Stop[] = [];
    for (let task = 0, count = Math.min(MOST_PIECES, stops.firstAfter(this.horizon)); task < count; task++) {
      const [earliest, latest] = [stops.earliest[task], Math.max(0, stops.latest[task])];
      if (upkeep || earliest === latest)
        due.push({ earliest, latest, open: this.leastOpen(earliest, latest, stops.duration[task]) });
    }
    this.cut(due);
    due.sort((a, b) => a.earliest - b.earliest);
    this.stopsBegin = Float64Array.from(due, ({ earliest }) => earliest);
    for (const [i, { open }] of due.entries()) this.stoppedBefore.push(this.stoppedBefore[i] + open);
  }

  /** Where the last piece begins. */
  get length(): number {
    return this.edge[this.edge.length - 1];
  }

  /** The position of a release. A wait for it may have held a service, and any maintenance that could begin by then. */
  startOf(release: number): number {
    const time = Math.min(release, this.horizon);
    const stopped = this.stoppedBefore[firstAtLeast(this.stopsBegin, this.stopsBegin.length, time)];
    const open = this.machine.hours.openUntil(time) - stopped;
    if (!this.upkeep || this.upkeep.first === NEVER) return Math.max(0, Math.min(open, this.length));
    const { first, every } = this.upkeep;
    const { serviceDuration } = this.machine;
    const beyond = open - serviceDuration - first;
    const rest = beyond % (every + serviceDuration);
    const position =
      beyond <= 0
        ? first + beyond
        : first + ((beyond - rest) / (every + serviceDuration)) * every + Math.max(0, rest - serviceDuration);
    return Math.max(0, Math.min(position, this.length));
  }

  /** The open time inside a maintenance is least where it touches an edge of its window or of a stretch. */
  private leastOpen(earliest: number, latest: number, duration: number): number {
    const { hours } = this.machine;
    const openUntil = (time: number): number => hours.openUntil(Math.min(time, this.horizon));
    const [first, last] = [hours.stretchAt(earliest), Math.min(hours.count - 1, hours.stretchAt(latest + duration))];
    const starts = [earliest, latest];
    if (earliest < latest && last - first > MOST_IN_WINDOW) return 0;
    for (let at = first; at <= last && earliest < latest; at++) starts.push(hours.end[at], hours.start[at] - duration);
    return Math.min(
      ...starts
        .filter((start) => start >= earliest && start <= latest)
        .map((start) => openUntil(start + duration) - openUntil(start)),
    );
  }

  private cut(stops: readonly Stop[]): void {
    const { hours, serviceDuration } = this.machine;
    let [position, time, owed, next, wall] = [0, 0, 0, 0, 0];
    let service = this.upkeep?.first ?? NEVER;
    for (let at = 0; at < hours.count && hours.start[at] < this.horizon && this.edge.length < MOST_PIECES; at++) {
      const closes = Math.min(hours.end[at], this.horizon);
      for (time = hours.start[at]; time < closes && this.edge.length < MOST_PIECES; ) {
        for (; next < stops.length && stops[next].latest <= time; wall = position) owed += stops[next++].open;
        if (position >= service) [owed, service] = [owed + serviceDuration, service + (this.upkeep?.every ?? NEVER)];
        const room = Math.min(closes, stops[next]?.latest ?? NEVER) - time;
        const taken = Math.min(room, owed > 0 ? owed : service - position);
        if (owed > 0) owed -= taken;
        else position = this.addPiece(position, time, this.upkeep ? [0, 0] : [position, wall]) + taken;
        time += taken;
      }
    }
    this.addPiece(position, time, [0, 0]);
  }

  private addPiece(position: number, time: number, [whole, pausing]: readonly number[]): number {
    this.edge.push(position);
    this.time.push(time);
    this.floor[0].push(whole);
    this.floor[1].push(pausing);
    return position;
  }
}
