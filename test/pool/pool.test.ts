import { expect, onTestFinished, test } from 'vitest';
import { SolverPool } from '../../src/pool/pool.js';
import { problemNamed } from '../../src/problems/registry.js';
import { prepare } from '../../src/requests/prepare.js';
import { TIGHT } from '../support/client.js';

const entry = { filename: new URL('faulty-worker.mjs', import.meta.url).href, execArgv: [] };
const task = (algorithm, timeLimitMs = 60_000) => ({ algorithm, timeLimitMs });

async function startPool(options) {
  const pool = new SolverPool({ threads: 1, maxQueue: 2, entry, ...options });
  onTestFinished(() => pool.close());
  await pool.start();
  return pool;
}

/** Starts a task that holds its thread until it is cancelled. */
function hold(pool, algorithm = 'wait') {
  const stop = new AbortController();
  return new Promise((started) => {
    const answer = pool.solve(task(algorithm), { signal: stop.signal, onProgress: () => started({ answer, stop }) });
  });
}

test('solves on a real worker', async () => {
  const pool = await startPool({ entry: undefined, graceMs: 60_000 });
  const limits = { maxJobs: 10, maxTimeMs: 60_000, memoryBytes: 1e8 };
  const prepared = prepare(problemNamed('periodic-maintenance'), 'solve', { ...TIGHT, algorithm: 'lpt' }, limits);
  expect(await pool.solve(prepared.task)).toMatchObject({ value: 37, stopReason: 'completed' });
});

test('a crash costs only its own request', async () => {
  const errors = [];
  const pool = await startPool({ threads: 2, onError: (error) => errors.push(error) });
  const neighbour = await hold(pool);
  const [crashed, queued] = [pool.solve(task('crash')), pool.solve(task('quick'))];
  await expect(crashed).rejects.toMatchObject({ status: 503, code: 'worker-failed' });
  expect(await queued).toEqual({ value: 5, stopReason: 'completed' });
  neighbour.stop.abort();
  expect(await neighbour.answer).toEqual({ value: 5, stopReason: 'cancelled' });
  expect([errors.length, pool.load]).toEqual([1, { threads: 2, busy: 0, waiting: 0 }]);
});

test('a stuck worker is replaced, and its last report is the answer', async () => {
  const pool = await startPool({ graceMs: 1500 });
  expect(await pool.solve(task('stick', 0))).toMatchObject({ value: 7, stopReason: 'timeLimit' });
  const stuck = await hold(pool, 'stick');
  stuck.stop.abort();
  expect(await stuck.answer).toMatchObject({ value: 7, stopReason: 'cancelled' });
  expect((await pool.solve(task('quick'))).value).toBe(5);
});

test('the queue is bounded, and a request that leaves frees its place', async () => {
  const pool = await startPool({ maxQueue: 1 });
  await hold(pool);
  const leaves = new AbortController();
  const left = pool.solve(task('quick'), { signal: leaves.signal });
  await expect(pool.solve(task('quick'))).rejects.toMatchObject({ status: 503, code: 'queue-full' });
  leaves.abort(new Error('left'));
  await expect(left).rejects.toThrow('left');
  const waiting = pool.solve(task('wait'));
  pool.drain();
  expect((await waiting).stopReason).toBe('cancelled');
});
