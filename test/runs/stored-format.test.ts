// format-1.json is what a service of format 1 left in Redis. It is never rewritten: each later release must open it.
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
