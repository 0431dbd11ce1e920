import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MemoryBudget } from '../../../src/kernel/memory.js';
import { nearlyCover, nearlyFill } from '../../../src/kernel/subset-sum/approximate.js';
import { EMPTY, Trail } from '../../../src/kernel/subset-sum/trail.js';
import { allSums, bestWithin, knapsacks, limits, RUNS, weightOf } from './support.js';

const shares = fc.constantFrom(0, 0.001, 0.01, 0.03, 0.1, 0.5);

describe('approximate subset-sum', () => {
  it('fills to the best sum, or to within the slack', () => {
    fc.assert(
      fc.property(knapsacks, shares, ({ weights, capacity }, share) => {
        const sum = weightOf(weights, nearlyFill(weights, capacity, share * capacity, limits()));
        expect(sum).toBeLessThanOrEqual(capacity);
        expect(sum).toBeGreaterThanOrEqual(Math.min(bestWithin(weights, capacity), capacity - share * capacity));
      }),
      RUNS,
    );
  });

  it('covers with the best sum, or to within the slack', () => {
    fc.assert(
      fc.property(knapsacks, shares, ({ weights, capacity: target }, share) => {
        const best = Math.min(...allSums(weights).filter((sum) => sum >= target));
        fc.pre(best < 2 ** 53);
        const sum = weightOf(weights, nearlyCover(weights, target, share * target, limits()));
        expect(sum).toBeGreaterThanOrEqual(target);
        expect(sum).toBeLessThanOrEqual(Math.max(best, target + share * target));
      }),
      RUNS,
    );
  });
});

describe('a trail', () => {
  it('keeps the live and pinned paths in little memory while others come and go', () => {
    const trail = new Trail(new MemoryBudget(4000));
    const live = Int32Array.of(EMPTY);
    for (let step = 0; step < 10_000; step++) {
      trail.reserve(1, live, 1);
      const node = trail.extend(live[0], step);
      if (step === 3500) trail.pinned = node;
      else if (step % 3000 === 0) live[0] = node;
    }
    const itemsOf = (node) => {
      const chosen = new Uint8Array(10_000);
      trail.mark(node, chosen);
      return [...chosen.keys()].filter((item) => chosen[item]);
    };
    expect(itemsOf(live[0])).toEqual([0, 3000, 6000, 9000]);
    expect(itemsOf(trail.pinned)).toEqual([0, 3000, 3500]);
  });
});
