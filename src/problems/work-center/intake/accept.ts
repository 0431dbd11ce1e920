// A request is accepted once a first plan has been built. Where none can be, the refusal says what stands in the way.
import { sortedBy } from '../../../kernel/arrays.js';
import { impossible, type MillwrightError } from '../../../kernel/errors.js';
import { shown } from '../../../kernel/wording.js';
import type { Intake } from '../../../model/intake.js';
import { callersValue } from '../../../model/problem.js';
import { LOOK_AHEAD } from '../calendar/spans.js';
import type { Occurrence } from '../calendar/stops.js';
import { Cursor } from '../model/cursor.js';
import { type Dispatched, dispatch, longestFirst } from '../model/dispatch.js';
import type { ShopData } from '../model/instance.js';
import { planOfSequences, type ShopPlan } from '../model/plan.js';
import { type Machine, type Shop, shopOf } from '../model/shop.js';
import { timeMachine } from '../model/timeline.js';
import type { Dates } from './dates.js';

/** Maintenances that are checked for overlaps, however soon the plan ends. */
const CHECKED_AHEAD = 50_000;

export function acceptedPlan(data: ShopData, intake: Intake, dates: Dates): ShopPlan {
  const shop = shopOf(data);
  const refusals = new Refusals(shop, intake, dates);
  for (const machine of shop.machines) {
    const { stops } = machine;
    const { settled, cycle, rate } = stops.rhythm;
    const affordable = machine.hours.available + CHECKED_AHEAD / data.calendars.length / rate;
    if (stops.hasMovable) stops.firstAfter(Math.min(settled + 2 * cycle, affordable));
    if (stops.overlap) throw refusals.overlap(machine, stops.overlap);
  }
  let first = dispatch(shop);
  // Jobs that fit only a few stretches, such as those before a stop begins to repeat, must get them first.
  for (const order of [longestFirst, ({ data }: Shop): Int32Array => sortedBy(data.release)]) {
    if (first.stuck === undefined || first.isOutOfEffort || shop.unroller.stoppedAt < Number.POSITIVE_INFINITY) break;
    const other = dispatch(shop, order(shop));
    if (other.stuck === undefined) first = other;
  }
  if (first.stuck !== undefined) throw refusals.stuck(first.stuck, first);
  refusals.refuseTooLong(first.sequences);
  return planOfSequences(first.sequences);
}

class Refusals {
  constructor(
    private readonly shop: Shop,
    private readonly intake: Intake,
    private readonly dates: Dates,
  ) {}

  overlap({ given }: Machine, [task, next]: readonly [Occurrence, Occurrence]): MillwrightError {
    const words = ({ span, start, end, duration }: Occurrence): string =>
      `${span.id === undefined ? `the one at ${span.pointer}` : shown(span.id)} takes ${this.length(duration)} between ${this.moment(start)} and ${this.moment(end)}`;
    const message = `Machine ${shown(given.id)} cannot carry out all its maintenances one at a time: ${words(task)}, and then ${words(next)}.`;
    return impossible('maintenance-overlaps', next.span.pointer, message);
  }

  /** Any plan could show every stretch and maintenance up to its end on each machine, so all are counted. */
  refuseTooLong(sequences: readonly number[][]): void {
    const { shop } = this;
    let end = 0;
    for (const machine of shop.machines) {
      timeMachine(shop, machine, sequences[machine.index], (_, __, after) => {
        end = Math.max(end, after.time);
      });
    }
    const items = shop.machines.map(({ hours, stops }) =>
      (end - Math.min(end, hours.available)) * (hours.rhythm.rate + stops.rhythm.rate) <
      LOOK_AHEAD / shop.machines.length / 2
        ? 0
        : (hours.cover(end) ? hours.stretchAt(end) : hours.count) + stops.firstAfter(end),
    );
    const total = items
      .sort((a, b) => b - a)
      .slice(0, shop.count)
      .reduce((all, count) => all + count, 0);
    if (total > LOOK_AHEAD) throw this.tooLong('/jobs', `The work lasts until about ${this.moment(end)}, which`);
  }

