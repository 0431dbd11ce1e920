// Each bound and each phase of the search by itself, on instances small enough to check.
import { describe, expect, it } from 'vitest';
import { growthBound, workBound } from '../../../src/problems/bounded-deterioration/bounds.js';
import { Incumbent } from '../../../src/problems/bounded-deterioration/incumbent.js';
import { BranchAndBound } from '../../../src/problems/bounded-deterioration/search/branch-and-bound.js';
import { firstPrice } from '../../../src/problems/bounded-deterioration/search/first-price.js';
import { backwardPass, forwardPass } from '../../../src/problems/bounded-deterioration/search/pass.js';
import { PriceTable } from '../../../src/problems/bounded-deterioration/search/price-table.js';
import { Pricer } from '../../../src/problems/bounded-deterioration/search/pricing.js';
import { DynamicProgram } from '../../../src/problems/bounded-deterioration/search/program.js';
import { everything, FREE, splitByPivot } from '../../../src/problems/bounded-deterioration/search/region.js';
import { expectSandwich, instanceOf } from '../../support/solving.js';
import { check, opened, optimumOverSubsets, problem, requests } from './reference.js';

/** Runs `body` with the optimum in solver units, on the instances that the first schedules leave unsettled. */
function checkOpen(runs, body) {
  return check(requests(3, 13), runs, (request) => {
    const incumbent = opened(request);
    if (incumbent !== undefined) body(incumbent, optimumOverSubsets(request) * incumbent.sorted.instance.scale);
  });
}

/** Ignores the schedules offered to it, so that no bound can hide behind an optimal one. */
function stuckAt({ sorted, search }, value) {
  const incumbent = new Incumbent(sorted, Object.assign(search, { value }), 0, 0);
  return Object.assign(incumbent, { offer() {} });
}

function pivotRegions(sorted, region) {
  const [settled, rest] = splitByPivot(sorted, region);
  return rest === undefined ? [settled] : [settled, ...pivotRegions(sorted, rest)];
}

describe('bounds', () => {
  it('from the work and from compounding are valid', () =>
    check(requests(1, 12), 300, (request) => {
      const uncapped = { ...request, deteriorationEnd: undefined };
      const instance = instanceOf(problem, uncapped);
      expect(workBound(instance) / instance.scale).toBeLessThanOrEqual(optimumOverSubsets(request));
      expect(growthBound(instance) / instance.scale).toBeLessThanOrEqual(optimumOverSubsets(uncapped));
    }));

  it('from a price table are valid at any price and detail, and the same from a rolling table', () =>
    checkOpen(200, (incumbent, optimum) => {
      const { sorted } = incumbent;
      for (const pass of [backwardPass, forwardPass].map((lay) => lay(sorted, everything(sorted)))) {
        for (const price of [0.01, 0.9, 1, 1.2, 50].map((multiple) => multiple * firstPrice(incumbent))) {
          for (const detail of [3, 256]) {
            const bound = new PriceTable(incumbent, detail).fill(pass, price);
            expect(bound).toBeLessThanOrEqual(optimum);
            expect(new PriceTable(incumbent, detail, true).fill(pass, price)).toBe(bound);
          }
        }
      }
    }));

  it('from a fine table equal the priced cost of its trace', () =>
    checkOpen(200, (incumbent) => {
      const { sorted } = incumbent;
      const pass = backwardPass(sorted, everything(sorted));
      const table = new PriceTable(incumbent, 1024);
      const bound = table.fill(pass, firstPrice(incumbent));
      const { value, price, excess } = table.trace(pass, new Uint8Array(sorted.count));
      expect((value + price * excess - bound) / (value + table.refund)).toBeCloseTo(0, 9);
    }));
});

describe('phases', () => {
  it('fixing labels and pruning states keep an optimum that barely beats the cutoff', async () => {
    let fixed = 0;
    await checkOpen(300, (first, optimum) => {
      const incumbent = stuckAt(first, optimum * (1 + 1e-11) + 1);
      const { sorted } = incumbent;
      const pricer = new Pricer(incumbent);
      const whole = backwardPass(sorted, everything(sorted));
      const dual = pricer.solve(whole, firstPrice(first));
      const tightened = pricer.tighten(whole, dual.price);
      fixed += tightened.status.filter((status) => status !== FREE).length;
      const values = pivotRegions(sorted, tightened)
        .map((region) => backwardPass(sorted, region))
        .filter(({ room }) => room >= 0)
        .map((pass) =>
          new DynamicProgram(incumbent).run(pass, { table: pricer.tableFor(pass, dual.price), width: Infinity }),
        );
      expect(Math.min(...values) / optimum).toBeCloseTo(1, 12);
    });
    expect(fixed).toBeGreaterThan(300);
  });

  it('a beam of any width bounds its region from below', () =>
    checkOpen(200, (first, optimum) => {
      const incumbent = stuckAt(first, 2 * optimum);
      const { sorted } = incumbent;
      const pricer = new Pricer(incumbent);
      for (const lay of [backwardPass, forwardPass]) {
        for (const width of [1, 3, 50]) {
          const bounds = pivotRegions(sorted, everything(sorted)).map((region) => {
            const pass = lay(sorted, region);
            return new DynamicProgram(incumbent).run(pass, { table: pricer.tableFor(pass, firstPrice(first)), width });
          });
          expect(Math.min(...bounds)).toBeLessThanOrEqual(optimum * (1 + 1e-13));
        }
      }
    }));

  it('the branch and bound closes from a beam of one', () =>
    checkOpen(400, (incumbent, optimum) => {
      new BranchAndBound(incumbent).run(1);
      expectSandwich(incumbent.search, optimum, 1 + 1e-12);
      expect(incumbent.search.optimal).toBe(true);
    }));
});
