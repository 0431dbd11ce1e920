import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { useApp } from '../support/app.js';
import { PERIODIC, TIGHT } from '../support/client.js';

const origin = 'https://planning.example.com';
const api = useApp({ MAX_BODY_BYTES: 100_000, CORS_ORIGINS: origin });
const SOLVE = `${PERIODIC}/solve`;
const LONG = { ...TIGHT, jobs: [{ processingTime: 5, quantity: 1000 }], algorithm: 'lpt' };
const GZIP = { 'content-type': 'application/json', 'content-encoding': 'gzip' };

test.each([
  ['GET', SOLVE, 'POST'],
  ['PUT', '/v1/runs/7?x=1', 'GET, HEAD, DELETE'],
  ['POST', '/healthz', 'GET, HEAD'],
])('%s %s is answered with the methods that it takes', async (method, path, allow) =>
  expect(await api.send(method, path)).toMatchObject({
    status: 405,
    headers: { allow },
    json: { code: 'method-not-allowed' },
  }),
);

test('a result is never kept by a cache, and says what it depends on', async () => {
  const run = await api.start('periodic-maintenance', LONG);
  await api.runWhen(run, ({ endedAt }) => endedAt);
  expect((await api.get(run)).headers['cache-control']).toBe('no-store');
  expect((await api.get(`${run}/result`, { origin })).headers).toMatchObject({
    'cache-control': 'no-store',
    vary: 'Origin, Accept, Accept-Encoding',
    'content-encoding': 'gzip',
  });
});

test('only long answers are compressed, and only for those who ask', async () => {
  const csv = (body, encoding) => api.post(`${SOLVE}?format=csv`, body, { 'accept-encoding': encoding });
  const [packed, plain, short] = [await csv(LONG, 'br, gzip'), await csv(LONG, 'gzip;q=0'), await csv(TIGHT, 'gzip')];
  expect([packed, plain, short].map(({ headers }) => headers['content-encoding'])).toEqual([
    'gzip',
    undefined,
    undefined,
  ]);
  expect(packed.text).toBe(plain.text);
  expect(Number(packed.headers['content-length'])).toBeLessThan(plain.text.length / 2);
});

test.each(['solve', 'evaluate', 'runs'])('%s takes gzip, up to the same limit once unpacked', async (action) => {
  const padded = (bytes) => gzipSync(JSON.stringify(TIGHT).padEnd(bytes));
  expect((await api.post(`${PERIODIC}/${action}`, padded(100_000), GZIP)).status).toBeLessThan(300);
  expect((await api.post(`${PERIODIC}/${action}`, padded(100_001), GZIP)).json).toMatchObject({
    status: 413,
    code: 'body-too-large',
  });
  expect((await api.post(`${PERIODIC}/${action}`, padded(0).subarray(0, 30), GZIP)).json.code).toBe('invalid-encoding');
});
