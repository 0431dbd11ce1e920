import { expect, test } from 'vitest';
import { Random } from '../../../src/kernel/random.js';
import { evaluate, solve } from '../../../src/library.js';
import { auto } from '../../../src/problems/work-center/auto.js';
import { Relaxations } from '../../../src/problems/work-center/bounds/index.js';
import { workCenter } from '../../../src/problems/work-center/index.js';
import { MakespanPhase } from '../../../src/problems/work-center/makespan/index.js';
import { measure } from '../../../src/problems/work-center/model/timeline.js';
import { NetworkSearch } from '../../../src/problems/work-center/network/index.js';
import { Annealing } from '../../../src/problems/work-center/search/anneal.js';
import { improving } from '../../../src/problems/work-center/search/goal.js';
import { Walk } from '../../../src/problems/work-center/search/walk.js';
import { SubsetSearch } from '../../../src/problems/work-center/subsets/index.js';
import { place, rulesOf } from './reference.js';
import { bareSearch, expectValid, randomShop, SUMS, smallShops, untilStopped } from './support.js';

const shopRequest = (request) => solve('work-center', { timeLimitMs: 60_000, ...request });

/** Follows each machine's entries on the minute-by-minute calendar, and returns the objective. */
function replay(request, { schedule, summary }) {
  const rules = rulesOf(request);
  let value = 0;
  for (const machine of rules.machines) {
    const entries = schedule.filter((entry) => entry.machine === machine.id);
    let [free, worn, family, done, busy] = [0, machine.initialWear, machine.initialFamily, 0, 0];
    for (const entry of entries) {
      const pending = machine.maintenances[done];
      if (entry.type === 'maintenance') {
        const start = Math.min(pending.latest, Math.max(free, pending.earliest));
        expect([entry.start, entry.end]).toEqual([Math.max(0, start), start + pending.duration]);
        done++;
      } else {
        const job = rules.jobs.find(({ id }) => id === entry.id);
        const length = job ? rules.setup(family, job) + job.processingTime / machine.speed : machine.service;
        expect([entry.start, entry.end]).toEqual(
          place(machine, Math.max(free, job?.releaseTime ?? 0), length, job?.canPause ?? true),
        );
        expect(entry.end).toBeLessThanOrEqual(pending?.latest ?? Infinity);
        expect((entry.pauses ?? []).reduce((sum, { start, end }) => sum + end - start, length)).toBe(
          entry.end - entry.start,
        );
        worn = job ? worn + rules.wear(machine, job) : 0;
        expect(worn).toBeLessThanOrEqual(machine.interval);
        if (job) {
          expect(rules.allows(machine, job)).toBe(true);
          [family, busy, value] = [job.family, busy + length, rules.join(value, rules.cost(job, entry.end))];
        }
      }
      free = entry.end;
    }
    const isUsed = (minute) => entries.some(({ start, end }) => start <= minute && minute < end);
    const idleTime = machine.open.slice(0, free).filter((isOpen, minute) => isOpen && !isUsed(minute)).length;
    expect(summary.machines).toContainEqual({ id: machine.id, busyTime: busy, idleTime, end: free });
  }
  expect(
    schedule
      .filter(({ type }) => type === 'job')
      .map(({ id }) => id)
      .sort(),
  ).toEqual(rules.jobs.map(({ id }) => id).sort());
  return value;
}

test('a small shop is proven optimal, and its answer keeps every rule', async () => {
  for (const { request, optimum } of smallShops(300, 21)) {
    const solution = await shopRequest(request);
    const context = JSON.stringify(request);
    expect([solution.status, solution.stopReason], context).toEqual(['optimal', 'completed']);
    expect(solution.objective.value, context).toBeCloseTo(optimum, 9);
    expect(replay(request, solution), context).toBeCloseTo(optimum, 9);
  }
});

test('stopped anywhere, neither it nor any phase alone claims anything false', async () => {
  for (const { request, optimum, random } of smallShops(300, 22)) {
    const run = bareSearch(request, { maxWork: 2 ** random.between(6, 20), memoryBytes: 2 ** random.between(12, 28) });
    const phases = request.objective === 'makespan' ? [MakespanPhase] : [Relaxations, NetworkSearch];
    const Phase = [...phases, ...phases, SubsetSearch][random.below(2 * phases.length + 2)];
    await untilStopped(() => (Phase ? new Phase(run.shop, run.search).run(3e5) : auto(run.instance, run.search)));
    expectValid(run, optimum, request);
  }
});

