// Random small shops, and ways to run the work center's methods on them.
import { expect } from 'vitest';
import { MillwrightError } from '../../../src/kernel/errors.js';
import { Random } from '../../../src/kernel/random.js';
import { SearchStopped } from '../../../src/kernel/stop.js';
import { callersValue } from '../../../src/model/problem.js';
import { workCenter } from '../../../src/problems/work-center/index.js';
import { shopOf } from '../../../src/problems/work-center/model/shop.js';
import { prepare } from '../../../src/requests/prepare.js';
import { searchFor } from '../../support/solving.js';
import { awkwardShop } from './awkward-shops.js';
import { optimumOf } from './reference.js';

export { optimumOf };

export const OBJECTIVES = ['makespan', 'totalCompletionTime', 'totalTardiness', 'lateJobs'];
export const SUMS = OBJECTIVES.slice(1);

/** `SHOP_RUNS=100000` makes every property test that draws its shops from `smallShops` check that many. */
export const runsOr = (quick) => Number(process.env.SHOP_RUNS ?? quick);

/**
 * A shop in whole minutes in which each feature is present or absent by chance, and every job fits every machine.
 * `without` names features to leave out: shifts, breaks, fixed, movable, services, setups, changeovers, releases, speeds,
 * eligibility, available, pausing, zeros, fractions (of weights).
 */
export function randomShop(random, { jobs = [1, 6], machines = [1, 3], objectives = OBJECTIVES, without = [] } = {}) {
  const int = (low, high) => random.between(low, high);
  const pick = (choices) => choices[random.below(choices.length)];
  const density = pick([0.15, 0.5, 0.5, 0.85]);
  const chosen = new Map();
  const has = (feature) => {
    if (!chosen.has(feature)) chosen.set(feature, !without.includes(feature) && random.next() < density);
    return chosen.get(feature) && random.next() < 0.75;
  };
  const span = (first, length, every) => {
    const start = int(0, first);
    return { start, end: start + length, ...(every && { every }) };
  };
  const cycle = pick([48, 60, 90]);
  const kinds = Array.from({ length: int(...machines) }, (_, i) => ({
    id: `M${i + 1}`,
    ...(has('speeds') && { speed: 2 }),
    ...(has('available') && { availableTime: int(0, 20) }),
    ...(has('shifts') && { shifts: [span(10, cycle - int(1, 14), cycle)] }),
    ...(has('breaks') && { breaks: [span(30, int(0, 8)), span(60, int(1, 5))] }),
    ...(has('fixed') && { maintenance: [span(40, int(0, 5), pick([cycle, undefined]))] }),
    ...(has('movable') && {
      maintenance: [{ ...span(30, int(5, 30), pick([cycle, undefined])), duration: int(0, 5) }],
    }),
    ...(has('services') && { serviceInterval: int(10, 24), serviceDuration: int(0, 7), initialWear: int(0, 26) }),
    ...(has('setups') && { initialFamily: pick('xyz') }),
  }));
  const isAlike = random.next() < 0.25;
  const count = int(...jobs);
  const step = kinds.some(({ speed }) => speed) ? 2 : 1;
  return {
    objective: pick(objectives),
    machines: isAlike ? kinds.map(({ id }) => ({ ...kinds[0], id })) : kinds,
    ...(has('changeovers') && {
      changeovers: [0, 1, 2].map(() => ({ from: pick('xyz'), to: pick('xyz'), time: int(0, 5) })),
    }),
    jobs: Array.from({ length: count }, () => ({
      processingTime: has('zeros') && random.next() < 0.3 ? 0 : step * int(1, 10 / step),
      weight: has('zeros') && random.next() < 0.3 ? 0 : int(1, 5) + (has('fractions') ? pick([0.5, Math.PI]) : 0),
      ...(random.next() < 0.9 && { dueTime: int(-4, 4 + Math.ceil((7 * count) / kinds.length)) }),
      ...(has('releases') && { releaseTime: int(0, 25) }),
      ...(has('pausing') && { canPause: true }),
      ...(has('services') && random.next() < 0.4 && { wear: int(0, 10) }),
      ...((has('setups') || has('changeovers')) && { family: pick('xyz') }),
      ...(has('setups') && { setupTime: int(0, 5) }),
      ...(has('eligibility') && { machines: [pick(kinds).id, pick(kinds).id] }),
    })),
  };
}

/** Seeded shops, each with its optimum. `SHOP_SEED` draws others. */
export function* smallShops(quickRuns, seed, options = {}) {
  const random = new Random(seed + 1000 * Number(process.env.SHOP_SEED ?? 0));
  for (let left = runsOr(quickRuns); left > 0; left--) {
    const request = randomShop(random, options);
    yield { request, optimum: optimumOf(request), random };
  }
}

/** Those of `awkwardShop` that are not refused. */
export function* acceptedAwkwardShops(quickRuns, random, options = {}) {
  for (let left = runsOr(quickRuns); left > 0; ) {
    const request = awkwardShop(random, { objectives: OBJECTIVES, ...options });
    if (refusalOf(request)) continue;
    left--;
    yield request;
  }
}

/** The error that a request is refused with, if any. */
export function refusalOf(request) {
  try {
    instanceFor(request);
    return undefined;
  } catch (error) {
    if (error instanceof MillwrightError) return error;
    throw error;
  }
}

export function instanceFor(request) {
  return prepare(workCenter, 'solve', request, { maxJobs: Infinity, maxTimeMs: Infinity, memoryBytes: 0 }).task
    .instance;
}

/** A shop and a search with no clock that knows only the first plan, so that no heuristic can hide a bad rule. */
export function bareSearch(request, options = {}) {
  const instance = instanceFor(request);
  const search = searchFor(workCenter, instance, options);
  search.offer(instance.firstPlan);
  return { instance, shop: shopOf(instance), search, inUnits: (steps) => callersValue(instance, steps) };
}

/** Runs a phase until it ends or the search stops it. */
export async function untilStopped(run) {
  try {
    await run();
  } catch (error) {
    if (!(error instanceof SearchStopped)) throw error;
  }
}

/** bound ≤ optimum ≤ value, allowing only for rounding in the last digits. */
export function expectValid({ search, inUnits }, optimum, request) {
  const context = JSON.stringify(request);
  expect(inUnits(search.bound), context).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  expect(inUnits(search.value), context).toBeGreaterThanOrEqual(optimum * (1 - 1e-12));
}
