import { expect, test } from 'vitest';
import { Random } from '../../../src/kernel/random.js';
import { runTask } from '../../../src/model/run.js';
import { workCenter } from '../../../src/problems/work-center/index.js';
import { prepare } from '../../../src/requests/prepare.js';
import { evaluatePlan } from '../../../src/requests/solution.js';
import { bestValueOf, rulesOf } from './reference.js';
import { acceptedAwkwardShops } from './support.js';

function evaluated(request) {
  const limits = { maxJobs: Infinity, maxTimeMs: Infinity, memoryBytes: 2 ** 26 };
  const prepared = prepare(workCenter, 'evaluate', request, limits);
  return evaluatePlan(prepared, () => runTask(workCenter, { ...prepared.task, timeLimitMs: Infinity }, { maxWork: 0 }));
}

const entriesOf = ({ schedule }) => schedule.map(({ machine, id, type, start }) => `${machine} ${id ?? type} ${start}`);

/** Each job on any machine that it may use, in any order. */
function randomPlan(request, random) {
  const { jobs, machines, allows } = rulesOf(request);
  const plan = machines.map(({ id }) => ({ machine: id, sequence: [] }));
  for (const job of jobs) {
    const rows = plan.filter((_, at) => allows(machines[at], job));
    const { sequence } = rows[random.below(rows.length)];
    sequence.splice(random.below(sequence.length + 1), 0, job.id);
  }
  return plan;
}

test('a plan gets the best places for its upkeep, and is refused only if there are none', async () => {
  const random = new Random(1);
  const seen = { valued: 0, refused: 0 };
  for (const request of acceptedAwkwardShops(250, random, { jobs: [2, 7], machines: [1, 2] })) {
    const plan = randomPlan(request, random);
    const best = bestValueOf(request, plan);
    const answer = await evaluated({ ...request, plan }).then(
      ({ objective }) => objective.value,
      (error) => error.code ?? error,
    );
    expect(answer, JSON.stringify({ ...request, plan })).toBe(best < Infinity ? best : 'plan-breaks-rule');
    seen[best < Infinity ? 'valued' : 'refused']++;
  }
  expect(Math.min(seen.valued, seen.refused)).toBeGreaterThan(5);
});

test('a service and a maintenance fill a wait, and none follows the last job', async () => {
  const solution = await evaluated({
    serviceInterval: 10,
    serviceDuration: 3,
    maintenance: [{ start: 0, end: 18, every: 40, duration: 2 }],
    jobs: [{ processingTime: 4 }, { processingTime: 4, releaseTime: 9 }, { processingTime: 6 }],
    plan: [{ machine: '1', sequence: ['1', '2', '3'] }],
  });
  expect(solution.summary).toMatchObject({ makespan: 19, serviceCount: 1, maintenanceCount: 1, idleTime: 0 });
  expect(entriesOf(solution).slice(-2)).toEqual(['1 2 9', '1 3 13']);
});

test('with no plan, each job as listed goes to the first machine that ends it soonest', async () => {
  const solution = await evaluated({
    machines: [{ id: 'A' }, { id: 'B' }, { id: 'Fast', speed: 2, availableTime: 4 }],
    jobs: [
      { id: 'tie', processingTime: 8 },
      { id: 'free', processingTime: 6 },
      { id: 'long', processingTime: 20 },
      { id: 'confined', processingTime: 1, machines: ['A'] },
    ],
  });
  expect(entriesOf(solution)).toEqual(['A tie 0', 'B free 0', 'Fast long 4', 'A confined 8']);
  expect(solution.objective.value).toBe(14);
});

const SHOP = {
  machines: [
    { id: 'Any' },
    { id: 'Short', shifts: [{ start: 0, end: 4.5, every: 10 }] },
    { id: 'Frail', serviceInterval: 2.5 },
  ],
  jobs: [
    { id: 'a', processingTime: 1, machines: ['Any'] },
    { id: 'b', processingTime: 5.25 },
  ],
};
const planOf = (rows) => Object.entries(rows).map(([machine, sequence]) => ({ machine, sequence }));

test.each([
  ['plan-breaks-rule', planOf({ Frail: ['a'], Any: ['b'] }), '/plan/0/sequence/0', /"a" may not use machine "Frail"/],
  ['plan-breaks-rule', planOf({ Any: ['a'], Short: ['b'] }), '/plan/1/sequence/0', /takes 5\.25 .* is 4\.5/],
  ['plan-breaks-rule', planOf({ Any: ['a'], Frail: ['b'] }), '/plan/1/sequence/0', /wear of 5\.25 .* 2\.5/],
  ['unknown-machine', planOf({ Amy: ['a', 'b'] }), '/plan/0/machine', /"Amy"/],
  ['invalid-plan', [...planOf({ Any: ['a'] }), ...planOf({ Any: ['b'] })], '/plan/1/machine', /twice/],
  ['invalid-plan', planOf({ Any: ['a'] }), '/plan', /"b"/],
])('%s for %j', async (code, plan, pointer, words) => {
  await expect(evaluated({ ...SHOP, plan })).rejects.toMatchObject({
    status: 422,
    code,
    errors: [{ pointer, message: expect.stringMatching(words) }],
  });
});

test('with no plan, a job that the ones before it leave no stretch is named', async () => {
  const jobs = [3, 20].map((processingTime) => ({ processingTime }));
  await expect(evaluated({ breaks: [{ start: 20, end: 21, every: 5 }], jobs })).rejects.toMatchObject({
    code: 'plan-breaks-rule',
    errors: [{ pointer: '/jobs/1' }],
  });
});