test("local search's own timing agrees with the timeline after every move", () => {
  const random = new Random(23);
  for (let left = 60; left > 0; left--) {
    const { instance, shop, search } = bareSearch(randomShop(random, { jobs: [10, 40], objectives: SUMS }));
    const goal = improving(shop, search.value, 0);
    const walk = new Walk(shop, random, goal);
    expect(walk.load(instance.firstPlan, goal)).toBe(true);
    for (let moves = 150; moves > 0; moves--) {
      if (!walk.step(40)) continue;
      const value = measure(instance, walk.plan());
      expect(Math.abs(walk.total - value) + Math.abs(walk.value() - value)).toBeLessThan(1e-6);
    }
  }
});

test('local search alone reaches the optimum of nearly every small shop', () => {
  let [shops, reached] = [0, 0];
  for (const { request, optimum } of smallShops(150, 24, { jobs: [4, 6] })) {
    const run = bareSearch(request);
    new Annealing(run.shop, run.search).run(400_000);
    expectValid(run, optimum, request);
    shops++;
    reached += Number(run.inUnits(run.search.value) < optimum + 1e-9);
  }
  expect(reached / shops).toBeGreaterThan(0.95);
});

test('with no time at all it is no worse than the order as listed, or by due date', async () => {
  const random = new Random(25);
  for (let left = 30; left > 0; left--) {
    const request = { ...randomShop(random, { jobs: [20, 60] }), timeLimitMs: 0 };
    const byDueDate = request.jobs.toSorted((a, b) => (a.dueTime ?? 1e9) - (b.dueTime ?? 1e9));
    const { value } = (await solve('work-center', request)).objective;
    for (const jobs of [request.jobs, byDueDate]) {
      expect(value).toBeLessThanOrEqual((await evaluate('work-center', { ...request, jobs })).objective.value + 1e-9);
    }
  }
});

test('the same request gives the same plan', async () => {
  const [one, other] = await Promise.all([1, 2].map(() => shopRequest(workCenter.examples[2].request)));
  expect(one.status).toBe('optimal');
  expect(other.schedule).toEqual(one.schedule);
});

test('the bound is nearly the same in minutes, in seconds and with decimals', async () => {
  const random = new Random(26);
  const minutes = Array.from({ length: 60 }, () => [
    random.between(20, 300),
    random.between(0, 6000),
    random.between(1, 4),
  ]);
  const boundIn = async (unit, noise) => {
    const run = bareSearch(
      {
        machines: [{ quantity: 2 }],
        shifts: [{ start: 0, end: 900 * unit, every: 1440 * unit }],
        canPause: true,
        jobs: minutes.map(([time, due, weight], i) => ({
          processingTime: time * unit + noise * ((i % 3) - 1),
          dueTime: due * unit,
          weight,
        })),
      },
      { maxWork: 2e7 },
    );
    await untilStopped(() => auto(run.instance, run.search));
    expect(run.search.value / run.search.bound).toBeLessThan(1.1);
    return run.inUnits(run.search.bound) / unit;
  };
  const whole = await boundIn(1, 0);
  expect(await boundIn(60, 0)).toBe(whole);
  for (const [unit, noise] of [
    [60, 1],
    [1, 0.01],
  ])
    expect(Math.abs((await boundIn(unit, noise)) / whole - 1)).toBeLessThan(0.01);
});

test('among plans with nothing late, it groups families, shares the work and adds no needless service', async () => {
  const jobs = [...'abababab'].map((family) => ({ processingTime: 10, family, setupTime: 5, dueTime: 1000 }));
  const { summary } = await shopRequest({ machines: [{ quantity: 2, serviceInterval: 40, serviceDuration: 3 }], jobs });
  expect(summary).toMatchObject({ totalTardiness: 0, setupTime: 10, makespan: 45, serviceCount: 0 });
});

test('a ratio is null where only the bound is 0', async () => {
  const jobs = [3, 3].map((processingTime) => ({ processingTime, dueTime: 4 }));
  const { guarantee, status } = await solve('work-center', { jobs, timeLimitMs: 0 });
  expect([status, guarantee]).toMatchObject(['feasible', { lowerBound: 0, ratio: null, gap: 2 }]);
});

test('a family that the shop spells in another case is pointed out', async () => {
  const jobs = [{ processingTime: 1, family: 'STEEL', setupTime: 2 }];
  const codesWith = async (initialFamily) =>
    (await shopRequest({ jobs, machines: [{ initialFamily }] })).warnings.map(({ code }) => code);
  expect([await codesWith('Steel'), await codesWith('STEEL'), await codesWith('Brass')]).toEqual([
    ['family-unmatched'],
    [],
    [],
  ]);
});
