import { expect, onTestFinished, test } from 'vitest';
import { Stuck } from '../../src/pool/flight.js';
import { bestOf } from '../../src/runs/best-of.js';
import { acceptRun, renderRun, searchRun } from '../../src/runs/errands.js';
import { MemoryBackend } from '../../src/runs/memory-backend.js';
import { Runner } from '../../src/runs/runner.js';
import { Runs } from '../../src/runs/runs.js';
import { TIGHT, until } from '../support/client.js';

const limits = { maxJobs: 10, maxTimeMs: 60_000, memoryBytes: 1e8, maxBytes: 1e6 };
const body = { bytes: Buffer.from(JSON.stringify(TIGHT)), contentType: 'application/json', query: {} };
const accepted = await acceptRun({ parcel: { problem: 'periodic-maintenance', action: 'solve', limits, ...body } });
const line = { isCancelled: () => false, enter() {}, note() {} };

function work(backend, run) {
  const options = { backend, pool: { run }, memoryBytes: 1e8, onStarted() {}, onSearched() {} };
  backend.work(1, (attempt) => new Runner(options, attempt).run());
}

function openRuns(limits) {
  const backend = new MemoryBackend({ ttlMs: 600_000, maxRuns: 10, maxBytes: 1e6, ...limits });
  onTestFinished(() => backend.close());
  const runs = new Runs(backend);
  return { backend, runs, submit: async () => (await runs.submit('', accepted)).id };
}

test.each([
  [2, { state: 'succeeded' }],
  [3, { state: 'failed', error: { code: 'worker-failed', detail: expect.stringContaining('3 tries') } }],
])('a run whose thread crashes %i times ends as %j', async (crashes, expected) => {
  const { backend, runs, submit } = openRuns();
  let tries = 0;
  work(backend, async (_, order) => (tries++ < crashes ? Promise.reject(new Error('crash')) : searchRun(order, line)));
  const id = await submit();
  await until(async () => (await runs.get('', id)).endedAt);
  expect([tries, await runs.get('', id)]).toMatchObject([3, expected]);
});

test('a run whose thread gets stuck ends with its last snapshot', async () => {
  const { backend, runs, submit } = openRuns();
  work(backend, async (_, order, { onNote }) => {
    const { solution, progress } = await searchRun(order, { ...line, isCancelled: () => true });
    onNote({ solution, progress });
    throw new Stuck('searching', false);
  });
  const id = await submit();
  await until(async () => (await runs.get('', id)).state === 'succeeded');
  const { body } = await renderRun({ record: await runs.result('', id), options: { format: 'json' } }, line);
  expect(JSON.parse(Buffer.from(body))).toMatchObject({ stopReason: 'timeLimit', status: 'feasible' });
});

test('a solution that outgrows its room pushes out ended runs', async () => {
  const { backend, runs, submit } = openRuns({ maxBytes: 20_000 });
  const [ended, growing] = [await submit(), await submit()];
  await runs.cancel('', ended);
  await backend.update(growing, { solution: new Uint8Array(18_000) });
  await expect(runs.get('', ended)).rejects.toMatchObject({ status: 404 });
  await expect(submit()).rejects.toMatchObject({ status: 503 });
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
  expect(bestOf({ ...solution(12, 12), status: 'optimal' }, solution(10, 5))).toEqual(solution(10, 5));
  expect(bestOf(solution(12, 10), solution(10, 5))).toMatchObject({
    status: 'optimal',
    schedule: [10],
    guarantee: { ratio: 1 },
  });
});
