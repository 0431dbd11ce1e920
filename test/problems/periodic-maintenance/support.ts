import fc from 'fast-check';
import { Random } from '../../../src/kernel/random.js';
import { periodicMaintenance } from '../../../src/problems/periodic-maintenance/index.js';
import { uniform } from '../../kernel/packing/support.js';
import { solveDirectly } from '../../support/solving.js';

export { forAll, uniform } from '../../kernel/packing/support.js';

export function requestOf(times, workPeriod, maintenanceDuration = 0) {
  return { jobs: times.map((processingTime) => ({ processingTime })), workPeriod, maintenanceDuration };
}

export const solve = (request, options) => solveDirectly(periodicMaintenance, request, options);

/** The least makespan for whole times. For each set of jobs run first, only the earliest end matters. */
export function optimum({ jobs, workPeriod, maintenanceDuration }) {
  const stops = new Int32Array(2 ** jobs.length).fill(jobs.length + 1);
  const load = new Float64Array(stops.length);
  stops[0] = 0;
  for (let done = 0; done < stops.length; done++) {
    for (let job = 0; job < jobs.length; job++) {
      const next = done | (1 << job);
      if (next === done) continue;
      const time = jobs[job].processingTime;
      const fits = time <= workPeriod - load[done];
      const nextStops = stops[done] + (fits ? 0 : 1);
      const nextLoad = fits ? load[done] + time : time;
      if (nextStops < stops[next] || (nextStops === stops[next] && nextLoad < load[next])) {
        stops[next] = nextStops;
        load[next] = nextLoad;
      }
    }
  }
  return stops.at(-1) * (workPeriod + maintenanceDuration) + load.at(-1);
}

/** Shuffled jobs that fill that many periods exactly, three to a period. */
export function triplets(seed, periods, period) {
  const random = new Random(seed);
  const times = Array.from({ length: periods }).flatMap(() => {
    const long = random.between(0.38 * period, 0.49 * period);
    const short = random.between(period / 4, Math.floor((period - long) / 2));
    return [long, short, period - long - short];
  });
  random.shuffle(times);
  return times;
}

/** Requests on coarse and fine grids, whose times lie in ranges that make packing awkward. */
export function requests(fewest, most, periods = [7, 30, 100, 1000, 1e9 + 7]) {
  const ranges = [
    [0, 1],
    [0.1, 0.7],
    [0.2, 0.55],
    [0.15, 0.4],
  ];
  return fc
    .tuple(
      fc.nat(),
      fc.integer({ min: fewest, max: most }),
      fc.constantFrom(...periods),
      fc.constantFrom(...ranges),
      fc.nat(9),
    )
    .map(([seed, count, period, [low, high], maintenance]) =>
      requestOf(uniform(seed, count, Math.ceil(low * period), Math.floor(high * period)), period, maintenance),
    )
    .filter(({ jobs }) => jobs.some((job) => job.processingTime > 0));
}
