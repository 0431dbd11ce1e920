import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/kernel/arrays.js';
import { planOf } from '../../../src/kernel/plan.js';
import { instanceOf, solveDirectly } from '../../support/solving.js';
import { makespanOf, problem, RUNS, requests } from './support.js';

const jobs = [{ processingTime: 4 }, { processingTime: 2, baseFactor: 1.5 }, { processingTime: 6 }];
const request = { jobs, deteriorationRate: 0.5, maintenanceDuration: 3, maintenanceGrowth: 2 };

describe('the timeline', () => {
  const instance = instanceOf(problem, request);

  it('slows jobs by the work since the maintenance, which grows with its start', () => {
    const { end } = problem.timeline(instance, { order: indices(3), maintenanceBefore: Uint8Array.of(0, 0, 1) });
    expect([...end]).toEqual([4, 11, 36, 42]);
  });

  it('refuses a plan with no maintenance', () => {
    expect(() => problem.timeline(instance, planOf(indices(3)))).toThrow('has 0 maintenances');
  });

  it('places the maintenance best for a fixed order', () => {
    fc.assert(
      fc.property(requests(), (given) => {
        const fixed = instanceOf(problem, given);
        const { makespan } = problem.timeline(fixed, problem.placeMaintenance(fixed, indices(fixed.count)));
        const cuts = given.jobs.map((_, cut) => makespanOf(given, given.jobs.slice(0, cut), given.jobs.slice(cut)));
        expect(makespan / fixed.scale).toBeLessThanOrEqual(Math.min(...cuts) * (1 + 1e-12));
      }),
      RUNS,
    );
  });
});

describe('a solution', () => {
  it('runs each group shortest first', async () => {
    const four = [9, 6, 2, 5].map((processingTime) => ({ processingTime }));
    const { plan } = await solveDirectly(problem, { jobs: four, deteriorationRate: 1, maintenanceDuration: 1 });
    expect(['2,0,3,1', '3,1,2,0']).toContain(plan.order.join());
  });

  async function remarksOn(maintenanceDuration, deteriorationRate) {
    const given = { jobs: [{ processingTime: 0.5, quantity: 2 }], deteriorationRate, maintenanceDuration };
    const { instance, value } = await solveDirectly(problem, given);
    return problem.remarks(instance, value * instance.scale);
  }

  it("warns, in the caller's units, where skipping the maintenance ends sooner", async () => {
    const [{ code, message }] = await remarksOn(0.3, 0.4);
    expect(code).toBe('maintenance-not-worthwhile');
    expect(message).toMatch(/would end at 1\.1, .* end at 1\.3\./);
  });

  it('does not warn where the maintenance pays or breaks even', async () => {
    expect([await remarksOn(0.05, 0.4), await remarksOn(0.1, 0.4), await remarksOn(0, 0)]).toEqual([[], [], []]);
  });
});
