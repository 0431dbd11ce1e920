import fc from 'fast-check';
import { Random } from '../../../src/kernel/random.js';

export { cumulativeDeterioration as problem } from '../../../src/problems/cumulative-deterioration/index.js';

export const RUNS = { seed: 13, numRuns: 250 };

/** The makespan of two groups, each run in the order given. */
export function makespanOf({ deteriorationRate, maintenanceDuration, maintenanceGrowth = 0 }, before, after) {
  const run = (jobs) => {
    let [time, done] = [0, 0];
    for (const { processingTime, baseFactor = 1 } of jobs) {
      time += processingTime * (baseFactor + deteriorationRate * done);
      done += processingTime;
    }
    return time;
  };
  return run(before) * (1 + maintenanceGrowth) + maintenanceDuration + run(after);
}

/** Tries every split that leaves a job after the maintenance. */
export function optimumOf(request) {
  let best = Infinity;
  for (let set = 0; set < 2 ** request.jobs.length - 1; set++) {
    const group = (side) => request.jobs.filter((_, job) => ((set >> job) & 1) === side);
    best = Math.min(best, makespanOf(request, group(1), group(0)));
  }
  return best;
}

/** For small whole times: the least makespan for each amount of work before the maintenance. */
export function optimumByWork({ jobs, deteriorationRate: rate, maintenanceDuration, maintenanceGrowth }) {
  let least = [maintenanceDuration];
  for (const { processingTime: time, baseFactor } of jobs) {
    const next = new Float64Array(least.length + time).fill(Infinity);
    for (let x = 0; x < least.length; x++) {
      next[x] = Math.min(next[x], least[x] + time * (baseFactor + rate * (least.length - 1 - x)));
      next[x + time] = least[x] + (1 + maintenanceGrowth) * time * (baseFactor + rate * x);
    }
    least = next;
  }
  return least.reduce((a, b) => Math.min(a, b));
}

const TIMES = {
  small: (random) => random.below(12),
  large: (random) => random.between(1, 1e7),
  alike: (random) => random.between(1000, 1040),
  repeated: (random) => [7, 31, 50][random.below(3)],
  giants: (random, job) => (job < 2 ? 1e9 + random.below(4) : random.below(20)),
  decimal: (random) => random.below(1e7) / 1e6,
  vast: (random) => 2 ** 53 - 1 - random.below(3) * 2 ** 50,
};

export function requests(minJobs = 1, maxJobs = 9) {
  return fc
    .record({
      seed: fc.nat(),
      count: fc.integer({ min: minJobs, max: maxJobs }),
      times: fc.constantFrom(...Object.keys(TIMES)),
      factors: fc.constantFrom([1], [1, 2, 50], [1, 1.01, 1.37, 1.9], [1e-9, 1e6]),
      rate: fc.constantFrom('relative', 'relative', 1, 1, 0, 2.5, 1e-300, 1e200),
      maintenanceGrowth: fc.constantFrom(1, 0, 0.5, 2, 1e-6, 1e6),
      maintenanceDuration: fc.constantFrom(0, 5),
    })
    .map(({ seed, count, times, factors, rate, ...maintenance }) => {
      const random = new Random(seed);
      const jobs = Array.from({ length: count }, (_, job) => ({
        processingTime: TIMES[times](random, job),
        baseFactor: factors[random.below(factors.length)],
      }));
      const total = jobs.reduce((sum, job) => sum + job.processingTime, 1);
      return { jobs, deteriorationRate: rate === 'relative' ? 1 / total : rate, ...maintenance };
    });
}

export function randomRequest(count, [low, high], factorOf, parameters) {
  const random = new Random(count + low);
  const jobs = Array.from({ length: count }, () => ({
    processingTime: random.between(low, high),
    baseFactor: factorOf(random),
  }));
  return { jobs, deteriorationRate: 2 / (count * (low + high)), maintenanceDuration: 30, ...parameters };
}
