import type { Random } from '../../../kernel/random.js';
import { NO_FAMILY } from '../model/instance.js';
import type { Shop } from '../model/shop.js';
import type { Line } from './line.js';

/** The chance of each turn in drawing a move. */
const CHANCE = {
  match: 0.6,
  crossOver: 0.03,
  sameMachine: 0.3,
  swap: 0.55,
  longerRun: 0.25,
  nearDue: 0.3,
  batch: 0.3,
  wholeBatch: 0.7,
  noSetup: 0.7,
  even: 0.7,
};
/** In positions: the longest run and the longest way, and how far a place or a run's end is adjusted. */
const FARTHEST = 400;
const ADJUSTMENT = 6;
/** Runs count as even if they differ by this share of a mean job. */
const EVEN = 0.12;

/**
 * An exchange of two runs of jobs: those from `from` up to `to` on one line, and from `place` up to `placeEnd` on `other`,
 * which may be the same line. An empty second run makes it a plain move. Few random ones are any good, so the draw
 * favours those that are near in time, keep families together, and leave the rest of both machines in place.
 */
export class Move {
  from = 0;
  to = 0;
  place = 0;
  placeEnd = 0;

  constructor(
    private readonly shop: Shop,
    private readonly random: Random,
    public other: Line,
  ) {}

  draw(lines: readonly Line[], line: Line, position: number): this {
    const { random, shop } = this;
    const job = line.job[position];
    const family = shop.data.family[job];
    const isBatch = family !== NO_FAMILY && random.next() < CHANCE.batch;
    this.from = isBatch && random.next() < CHANCE.wholeBatch ? this.edgeOfBatch(line, position, -1) : position;
    this.to = this.endOfRun(line, this.from, isBatch);
    const drawn = random.next() < CHANCE.sameMachine ? line : lines[random.below(lines.length)];
    const other = drawn.machine.isAllowed(job) ? drawn : line;
    let place = this.placeNear(other, line, this.from);
    if (shop.data.families > 0 && random.next() < CHANCE.noSetup) place = this.withoutSetup(other, place, family);
    const isSwap = place < other.length && random.next() < CHANCE.swap;
    this.other = other;
    this.place = place;
    this.placeEnd = isSwap ? this.endOfRun(other, place, isBatch && random.next() < 0.5) : place;
    if (other !== line && random.next() < CHANCE.crossOver) this.crossOver(line);
    else if (!isBatch && random.next() < CHANCE.match) this.match(line);
    else if (isSwap && other !== line && random.next() < CHANCE.even) this.evenOut(line);
    return this;
  }

  private endOfRun(line: Line, from: number, isBatch: boolean): number {
    if (isBatch) return this.edgeOfBatch(line, from, 1) + 1;
    let to = from + 1;
    while (to < line.length && this.random.next() < CHANCE.longerRun) to++;
    return to;
  }

  /** The last position on one side that still holds the same family. */
  private edgeOfBatch({ job, length }: Line, position: number, side: number): number {
    const { family } = this.shop.data;
    const own = family[job[position]];
    const last = side < 0 ? Math.max(0, position - FARTHEST) : Math.min(length - 1, position + FARTHEST);
    let at = position;
    while (at !== last && own !== NO_FAMILY && family[job[at + side]] === own) at += side;
    return at;
  }

  /** A position on `line` around the time of a job on `origin`, or of its due date. Every scale of distance has a chance. */
  private placeNear(line: Line, origin: Line, position: number): number {
    const { random } = this;
    const due = this.shop.data.due[origin.job[position]];
    let centre = position;
    if (due < Number.POSITIVE_INFINITY && random.next() < CHANCE.nearDue) centre = line.positionAt(due);
    else if (line !== origin) centre = line.positionAt((origin.time[position] + origin.time[position + 1]) / 2);
    const draw = 2 * random.next() - 1;
    const distance =
      Math.floor(Math.exp(Math.log(Math.min(line.length + 2, FARTHEST)) * draw * draw)) - Number(line !== origin);
    const place = centre + (draw < 0 ? -distance : distance + Number(line === origin && random.next() < 0.5));
    return Math.max(0, Math.min(line.length, place));
  }

  /** The nearest place on one side that is beside a job of the family, or else one that splits no batch. */
  private withoutSetup(line: Line, place: number, family: number): number {
    const familyOf = this.shop.data.family;
    const side = this.random.next() < 0.5 ? -1 : 1;
    let between = -1;
    for (let at = place, left = ADJUSTMENT; at > 0 && at < line.length && left > 0; at += side, left--) {
      const before = familyOf[line.job[at - 1]];
      const after = familyOf[line.job[at]];
      if (before === family || after === family) return at;
      if (before !== after && between < 0) between = at;
    }
    return between < 0 ? place : between;
  }

  /** Looks on from the place for a run that is about as long as the first, or that the idle time on both sides has room for. */
  private match(line: Line): void {
    const { other, from, to, random } = this;
    const { time, canPause } = this.shop.data;
    let work = 0;
    for (let at = from; at < to; at++) work += time[line.job[at]];
    const isWhole = canPause[line.job[from]] === 0;
    const leeway = isWhole ? 0 : EVEN * this.shop.meanRunTime * random.next();
    const most = work + (line.slack[to] + leeway) * line.machine.given.runDivisor;
    const side = random.next() < 0.5 ? -1 : 1;
    const { runDivisor } = other.machine.given;
    for (
      let place = this.place, left = 2 * ADJUSTMENT;
      left > 0 && place >= 0 && place <= other.length;
      place += side, left--
    ) {
      for (
        let end = place, offered = 0;
        offered <= most && (other !== line || place > to || end < from);
        offered += time[other.job[end++]]
      ) {
        if (isWhole && end > place && other.stretch[end] !== other.stretch[place + 1]) break;
        if (offered >= work - (other.slack[end] + leeway) * runDivisor && (end > place || isWhole)) {
          this.place = place;
          this.placeEnd = end;
          return;
        }
        if (end === other.length || end - place === ADJUSTMENT) break;
      }
    }
  }

  /** Stretches both runs to some later time, which lets two machines trade what they do for days. */
  private crossOver(line: Line): void {
    const { other, random } = this;
    this.to = Math.min(line.length, this.to + random.below(Math.min(FARTHEST, 2 * (line.length - this.to) + 1)));
    this.placeEnd = this.to === line.length ? other.length : Math.max(this.place, other.positionAt(line.time[this.to]));
  }

  private evenOut(line: Line): void {
    const { other, from, place } = this;
    for (let left = ADJUSTMENT; left > 0; left--) {
      const excess =
        line.progress[this.to] - line.progress[from] - (other.progress[this.placeEnd] - other.progress[place]);
      if (Math.abs(excess) < EVEN * this.shop.meanRunTime) return;
      if (excess > 0) this.placeEnd = Math.min(other.length, this.placeEnd + 1);
      else this.to = Math.min(line.length, this.to + 1);
    }
  }
}
