// From a checked request to an instance: read in the caller's units, put on a grid, then accepted with a first plan.
import { largest, sum } from '../../../kernel/arrays.js';
import { impossible } from '../../../kernel/errors.js';
import { clockOf } from '../../../model/clock.js';
import type { Intake } from '../../../model/intake.js';
import type { MachineData, ShopData, ShopInstance } from '../model/instance.js';
import type { OrderInput, ShopRequest } from '../schema.js';
import { acceptedPlan } from './accept.js';
import { Dates } from './dates.js';
import { addCalendars, addRunTimes, plantInSteps, wearUnits, weightsOf } from './grid.js';
import { type Plant, readPlant } from './machines.js';
import { eligibilityOf, familiesOf } from './orders.js';
import { UnitFinder, type Units } from './units.js';

const NEVER = Number.POSITIVE_INFINITY;
/** Keeps every product of a speed and a time well inside the range of a double. */
const SPEED_RANGE = 1e100;

export function prepare(request: ShopRequest, intake: Intake): ShopInstance {
  const dates = new Dates(clockOf(request));
  const data = read(request, intake, dates);
  return { ...data, firstPlan: acceptedPlan(data, intake, dates) };
}

function read(request: ShopRequest, intake: Intake, dates: Dates): ShopData {
  const plant = readPlant(request, dates);
  const { source } = intake.list;
  const orders = intake.list.given as readonly OrderInput[];
  const byJob = (of: (order: OrderInput, pointer: string) => number): Float64Array => {
    const values = orders.map((order, index) => of(order, `/jobs/${index}`));
    return Float64Array.from(source, (order) => values[order]);
  };
  const time = intake.column('processingTime');
  const setup = intake.column('setupTime');
  const release = byJob((order, at) =>
    Math.max(0, dates.moment(order.releaseTime, order.releaseAt, 'release', at) ?? 0),
  );
  const due = byJob((order, at) => dates.moment(order.dueTime, order.dueAt, 'due', at) ?? NEVER);
  const { changeovers, initial, ...families } = familiesOf(request, intake, plant.machines);
  const upkeep = upkeepOf(request, plant);

  const finder = new UnitFinder('a time');
  const speeds = upkeep.map(({ speed }) => speed);
  addRunTimes(finder, intake, time, speeds);
  const dated = (name: 'release' | 'due', job: number): string =>
    name + (orders[source[job]][`${name}At`] ? 'At' : 'Time');
  for (let job = 0; job < intake.count; job++) {
    finder.add(setup[job], () => intake.pointer(job, 'setupTime'));
    finder.add(release[job], () => intake.pointer(job, dated('release', job)));
    finder.add(due[job], () => intake.pointer(job, dated('due', job)));
  }
  for (const value of changeovers.values()) finder.add(value, () => '/changeovers');
  for (const { duration, pointer } of upkeep) finder.add(duration, () => pointer);
  const longestPause = largest([...changeovers.values()]) + largest(upkeep.map(({ duration }) => duration));
  const work = sum(time) / Math.min(...speeds) + sum(setup) + intake.count * longestPause;
  const overdue = largest(due.map((moment) => -moment));
  const units = finder.finish(
    addCalendars(finder, plant, dates.clock) + largest(release) + work + overdue,
    intake.warnings,
  );

  const wear = intake.column('wear', -1);
  const worn = wearUnits(
    intake,
    time,
    wear,
    upkeep.filter(({ interval }) => interval < NEVER),
    intake.warnings,
  );
  const machines = plant.machines.map(({ id, source, calendar, given }, index): MachineData => {
    const { speed, interval, duration, initialWear, pointer } = upkeep[index];
    if (worn.steps(interval) === 0) {
      throw impossible(
        'number-too-small',
        pointer,
        `serviceInterval rounds to 0 in steps of ${1 / worn.scale}. Use a smaller unit.`,
      );
    }
    return {
      id,
      servicePointer: `${given.serviceDuration === undefined ? '' : `/machines/${source}`}/serviceDuration`,
      calendar,
      runDivisor: (speed * units.grain) / units.scale,
      wearDivisor: (speed * worn.grain) / worn.scale,
      serviceInterval: worn.steps(interval),
      serviceDuration: units.steps(duration),
      initialWear: worn.steps(initialWear),
      initialFamily: initial[index],
    };
  });
  const { startAt, timeZone, timeUnit } = request;
  const objective = request.objective ?? (due.some(Number.isFinite) ? 'totalTardiness' : 'makespan');
  return {
    ...plantInSteps(plant, units),
    ...families,
    ...eligibilityOf(intake, plant.machines),
    ...objectiveOf(objective, intake, units),
    count: intake.count,
    base: { dates: { startAt, timeZone, timeUnit }, scale: units.scale, grain: units.grain },
    wearUnit: { scale: worn.scale, grain: worn.grain },
    machines,
    time,
    release: release.map(units.steps),
    due: due.map(units.steps),
    setup: setup.map(units.steps),
    wear: wear.map((value) => (value < 0 ? -1 : worn.steps(value))),
    canPause: Uint8Array.from(source, (order) => Number(orders[order].canPause ?? request.canPause ?? false)),
    changeovers: new Map([...changeovers].map(([pair, value]) => [pair, units.steps(value)])),
  };
}

interface Upkeep {
  readonly speed: number;
  readonly interval: number;
  readonly duration: number;
  readonly initialWear: number;
  readonly pointer: string;
}

/** Each machine's speed and service, with the request's defaults filled in. */
function upkeepOf(request: ShopRequest, { machines }: Plant): Upkeep[] {
  return machines.map(({ given, source }) => {
    const interval = given.serviceInterval ?? request.serviceInterval ?? NEVER;
    const { speed = 1 } = given;
    if (speed > SPEED_RANGE || speed < 1 / SPEED_RANGE) {
      const message = `speed is ${speed}, outside the range from ${1 / SPEED_RANGE} to ${SPEED_RANGE} that can be computed with.`;
      throw impossible(speed > 1 ? 'number-too-large' : 'number-too-small', `/machines/${source}/speed`, message);
    }
    return {
      speed,
      interval,
      duration: interval < NEVER ? (given.serviceDuration ?? request.serviceDuration ?? 0) : 0,
      initialWear: interval < NEVER ? (given.initialWear ?? 0) : 0,
      pointer: given.serviceInterval === undefined ? '/serviceInterval' : `/machines/${source}/serviceInterval`,
    };
  });
}

/** The objective's unit is that of time, of weight, or of both multiplied. */
function objectiveOf(
  objective: ShopData['objective'],
  intake: Intake,
  time: Units,
): Pick<ShopData, 'objective' | 'weight' | 'scale' | 'grain' | 'integral' | 'whole'> {
  const weights = weightsOf(intake);
  const factors = [...(objective === 'makespan' ? [] : [weights]), ...(objective === 'lateJobs' ? [] : [time])];
  return {
    objective,
    weight: weights.weight,
    scale: factors.reduce((product, { scale }) => product * scale, 1),
    grain: factors.reduce((product, { grain }) => product * grain, 1),
    integral: objective === 'makespan' || weights.integral,
    whole: factors.every(({ whole }) => whole),
  };
}
