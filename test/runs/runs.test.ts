// One suite for both back ends.
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { startApp, useApp } from '../support/app.js';
import { endless, eventsIn, PERIODIC, TIGHT, until } from '../support/client.js';
import { startRedis } from '../support/processes.js';
import { redisPath } from '../support/tools.js';

for (const backend of ['memory', 'redis']) {
  describe.skipIf(backend === 'redis' && !redisPath)(`runs in ${backend}`, () => {
    let redis;
    beforeAll(async () => {
      if (backend === 'redis') redis = await startRedis();
    });
    afterAll(() => redis?.remove());
    const api = useApp(() => ({ REDIS_URL: redis?.url }));

    async function startOther(database, settings) {
      const other = await startApp({ REDIS_URL: redis && `${redis.url}/${database}`, ...settings });
      onTestFinished(other.close);
      return other;
    }

    test('a run ends with an event and a result in any format, and can be deleted', async () => {
      const { status, headers, json } = await api.post(
        `${PERIODIC}/runs?workPeriod=8&maintenanceDuration=1`,
        'id,duration,x\nA,5,\nB,6,',
        { 'content-type': 'text/csv' },
      );
      const run = `/v1/runs/${json.id}`;
      expect([status, headers.location, json]).toMatchObject([202, run, { state: 'queued', progress: null }]);
      const events = eventsIn((await api.get(`${run}/events`)).text);
      expect(events.filter(({ event }) => event === 'done')).toEqual([events.at(-1)]);
      expect(events.at(-1).data).toMatchObject({
        state: 'succeeded',
        progress: { value: 14, lowerBound: 14, ratio: 1 },
      });
      expect((await api.get(`${run}/result`)).json).toMatchObject({
        status: 'optimal',
        stopReason: 'completed',
        warnings: [{ code: 'columns-ignored' }],
      });
      expect((await api.get(`${run}/result?format=svg`)).text).toContain('Makespan 14, proven optimal');
      expect((await api.post(`${run}/cancel`)).json.state).toBe('succeeded');
      expect([(await api.send('DELETE', run)).status, (await api.get(run)).status]).toEqual([204, 404]);
    });

    test('a run is checked as a solve is, but may be longer', async () => {
      expect((await api.post(`${PERIODIC}/runs`, { ...TIGHT, workPeriod: 5 })).status).toBe(422);
      expect((await api.post(`${PERIODIC}/solve`, { ...TIGHT, timeLimitMs: 600_000 })).status).toBe(400);
      expect((await api.post(`${PERIODIC}/runs`, { ...TIGHT, timeLimitMs: 600_000 })).status).toBe(202);
    });

    test('long runs leave solves alone, show their best so far, and keep it when cancelled', async () => {
      const runs = [];
      for (let i = 0; i < 4; i++) runs.push(await api.start('machine-wear', endless()));
      const stream = api.get(`${runs[0]}/events`);
      const { progress } = await api.runWhen(runs[0], (run) => run.progress);
      expect((await api.post(`${PERIODIC}/solve`, TIGHT)).json.objective.value).toBe(29);
      expect((await api.get(`${runs[0]}/result`)).json.stopReason).toBe('running');
      expect((await api.get(`${runs[3]}/result`)).status).toBe(409);
      expect(await api.metric('queue_depth{pool="run"}')).toBe(3);

      for (const run of [...runs.toReversed(), runs[0]])
        expect((await api.post(`${run}/cancel`)).json.state).toBe('cancelled');
      const { stopReason, objective } = (await api.get(`${runs[0]}/result`)).json;
      expect([stopReason, objective.value <= progress.value]).toEqual(['cancelled', true]);
      const events = eventsIn((await stream).text);
      const ratios = events.slice(0, -1).map(({ data }) => data.ratio);
      expect([ratios.length > 0, ratios]).toEqual([true, ratios.toSorted((a, b) => b - a)]);
      expect(events.at(-1)).toMatchObject({
        event: 'done',
        data: { state: 'cancelled', progress: { value: objective.value } },
      });
    });

    test('deleting a running run frees its thread', async () => {
      const run = await api.start('machine-wear', endless(600_000));
      await api.runWhen(run, ({ progress }) => progress);
      await api.send('DELETE', run);
      await api.runWhen(await api.start('periodic-maintenance', TIGHT), ({ state }) => state === 'succeeded');
      expect((await api.get(run)).status).toBe(404);
    });

    test('an idempotency key gives one run, even at once or with the fields reordered', async () => {
      const key = { 'idempotency-key': 'order 17' };
      const reordered = Object.fromEntries(Object.entries(TIGHT).reverse());
      const runs = await Promise.all(
        [TIGHT, reordered, TIGHT].map((request) => api.start('periodic-maintenance', request, key)),
      );
      expect(new Set(runs).size).toBe(1);
      expect((await api.post(`${PERIODIC}/runs`, { ...TIGHT, seed: 1 }, key)).json).toMatchObject({
        status: 422,
        code: 'idempotency-key-reused',
      });
      await api.send('DELETE', runs[0]);
      expect(await api.start('periodic-maintenance', TIGHT, key)).not.toBe(runs[0]);
    });

    test('a run whose result no number can hold fails with the reason', async () => {
      const request = {
        jobs: Array(50).fill({ processingTime: 1, baseFactor: 1e306 }),
        deteriorationRate: 0,
        maintenanceDuration: 0,
      };
      const { error } = await api.runWhen(
        await api.start('cumulative-deterioration', request),
        ({ state }) => state === 'failed',
      );
      expect(error).toMatchObject({ status: 422, code: 'result-too-large' });
    });

    test('an ended run expires with its key, and a running one does not', async () => {
      const other = await startOther(1, { RUN_TTL_SECONDS: 1, RUN_WORKERS: 2 });
      const key = { 'idempotency-key': 'k' };
      const [long, short] = [
        await other.start('machine-wear', endless()),
        await other.start('periodic-maintenance', TIGHT, key),
      ];
      await until(async () => (await other.get(short)).status === 404);
      expect((await other.get(long)).json.state).toBe('running');
      expect(await other.start('periodic-maintenance', TIGHT, key)).not.toBe(short);
    });

    test('too many waiting runs are refused', async () => {
      const other = await startOther(2, { MAX_RUNS: 2 });
      const answers = [];
      for (let i = 0; i < 4; i++) answers.push(await other.post('/v1/machine-wear/runs', endless()));
      expect([answers[1].status, answers[3].json.code, answers[3].headers['retry-after']]).toEqual([
        202,
        'queue-full',
        '2',
      ]);
    });
  });
}
