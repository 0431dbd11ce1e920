import { expect, test } from 'vitest';
import { Dispatcher } from '../../src/http/dispatcher.js';
import { runTask } from '../../src/model/run.js';
import { Stuck } from '../../src/pool/flight.js';
import { deadlineOf } from '../../src/pool/searching.js';
import { finish } from '../../src/pool/solving.js';
import { problemNamed } from '../../src/problems/registry.js';
import { prepare } from '../../src/requests/prepare.js';
import { TIGHT } from '../support/client.js';

const problem = problemNamed('periodic-maintenance');
const limits = { maxJobs: 10, maxTimeMs: 60_000, memoryBytes: 1e8, maxBytes: 1e6 };
const body = { bytes: Buffer.from(JSON.stringify(TIGHT)), contentType: 'application/json', query: {} };
const order = {
  parcel: { problem: problem.name, action: 'solve', limits, ...body },
  options: { format: 'json', include: [] },
};

function solveOnStuckThread(outcome) {
  const run = async (_name, _order, { onStart, onNote }) => {
    onStart();
    if (outcome) onNote(outcome);
    throw new Stuck('searching', false);
  };
  return new Dispatcher({ run }, { run: (_, given) => finish(given) }).solve(order, () => new AbortController().signal);
}

test('a solve whose thread gets stuck answers with the best that it had reported, if any', async () => {
  const outcome = await runTask(problem, prepare(problem, 'solve', { ...TIGHT, algorithm: 'lpt' }, limits).task);
  const answer = JSON.parse(Buffer.from((await solveOnStuckThread(outcome)).body));
  expect(answer).toMatchObject({ status: 'feasible', stopReason: 'timeLimit', objective: { value: 37 } });
  await expect(solveOnStuckThread()).rejects.toMatchObject({ status: 503, code: 'worker-failed' });
});

test.each([
  [0, 100_000],
  [30_100, 70_000],
  [900_000, 50_000],
])('after reading for %i ms, a limit of 100 s leaves %i ms to search', (readMs, left) => {
  const now = performance.now();
  expect(deadlineOf({ task: { timeLimitMs: 100_000 } }, now - readMs) - now).toBeCloseTo(left, -4);
});
