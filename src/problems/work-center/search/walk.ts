import type { Random } from '../../../kernel/random.js';
import { Cursor } from '../model/cursor.js';
import { planOfSequences, SERVICE, type ShopPlan, stepsOn } from '../model/plan.js';
import type { Shop } from '../model/shop.js';
import { Edit } from './edit.js';
import type { Goal } from './goal.js';
import { Line } from './line.js';
import { Move } from './move.js';
import { MAINTENANCE_FIRST, SERVICE_FIRST, Stepper } from './stepper.js';

const NEVER = Number.POSITIVE_INFINITY;
/** The share of moves that change the upkeep before a job, and of those that are timed whatever their estimate says. */
const MARKING = 0.03;
const UNESTIMATED = 0.01;
/** Units of work for drawing a move, and for timing one job. */
const WORK = { move: 100, job: 8 };

/** A plan under change: by the exchanges that `move.ts` draws, and by marks that bring upkeep forward. */
export class Walk {
  readonly lines: readonly Line[];
  /** The goal's value. */
  total = 0.5;
  private readonly stepper: Stepper;
  private readonly edits: readonly [Edit, Edit];
  private readonly move: Move;
  private readonly lineOf: Int32Array;
  private goal: Goal;
  private moves = 0;
  private calendarWork = 0;

  constructor(
    private readonly shop: Shop,
    private readonly random: Random,
    goal: Goal,
  ) {
    this.goal = goal;
    this.stepper = new Stepper(shop);
    this.lines = shop.machines.map((machine) => new Line(shop, machine, this.stepper));
    this.edits = [new Edit(shop, this.stepper, this.lines[0]), new Edit(shop, this.stepper, this.lines[0])];
    this.move = new Move(shop, random, this.lines[0]);
    this.lineOf = new Int32Array(shop.count);
  }

  /** Returns false for the rare plan that needs more upkeep brought forward than marks can say. */
  load(plan: ShopPlan, goal: Goal): boolean {
    const { marks } = this.stepper;
    this.goal = goal;
    this.total = 0;
    this.calendarWork = this.shop.unroller.work;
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

  /** The shop's objective, which the goal may differ from. */
  value(): number {
    let value = 0;
    for (const line of this.lines) value = this.shop.join(value, line.value);
    return value;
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

  /** The units of work done since the last call. */
  takeWork(): number {
    const [one, other] = this.edits;
    const { unroller } = this.shop;
    const work = WORK.move * this.moves + WORK.job * (one.timed + other.timed) + unroller.work - this.calendarWork;
    this.moves = 0;
    this.calendarWork = unroller.work;
    one.timed = 0;
    other.timed = 0;
    return work;
  }

  /** Draws a move, and makes it if it adds at most `limit` to the goal. Returns whether it did. */
  step(limit: number): boolean {
    const { random, lines } = this;
    this.moves++;
    const line = lines[this.lineOf[random.below(this.shop.count)]];
    const position = random.below(line.length);
    if (line.machine.hasChoices && random.next() < MARKING) return this.remark(line, position, limit);
    const { from, to, other, place, placeEnd } = this.move.draw(lines, line, position);
    if (other !== line) return this.exchange(line, from, to, other, place, placeEnd, limit);
    if (place >= to) return this.reorder(line, from, to, place, placeEnd, limit);
    return placeEnd <= from && this.reorder(line, place, placeEnd, from, to, limit);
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
    edit.begin(goal);
    edit.finish(goal, patience);
    if (!(edit.change <= limit)) return false;
    edit.apply(goal);
    this.total += edit.change;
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
    here.begin(goal);
    there.begin(goal);
    if (here.change < NEVER) there.finish(goal, patience - here.change);
    if (there.change < NEVER) here.finish(goal, patience - there.change);
    const change = here.change + there.change;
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
    return this.random.next() < UNESTIMATED ? NEVER : limit;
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
