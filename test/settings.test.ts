import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { readSettings } from '../src/settings.js';

test('empty values take the defaults', () => {
  expect(readSettings({ PORT: '', API_KEYS: ' ', WORKERS: '3' })).toMatchObject({
    HOST: '127.0.0.1',
    PORT: 3000,
    WORKERS: 3,
    MAX_QUEUE: 96,
  });
  expect(readSettings({ ROLE: 'worker', REDIS_URL: 'redis://localhost' }).RUN_WORKERS).toBe(availableParallelism());
});

test.each([
  [{ PORT: 'http' }, 'PORT must be a whole number from 0 to 65535, not "http".'],
  [{ MAX_JOBS: '1.5', ROLE: 'boss' }, /MAX_JOBS must be.*\nROLE must be one of all, api, worker/],
  [{ ROLE: 'api' }, 'ROLE=api needs REDIS_URL.'],
  [{ REDIS_URL: 'http://:secret@localhost' }, /^REDIS_URL must be (?!.*secret)/],
  [{ REDIS_URL: 'redis://:100%secret@localhost' }, /^REDIS_URL has a %(?!.*secret).*%25/],
  [{ REDIS_URL: 'redis://localhost/runs' }, 'database number'],
  [{ PATH_PREFIX: '//example.com' }, 'PATH_PREFIX must be a path'],
  [{ API_KEYS: ',' }, 'API_KEYS must be one or more keys'],
  [{ CORS_ORIGINS: 'https://example.com/' }, 'not "https://example.com/"'],
])('%j is refused', (input, message) => expect(() => readSettings(input)).toThrow(message));
