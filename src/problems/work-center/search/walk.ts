import type { Random } from '../../../kernel/random.js';
import { Cursor } from '../model/cursor.js';
import { planOfSequences, SERVICE, type ShopPlan, stepsOn } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import { Edit } from './edit.js';
import type { Goal } from './goal.js';
import { Line } from './line.js';
import { MAINTENANCE_FIRST, SERVICE_FIRST, Stepper } from './stepper.js';

const NEVER = Number.POSITIVE_INFINITY;
/** The chances of each turn in drawing a move. */
const CHANCE = {
  mark: 0.03,
  sameMachine: 0.35,
  swap: 0.55,
  longerRun: 0.25,
  nearDue: 0.1,
  wholeFamily: 0.25,
  unestimated: 0.02,
};
const FARTHEST = 400;

/**
 * A plan under change. A move takes a run of jobs to another place, on its machine or another, or exchanges two runs, or
 * changes the upkeep before a job. The other place is most often near in time, as few far moves are any good.
 */
export class Walk {
  readonly lines: readonly Line[];
  /** The goal's value. */
  total = 0.5;
  private readonly stepper: Stepper;
  private readonly edits: readonly [Edit, Edit];
  private readonly lineOf: Int32Array;
  private goal: Goal;

  constructor(
    private readonly shop: Shop,
    private readonly random: Random,
    goal: Goal,
  ) {
    this.goal = goal;
    this.stepper = new Stepper(shop);
    this.lines = shop.machines.map((machine) => new Line(shop, machine, this.stepper));
    this.edits = [new Edit(shop, this.stepper, this.lines[0]), new Edit(shop, this.stepper, this.lines[0])];
    this.lineOf = new Int32Array(shop.count);
  }

  /** Returns false for the rare plan that needs more upkeep brought forward than marks can say. */
  load(plan: ShopPlan, goal: Goal): boolean {
    const { marks } = this.stepper;
    this.goal = goal;
    this.total = 0;
    for (const [index, line] of this.lines.entries()) {
      const steps = stepsOn(plan, index);
      const jobs = steps.filter((step) => step >= 0);
      const cursor = new Cursor(this.shop, line.machine);
      let pending = 0;
      for (const step of steps) {
        if (step < 0) {
          pending |= step === SERVICE ? SERVICE_FIRST : MAINTENANCE_FIRST;
          continue;
        }
        marks[step] = this.neededMarks(cursor, step, pending);
        this.stepper.advance(cursor, step);
        this.lineOf[step] = index;
        pending = 0;
      }
      if (!line.splice(0, line.length, jobs, jobs.length, goal)) return false;
      this.total += line.cost[line.length] + goal.ofEnd(line.end);
    }
    return true;
  }

  plan(): ShopPlan {
    return planOfSequences(
      this.lines.map(({ machine, job, length }) => {
        if (!machine.hasChoices) return job.subarray(0, length);
        const cursor = new Cursor(this.shop, machine);
        const steps: number[] = [];
        for (let at = 0; at < length; at++) {
          this.stepper.advance(cursor, job[at], steps);
          steps.push(job[at]);
        }
        return steps;
      }),
    );
  }

  /** The jobs timed since the last call. */
  takeTimed(): number {
    const [one, other] = this.edits;
    const timed = one.timed + other.timed;
    one.timed = 0;
    other.timed = 0;
    return timed;
  }

  /** Draws a move, and makes it if it adds at most `limit` to the goal. Returns whether it did. */
  step(limit: number): boolean {
    const { random, lines } = this;
    const line = lines[this.lineOf[random.below(this.shop.count)]];
    let from = random.below(line.length);
    if (line.machine.hasChoices && random.next() < CHANCE.mark) return this.remark(line, from, limit);
    let to = this.endOfRun(line, from);
    if (this.shop.hasSetups && random.next() < CHANCE.wholeFamily) {
      const { family } = this.shop.data;
      const own = family[line.job[from]];
      while (own >= 0 && from > 0 && family[line.job[from - 1]] === own && to - from < FARTHEST) from--;
      to = this.endOfFamily(line, from);
    }
    const other = random.next() < CHANCE.sameMachine ? line : lines[random.below(lines.length)];
    const place = this.placeNear(other, line, from);
    const placeEnd = place < other.length && random.next() < CHANCE.swap ? this.endOfRun(other, place) : place;
    if (other !== line) return this.exchange(line, from, to, other, place, placeEnd, limit);
    if (place >= to) return this.reorder(line, from, to, place, placeEnd, limit);
    return placeEnd <= from && this.reorder(line, place, placeEnd, from, to, limit);
  }

  private endOfRun({ length }: Line, from: number): number {
    let to = from + 1;
    while (to < length && this.random.next() < CHANCE.longerRun) to++;
    return to;
  }

