import { expect, onTestFinished, test } from 'vitest';
import { runTask } from '../../src/model/run.js';
import { problemNamed } from '../../src/problems/registry.js';
import { prepare } from '../../src/requests/prepare.js';
import { bestOf } from '../../src/runs/best-of.js';
import { MemoryBackend } from '../../src/runs/memory-backend.js';
import { Runner } from '../../src/runs/runner.js';
import { Runs } from '../../src/runs/runs.js';
import { TIGHT, until } from '../support/client.js';

const problem = problemNamed('periodic-maintenance');
const prepared = prepare(problem, 'solve', TIGHT, { maxJobs: 10, maxTimeMs: 60_000, memoryBytes: 1e8 });

function openRuns(limits) {
  const backend = new MemoryBackend({ ttlMs: 600_000, maxRuns: 10, maxBytes: 1e6, ...limits });
  onTestFinished(() => backend.close());
  const runs = new Runs(backend);
  return { backend, runs, submit: async () => (await runs.submit('', prepared)).id };
}

test.each([
  [2, { state: 'succeeded' }],
  [3, { state: 'failed', error: { code: 'worker-failed', detail: expect.stringContaining('3 tries') } }],
])('a run whose thread crashes %i times ends as %j', async (crashes, expected) => {
  const { backend, runs, submit } = openRuns();
  let tries = 0;
  const pool = {
    solve: async (task) => (tries++ < crashes ? Promise.reject(new Error('crash')) : runTask(problem, task)),
  };
  const options = { backend, pool, memoryBytes: 1e8, onStarted() {}, onSolved() {} };
  backend.work(1, (id, failures, shutdown) => new Runner(options, id, shutdown).run(failures));
  const id = await submit();
  await until(async () => (await runs.get('', id)).endedAt);
  expect([tries, await runs.get('', id)]).toMatchObject([3, expected]);
});

test.each([{ maxRuns: 2 }, { maxBytes: 10_000 }])(
  'at %j the oldest ended run makes room, and no other does',
  async (limits) => {
    const { runs, submit } = openRuns(limits);
    const [first, second] = [await submit(), await submit()];
    await expect(submit()).rejects.toMatchObject({ status: 503 });
    await runs.cancel('', second);
    await submit();
    await expect(runs.get('', second)).rejects.toMatchObject({ status: 404 });
    expect((await runs.get('', first)).state).toBe('queued');
  },
);

test('a run too large for the store is refused', () =>
  expect(openRuns({ maxBytes: 100 }).submit()).rejects.toMatchObject({ status: 413 }));

test('a second try keeps the better schedule and the higher bound', () => {
  const solution = (value, lowerBound, stopReason) => ({
    status: 'feasible',
    stopReason,
    objective: { value },
    schedule: [value],
    guarantee: { lowerBound, ratio: value / lowerBound, worstCaseRatio: null },
  });
  expect(bestOf(solution(10, 5, 'running'), solution(12, 8, 'timeLimit'))).toMatchObject(solution(10, 8, 'timeLimit'));
  expect(bestOf(solution(12, 10), solution(10, 5))).toMatchObject({
    status: 'optimal',
    schedule: [10],
    guarantee: { ratio: 1 },
  });
});
