import { afterEach, expect, test, vi } from 'vitest';
import { Incumbent } from '../../../src/problems/work-center/network/incumbent.js';
import { NetworkSearch } from '../../../src/problems/work-center/network/index.js';
import { Relaxation } from '../../../src/problems/work-center/network/relaxation.js';
import { bareSearch, expectValid, SUMS, smallShops, untilStopped } from './support.js';

const EXACT = { objectives: SUMS, without: ['services', 'movable', 'zeros'] };
const PLAIN = [...EXACT.without, 'shifts', 'breaks', 'fixed', 'setups', 'changeovers', 'releases', 'available'];
const ENOUGH = 3e7;

afterEach(() => vi.restoreAllMocks());

/** The bound when the network finds no plans and is told of one that costs `value`, so a rule that loses the optimum shows. */
function blindBound(request, claimed) {
  vi.spyOn(Incumbent.prototype, 'schedule').mockReturnValue(0);
  vi.spyOn(Incumbent.prototype, 'note').mockReturnValue(Infinity);
  const { shop, search, inUnits } = bareSearch(request);
  search.value = claimed(inUnits(1));
  new NetworkSearch(shop, search).run(ENOUGH);
  vi.restoreAllMocks();
  return inUnits(search.bound);
}

test.each([
  ['every feature', { objectives: SUMS }],
  ['no upkeep', { objectives: SUMS, without: ['services', 'movable'] }],
  ['machines that never wait', { objectives: SUMS, without: [...PLAIN.slice(0, 2), ...PLAIN.slice(3), 'speeds'] }],
])('no rule loses the optimum, with %s', (_, options) => {
  for (const { request, optimum, random } of smallShops(150, 1, options)) {
    const excess = random.below(3) ? 1 : 1 + random.below(300);
    const bound = blindBound(request, (unit) => optimum / unit + excess);
    expect(bound, JSON.stringify(request)).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  }
});

test('the bound holds at any horizon', () => {
  const { stopAt } = Relaxation.prototype;
  for (const { request, optimum, random } of smallShops(200, 2, { objectives: SUMS })) {
    const horizon = random.below(40);
    vi.spyOn(Relaxation.prototype, 'stopAt').mockImplementation(function () {
      stopAt.call(this, horizon);
    });
    const bound = blindBound(request, (unit) => optimum / unit + 1);
    expect(bound, `${horizon} ${JSON.stringify(request)}`).toBeLessThanOrEqual(optimum * (1 + 1e-12));
  }
});

test('alone, it finds and proves the optimum of a shop that it holds exactly', async () => {
  for (const { request, optimum } of smallShops(200, 3, EXACT)) {
    const run = bareSearch(request);
    await untilStopped(() => new NetworkSearch(run.shop, run.search).run(ENOUGH));
    expectValid(run, optimum, request);
    expect(run.inUnits(run.search.bound), JSON.stringify(request)).toBeGreaterThanOrEqual(optimum * (1 - 1e-9));
  }
});

test('cut short by work, it claims nothing false', async () => {
  for (const { request, optimum, random } of smallShops(150, 4, { objectives: SUMS, jobs: [3, 5] })) {
    const run = bareSearch(request, { maxWork: random.below(200_000) });
    await untilStopped(() => new NetworkSearch(run.shop, run.search).run(ENOUGH));
    expectValid(run, optimum, request);
  }
});

test('short of memory, it steps aside and gives back what it took', () => {
  for (const { request, optimum, random } of smallShops(100, 5, { objectives: SUMS, jobs: [3, 5] })) {
    const memoryBytes = random.below(60_000);
    const run = bareSearch(request, { memoryBytes });
    const phase = new NetworkSearch(run.shop, run.search);
    phase.run(Infinity);
    expectValid(run, optimum, request);
    expect([phase.share, run.search.memory.available]).toEqual([0, memoryBytes]);
  }
});
