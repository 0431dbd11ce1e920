// The format-1 files are what release 0.1.0 left in Redis. They are never rewritten: each later release must open them.
import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { startApp } from '../support/app.js';
import { clientOf, TIGHT } from '../support/client.js';
import { startRedis } from '../support/processes.js';
import { redisPath } from '../support/tools.js';

test.skipIf(!redisPath)('runs stored in format 1 open whole, and a later format is refused', async () => {
  const { done, queued, commands } = JSON.parse(readFileSync(new URL('format-1.json', import.meta.url), 'utf8'));
  const server = await startRedis();
  onTestFinished(server.remove);
  const redis = new Redis(server.url);
  onTestFinished(() => redis.disconnect());
  for (const command of commands) await redis.call(...command);
  const service = await startApp({ REDIS_URL: server.url, API_KEYS: 'stored' });
  onTestFinished(service.close);
  const api = clientOf(service.url, { authorization: 'Bearer stored' });

  const key = `millwright:run:${done.split('/').at(-1)}`;
  expect((await api.get(`${done}/result`)).json).toMatchObject(JSON.parse(await redis.hget(key, 'solution')));
  expect((await api.get(`${done}/result?format=svg`)).text).toContain('Makespan 37 minutes');
  const repeat = { ...TIGHT, algorithm: 'lpt', startAt: '2027-01-04T06:00:00+01:00' };
  expect(await api.start('periodic-maintenance', repeat, { 'idempotency-key': 'once' })).toBe(done);
  expect(await api.runWhen(queued, ({ endedAt }) => endedAt)).toMatchObject({
    state: 'succeeded',
    progress: { value: 102 },
  });

  await redis.hset(key, 'version', '99');
  expect((await api.get(done)).json).toMatchObject({ status: 409, code: 'unknown-format' });
});

test.skipIf(!redisPath)('runs of format 1 in every state open, and the unfinished ones finish', async () => {
  const lines = readFileSync(new URL('format-1-states.jsonl', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const [runs, ...commands] = lines.map((line) => JSON.parse(line));
  const server = await startRedis();
  onTestFinished(server.remove);
  const redis = new Redis(server.url);
  onTestFinished(() => redis.disconnect());
  for (const command of commands) await redis.call(...command);
  const stored = {};
  for (const [name, path] of Object.entries(runs))
    stored[name] = await redis.hgetall(`millwright:run:${path.slice(9)}`);
  const api = await startApp({ REDIS_URL: server.url, RUN_LOCK_MS: 2000 });
  onTestFinished(api.close);

  for (const name of ['table', 'cancelled']) {
    const solution = JSON.parse(stored[name].solution);
    const gap = solution.objective.value - solution.guarantee.lowerBound;
    expect((await api.get(`${runs[name]}/result`)).json).toEqual({
      ...solution,
      guarantee: { ...solution.guarantee, gap },
    });
    for (const format of ['csv', 'svg'])
      expect((await api.get(`${runs[name]}/result?format=${format}`)).status).toBe(200);
  }
  for (const name of ['refused', 'died']) {
    expect((await api.get(runs[name])).json).toMatchObject({ state: 'failed', error: JSON.parse(stored[name].error) });
    expect((await api.get(`${runs[name]}/result`)).status).toBe(409);
  }
  for (const name of ['abandoned', 'handedBack', 'bounded-deterioration']) {
    const { state, progress } = await api.runWhen(runs[name], ({ endedAt }) => endedAt);
    const before = JSON.parse(stored[name].progress ?? JSON.stringify(progress));
    expect([state, progress.value <= before.value, progress.lowerBound >= before.lowerBound]).toEqual([
      'succeeded',
      true,
      true,
    ]);
    const { guarantee, stopReason } = (await api.get(`${runs[name]}/result`)).json;
    expect(guarantee.gap).toBeCloseTo(progress.value - progress.lowerBound);
    expect(['completed', 'timeLimit']).toContain(stopReason);
  }
});
