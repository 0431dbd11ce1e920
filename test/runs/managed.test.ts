// A real Redis that behaves as managed ones do: few rights, failovers, a memory limit, and a network in between.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Client } from '../../src/runs/redis/client.js';
import { endless, PERIODIC, TIGHT, until } from '../support/client.js';
import { launch, MAIN, startRedis, startService } from '../support/processes.js';
import { redisPath } from '../support/tools.js';
import { startRelay } from './relay.js';

async function server() {
  const redis = await startRedis();
  const admin = new Redis(redis.url).on('error', () => {});
  onTestFinished(() => admin.disconnect());
  onTestFinished(redis.remove);
  return { ...redis, admin };
}

async function relayTo(redis) {
  const relay = await startRelay(redis);
  onTestFinished(relay.close);
  return relay;
}

async function service({ url }, settings) {
  const started = await startService({ REDIS_URL: url, ...settings });
  onTestFinished(() => started.kill());
  return started;
}

const hasSucceeded = ({ state }) => state === 'succeeded';
const busyIn = (process) => process.metric('busy_workers{pool="run"}');

/** Submits until a run is accepted, and waits for it to succeed. */
async function completes(api, request = TIGHT) {
  const run = await until(async () => (await api.post(`${PERIODIC}/runs`, request)).headers.location);
  await api.runWhen(run, hasSucceeded);
  return run;
}

test('rediss:// names the server that it wants', async () => {
  const names = [];
  const tls = createServer({
    SNICallback: (name, done) => {
      names.push(name);
      done(new Error('no certificate'));
    },
  }).listen(0, '127.0.0.1');
  await once(tls, 'listening');
  const client = new Client(`rediss://localhost:${tls.address().port}?family=4`, {}).on('error', () => {});
  await once(tls, 'tlsClientError');
  client.disconnect();
  tls.close();
  expect(names).toEqual(['localhost']);
});

