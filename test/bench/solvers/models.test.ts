import { describe, expect, it } from 'vitest';
import { problemNamed } from '../../../src/problems/registry.js';
import { FAMILIES, generate } from '../../support/families.js';
import { expectSandwich, instanceOf, solveDirectly } from '../../support/solving.js';
import { disagreements, judge } from './checks.js';
import { formulate } from './models/index.js';
import { NoModel } from './models/model.js';
import { arcFlow } from './models/periodic-arc-flow.js';
import { assignment } from './models/periodic-assignment.js';
import { highsPeer } from './peers/highs.js';

const highs = await highsPeer();

function caseOf(family, count, seed = 1) {
  const { problem: name, request } = generate(family, count, seed);
  const problem = problemNamed(name);
  const instance = instanceOf(problem, request);
  return { problem, request, instance, solve: () => highs(formulate(name, instance, 'highs'), 60_000) };
}

describe('the HiGHS models', () => {
  it.each(FAMILIES.filter((family) => family !== 'wear-partial-makespan'))('agree with auto on %s', async (family) => {
    for (const count of [5, 6]) {
      const { problem, request, instance, solve } = caseOf(family, count, count);
      const peer = judge(problem, instance, await solve());
      const ours = await solveDirectly(problem, request, { maxWork: 1e7 });
      expect(peer).toMatchObject({ optimal: true, fault: undefined });
      expect(peer.bound / peer.value).toBeCloseTo(1, 6);
      expectSandwich(ours, peer.value);
    }
  });

  it.each([arcFlow, assignment])('solve periodic maintenance with equal and empty jobs (%#)', async (modelOf) => {
    const problem = problemNamed('periodic-maintenance');
    const jobs = [6, 4, 4, 0, 4, 3, 3].map((processingTime) => ({ processingTime }));
    const instance = instanceOf(problem, { jobs, workPeriod: 12, maintenanceDuration: 5 });
    const answer = judge(problem, instance, await highs(modelOf(instance), 60_000));
    expect(answer).toMatchObject({ value: 29, optimal: true, fault: undefined });
  });

  it('are not built where there is nothing to decide, or too much', () => {
    expect(caseOf('wear-partial-makespan', 6).solve).toThrow(NoModel);
    expect(caseOf('wear-partial', 1000).solve).toThrow(NoModel);
  });
});

describe('the checks', () => {
  const { problem, instance, solve } = caseOf('periodic', 6);

  it('catch a wrong objective, a lost job and a broken rule', async () => {
    const answer = await solve();
    const faultOf = (change) => judge(problem, instance, { ...answer, ...change }).fault;
    expect(faultOf({ objective: answer.objective - 1 })).toMatch(/its plan takes/);
    expect(faultOf({ plan: { ...answer.plan, order: new Int32Array(6) } })).toMatch(/each job once/);
    expect(faultOf({ plan: { ...answer.plan, maintenanceBefore: new Uint8Array(6) } })).toMatch(/breaks a rule/);
  });

  it("catch a peer's schedule below our bound", () => {
    const against = (bound) => [
      { solver: 'auto', value: 101, bound },
      { solver: 'highs', value: 100, bound: 90 },
    ];
    expect(disagreements(against(100), instance)).toEqual([]);
    expect(disagreements(against(101), instance)).toEqual(['the bound 101 of auto is above the schedule 100 of highs']);
  });
});
