// Real processes and a real Redis, each killed, frozen or stopped at a bad moment.
import { describe, expect, onTestFinished, test } from 'vitest';
import { endless, eventsIn, PERIODIC, TIGHT, until } from '../support/client.js';
import { startRedis, startService } from '../support/processes.js';
import { redisPath } from '../support/tools.js';

async function cluster() {
  const redis = await startRedis();
  onTestFinished(redis.remove);
  const start = async (ROLE, settings) => {
    const service = await startService({ REDIS_URL: redis.url, ROLE, RUN_LOCK_MS: 3000, ...settings });
    onTestFinished(() => service.kill());
    return service;
  };
  return { redis, start };
}

const hasProgress = ({ progress }) => progress;
const hasSucceeded = ({ state }) => state === 'succeeded';
const restarted = (before) => (run) => run.state === 'running' && run.startedAt !== before.startedAt;

describe.skipIf(!redisPath)('runs on Redis', () => {
  test('a killed worker gives its run to another, which keeps the best so far', async () => {
    const { start } = await cluster();
    const [api, worker] = await Promise.all([start('api'), start('worker')]);
    expect((await worker.post(`${PERIODIC}/solve`, TIGHT)).status).toBe(404);
    const run = await api.start('machine-wear', endless());
    await api.runWhen(run, hasProgress);
    await worker.kill();
    const before = (await api.get(run)).json;
    await start('worker');
    await api.runWhen(run, restarted(before));
    const { progress } = (await api.post(`${run}/cancel`)).json;
    expect(progress.value).toBeLessThanOrEqual(before.progress.value);
    expect(progress.lowerBound).toBeGreaterThanOrEqual(before.progress.lowerBound);
  });

  test('a run that keeps killing workers fails with a reason', async () => {
    const { start } = await cluster();
    const api = await start('api');
    const run = await api.start('machine-wear', endless());
    let seen = {};
    for (let tries = 0; tries < 3; tries++) {
      const worker = await start('worker');
      seen = await api.runWhen(run, restarted(seen));
      await worker.kill();
    }
    await start('worker');
    const { error } = await api.runWhen(run, ({ state }) => state === 'failed');
    expect(error).toMatchObject({ code: 'worker-failed', detail: expect.stringContaining('3 tries') });
  });

  test('another API process serves the runs of a killed one', async () => {
    const { start } = await cluster();
    const [first, second] = await Promise.all([start('api'), start('api')]);
    const [short, long] = [
      await first.start('periodic-maintenance', TIGHT),
      await first.start('machine-wear', endless()),
    ];
    await first.kill();
    await start('worker');
    expect(eventsIn((await second.get(`${short}/events`)).text).at(-1).data.state).toBe('succeeded');
    await second.runWhen(long, hasProgress);
    await second.post(`${long}/cancel`);
    expect((await second.get(`${long}/result`)).json.stopReason).toBe('cancelled');
  });

  test('SIGTERM hands a run back without using up its tries', async () => {
    const { start } = await cluster();
    const api = await start('api');
    const run = await api.start('machine-wear', endless());
    for (let stops = 0; stops < 4; stops++) {
      // A lock that outlasts the test, so that only the hand-back can free the run.
      const worker = await start('worker', { RUN_LOCK_MS: 600_000 });
      await api.runWhen(run, ({ state }) => state === 'running');
      expect(await worker.kill('SIGTERM')).toBe(0);
      expect((await api.get(run)).json).toMatchObject({ state: 'queued', progress: { value: expect.any(Number) } });
    }
  });

  test('while Redis is away solves go on, and after its restart no run is lost', async () => {
    const { redis, start } = await cluster();
    const api = await start('all');
    const done = await api.start('periodic-maintenance', TIGHT);
    await api.runWhen(done, hasSucceeded);
    const [running, queued] = [
      await api.start('machine-wear', endless(2000)),
      await api.start('periodic-maintenance', TIGHT),
    ];
    await api.runWhen(running, hasProgress);
    const stream = await fetch(`${api.url}${queued}/events`);
    await redis.kill();

    expect(await api.post(`${PERIODIC}/runs`, TIGHT)).toMatchObject({ status: 503, headers: { 'retry-after': '2' } });
    expect((await api.get('/readyz')).json).toMatchObject({ status: 503, detail: expect.stringContaining('Redis') });
    expect((await api.post(`${PERIODIC}/solve`, TIGHT)).json.objective.value).toBe(29);
    await until(async () => (await api.metric('busy_workers{pool="run"}')) === 0);

    await redis.start();
    for (const run of [done, running, queued]) await api.runWhen(run, hasSucceeded);
    expect(eventsIn(await stream.text()).at(-1).event).toBe('done');
    expect((await api.get('/readyz')).status).toBe(200);
  });

  test('a service that starts before Redis, or finds it frozen, recovers and can still stop', async () => {
    const { redis, start } = await cluster();
    await redis.kill();
    const api = await start('all');
    expect((await api.get('/readyz')).status).toBe(503);
    await redis.start();
    await until(async () => (await api.get('/readyz')).status === 200);
    redis.signal('SIGSTOP');
    expect((await api.post(`${PERIODIC}/runs`, TIGHT)).json.code).toBe('redis-unavailable');
    redis.signal('SIGCONT');
    // The silent connection is being replaced.
    await until(async () => (await api.get('/readyz')).status === 200);
    await api.runWhen(await api.start('periodic-maintenance', TIGHT), hasSucceeded);
    await api.runWhen(await api.start('machine-wear', endless()), hasProgress);
    await redis.kill();
    expect(await api.kill('SIGTERM')).toBe(0);
  });
});
