// A program written against release 0.1.0 keeps working. api-0.1.0.json is `surfaceOf` that release's OpenAPI document,
// and like the lists below it is never rewritten.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { buildApp, evaluate, MillwrightError, solve } from '../../dist/index.js';
import { readSettings } from '../../dist/settings.js';
import { useApp } from '../support/app.js';
import { surfaceOf } from './surface.js';

const api = useApp();
const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

const DEFAULTS = {
  HOST: '127.0.0.1',
  PORT: 3000,
  LOG_LEVEL: 'info',
  MAX_JOBS: 100_000,
  MAX_BODY_BYTES: 2 ** 25,
  MAX_SOLVE_MS: 60_000,
  MAX_RUN_MS: 3_600_000,
  SOLVER_MEMORY_MB: 512,
  REQUEST_TIMEOUT_MS: 30_000,
  ROLE: 'all',
  RUN_TTL_SECONDS: 86_400,
  RUN_LOCK_MS: 10_000,
  MAX_RUNS: 1000,
  MAX_RUN_BYTES: 2 ** 29,
  TRUSTED_PROXIES: 0,
};
const OTHER_SETTINGS = {
  WORKERS: 3,
  RUN_WORKERS: 5,
  MAX_QUEUE: 0,
  REDIS_URL: 'rediss://user:p%40ss@localhost:6380/2?family=6',
  API_KEYS: 'a,b',
  RATE_LIMIT_PER_MINUTE: 7,
  CORS_ORIGINS: '*',
};
const TYPES =
  'FieldError Warning EvaluateRequest Job SolveRequest ProblemName ScheduleEntry Solution Run SettingsInput';
const METRICS = 'http_request_duration_seconds queue_depth queue_wait_seconds workers busy_workers solves_total';

test('every route, parameter and field is still there', async () => {
  const today = surfaceOf((await api.get('/openapi.json')).json);
  const lost = Object.entries(JSON.parse(read('api-0.1.0.json'))).flatMap(([part, facts]) =>
    facts
      .split(' ')
      .filter((fact) => !today[part]?.includes(fact))
      .map((fact) => `${part}: ${fact}`),
  );
  // This ratio may be null, but only in a run of the work center, which no such program starts.
  expect(lost).toEqual(['Run: progress.ratio:number']);
});

test('so are the pages and the metrics', async () => {
  for (const path of ['/', '/docs']) expect((await api.get(path)).status).toBe(200);
  const { text } = await api.get('/metrics');
  for (const name of METRICS.split(' ')) expect(text).toContain(`# TYPE millwright_${name} `);
});

test('every setting is still read, with its default', () => {
  expect(readSettings({})).toMatchObject(DEFAULTS);
  expect(readSettings(OTHER_SETTINGS)).toMatchObject(OTHER_SETTINGS);
});

test('the package still has its exports and its command', () => {
  for (const exported of [buildApp, solve, evaluate, MillwrightError]) expect(exported).toBeTypeOf('function');
  const declared = read('../../dist/index.d.ts');
  for (const name of TYPES.split(' ')) expect(declared).toMatch(new RegExp(`\\b${name}(,| })`));
  const { exports, bin } = JSON.parse(read('../../package.json'));
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(['.', './openapi.json', './package.json']));
  expect(bin).toHaveProperty('millwright');
});
