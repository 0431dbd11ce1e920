import { expect, test } from 'vitest';
import { MemoryBudget } from '../../src/kernel/memory.js';
import { planOf } from '../../src/kernel/plan.js';
import { meets } from '../../src/kernel/search.js';
import { runTask } from '../../src/model/run.js';

/** Runs `run` as the algorithm of a problem in which a plan's value is its first job's index. */
function runAs(algorithm, run, task = {}, hooks = {}) {
  const problem = {
    algorithms: [{ name: algorithm, run: (_, search) => run(search) }],
    measure: (_, plan) => plan.order[0],
  };
  const defaults = {
    algorithm,
    instance: { integral: true, whole: true },
    epsilon: 0,
    seed: 0,
    timeLimitMs: Infinity,
    memoryBytes: 1000,
  };
  return runTask(problem, { ...defaults, ...task }, hooks);
}

const worth = (value) => planOf(Int32Array.of(value));

function begin(search) {
  search.offer(worth(110));
  search.raiseBound(49.2, 'a simple bound');
}

test('optimal allows no tolerance for whole numbers below 2^53, and 1e-9 otherwise', () => {
  expect(meets(1e12 - 1, 1e12, { whole: true })).toBe(false);
  expect(meets(1e12 - 1, 1e12, { whole: false })).toBe(true);
  expect(meets(1e18 - 1e6, 1e18, { whole: true })).toBe(true);
  expect(meets(1 - 2e-9, 1, { whole: false })).toBe(false);
});

test.each([
  ['timeLimit', (search) => search.tick(1), { timeLimitMs: 0 }, {}],
  ['cancelled', (search) => search.tick(1), {}, { isCancelled: () => true }],
  ['memoryLimit', (search) => search.memory.allocate(Float64Array, 126), {}, {}],
])('a search stopped by %s never reaches its proof', async (stopReason, step, task, hooks) => {
  const run = (search) => {
    begin(search);
    step(search);
    search.certify(1, 'a theorem');
  };
  expect(await runAs('dp', run, task, hooks)).toMatchObject({
    stopReason,
    value: 110,
    bound: { value: 50 },
    worstCase: undefined,
  });
});

test('epsilon ends auto, but not a published algorithm', async () => {
  const run = (search) => {
    begin(search);
    search.raiseBound(100, 'a better bound');
    search.tick(1);
    search.offer(worth(105));
  };
  expect(await runAs('auto', run, { epsilon: 0.1 })).toMatchObject({ stopReason: 'completed', value: 110 });
  expect(await runAs('fptas', run, { epsilon: 0.1 })).toMatchObject({ stopReason: 'completed', value: 105 });
});

test("a theorem's bound is not rounded up past the true quotient", async () => {
  const run = (search) => {
    search.offer(worth(21));
    search.certify(1.4, 'a theorem');
  };
  expect(21 / 1.4).toBeGreaterThan(15);
  expect((await runAs('fptas', run)).bound.value).toBe(15);
});

test('a bound that a schedule contradicts is a fault, and only the first bound is kept', async () => {
  const outcome = await runAs('auto', (search) => {
    begin(search);
    search.raiseBound(100, 'a wrong bound');
    search.offer(worth(90));
  });
  expect(outcome).toMatchObject({ stopReason: 'fault', value: 90, bound: { value: 50, basis: 'a simple bound' } });
  expect(outcome.fault).toContain('a wrong bound');
});

test('each improvement is reported once', async () => {
  const seen = [];
  const run = (search) => {
    begin(search);
    for (const value of [110, 100, 120, 90]) search.tick(search.offer(worth(value)) * 1e6);
  };
  await runAs('auto', run, {}, { onProgress: ({ value }) => seen.push(value) });
  expect(seen).toEqual([110, 100, 90]);
});

test('small arrays start as zeros and never overlap', () => {
  const memory = new MemoryBudget(1e7);
  const arrays = Array.from({ length: 600 }, (_, i) => {
    const array = memory.allocate([Uint8Array, Float64Array, Int32Array][i % 3], i);
    expect(array.some((value) => value !== 0)).toBe(false);
    return array.fill((i % 200) + 1);
  });
  expect(arrays.every((array, i) => array.length === i && array.every((value) => value === (i % 200) + 1))).toBe(true);
});

test('the memory budget follows growth and scopes', () => {
  const memory = new MemoryBudget(100);
  memory.scoped(() => {
    expect([...memory.grow(memory.allocate(Uint8Array, 2).fill(7), 3)]).toEqual([7, 7, 0]);
    expect(memory.available).toBe(97);
  });
  expect([memory.available, memory.peak]).toEqual([100, 5]);
  expect(() => memory.charge(Number.NaN)).toThrow('memoryLimit');
});
