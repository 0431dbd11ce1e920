import { describe, expect, it } from 'vitest';
import { complete } from '../../../src/kernel/packing/completion.js';
import { Packer } from '../../../src/kernel/packing/index.js';
import { balance } from '../../../src/kernel/packing/local-search/balance.js';
import { SmallKnapsack } from '../../../src/kernel/packing/local-search/knapsack.js';
import { Repacker } from '../../../src/kernel/packing/local-search/repack.js';
import { RoundingBound } from '../../../src/kernel/packing/rounding-bound.js';
import { SearchStopped } from '../../../src/kernel/stop.js';
import {
  canEndBy,
  cases,
  expectProven,
  expectValidBound,
  forAll,
  inARow,
  sideBySide,
  start,
  uniform,
} from './support.js';

async function pack({ cargo, search }) {
  const packer = new Packer(cargo, search);
  try {
    while (packer.progress.open) await packer.round();
  } catch (error) {
    if (!(error instanceof SearchStopped)) throw error;
  }
  return search;
}

describe('all methods together', () => {
  it('prove the optimum', () =>
    forAll(cases(1, 13), 200, async (given) => expectProven(given, await pack(start(given)))));

  it.each([300, 3000])('claim only what they have earned after %i units of work', (maxWork) =>
    forAll(cases(8, 12), 60, async (given) => expectValidBound(given, await pack(start(given, { maxWork })))),
  );
});

describe('bin completion', () => {
  it('answers each deadline rightly', () =>
    forAll(cases(2, 11), 500, (given) => {
      const { progress, search } = start(given);
      for (let turn = 0; progress.open; turn++) {
        const target = progress.target(turn);
        const answer = complete(progress.questionAt(target), search, Infinity);
        progress.settle(target, answer, 'a test');
        if (answer !== 'impossible') expect(search.value).toBeLessThanOrEqual(target);
      }
      expectProven(given, search);
    }));

  it('gives no verdict when its effort runs out', () => {
    const { progress, search } = start(inARow([6, 4, 4, 4, 3, 3], 12));
    expect(complete(progress.questionAt(24), search, 1)).toBe('unknown');
  });
});

describe('the rounding bound', () => {
  const bounded = (given) => {
    const { progress, search } = start(given);
    new RoundingBound(progress).run(Infinity);
    return search;
  };

  it('never passes the optimum', () => forAll(cases(1, 11), 600, (given) => expectValidBound(given, bounded(given))));

  it('sees that two of three machines must take three of eight jobs', () => {
    const sizes = [90, 91, 92, 93, 94, 95, 99, 100];
    expect(bounded(sideBySide(sizes, 3)).bound).toBe(Math.ceil((90 + 91 + 92 + 93 + 94 + 95) / 2));
  });
});

describe('the small knapsack', () => {
  it('finds the most valuable subset', () =>
    forAll(cases(1, 10), 200, ({ sizes }) => {
      const capacity = 2 * sizes[0];
      const knapsack = new SmallKnapsack(10);
      knapsack.size.set(sizes);
      knapsack.value.set(uniform(sizes[0], sizes.length, 1, 20));
      const total = (figures, mask) => figures.reduce((sum, figure, i) => sum + ((mask >> i) & 1) * figure, 0);
      const worth = (mask) => (total(knapsack.size, mask) <= capacity ? total(knapsack.value, mask) : 0);
      const best = Math.max(...Array.from({ length: 2 ** sizes.length }, (_, mask) => worth(mask)));
      expect(worth(knapsack.best(sizes.length, capacity, 0))).toBe(best);
      expect(knapsack.best(sizes.length, capacity, best)).toBeUndefined();
    }));
});

describe('the local search', () => {
  it('reaches the optimum of nearly all small cases by repacking', async () => {
    const missed = [];
    await forAll(cases(6, 12), 150, (given) => {
      const { progress, search } = start(given);
      new Repacker(progress).run(3e5, new SmallKnapsack(12));
      missed.push(canEndBy(given, search.value - 1));
    });
    expect(missed.filter(Boolean).length / missed.length).toBeLessThan(0.05);
  });

  it('saves bins where each holds more items than its knapsack', () => {
    const { progress, search } = start(inARow(uniform(1, 3000, 600, 900), 10_000));
    const { value } = search;
    new Repacker(progress).run(2e7, new SmallKnapsack(12));
    expect(search.value).toBeLessThan(value - 10_000);
  });

  it('balances machines to the unit', () => {
    const sizes = uniform(1, 200, 9000, 10_000);
    const { progress, search } = start(sideBySide(sizes, 10));
    balance(progress, 2e7, new SmallKnapsack(16));
    expect(search.value).toBe(Math.ceil(sizes.reduce((a, b) => a + b) / 10));
  });
});
