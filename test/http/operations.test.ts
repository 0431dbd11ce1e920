import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useApp } from '../support/app.js';
import { clientOf, endless, PERIODIC, TIGHT, until } from '../support/client.js';
import { launch, MAIN, startService } from '../support/processes.js';

const bearer = (key) => ({ authorization: `Bearer ${key}` });

describe('a guarded service', () => {
  const origin = 'https://planning.example.com';
  const api = useApp({
    API_KEYS: 'first, second,third',
    RATE_LIMIT_PER_MINUTE: 12,
    CORS_ORIGINS: origin,
    REQUEST_TIMEOUT_MS: 1500,
  });

  test('keys guard /v1 and /metrics, and nothing else', async () => {
    const statuses = (paths, headers) => Promise.all(paths.map(async (path) => (await api.get(path, headers)).status));
    expect(await statuses(['/v1/problems', '/%761/problems', '/metrics'])).toEqual([401, 401, 401]);
    expect(await statuses(['/v1/problems', '/metrics'], bearer('first'))).toEqual([200, 200]);
    expect(await statuses(['/', '/docs', '/openapi.json', '/healthz', '/readyz'])).toEqual([200, 200, 200, 200, 200]);
    expect(await api.get('/v1/problems', bearer('firs'))).toMatchObject({
      status: 401,
      headers: { 'www-authenticate': 'Bearer' },
    });
  });

  test("one key's runs are hidden from another", async () => {
    const [mine, theirs] = ['first', 'second'].map((key) =>
      clientOf(api.url, { ...bearer(key), 'idempotency-key': 'same' }),
    );
    const run = await mine.start('periodic-maintenance', TIGHT);
    for (const [method, path] of [
      ['GET', ''],
      ['GET', '/result'],
      ['GET', '/events'],
      ['POST', '/cancel'],
      ['DELETE', ''],
    ]) {
      expect((await theirs.send(method, run + path)).status).toBe(404);
    }
    expect(await theirs.start('periodic-maintenance', TIGHT)).not.toBe(run);
    expect((await mine.get(run)).status).toBe(200);
  });

  test('each key has its own rate limit', async () => {
    const answers = [];
    for (let i = 0; i < 13; i++) answers.push(await api.get('/v1/problems', bearer('third')));
    expect(answers.map(({ status }) => status)).toEqual([...Array(12).fill(200), 429]);
    expect(answers[12]).toMatchObject({
      headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
      json: { code: 'rate-limited' },
    });
    expect((await api.get('/v1/problems', bearer('first'))).status).toBe(200);
  });

  test('only listed origins are allowed, and their preflight needs no key', async () => {
    const preflight = (from) =>
      api.send('OPTIONS', `${PERIODIC}/solve`, undefined, { origin: from, 'access-control-request-method': 'POST' });
    expect(await preflight(origin)).toMatchObject({ status: 204, headers: { 'access-control-allow-origin': origin } });
    expect((await preflight('https://other.example.com')).headers).not.toHaveProperty('access-control-allow-origin');
  });

  test('answers carry security headers and a request id', async () => {
    const { headers } = await api.get('/nowhere', { 'x-request-id': 'trace-1' });
    expect(headers).toMatchObject({ 'x-request-id': 'trace-1', 'x-content-type-options': 'nosniff' });
    expect(headers['content-security-policy']).toContain("default-src 'self'");
    expect((await api.get('/healthz', { 'x-request-id': 'a "b"' })).headers['x-request-id']).toMatch(/^[\da-f-]{36}$/);
  });

  test.each([
    ['stalls in its headers', 'POST / HTTP/1.1\r\n', 408],
    [
      'stalls in its body',
      `POST ${PERIODIC}/solve HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer first\r\nContent-Length: 9\r\n\r\n{`,
      408,
    ],
    ['does not speak HTTP', 'hello\r\n\r\n', 400],
  ])('a client that %s is answered and dropped', async (_, sent, status) => {
    const socket = connect(Number(new URL(api.url).port), '127.0.0.1');
    socket.write(sent);
    expect(await text(socket)).toMatch(new RegExp(`^HTTP/1.1 ${status} .*problem\\+json`, 's'));
  });
});

test('SIGTERM answers the solves in flight, ends event streams and exits cleanly, with no key in the log', async () => {
  const service = await startService({ API_KEYS: 'top-secret' });
  onTestFinished(() => service.kill());
  const api = clientOf(service.url, { ...bearer('top-secret'), 'x-request-id': 'trace-2' });
  const events = api.get(`${await api.start('machine-wear', endless())}/events`);
  const solves = [0, 1].map(() => api.post('/v1/machine-wear/solve', endless()));
  await until(async () => (await api.metric('queue_depth{pool="solve"}')) === 1);
  service.signal('SIGTERM');
  expect(await service.kill('SIGINT')).toBe(0);
  for (const { json } of await Promise.all(solves))
    expect(json).toMatchObject({ stopReason: 'cancelled', status: 'feasible' });
  expect((await events).status).toBe(200);
  expect(service.output()).toContain('"reqId":"trace-2"');
  expect(service.output()).not.toContain('top-secret');
});

test('a bad setting stops the start', async () => {
  const service = launch(process.execPath, [MAIN], { WORKERS: '0' });
  expect(await service.exited).toBe(1);
  expect(service.output()).toBe('Millwright cannot start. WORKERS must be a whole number from 1 to 1024, not "0".\n');
});
