// Seeded work centers of the kinds that users bring, in minutes. Each has identical machines on one calendar.
import { Random } from '../../../src/kernel/random.js';

const [HOUR, DAY, WEEK] = [60, 1440, 10_080];
const TWO_SHIFTS = 16 * HOUR;

const machinesFor = (count) => Math.min(10, Math.max(2, Math.round(count / 20)));
const jobsOf = (count, make) => Array.from({ length: count }, make);
/** Routings give times in steps of five minutes. */
const routedTime = (random) => 5 * random.between(3, 48);

/** Due dates spread over 20% to 90% of the time that the work takes, so that a good plan still has late orders. */
function withDueTimes(jobs, machines, random, dateOf = Math.round) {
  const span = jobs.reduce((total, { processingTime }) => total + processingTime, 0) / machines;
  return {
    objective: 'totalTardiness',
    machines: [{ quantity: machines }],
    jobs: jobs.map((job) => ({
      ...job,
      weight: random.between(1, 10),
      dueTime: dateOf(span * (0.2 + 0.7 * random.next())),
    })),
  };
}

/** Two shifts from Monday to Friday. Orders are due at the end of a shift. */
function inShifts(count, random, canPause) {
  const shiftEnd = (openTime) => {
    const shift = Math.floor(openTime / (TWO_SHIFTS / 2));
    const day = Math.floor(shift / 2);
    return Math.floor(day / 5) * WEEK + (day % 5) * DAY + (1 + (shift % 2)) * (TWO_SHIFTS / 2);
  };
  const jobs = jobsOf(count, () => ({ processingTime: routedTime(random) }));
  return {
    ...withDueTimes(jobs, machinesFor(count), random, (openTime) => shiftEnd(0.8 * openTime)),
    shifts: [0, 1, 2, 3, 4].map((day) => ({ start: day * DAY, end: day * DAY + TWO_SHIFTS, every: WEEK })),
    canPause,
  };
}

const makers = {
  'one-machine': (count, random) =>
    withDueTimes(
      jobsOf(count, () => ({ processingTime: random.between(1, 100) })),
      1,
      random,
    ),
  /** A third of the orders wait for material. */
  parallel: (count, random) => {
    const jobs = jobsOf(count, () => ({ processingTime: random.between(1, 100) }));
    const shop = withDueTimes(jobs, machinesFor(count), random);
    const released = (job) => (random.below(3) === 0 ? { ...job, releaseTime: random.below(job.dueTime) } : job);
    return { ...shop, jobs: shop.jobs.map(released) };
  },
  'shifts-pausing': (count, random) => inShifts(count, random, true),
  'shifts-whole': (count, random) => inShifts(count, random, false),
  setups: (count, random) => {
    const setups = jobsOf(Math.ceil(Math.sqrt(count)), () => 5 * random.between(3, 12));
    const jobs = jobsOf(count, () => {
      const family = random.below(setups.length);
      return { processingTime: routedTime(random), family, setupTime: setups[family] };
    });
    return withDueTimes(jobs, machinesFor(count), random, (time) => 30 * Math.ceil(time / 30));
  },
  /** Half an hour of cleaning ends every shift of eight hours. */
  stops: (count, random) => ({
    objective: 'makespan',
    machines: [{ quantity: machinesFor(count) }],
    maintenance: [{ start: 450, end: 480, every: 480 }],
    jobs: jobsOf(count, () => ({ processingTime: random.between(40, 240) })),
  }),
};

export const SHOP_FAMILIES = Object.keys(makers);

/** Every family and the whole range of sizes, in about ten minutes with 30 s for each peer. */
export const SHOP_SIZES = {
  'one-machine': [40, 1000],
  parallel: [50],
  'shifts-pausing': [100],
  'shifts-whole': [50],
  setups: [20, 200],
  stops: [50, 1000],
};

export function generateShop(family, count, seed = 1) {
  return { problem: 'work-center', request: makers[family](count, new Random(seed)) };
}
