// Seeded requests of every variant, for tests and benchmarks.
import { Random } from '../../src/kernel/random.js';

const jobsOf = (count, make) => Array.from({ length: count }, make);
const total = (jobs, field) => jobs.reduce((sum, job) => sum + job[field], 0);

function wear(count, random, wearOf, levelOf, options = {}) {
  const jobs = jobsOf(count, () => random.between(1, 100)).map((p) => ({ processingTime: p, wear: wearOf(p) }));
  const maxLevel = jobs.reduce((most, job) => Math.max(most, job.wear), levelOf(total(jobs, 'wear')));
  return { problem: 'machine-wear', request: { jobs, maxLevel, ...options } };
}

function cumulative(count, random, maintenanceGrowth) {
  const jobs = jobsOf(count, () => ({
    processingTime: random.between(1, 1000),
    baseFactor: random.between(100, 200) / 100,
  }));
  const deteriorationRate = 1 / total(jobs, 'processingTime');
  return {
    problem: 'cumulative-deterioration',
    request: { jobs, deteriorationRate, maintenanceDuration: 30, maintenanceGrowth },
  };
}

function bounded(count, random, rateOf, isCapped) {
  const jobs = jobsOf(count, () => ({ processingTime: random.between(1, 100), deteriorationRate: rateOf() }));
  const deteriorationStart = Math.round(total(jobs, 'processingTime') / 3);
  const cap = isCapped ? { deteriorationEnd: 2 * deteriorationStart } : {};
  return { problem: 'bounded-deterioration', request: { jobs, deteriorationStart, ...cap } };
}

const aThird = (all) => Math.round(all / 3);
const slowRate = (count, random) => () => random.between(1, 400) / (100 * count);

const makers = {
  periodic: (count, random) => ({
    problem: 'periodic-maintenance',
    request: {
      jobs: jobsOf(count, () => ({ processingTime: random.between(20, 100) })),
      workPeriod: 150,
      maintenanceDuration: 10,
    },
  }),
  'wear-partial': (count, random) => wear(count, random, () => random.between(1, 100), aThird),
  'wear-partial-opposed': (count, random) => wear(count, random, (p) => 2 * (101 - p) + random.between(0, 20), aThird),
  'wear-partial-makespan': (count, random) =>
    wear(count, random, () => random.between(1, 100), aThird, { objective: 'makespan' }),
  'wear-full': (count, random) =>
    wear(
      count,
      random,
      () => random.between(1, 100),
      () => 200,
      { maintenanceMode: 'full' },
    ),
  'wear-full-makespan': (count, random) =>
    wear(
      count,
      random,
      () => random.between(100_000, 1_000_000),
      () => 2_000_000,
      { maintenanceMode: 'full', objective: 'makespan' },
    ),
  'cumulative-constant': (count, random) => cumulative(count, random, 0),
  'cumulative-growing': (count, random) => cumulative(count, random, 0.5),
  'bounded-slow': (count, random) => bounded(count, random, slowRate(count, random), true),
  'bounded-uncapped': (count, random) => bounded(count, random, slowRate(count, random), false),
  'bounded-steep': (count, random) => bounded(count, random, () => random.between(1, 10), true),
};

export const FAMILIES = Object.keys(makers);

export function generate(family, count, seed = 1) {
  return makers[family](count, new Random(seed));
}
