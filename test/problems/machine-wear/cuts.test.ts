import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { machineWear } from '../../../src/problems/machine-wear/index.js';
import { instanceOf } from '../../support/solving.js';
import { drawn, families, forAll, request, smallRequests } from './support.js';

function placed(given) {
  const instance = instanceOf(machineWear, given);
  const plan = machineWear.placeMaintenance(instance, indices(instance.count));
  const entries = machineWear.timeline(instance, plan);
  return { plan, entries, value: entries.value(instance.objective) / instance.scale };
}

/** Tries every level that a maintenance could restore before each job: all of them where there are few. */
function bestForOrder({ jobs, maxLevel, initialLevel, maintenanceMode, maintenanceTimePerUnit = 1, objective }) {
  let costs = new Map([[initialLevel, 0]]);
  for (const [position, { processingTime, wear }] of jobs.entries()) {
    const weight = objective === 'makespan' ? 1 : jobs.length - position;
    const partial = maxLevel < 50 ? [...indices(maxLevel)] : [wear];
    const next = new Map();
    for (const [level, cost] of costs) {
      for (const target of [level, maxLevel, ...(maintenanceMode === 'full' ? [] : partial)]) {
        if (target < level || target < wear) continue;
        const total = cost + weight * ((target - level) * maintenanceTimePerUnit + processingTime);
        next.set(target - wear, Math.min(total, next.get(target - wear) ?? Infinity));
      }
    }
    costs = next;
  }
  return Math.min(...costs.values());
}

describe('the places for maintenance in a fixed order', () => {
  for (const mode of ['partial', 'full']) {
    it.each(['totalCompletionTime', 'makespan'])(`are the best under ${mode} maintenance for %s`, (objective) =>
      forAll(smallRequests(mode), 400, async (given) => {
        const best = bestForOrder({ ...given, objective });
        expect(Math.abs(placed({ ...given, objective }).value - best)).toBeLessThanOrEqual(1e-12 * best);
      }),
    );
  }

  it.each(Object.keys(families))('are the best for long orders of %s jobs, and each restores something', (family) => {
    for (let seed = 0; seed < 40; seed++) {
      const given = drawn(family, 120, seed, 1 / (1.2 + seed / 2), { maintenanceMode: 'full' });
      const { value, entries } = placed(given);
      expect(value).toBe(bestForOrder(given));
      expect(entries.job.every((job, entry) => job >= 0 || entries.end[entry] > entries.start[entry])).toBe(true);
    }
  });

  it('maintains early where that is cheaper than filling the batch', () => {
    const pairs = [1, 8, 2, 2, 2, 2].map((wear) => [1, wear]);
    expect([...placed(request(pairs, { maxLevel: 16, maintenanceMode: 'full' })).plan.maintenanceBefore]).toEqual([
      0, 1, 0, 0, 0, 0,
    ]);
  });

  it('cuts 100,000 jobs into two long batches', () => {
    const { plan } = placed(request(Array(100_000).fill([1, 1]), { maxLevel: 60_000, maintenanceMode: 'full' }));
    expect([40_000, 60_000]).toContain(plan.maintenanceBefore.indexOf(1));
    expect(plan.maintenanceBefore.lastIndexOf(1)).toBe(plan.maintenanceBefore.indexOf(1));
  });

  it('decides what fits exactly when the total wear passes 2^53', () => {
    const most = Number.MAX_SAFE_INTEGER;
    const pairs = [most, most - 1, 1, 1, most].map((wear) => [1, wear]);
    const { plan } = placed(request(pairs, { maxLevel: most, maintenanceMode: 'full' }));
    expect(plan.maintenanceBefore.reduce((a, b) => a + b)).toBe(3);
  });
});