describe.skipIf(!redisPath)('a managed Redis', () => {
  test('serves a user without INFO, and one with INFO is warned of eviction', async () => {
    const { url, admin } = await server();
    await admin.acl('SETUSER', 'app', 'on', '>100%', '~millwright:*', '+@all', '-@dangerous');
    await admin.config('SET', 'maxmemory-policy', 'allkeys-lru');
    const api = await service({ url: url.replace('//', '//app:100%25@') });
    await completes(api);
    await admin.acl('SETUSER', 'app', '+info');
    await admin.client('KILL', 'USER', 'app');
    await until(() => api.output().includes('maxmemory-policy is allkeys-lru'));
    expect(api.output()).not.toContain('100%');
  });

  test('a database that does not exist stops the start, or if Redis comes later, is never swapped for another', async () => {
    const redis = await server();
    const refused = launch(process.execPath, [MAIN], { REDIS_URL: `${redis.url}/99` });
    expect([await refused.exited, refused.output()]).toEqual([
      1,
      expect.stringContaining('REDIS_URL names database 99'),
    ]);
    await redis.kill();
    const api = await service({ url: `${redis.url}/99` });
    await redis.start();
    await until(async () => (await api.get('/readyz')).json.detail.includes('out of range'));
    for (let i = 0; i < 20; i++) expect((await sleep(100, api.post(`${PERIODIC}/runs`, TIGHT))).status).toBe(503);
    expect(await redis.admin.dbsize()).toBe(0);
  });

  test('is followed through a failover and past silent connections', async () => {
    const [first, second] = [await server(), await server()];
    await first.admin.config('SET', 'repl-diskless-sync-delay', 0);
    await second.admin.replicaof('127.0.0.1', new URL(first.url).port);
    const name = await relayTo(first);
    const api = await service(name);
    const before = await completes(api);
    await until(async () => (await first.admin.info('replication')).includes('state=online'));
    await first.admin.call('FAILOVER');
    await until(async () => /READONLY/.test((await api.get('/readyz')).json.detail));
    name.target = second;
    await completes(api);
    name.silence();
    await completes(api);
    expect((await until(async () => (await api.get(`${before}/result`)).json.objective)).value).toBe(29);
  });

  test('takes a large solution once over a slow link, and gives it to many at a time', async () => {
    const link = await relayTo(await server());
    const api = await service(link);
    link.bytesPerMs = 600;
    const run = await completes(api, { ...TIGHT, jobs: [{ processingTime: 5, quantity: 35_000 }], algorithm: 'lpt' });
    link.bytesPerMs = undefined;
    const sent = link.bytesSent;
    const answers = await Promise.all(Array.from({ length: 20 }, () => api.get(`${run}/result`)));
    expect(answers.map(({ status }) => status)).toEqual(Array(20).fill(200));
    // Long enough on the link to outlast the limit on silence.
    expect(answers[0].text.length).toBeGreaterThan(5000 * 600);
    expect(sent).toBeLessThan(1.5 * answers[0].text.length);
  });

  test('when full, says so, refuses new runs and lets the accepted ones end', async () => {
    const redis = await server();
    const api = await service(redis, { ROLE: 'api' });
    const runs = [];
    for (let i = 0; i < 3; i++) runs.push(await api.start('periodic-maintenance', TIGHT));
    await redis.admin.config('SET', 'maxmemory', 1);
    const full = { status: 503, detail: expect.stringContaining('it is full') };
    expect((await api.get('/readyz')).json).toMatchObject(full);
    expect((await api.post(`${PERIODIC}/runs`, TIGHT)).json).toMatchObject(full);
    await until(() => api.output().includes('it is full'));
    await service(redis, { ROLE: 'worker' });
    for (const run of runs) await api.runWhen(run, hasSucceeded);
    expect((await api.get(`${runs[0]}/result`)).json.objective.value).toBe(29);
    expect((await api.send('DELETE', runs[0])).status).toBe(204);
    await redis.admin.config('SET', 'maxmemory', 0);
    expect((await api.get('/readyz')).status).toBe(200);
  });

  test('restarts that outlast the lock start no second search', async () => {
    const redis = await server();
    const settings = { RUN_LOCK_MS: 1500, RUN_WORKERS: 2 };
    const [api, worker] = await Promise.all([
      service(redis, settings),
      service(redis, { ...settings, ROLE: 'worker' }),
    ]);
    const run = await api.start('machine-wear', endless(600_000));
    const { startedAt } = await api.runWhen(run, ({ progress }) => progress);
    for (let restarts = 0; restarts < 3; restarts++) {
      await redis.kill();
      await sleep(2000);
      await redis.start();
      await until(async () => (await redis.admin.zcard('millwright:queue:delayed')) === 1);
      await sleep(4000);
      expect(await api.runWhen(run, () => true)).toMatchObject({ state: 'running', startedAt });
      expect((await busyIn(api)) + (await busyIn(worker))).toBe(1);
    }
  });

  test('a worker that was cut off gives way to the one that took its run', async () => {
    const redis = await server();
    const link = await relayTo(redis);
    const cutOff = await service(link, { RUN_LOCK_MS: 1500 });
    const run = await cutOff.start('machine-wear', endless(600_000));
    await cutOff.runWhen(run, ({ progress }) => progress);
    const other = await service(redis, { RUN_LOCK_MS: 5000 });
    link.isCut = true;
    link.silence();
    await until(async () => (await busyIn(other)) === 1);
    link.isCut = false;
    await until(async () => (await redis.admin.hget(`millwright:run:${run.slice(9)}`, 'failures')) === '0');
    expect([await busyIn(cutOff), await busyIn(other), (await other.get(run)).json.state]).toEqual([0, 1, 'running']);
  });

  test('API processes share the rate limit, and each keeps it alone while Redis is away', async () => {
    const redis = await server();
    const apis = await Promise.all([0, 1].map(() => service(redis, { ROLE: 'api', RATE_LIMIT_PER_MINUTE: 3 })));
    const statusesOf = async (order) => {
      const statuses = [];
      for (const i of order) statuses.push((await apis[i].get('/v1/problems')).status);
      return statuses;
    };
    expect(await statusesOf([0, 1, 0, 1])).toEqual([200, 200, 200, 429]);
    await redis.kill();
    expect(await statusesOf([0, 0, 0, 0])).toEqual([200, 200, 200, 429]);
  });
});