  stuck(job: number, { sequences, isOutOfEffort }: Dispatched): MillwrightError {
    const { shop, intake } = this;
    const name = `Job ${shown(intake.list.ids[job])}`;
    const pointer = intake.pointer(job, 'processingTime');
    const allowed = shop.machines.filter((machine) => machine.isAllowed(job));
    const able = allowed.filter((machine) => machine.mayRun(job));
    if (able.length === 0) return this.tooWearing(job, name, allowed);
    const clashing = able.find(({ stops }) => stops.overlap);
    if (clashing?.stops.overlap) return this.overlap(clashing, clashing.stops.overlap);
    const states = able.map((machine) => {
      const cursor = new Cursor(shop, machine);
      for (const earlier of sequences[machine.index]) cursor.run(earlier);
      return cursor;
    });
    const canPause = shop.data.canPause[job] === 1;
    const release = shop.data.release[job];
    const places = states.map((cursor) => {
      const { machine, time, family } = cursor;
      const needs = shop.setupAfter(family, job) + machine.runTime(job);
      const from = Math.max(time, release);
      return { cursor, machine, needs, from, longest: machine.calendar.longest(from, canPause) };
    });
    const fitting = places.filter(({ needs, longest }) => needs <= longest);
    const unserviceable = fitting.find(
      ({ cursor, machine, from }) =>
        cursor.needsService(job) &&
        machine.serviceDuration > machine.calendar.longest(Math.min(from, cursor.time), true),
    );
    if (unserviceable && !isOutOfEffort)
      return this.serviceMisfit(unserviceable.machine, unserviceable.cursor.time, name);
    if (places.every(({ from, needs }) => from + needs > Number.MAX_SAFE_INTEGER)) {
      const message = `${name} would end after ${this.length(Number.MAX_SAFE_INTEGER)}, the most that can be counted exactly. Use a larger unit.`;
      return impossible('number-too-large', pointer, message);
    }
    const [best] = places.sort((a, b) => b.longest - b.needs - (a.longest - a.needs));
    const isUnseen =
      shop.unroller.stoppedAt < Number.POSITIVE_INFINITY &&
      (fitting.length > 0 || best.from >= shop.unroller.stoppedAt);
    if (isOutOfEffort || isUnseen)
      return this.tooLong(
        pointer,
        `${name} takes ${this.length(best.needs)}. Placing it after the jobs listed before it`,
      );

    const { machine, needs, from, longest } = best;
    const withSetup = needs > machine.runTime(job) ? ' with its setup' : '';
    const since = from > 0 ? ` from ${this.moment(from)} on` : '';
    const stretch = canPause ? 'the most open time between two maintenances' : 'the longest open stretch';
    let reason = `${stretch} there${since} is ${this.length(longest)}`;
    if (longest < 0) reason = `it is never open${since}`;
    if (needs <= longest) reason = `no stretch that long is left${since}, once its service and maintenance are done`;
    const others = able.length > 1 ? ' It fits no other machine that it may use.' : '';
    const wouldPause =
      !canPause && places.some((place) => place.needs <= place.machine.calendar.longest(place.from, true));
    const hint = wouldPause ? ' With canPause it could stand still while the machine is closed.' : '';
    const message = `${name} takes ${this.length(needs)}${withSetup} on machine ${shown(machine.given.id)}, and ${reason}.${others}${hint}`;
    return impossible('job-does-not-fit', pointer, message);
  }

  private tooWearing(job: number, name: string, allowed: readonly Machine[]): MillwrightError {
    const [machine] = allowed.toSorted((a, b) => a.wearOf(job) / a.serviceInterval - b.wearOf(job) / b.serviceInterval);
    const inUnits = (steps: number): number => callersValue(this.shop.data.wearUnit, steps);
    const isRunTime = this.shop.data.wear[job] < 0;
    const message = `${name} has a wear of ${inUnits(machine.wearOf(job))}${isRunTime ? ' (its run time)' : ''} on machine ${shown(machine.given.id)}, above the serviceInterval of ${inUnits(machine.serviceInterval)}.${allowed.length > 1 ? ' So it has on every other machine that it may use.' : ''}`;
    return impossible('job-does-not-fit', this.intake.pointer(job, isRunTime ? 'processingTime' : 'wear'), message);
  }

  private serviceMisfit({ given, calendar, serviceDuration }: Machine, from: number, name: string): MillwrightError {
    const message = `${name} needs a service of ${this.length(serviceDuration)} first, and the most open time between two maintenances of machine ${shown(given.id)} is ${this.length(Math.max(0, calendar.longest(from, true)))}.`;
    return impossible('service-does-not-fit', given.servicePointer, message);
  }

  private tooLong(pointer: string, subject: string): MillwrightError {
    const message = `${subject} needs more of the calendar than the look-ahead of ${LOOK_AHEAD} open stretches and maintenances, or dates past the year 9999. Check that the times and the calendar are in one unit.`;
    return impossible('calendar-too-long', pointer, message);
  }

  private inUnits(steps: number): number {
    return Math.sign(steps) * callersValue(this.shop.data.base, Math.abs(steps));
  }

  private length(steps: number): string {
    const { startAt, timeUnit = startAt && 'minutes' } = this.shop.data.base.dates;
    return `${this.inUnits(steps)} ${timeUnit ?? ''}`.trim();
  }

  private moment(steps: number): string {
    return this.dates.inWords(this.inUnits(steps));
  }
}
