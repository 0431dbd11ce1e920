import fc from 'fast-check';
import { expect } from 'vitest';
import { DenseSimplex } from '../../../src/kernel/packing/lp/simplex.js';
import { Progress } from '../../../src/kernel/packing/progress.js';
import { Random } from '../../../src/kernel/random.js';
import { Search } from '../../../src/kernel/search.js';

// A case is `sizes` and `bins`. A bin opens at `start`, holds up to `capacity`, and takes `pace` for each unit of size.

export function uniform(seed, count, low, high) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => random.between(low, high));
}

export const inARow = (sizes, capacity, pause = 0) => ({
  sizes,
  bins: sizes.map((_, at) => ({ start: at * (capacity + pause), capacity, pace: 1 })),
});

export const sideBySide = (sizes, machines) => ({
  sizes,
  bins: Array.from({ length: machines }, () => ({ start: 0, capacity: Infinity, pace: 1 })),
});

/** Up to three machines at different paces, whose bins have a few capacities. The last bin holds anything. */
function staggered(sizes, capacity, random) {
  const capacities = [capacity, ...uniform(random.below(1e6), random.between(1, 3), capacity >> 2, capacity)];
  const bins = [];
  for (let machines = random.between(1, 3); machines > 0; machines--) {
    const pace = random.between(1, 2);
    for (let start = random.below(capacity), left = sizes.length; left > 0; left--) {
      bins.push({ start, capacity: left > 1 ? capacities[random.below(capacities.length)] : Infinity, pace });
      start += pace * bins.at(-1).capacity + random.below(3);
    }
  }
  return { sizes, bins: bins.sort((a, b) => a.start - b.start) };
}

/** Cases of every layout, on coarse and fine grids, whose sizes lie in ranges that make packing awkward. */
export function cases(fewest, most, capacities = [7, 30, 100, 1000, 1e9 + 7]) {
  const range = fc.constantFrom([0.01, 1], [0.1, 0.7], [0.2, 0.55], [0.15, 0.4]);
  const count = fc.integer({ min: fewest, max: most });
  return fc.tuple(fc.nat(), count, fc.constantFrom(...capacities), range).map(([seed, n, capacity, [low, high]]) => {
    const random = new Random(seed + 1);
    const sizes = uniform(seed, n, Math.ceil(low * capacity), Math.floor(high * capacity));
    const layout = random.below(5);
    if (layout === 0) return sideBySide(sizes, random.between(2, 4));
    return layout === 1 ? inARow(sizes, capacity, random.below(9)) : staggered(sizes, capacity, random);
  });
}

export const forAll = (arbitrary, numRuns, check) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (value) => void (await check(value))),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: numRuns * Number(process.env.FUZZ_TIMES ?? 1) },
  );

/** For each set of items packed first, only the earliest bin and then the least load in it matter. */
function fits(sizes, rooms) {
  const bin = new Int32Array(2 ** sizes.length).fill(rooms.length);
  const load = new Float64Array(bin.length);
  bin[0] = 0;
  for (let done = 0; done < bin.length; done++) {
    for (let item = 0; item < sizes.length && bin[done] < rooms.length; item++) {
      const next = done | (1 << item);
      if (next === done) continue;
      let at = bin[done];
      let held = load[done] + sizes[item];
      for (; held > rooms[at]; at++) held = sizes[item];
      if (at < bin[next] || (at === bin[next] && held < load[next])) {
        bin[next] = at;
        load[next] = held;
      }
    }
  }
  return bin.at(-1) < rooms.length;
}

const roomAt = ({ start, capacity, pace }, time) => Math.max(0, Math.min(capacity, Math.floor((time - start) / pace)));

export const canEndBy = ({ sizes, bins }, time) => fits(sizes, bins.map((bin) => roomAt(bin, time)).filter(Boolean));

/** What a method starts from: each item, longest first, in the first bin with room, and a bound that says nothing. */
export function start({ sizes, bins: list }, options = {}) {
  const size = Float64Array.from(sizes).sort().reverse();
  const endOf = (bin, load) => (load > list[bin].capacity ? Infinity : list[bin].start + load * list[bin].pace);
  const bins = { count: list.length, endOf, capacityAt: (bin, time) => roomAt(list[bin], time) };
  const measure = ({ order: binOf }) => {
    const load = list.map(() => 0);
    for (const [item, bin] of binOf.entries()) load[bin] += size[item];
    return Math.max(...load.map((held, bin) => held && endOf(bin, held)));
  };
  const search = new Search({
    measure,
    arithmetic: { integral: true, whole: true },
    ...{ epsilon: 0, seed: 0, stopWhenClosed: false, deadline: Infinity, memoryBytes: 2 ** 29 },
    ...options,
  });
  const onPacking = (binOf) => search.offer({ order: binOf, maintenanceBefore: new Uint8Array(binOf.length) });
  const room = list.map(({ capacity }) => capacity);
  const first = Int32Array.from(size, (each) => {
    const bin = room.findIndex((free) => free >= each);
    room[bin] -= each;
    return bin;
  });
  const cargo = { size, bins, onPacking };
  const progress = new Progress(cargo, search);
  progress.offer(first);
  const setting = { search, createMaster: (count, patterns) => new DenseSimplex(count, patterns, search) };
  return { cargo, search, progress, setting };
}

export function expectValidBound(given, { bound }) {
  expect(bound > 0 && canEndBy(given, bound - 1)).toBe(false);
}

/** The value is that of a packing, so a valid bound that meets it is the optimum. */
export function expectProven(given, search) {
  expect(search.bound).toBe(search.value);
  expectValidBound(given, search);
}
