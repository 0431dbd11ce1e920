import { describe, expect, it } from 'vitest';
import { BranchAndPrice } from '../../../src/kernel/packing/lp/branch-and-price.js';
import { classify, relaxCoarsely } from '../../../src/kernel/packing/lp/coarse.js';
import { CutRows } from '../../../src/kernel/packing/lp/cuts.js';
import { loadHighsMaster } from '../../../src/kernel/packing/lp/highs.js';
import { Pricer } from '../../../src/kernel/packing/lp/pricing.js';
import { relax } from '../../../src/kernel/packing/lp/relaxation.js';
import { brokenCuts } from '../../../src/kernel/packing/lp/separation.js';
import { Tree } from '../../../src/kernel/packing/lp/tree.js';
import { refuteByWeights } from '../../../src/kernel/packing/lp/weight-bound.js';
import { Patterns } from '../../../src/kernel/packing/patterns.js';
import { cases, expectProven, expectValidBound, forAll, inARow, start, uniform } from './support.js';

const onHighs = async (search) => ({ search, createMaster: await loadHighsMaster(search) });

/** Every pattern that obeys the rules, as its kinds, one for each item. */
function allPatterns({ size, count, capacity, exclusive }, { slack, conflicts }) {
  const clash = (one, other) => conflicts[one]?.includes(other) || (exclusive?.[one] && exclusive[other]);
  let patterns = [{ kinds: [], room: capacity }];
  for (const kind of [...count].flatMap((items, kind) => Array(items).fill(kind))) {
    const open = patterns.filter(({ kinds, room }) => size[kind] <= room && !kinds.some((k) => clash(kind, k)));
    patterns = patterns.concat(open.map(({ kinds, room }) => ({ kinds: [...kinds, kind], room: room - size[kind] })));
  }
  return patterns.filter(({ room }) => room <= slack).map(({ kinds }) => kinds);
}

describe('pricing', () => {
  it.each([2 ** 29, 4000])(
    'finds the best pattern under slack, conflicts, fillers and cuts, in %i bytes',
    (memoryBytes) =>
      forAll(cases(3, 7), 300, (given) => {
        const { progress, search } = start(given, { memoryBytes, seed: given.sizes[0] });
        const demand = progress.questionAt(progress.upper);
        const pick = () => search.random.below(demand.size.length);
        const conflicts = Array.from(demand.size, () => []);
        for (let pair = 0; pair < 3; pair++) {
          const [one, other] = [pick(), pick()];
          conflicts[one].push(other);
          conflicts[other].push(one);
        }
        const rules = { slack: search.random.below(demand.capacity), conflicts };
        const cuts = [0, 1].map(() => [pick(), pick(), pick()]).filter((cut) => new Set(cut).size === 3);
        const rows = new CutRows(demand, cuts);
        const weights = Float64Array.from(rows.count, () => search.random.below(1000));
        const worths = allPatterns(demand, rules).map((kinds) => {
          const halves = cuts.map((cut) => Math.ceil(kinds.filter((kind) => cut.includes(kind)).length / 2));
          const ofCuts = halves.reduce((sum, half, cut) => sum + half * weights[demand.size.length + cut], 0);
          return kinds.reduce((sum, kind) => sum + weights[kind], ofCuts);
        });
        const pricer = new Pricer(demand, rules, search, rows.cutsOf);
        pricer.setWeights(weights);
        expect(pricer.price(demand.capacity, 0)).toBe(Math.max(0, ...worths));
        pricer.patience = 1;
        expect(pricer.price(demand.capacity, 0)).toBeGreaterThanOrEqual(Math.max(0, ...worths));
      }),
  );

  it('gives a valid bound from any weights', () =>
    forAll(cases(1, 11), 400, (given) => {
      const { progress, search } = start(given);
      const { size } = progress.demand;
      const weights = size.map((each) => Math.floor((6 * each) / size[0] + search.random.next()));
      refuteByWeights(progress, progress.demand, weights, 'a test');
      expectValidBound(given, search);
    }));
});

describe('the relaxation', () => {
  const large = inARow(uniform(1, 120, 150, 700), 1000);
  const relaxed = (progress, setting) => relax(progress.questionAt(50_000), new Patterns(), setting);

  it('has the same value on both masters', async () => {
    const { progress, search, setting } = start(large);
    expect(relaxed(progress, await onHighs(search)).bins).toBeCloseTo(relaxed(progress, setting).bins, 5);
    expect(search.memory.available).toBe(search.memory.limit);
  });

  it.each([
    ['timeLimit', { maxWork: 1e6 }],
    ['memoryLimit', { memoryBytes: 2 ** 24 }],
  ])('stops HiGHS at the %s', async (reason, options) => {
    const { progress, search } = start(large, options);
    const setting = await onHighs(search);
    expect(() => relaxed(progress, setting)).toThrow(reason);
  });

  it.each([
    ['the dense simplex', 200, (_, dense) => dense],
    ['HiGHS', 25, onHighs],
  ])('proves the optimum by itself on %s', (_, runs, settingFor) =>
    forAll(cases(4, 12), runs, async (given) => {
      const { progress, search, setting } = start(given);
      const exact = new BranchAndPrice(progress);
      while (progress.open) exact.run(await settingFor(search, setting), 1e5);
      expectProven(given, search);
    }),
  );

  it('finds and uses the cut against three items that pair off by halves', () => {
    const { progress, setting } = start(inARow([40, 41, 42], 100));
    const question = progress.questionAt(200);
    const plain = relax(question, new Patterns(), setting);
    const cuts = brokenCuts(question, plain.patterns, 5);
    expect(cuts).toEqual([[0, 1, 2]]);
    expect(plain.bins).toBeCloseTo(1.5);
    expect(relax(question, plain.patterns, setting, { cuts }).bins).toBeCloseTo(2);
  });

  it('stays valid on classes of sizes', () =>
    forAll(cases(8, 12, [1000, 1e9 + 7]), 150, (given) => {
      const { progress, search, setting } = start(given);
      relaxCoarsely(progress, 5, setting, Infinity);
      expectValidBound(given, search);
    }));

  it('forms nearly as many classes as it may', () => {
    const { progress, search } = start(inARow([...uniform(1, 2000, 3e8, 3.1e8), 9e8], 1e9));
    const { length } = classify({ ...progress.demand, capacity: 1e9 }, 100, search).size;
    expect(length).toBeGreaterThan(80);
    expect(length).toBeLessThanOrEqual(100);
  });
});

describe('branch and price', () => {
  it('proves the optimum even with a master that answers at random', () =>
    forAll(cases(3, 6, [7, 30, 100]), 100, (given) => {
      const { progress, search } = start(given);
      const createMaster = (count) => {
        const duals = Float64Array.from(count, () => search.random.next() - 0.2);
        let calls = 0;
        return { solve: () => (calls++ === 0 ? duals : duals.fill(Number.NaN)), dispose() {} };
      };
      for (let turn = 0; progress.open; turn++) {
        const target = progress.target(turn);
        const tree = new Tree(progress.questionAt(target), new Patterns(), search);
        progress.settle(target, tree.run({ search, createMaster }, Infinity), 'a test');
      }
      expectProven(given, search);
    }));
});
