// Puts a request's times, wear and weights on their grids.
import { gcd, largest, sum } from '../../../kernel/arrays.js';
import { impossible, type Warning } from '../../../kernel/errors.js';
import { toGrid } from '../../../kernel/grid.js';
import type { Clock } from '../../../model/clock.js';
import type { Intake } from '../../../model/intake.js';
import { DAY_MS } from '../../../model/zone.js';
import { FIXED, type Span } from '../calendar/spans.js';
import type { Plant } from './machines.js';
import { UnitFinder, type Units } from './units.js';

/** Every change of the clocks since 2000 has been a multiple of this. */
const CLOCK_CHANGE_MS = 1_800_000;
/** Keeps every weighted sum well inside the range of a double. */
const WEIGHT_RANGE = 1e100;

function spansOf({ calendars, breaks, maintenance }: Plant): Span[] {
  const shifts = new Set(calendars.map((calendar) => calendar.shifts ?? []));
  return [...shifts, ...calendars.flatMap((own) => [own.breaks, own.maintenance]), breaks, maintenance].flat();
}

/** Adds the numbers of the plant's calendars, and returns how far they reach. */
export function addCalendars(finder: UnitFinder, plant: Plant, clock: Clock | undefined): number {
  let reach = 0;
  for (const { source, calendar } of plant.machines) {
    finder.add(plant.calendars[calendar].available, () => `/machines/${source}`);
    reach = Math.max(reach, plant.calendars[calendar].available);
  }
  for (const { start, end, every, duration, weekly, pointer } of spansOf(plant)) {
    for (const value of [start, end, every, duration === FIXED ? 0 : duration]) finder.add(value, () => pointer);
    reach = Math.max(reach, Math.abs(start), Math.abs(end), Number.isFinite(every) ? every : 0);
    if (!weekly || !clock) continue;
    const change = clock.origin >= Date.UTC(2000, 0) ? CLOCK_CHANGE_MS : 1000;
    finder.add((clock.fixedOffset ? DAY_MS : change) / clock.msPerUnit, () => pointer);
  }
  return reach;
}

/** Adds each distinct processing time ÷ each distinct speed. */
export function addRunTimes(
  finder: UnitFinder,
  intake: Intake,
  time: Float64Array,
  speeds: readonly number[],
  counts: (job: number) => boolean = (): boolean => true,
): void {
  const firstWith = new Map<number, number>();
  for (let job = time.length - 1; job >= 0; job--) if (counts(job)) firstWith.set(time[job], job);
  for (const speed of [...new Set(speeds)].sort((a, b) => a - b)) {
    if (finder.isFull) return;
    const add = speed === 1 ? 'add' : 'addQuotient';
    for (const [value, job] of firstWith) finder[add](value / speed, () => intake.pointer(job, 'processingTime'));
  }
}

/** The plant with every time in steps. */
export function plantInSteps(plant: Plant, { steps, scale }: Units): Plant {
  const inSteps = (span: Span): Span => {
    const [start, end, every] = [span.start, span.end, span.every].map(steps);
    const duration = span.duration === FIXED ? FIXED : steps(span.duration);
    if (every === 0) {
      throw impossible(
        'number-too-small',
        `${span.pointer}/every`,
        `every rounds to 0 in steps of ${1 / scale}. Use a smaller unit.`,
      );
    }
    if (duration > end - start) {
      const length = Number((span.end - span.start).toPrecision(12));
      const message = `duration is ${span.duration}, above the ${length} that its span lasts.`;
      throw impossible('maintenance-overlaps', `${span.pointer}/duration`, message);
    }
    return { ...span, start, end, every, duration };
  };
  const shiftLists = new Map(
    [...new Set(plant.calendars.map(({ shifts }) => shifts))].map((list) => [list, list?.map(inSteps)]),
  );
  return {
    machines: plant.machines,
    breaks: plant.breaks.map(inSteps),
    maintenance: plant.maintenance.map(inSteps),
    calendars: plant.calendars.map(({ available, shifts, breaks, maintenance }) => ({
      available: steps(available),
      shifts: shiftLists.get(shifts),
      breaks: breaks.map(inSteps),
      maintenance: maintenance.map(inSteps),
    })),
  };
}

/** The grid for wear. A job whose `wear` is below 0 wears by its run time. */
export function wearUnits(
  intake: Intake,
  time: Float64Array,
  wear: Float64Array,
  serviced: readonly ServicedMachine[],
  warnings: Warning[],
): Units {
  const finder = new UnitFinder('a wear');
  if (serviced.length === 0) return finder.finish(0, warnings);
  for (const [job, value] of wear.entries()) if (value >= 0) finder.add(value, () => intake.pointer(job, 'wear'));
  for (const { interval, initialWear, pointer } of serviced)
    for (const value of [interval, initialWear]) finder.add(value, () => pointer);
  const speeds = serviced.map(({ speed }) => speed);
  addRunTimes(finder, intake, time, speeds, (job) => wear[job] < 0);
  const all = sum(wear.map((value, job) => (value >= 0 ? value : time[job] / Math.min(...speeds))));
  return finder.finish(
    all + largest(serviced.map(({ interval, initialWear }) => Math.min(interval, initialWear))),
    warnings,
  );
}

export interface ServicedMachine {
  readonly interval: number;
  readonly initialWear: number;
  readonly speed: number;
  readonly pointer: string;
}

/** Weights are never rounded. Where a grid holds them exactly they become whole, so that bounds can be rounded up. */
export function weightsOf(intake: Intake): Omit<Units, 'steps'> & { weight: Float64Array; integral: boolean } {
  const weight = intake.column('weight', 1);
  const extreme = weight.findIndex((value) => value > WEIGHT_RANGE || (value > 0 && value < 1 / WEIGHT_RANGE));
  if (extreme >= 0) {
    const message = `weight is ${weight[extreme]}, outside the range from ${1 / WEIGHT_RANGE} to ${WEIGHT_RANGE} that can be computed with.`;
    throw impossible(
      weight[extreme] > 1 ? 'number-too-large' : 'number-too-small',
      intake.pointer(extreme, 'weight'),
      message,
    );
  }
  const grid = largest(weight) <= Number.MAX_SAFE_INTEGER ? toGrid(weight) : undefined;
  if (!grid?.steps.every((steps, job) => steps / grid.scale === weight[job])) {
    return { weight, scale: 1, grain: 1, integral: false, whole: false };
  }
  const grain = grid.steps.reduce((common, steps) => gcd(steps, common), 0) || 1;
  return {
    weight: grid.steps.map((steps) => steps / grain),
    scale: grid.scale,
    grain,
    integral: true,
    whole: grid.scale === 1,
  };
}