  private endOfFamily({ job, length }: Line, from: number): number {
    const { family } = this.shop.data;
    let to = from + 1;
    while (to < length && family[job[from]] >= 0 && family[job[to]] === family[job[from]] && to - from < FARTHEST) to++;
    return to;
  }

  /** A position on `line` around the time of a job on `origin`, or of its due date. Every scale of distance is as likely. */
  private placeNear(line: Line, origin: Line, position: number): number {
    const { random } = this;
    const due = this.shop.data.due[origin.job[position]];
    let centre = position;
    if (due < NEVER && random.next() < CHANCE.nearDue) centre = line.positionAt(due);
    else if (line !== origin) centre = line.positionAt((origin.time[position] + origin.time[position + 1]) / 2);
    const draw = 2 * random.next() - 1;
    const distance = Math.floor(Math.min(line.length + 2, FARTHEST) ** (draw * draw)) - Number(line !== origin);
    const place = centre + (draw < 0 ? -distance : distance + Number(line === origin && random.next() < 0.5));
    return Math.max(0, Math.min(line.length, place));
  }

  /** Exchanges two runs of one line. The first comes before the second, and either may be empty. */
  private reorder(line: Line, from: number, to: number, place: number, placeEnd: number, limit: number): boolean {
    if (place === to && (from === to || place === placeEnd)) return false;
    const edit = this.edits[0]
      .open(line, from, placeEnd)
      .add(line, place, placeEnd)
      .add(line, to, place)
      .add(line, from, to);
    return this.settle(edit, limit);
  }

  private remark(line: Line, position: number, limit: number): boolean {
    const { marks } = this.stepper;
    const job = line.job[position];
    const old = marks[job];
    const mayMaintain =
      line.machine.stops.hasMovable && (line.machine.serviceInterval === NEVER || this.random.next() < 0.5);
    marks[job] = old === 0 ? (mayMaintain ? MAINTENANCE_FIRST : SERVICE_FIRST) : 0;
    // A new mark must gain, or idle ones would pile up and make their jobs dear to move.
    const edit = this.edits[0].open(line, position, position + 1).add(line, position, position + 1);
    if (this.settle(edit, old === 0 ? -Number.MIN_VALUE : limit)) return true;
    marks[job] = old;
    return false;
  }

  private settle(edit: Edit, limit: number): boolean {
    const { goal } = this;
    const patience = this.patience(limit);
    const estimate = edit.begin(goal);
    const change = estimate < NEVER && estimate <= patience ? edit.finish(goal, patience) : NEVER;
    if (!(change <= limit)) return false;
    edit.apply(goal);
    this.total += change;
    return true;
  }

  private exchange(
    line: Line,
    from: number,
    to: number,
    other: Line,
    place: number,
    placeEnd: number,
    limit: number,
  ): boolean {
    const { goal, lineOf } = this;
    for (let at = from; at < to; at++) if (!other.machine.mayRun(line.job[at])) return false;
    for (let at = place; at < placeEnd; at++) if (!line.machine.mayRun(other.job[at])) return false;
    const here = this.edits[0].open(line, from, to).add(other, place, placeEnd);
    const there = this.edits[1].open(other, place, placeEnd).add(line, from, to);
    const patience = this.patience(limit);
    const estimateHere = here.begin(goal);
    const estimate = estimateHere + there.begin(goal);
    if (estimate === NEVER || estimate > patience) return false;
    const changeThere = there.finish(goal, patience - estimateHere);
    const change = changeThere === NEVER ? NEVER : changeThere + here.finish(goal, patience - changeThere);
    if (!(change <= limit)) return false;
    here.apply(goal);
    there.apply(goal);
    for (let i = 0; i < here.count; i++) lineOf[here.jobs[i]] = line.machine.index;
    for (let i = 0; i < there.count; i++) lineOf[there.jobs[i]] = other.machine.index;
    this.total += change;
    return true;
  }

  /** The estimate at which a move is dropped. A few are timed whatever it says, as it misses what a night can save. */
  private patience(limit: number): number {
    return this.random.next() < CHANCE.unestimated ? NEVER : limit;
  }

  /** Of a plan's calls for upkeep before a job, those that change how it is timed. */
  private neededMarks(cursor: Cursor, job: number, called: number): number {
    if (called === 0) return 0;
    const stateWith = (marks: number): string => {
      const trial = new Cursor(this.shop, cursor.machine).copy(cursor);
      this.stepper.marks[job] = marks;
      return `${this.stepper.advance(trial, job)} ${trial.time} ${trial.task} ${trial.wear}`;
    };
    const wanted = stateWith(called);
    return (
      [0, called & SERVICE_FIRST, called & MAINTENANCE_FIRST].find((marks) => stateWith(marks) === wanted) ?? called
    );
  }
}
