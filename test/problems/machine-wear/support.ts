// The rules of machine wear, written apart from the source, and instances to try them on. Levels are whole numbers.
import fc from 'fast-check';
import { expect } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { Random } from '../../../src/kernel/random.js';
import { machineWear } from '../../../src/problems/machine-wear/index.js';
import { ordersOf } from '../../../src/problems/machine-wear/orders.js';
import { instanceOf, searchFor } from '../../support/solving.js';

export const request = (pairs, parameters) => ({
  jobs: pairs.map(([processingTime, wear]) => ({ processingTime, wear })),
  ...parameters,
});

/** The ways to run one more job from a level, each as [time taken, level after]. */
function steps({ maxLevel, maintenanceMode, maintenanceTimePerUnit = 1 }, level, { processingTime, wear }) {
  const targets = maintenanceMode === 'full' ? [level, maxLevel] : [Math.max(level, wear)];
  return targets
    .filter((target) => target >= wear)
    .map((target) => [(target - level) * maintenanceTimePerUnit + processingTime, target - wear]);
}

/** The least total completion time over every order and every placing of maintenance. */
export function exhaustiveOptimum(given) {
  const best = (left, level) => {
    let least = left.length === 0 ? 0 : Infinity;
    for (const [i, job] of left.entries()) {
      for (const [taken, after] of steps(given, level, job)) {
        least = Math.min(least, taken * left.length + best(left.toSpliced(i, 1), after));
      }
    }
    return least;
  };
  return best(given.jobs, given.initialLevel ?? given.maxLevel);
}

/** The same optimum by a DP over the sets of jobs still to run, for 10 to 18 jobs. */
export function subsetOptimum({
  jobs,
  maxLevel,
  initialLevel = maxLevel,
  maintenanceMode,
  maintenanceTimePerUnit = 1,
}) {
  const sorted = jobs.toSorted((a, b) => b.processingTime - a.processingTime);
  const all = 2 ** jobs.length - 1;
  const [size, time, wear, alone, best] = Array.from({ length: 5 }, () => new Float64Array(all + 1));
  for (let set = 1; set <= all; set++) {
    const shortest = 31 - Math.clz32(set);
    const rest = set ^ (1 << shortest);
    size[set] = size[rest] + 1;
    time[set] = time[rest] + sorted[shortest].processingTime;
    wear[set] = wear[rest] + sorted[shortest].wear;
    alone[set] = alone[rest] + size[set] * sorted[shortest].processingTime;
  }
  if (maintenanceMode !== 'full') {
    for (let set = 1; set <= all; set++) {
      best[set] = Infinity;
      for (let bit = 1; bit <= set; bit *= 2) if (set & bit) best[set] = Math.min(best[set], best[set ^ bit]);
      best[set] += time[set] + maintenanceTimePerUnit * Math.max(0, wear[set] - initialLevel);
    }
    return best[all];
  }
  const fromLevel = (set, level) => {
    let least = level < maxLevel ? (maxLevel - level) * maintenanceTimePerUnit * size[set] + best[set] : Infinity;
    for (let batch = set; batch > 0; batch = (batch - 1) & set) {
      if (wear[batch] > level) continue;
      const delay = time[batch] + (maxLevel - level + wear[batch]) * maintenanceTimePerUnit;
      least = Math.min(least, alone[batch] + delay * size[set ^ batch] + best[set ^ batch]);
    }
    return least;
  };
  for (let set = 1; set <= all; set++) best[set] = fromLevel(set, maxLevel);
  return fromLevel(all, initialLevel);
}

/** Up to six jobs, with zeros, ties, giants, a low initial level and rates that no grid holds. */
export function smallRequests(maintenanceMode) {
  const number = (most) =>
    fc.oneof(
      fc.nat(3),
      fc.nat(20),
      fc.nat(most),
      fc.nat(3).map((less) => most - less),
      fc.nat(most >> 1),
    );
  return fc.constantFrom(20, 100, 1e9).chain((most) =>
    fc
      .tuple(
        fc.array(fc.tuple(number(most), number(most)), { minLength: 1, maxLength: 6, size: 'max' }),
        number(most),
        fc.nat(4),
        fc.constantFrom(1, 1, 1, 3, 2.5, 0.1, Math.PI, 1e-30, 1e30),
      )
      .map(([pairs, room, quarters, maintenanceTimePerUnit]) => {
        const maxLevel = Math.max(1, ...pairs.map(([, wear]) => wear)) + room;
        const initialLevel = Math.floor((maxLevel * quarters) / 4);
        return request(pairs, { maxLevel, initialLevel, maintenanceMode, maintenanceTimePerUnit });
      }),
  );
}

/** Ways to draw a job as [time, wear]. */
export const families = {
  independent: (random) => [random.between(1, 100), random.between(1, 100)],
  opposed: (random) => {
    const time = random.between(1, 100);
    return [time, 220 - 2 * time + random.between(-10, 10)];
  },
  large: (random) => [random.between(0, 1e9), random.between(0, 1e9)],
  skewed: (random) => [
    random.between(20, 100),
    Math.ceil(250 * Math.exp(2 * (random.next() + random.next() + random.next()) - 3)),
  ],
  repeated: (random) => [10 * random.between(0, 3), 7 * random.between(0, 3)],
  giants: (random) => [0, 0].map(() => (random.below(6) === 0 ? random.between(1e5, 1e6) : random.between(0, 9))),
};

/** Jobs of a family, on a machine that holds the given share of their wear. */
export function drawn(family, count, seed, share, parameters = {}) {
  const random = new Random(seed);
  const pairs = Array.from({ length: count }, () => families[family](random));
  const wears = pairs.map(([, wear]) => wear);
  const maxLevel = wears.reduce((a, b) => Math.max(a, b), Math.ceil(share * wears.reduce((a, b) => a + b, 1)));
  const initialLevel = seed % 3 === 2 ? random.below(maxLevel) : maxLevel;
  return request(pairs, { maxLevel, initialLevel, ...parameters });
}

export const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 1, numRuns });

/** A search that knows only the order as listed. */
export function started(given, options = {}) {
  const instance = instanceOf(machineWear, given);
  const search = searchFor(machineWear, instance, options);
  search.offer(machineWear.placeMaintenance(instance, indices(instance.count)));
  return { instance, search, orders: ordersOf(instance) };
}

export function expectValid({ bound, value }, { scale }, optimum) {
  expect(bound / scale).toBeLessThanOrEqual(optimum * (1 + 1e-14));
  expect(value / scale).toBeGreaterThanOrEqual(optimum * (1 - 1e-14));
}
