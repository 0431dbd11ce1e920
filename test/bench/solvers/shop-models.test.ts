import { existsSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { workCenter } from '../../../src/problems/work-center/index.js';
import { instanceFor, optimumOf } from '../../problems/work-center/support.js';
import { judge } from './checks.js';
import { formulate } from './models/index.js';
import { NoModel } from './models/model.js';
import { CP_SAT_CACHE } from './peers/cp-sat.js';
import { highsPeer } from './peers/highs.js';
import { generateShop, SHOP_FAMILIES } from './shops.js';
import { SolverProcess } from './solver-process.js';

const highs = await highsPeer();

/** A family's shop at a tenth of its times, which the exhaustive search can walk minute by minute, on a tight calendar. */
function tiny(family, seed) {
  const { request } = generateShop(family, 6, seed);
  const small = (time) => Math.ceil(time / 10);
  const jobs = request.jobs.map(({ processingTime, dueTime, releaseTime, setupTime, ...job }, i) => ({
    ...job,
    processingTime: small(processingTime),
    ...(dueTime !== undefined && { dueTime: request.shifts ? 11 * i + seed : small(dueTime) }),
    ...(releaseTime !== undefined && { releaseTime: small(releaseTime) }),
    ...(setupTime !== undefined && { setupTime: small(setupTime) }),
  }));
  return {
    ...request,
    jobs,
    machines: [{ quantity: family === 'one-machine' ? 1 : 1 + (seed % 2) }],
    ...(request.shifts && { shifts: [{ start: 0, end: 25, every: 34 }] }),
    ...(request.maintenance && { maintenance: [{ start: 26, end: 29, every: 29 }] }),
  };
}

const cases = SHOP_FAMILIES.flatMap((family) => [1, 2, 3].map((seed) => tiny(family, seed)));

function expectOptimum(request, instance, answer) {
  const optimum = optimumOf(request);
  expect(judge(workCenter, instance, answer), JSON.stringify(request)).toMatchObject({
    value: optimum,
    bound: optimum,
    optimal: true,
    fault: undefined,
  });
}

describe("the work center's models find the optimum of an exhaustive search", () => {
  it('time-indexed', async () => {
    for (const request of cases) {
      const instance = instanceFor(request);
      expectOptimum(request, instance, await highs(formulate('work-center', instance, 'highs'), 60_000));
    }
  });

  // CP-SAT is no dependency. It is there once the benchmark has run.
  it.skipIf(!existsSync(CP_SAT_CACHE))('with intervals', async () => {
    const solver = new SolverProcess();
    onTestFinished(() => solver.end());
    for (const request of cases) {
      const instance = instanceFor(request);
      const task = { problem: 'work-center', algorithm: 'cp-sat', instance, timeLimitMs: 60_000 };
      expectOptimum(request, instance, await solver.ask({ task, repeatMs: 0, cpSatFolder: CP_SAT_CACHE }));
    }
  });
});

it('a shop with a rule that the models lack is not given to a peer', () => {
  const instance = instanceFor({ ...cases[0], serviceInterval: 30, serviceDuration: 5 });
  expect(() => formulate('work-center', instance, 'highs')).toThrow(NoModel);
});

it('a plan that loses a job is a fault', async () => {
  const instance = instanceFor(cases[0]);
  const answer = await highs(formulate('work-center', instance, 'highs'), 60_000);
  const plan = { ...answer.plan, steps: new Int32Array(6) };
  expect(judge(workCenter, instance, { ...answer, plan }).fault).toMatch(/each job once/);
});
