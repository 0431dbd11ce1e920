// Which thread does what, and what is refused when there is no room. Speeds are measured in test/bench/http.
import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { connect } from 'node:net';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { solve } from '../../dist/index.js';
import { problems } from '../../dist/problems/registry.js';
import { useApp } from '../support/app.js';
import { endless, PERIODIC, TIGHT, until } from '../support/client.js';
import { FAMILIES, generate } from '../support/families.js';

const api = useApp({ MAX_BUFFER_BYTES: 1_000_000 });
const SOLVE = `${PERIODIC}/solve`;
const JSON_TYPE = { 'content-type': 'application/json' };
const SHOP = { jobs: [{ processingTime: 3 }] };
const many = (quantity) => ({ ...TIGHT, jobs: [{ processingTime: 5, quantity }], algorithm: 'lpt' });

/** A request that the test feeds, reads and ends by itself. */
function open(path, headers) {
  const client = httpRequest(api.url + path, { method: 'POST', headers: { ...JSON_TYPE, ...headers } });
  onTestFinished(() => void client.destroy());
  return client.on('error', () => {});
}

test('the main thread prepares and reports nothing that can be large', async () => {
  const spies = problems.flatMap((problem) => ['prepare', 'report', 'chart'].map((step) => vi.spyOn(problem, step)));
  onTestFinished(() => vi.restoreAllMocks());
  for (const [problem, request] of [
    ['periodic-maintenance', many(5000)],
    ['work-center', SHOP],
  ]) {
    const run = await api.start(problem, request);
    await api.runWhen(run, ({ state }) => state === 'succeeded');
    for (const format of ['json', 'csv', 'svg']) {
      expect((await api.post(`/v1/${problem}/solve?format=${format}`, request)).status).toBe(200);
      expect((await api.get(`${run}/result?format=${format}`)).status).toBe(200);
    }
    for (const action of ['evaluate', 'read'])
      expect((await api.post(`/v1/${problem}/${action}`, request)).status).toBe(200);
  }
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);
  await api.post(SOLVE, many(20));
  expect(spies.flatMap((spy) => spy.mock.calls)).toHaveLength(2);
});

test.each(FAMILIES)('a small %s request gets the same answer whichever thread solves it', async (family) => {
  for (const count of [6, 12]) {
    const { problem, request } = generate(family, count);
    const patient = { ...request, timeLimitMs: 60_000 };
    const { elapsedMs, ...expected } = JSON.parse(JSON.stringify(await solve(problem, patient)));
    for (const query of ['', '?include=csv']) {
      expect((await api.post(`/v1/${problem}/solve${query}`, patient)).json).toMatchObject(expected);
    }
  }
});

test('while every solver is busy, bad requests are refused, runs accepted and small ones answered', async () => {
  const busy = open('/v1/machine-wear/solve').end(JSON.stringify(endless()));
  await until(async () => (await api.metric('busy_workers{pool="solve"}')) === 1);
  const tooWorn = { jobs: [{ processingTime: 3, wear: 9 }], serviceInterval: 5 };
  expect((await api.post('/v1/work-center/solve', tooWorn)).status).toBe(422);
  expect((await api.post(SOLVE, { ...many(5000), workPeriod: 4 })).status).toBe(422);
  expect((await api.post('/v1/work-center/runs', tooWorn)).status).toBe(422);
  expect((await api.post('/v1/work-center/runs', SHOP)).status).toBe(202);
  expect((await api.post(`${SOLVE}?format=svg`, { ...TIGHT, algorithm: 'lpt' })).status).toBe(200);
  expect([await api.metric('busy_workers{pool="solve"}'), await api.metric('queue_depth{pool="solve"}')]).toEqual([
    1, 0,
  ]);
  const waiting = api.post('/v1/work-center/solve', SHOP);
  await until(async () => (await api.metric('queue_depth{pool="solve"}')) === 1);
  busy.destroy();
  expect((await waiting).json.objective.value).toBe(3);
});

describe('room for bodies and answers', () => {
  const held = (condition) => until(async () => condition(await api.metric('buffered_bytes')));

  test('a body for no route is answered unread, and takes no room', async () => {
    const stray = open('/nowhere', { 'content-length': 2_000_000 });
    const answered = new Promise((resolve) => stray.once('response', resolve));
    stray.write(' '.repeat(900_000));
    expect((await answered).statusCode).toBe(404);
    expect(await api.metric('buffered_bytes')).toBe(0);
    stray.destroy();
  });

  test('a body that does not fit is refused unread, until the others have gone', async () => {
    const slow = open(SOLVE, { 'content-length': 2_000_000 });
    slow.write(' '.repeat(900_000));
    await held((bytes) => bytes === 900_000);
    const broken = '{'.repeat(200_000);
    expect(await api.post(SOLVE, broken, JSON_TYPE)).toMatchObject({ status: 503, headers: { 'retry-after': '2' } });
    expect((await api.post(SOLVE, TIGHT)).status).toBe(200);
    slow.destroy();
    await held((bytes) => bytes === 0);
    expect((await api.post(SOLVE, broken, JSON_TYPE)).json.code).toBe('invalid-json');
  });

  test('a request that waits behind another gives its room back when their connection breaks', async () => {
    const socket = connect(Number(new URL(api.url).port), '127.0.0.1');
    const head = (bytes) =>
      `POST /v1/machine-wear/solve HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: ${bytes}\r\n\r\n`;
    const first = JSON.stringify(endless());
    socket.write(head(first.length) + first + head(300_000) + ' '.repeat(200_000));
    await held((bytes) => bytes >= 200_000);
    socket.destroy();
    await held((bytes) => bytes === 0);
    expect((await api.post(SOLVE, many(20_000))).status).toBe(200);
  });

  test('an answer that nobody reads holds its room, and no other piles up behind it', async () => {
    const dated = { ...many(100_000), startAt: '2027-01-04T06:00:00Z' };
    const [unread] = await once(open(SOLVE).end(JSON.stringify(dated)), 'response');
    expect(await api.post(`${SOLVE}?format=csv`, many(5000))).toMatchObject({
      status: 503,
      json: { code: 'queue-full' },
    });
    await once(unread.resume(), 'end');
    await held((bytes) => bytes === 0);
    expect((await api.post(SOLVE, many(5000))).status).toBe(200);
  });
});
