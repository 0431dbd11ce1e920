import { once } from 'node:events';
import { request as httpRequest } from 'node:http';
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.js';
import { endless, PERIODIC, TIGHT, until } from '../support/client.js';
import { generate } from '../support/families.js';
import { workbookOf } from '../support/workbooks.js';

const api = useApp({ MAX_QUEUE: 1, MAX_BODY_BYTES: 1_000_000, SOLVER_MEMORY_MB: 16 });
const SOLVE = `${PERIODIC}/solve`;
const QUERY = '?workPeriod=8&maintenanceDuration=1';
const CSV = { 'content-type': 'text/csv' };

function upload(file, fields) {
  const form = new FormData();
  if (file) form.append('jobs', new Blob([file]), 'orders');
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

test("each problem's example is solved to proven optimality", async () => {
  const { problems } = (await api.get('/v1/problems')).json;
  expect(problems).toHaveLength(5);
  for (const { name, example } of problems) {
    const { json } = await api.post(`/v1/${name}/solve`, { ...example, timeLimitMs: 60_000 });
    expect(json).toMatchObject({ problem: name, status: 'optimal', stopReason: 'completed', warnings: [] });
  }
});

describe('bodies', () => {
  const table = 'id,time\nA,4.5\nB,3.5\nC,6\n';
  const workbook = workbookOf([
    {
      name: 'Orders',
      rows: [
        ['id', 'time'],
        ['A', 4.5],
        ['B', 3.5],
        ['C', 6],
      ],
    },
  ]);
  const json = JSON.stringify({ jobs: [4.5, 3.5, 6].map((processingTime) => ({ processingTime })) });

  test.each([
    ['JSON with a byte-order mark', QUERY, `\uFEFF${json}`, { 'content-type': 'application/json; charset=utf-8' }],
    ['CSV', QUERY, table, CSV],
    ['a long CSV', QUERY, table + ',\n'.repeat(30_000), CSV],
    ['TSV', QUERY, table.replaceAll(',', '\t'), { 'content-type': 'text/tab-separated-values' }],
    ['a workbook', QUERY, workbook, { 'content-type': 'application/octet-stream' }],
    ['an upload', '?workPeriod=8', upload(workbook, { maintenanceDuration: '1', seed: '' }), {}],
  ])('%s', async (_, query, body, headers) => {
    expect((await api.post(SOLVE + query, body, headers)).json.objective.value).toBe(15);
  });

  test('a plan and a date can be query parameters', async () => {
    const query = `${QUERY}&sequence=C,A,B&maintenanceBefore=A&maintenanceBefore=B&startAt=2027-01-04T06:00:00+01:00`;
    const { schedule } = (await api.post(`${PERIODIC}/evaluate${query}`, table, CSV)).json;
    expect(schedule.at(-1)).toMatchObject({ id: 'B', end: 21.5, endAt: '2027-01-04T06:21:30+01:00' });
  });

  test.each([
    ['id,Time\n\nA,9', 422, 3, 'Time', 'above the workPeriod of 8'],
    ['Job,time\nA,1\n\nA,1', 422, 4, 'Job', 'as the job in row 2'],
    [`time,qty\n1,0${'\n,'.repeat(30_000)}`, 400, 2, 'qty', 'above 0, not 0'],
    [`time\nx${'\n'.repeat(40_000)}`, 400, 2, 'time', 'not a number'],
  ])('a fault in table %# names its row and column', async (body, status, row, column, words) => {
    const { json } = await api.post(SOLVE + QUERY, body, CSV);
    expect(json).toMatchObject({ status, errors: [{ row, column, message: expect.stringContaining(words) }] });
  });
});

test.each([
  ['', { accept: 'text/csv' }, 'text/csv'],
  ['', { accept: 'text/html, image/*;q=0.9, */*;q=0.1' }, 'image/svg+xml'],
  ['', { accept: 'application/json; charset=utf-8' }, 'application/json'],
  ['?format=svg', { accept: 'application/json' }, 'image/svg+xml'],
])('%s with %j answers in %s', async (query, headers, type) => {
  expect((await api.post(SOLVE + query, TIGHT, headers)).headers['content-type']).toBe(`${type}; charset=utf-8`);
});

test('a table or a chart comes with its guarantee, or inside the JSON', async () => {
  const { headers, text } = await api.post(`${SOLVE}?format=csv&algorithm=lpt`, TIGHT);
  expect(headers).toMatchObject({
    'millwright-status': 'feasible',
    'millwright-value': '37',
    'millwright-lower-bound': '29',
  });
  expect((await api.post(`${SOLVE}?include=chart,csv&algorithm=lpt`, TIGHT)).json).toMatchObject({
    csv: text,
    chart: expect.stringMatching(/^<svg/),
  });
});

test.each([
  [SOLVE, '{"jobs": [', { 'content-type': 'application/json' }, 400, 'invalid-json'],
  [
    SOLVE,
    `${'['.repeat(200_000)}${']'.repeat(200_000)}`,
    { 'content-type': 'application/json' },
    400,
    'invalid-request',
  ],
  [SOLVE, '{"__proto__": {"jobs": 1}}', { 'content-type': 'application/json' }, 400, 'invalid-request'],
  [`${SOLVE}?workPeriod=13`, TIGHT, {}, 400, 'invalid-request'],
  [`${SOLVE}?format=pdf`, TIGHT, {}, 400, 'invalid-request'],
  [`${SOLVE}?workPeriod=0x8&maintenanceDuration=1`, 'time\n1', CSV, 400, 'invalid-request'],
  [SOLVE, upload(undefined, { workPeriod: '8' }), {}, 400, 'invalid-upload'],
  [
    SOLVE,
    '--x\r\nContent-Disposition: form-data; name="jobs"\r\n\r\n1',
    { 'content-type': 'multipart/form-data; boundary=x' },
    400,
    'invalid-upload',
  ],
  [SOLVE, '', { 'content-type': 'multipart/form-data; boundary=x' }, 400, 'invalid-upload'],
  [SOLVE, 'x', { 'content-type': 'multipart/form-data' }, 400, 'invalid-upload'],
  ['/v1/%zz/solve', TIGHT, {}, 400, 'invalid-request'],
  ['/v1/flow-shop/solve', TIGHT, {}, 404, 'not-found'],
  [SOLVE, TIGHT, { accept: 'application/pdf' }, 406, 'not-acceptable'],
  [SOLVE, ' '.repeat(5_000_000), CSV, 413, 'body-too-large'],
  [SOLVE, '<jobs/>', { 'content-type': 'application/xml' }, 415, 'unsupported-media-type'],
  [SOLVE, 'x', { 'content-type': 'nonsense' }, 415, 'unsupported-media-type'],
  [SOLVE, TIGHT, { 'content-encoding': 'br' }, 415, 'unsupported-media-type'],
  [SOLVE, TIGHT, { 'content-encoding': 'gzip' }, 400, 'invalid-encoding'],
  [SOLVE, undefined, {}, 415, 'unsupported-media-type'],
])('bad request %# to %s is a problem document', async (path, body, headers, status, code) => {
  const answer = await api.post(path, body, headers);
  expect(answer.headers['content-type']).toMatch(/^application\/problem\+json/);
  expect([answer.status, answer.json]).toMatchObject([
    status,
    { status, code, title: expect.any(String), detail: expect.any(String) },
  ]);
});

describe('stopping', () => {
  test('the time limit and the memory budget leave a schedule with honest claims', async () => {
    const { problem, request } = generate('bounded-slow', 3000);
    const late = await api.post('/v1/machine-wear/solve', endless(50));
    const large = await api.post(`/v1/${problem}/solve`, { ...request, algorithm: 'dp', timeLimitMs: 60_000 });
    expect(late.json).toMatchObject({ status: 'feasible', stopReason: 'timeLimit' });
    expect(large.json).toMatchObject({
      status: 'feasible',
      stopReason: 'memoryLimit',
      guarantee: { worstCaseRatio: null },
    });
  });

  test('a full queue refuses, small requests pass it, and clients that leave free it', async () => {
    const clients = [0, 1].map(() => {
      const client = httpRequest(`${api.url}/v1/machine-wear/solve`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
      });
      return client.on('error', () => {}).end(JSON.stringify(endless()));
    });
    await until(async () => (await api.metric('queue_depth{pool="solve"}')) === 1);
    expect(await api.post('/v1/machine-wear/solve', endless())).toMatchObject({
      status: 503,
      headers: { 'retry-after': '2' },
      json: { code: 'queue-full' },
    });
    expect((await api.post(SOLVE, { ...TIGHT, algorithm: 'lpt' })).status).toBe(200);
    await Promise.all(clients.map((client) => once(client.destroy(), 'close').catch(() => {})));
    await until(async () => (await api.metric('busy_workers{pool="solve"}')) === 0);
    expect(
      await api.metric('solves_total{problem="machine-wear",algorithm="auto",stop_reason="cancelled"}'),
    ).toBeGreaterThan(0);
  });
});
