import { describe, expect, it } from 'vitest';
import { machineWear } from '../../../src/problems/machine-wear/index.js';
import { expectSandwich, solveDirectly } from '../../support/solving.js';
import { exhaustiveOptimum, forAll, request, smallRequests } from './support.js';

const solve = (given) => solveDirectly(machineWear, given, { algorithm: 'ssf-spt' });

describe('ssf-spt', () => {
  it('stays within twice the optimum, and of its own bound', () =>
    forAll(smallRequests('partial'), 400, async (given) => {
      const outcome = await solve(given);
      expectSandwich(outcome, exhaustiveOptimum(given), 2);
      expect(outcome.value).toBeLessThanOrEqual(2 * outcome.bound * (1 + 1e-12));
      expect(outcome.worstCase.value).toBe(2);
    }));

  it("gives 200 on the paper's tight example, where the optimum is 102", async () => {
    const given = request(
      [
        [1, 100],
        [99, 1],
      ],
      { maxLevel: 100 },
    );
    expect([(await solve(given)).value, exhaustiveOptimum(given)]).toEqual([200, 102]);
  });

  it('re-sorts only the jobs before the first maintenance, and counts wear at its rate', async () => {
    const pairs = [5, 2, 9, 1].map((time, job) => [time, [1, 4, 3, 8][job]]);
    expect([
      ...(await solve(request(pairs, { maxLevel: 8, initialLevel: 5, maintenanceTimePerUnit: 2 }))).plan.order,
    ]).toEqual([1, 0, 2, 3]);
    expect([...(await solve(request(pairs, { maxLevel: 8, initialLevel: 5 }))).plan.order]).toEqual([1, 0, 3, 2]);
  });
});
