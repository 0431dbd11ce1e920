import { expect, onTestFinished, test } from 'vitest';
import { PATIENCE_MS } from '../../src/pool/flight.js';
import { ThreadPool } from '../../src/pool/pool.js';

const entry = { filename: new URL('faulty-worker.mjs', import.meta.url).href, execArgv: [] };
const impatient = { patienceMs: { ...PATIENCE_MS, searching: 1000 } };

async function startPool(options) {
  const pool = new ThreadPool({ threads: 1, maxQueue: 2, entry, ...options });
  onTestFinished(() => pool.close());
  await pool.start('quick');
  return pool;
}

/** Starts an errand that holds its thread until it is cancelled. */
function hold(pool, name = 'wait') {
  const stop = new AbortController();
  return new Promise((started) => {
    const answer = pool.run(name, 60_000, { signal: stop.signal, onNote: () => started({ answer, stop }) });
  });
}

test('results, refusals and faults all come back, and cost no thread', async () => {
  const errors = [];
  const pool = await startPool({ onError: (error) => errors.push(error) });
  expect(Buffer.from((await pool.run('quick')).body).toString()).toBe('x'.repeat(100_000));
  await expect(pool.run('refuse')).rejects.toMatchObject({ status: 422, code: 'no', errors: [{ pointer: '/jobs' }] });
  await expect(pool.run('fail')).rejects.toThrow('TypeError');
  expect(errors).toEqual([]);
});

test('a crash costs only its own request', async () => {
  const errors = [];
  const pool = await startPool({ threads: 2, onError: (error) => errors.push(error) });
  const neighbour = await hold(pool);
  const [crashed, queued] = [pool.run('crash'), pool.run('quick')];
  await expect(crashed).rejects.toMatchObject({ status: 503, code: 'worker-failed' });
  expect(await queued).toHaveProperty('body');
  neighbour.stop.abort();
  expect(await neighbour.answer).toBe('cancelled');
  expect([errors.length, pool.load]).toEqual([1, { threads: 2, busy: 0, waiting: 0 }]);
});

test('a thread that searches past its limit or a cancel is replaced', async () => {
  const pool = await startPool(impatient);
  await expect(pool.run('stick', 0)).rejects.toMatchObject({ phase: 'searching', wasCancelled: false });
  const stuck = await hold(pool, 'stick');
  stuck.stop.abort();
  await expect(stuck.answer).rejects.toMatchObject({ phase: 'searching', wasCancelled: true });
  expect(await pool.run('quick')).toHaveProperty('body');
});

test('a thread that writes a long answer, or searches a request that was slow to read, is not taken for stuck', async () => {
  const pool = await startPool(impatient);
  expect([await pool.run('writeSlowly', 0), await pool.run('readSlowly', 0)]).toEqual(['written', 'found']);
});

test('the queue is bounded, and a request that leaves frees its place', async () => {
  const pool = await startPool({ maxQueue: 1 });
  await hold(pool);
  const leaves = new AbortController();
  const left = pool.run('quick', null, { signal: leaves.signal });
  await expect(pool.run('quick')).rejects.toMatchObject({ status: 503, code: 'queue-full' });
  leaves.abort(new Error('left'));
  await expect(left).rejects.toThrow('left');
  const waiting = pool.run('wait', 60_000);
  pool.drain();
  expect(await waiting).toBe('cancelled');
});
