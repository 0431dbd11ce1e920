import { afterAll, beforeAll } from 'vitest';
// The build, as its threads start far sooner than those that compile the source. `npm test` refreshes it first.
import { buildApp } from '../../dist/index.js';
import { clientOf } from './client.js';

export async function startApp(settings = {}) {
  const app = await buildApp({ WORKERS: 1, RUN_WORKERS: 1, LOG_LEVEL: 'silent', ...settings });
  return { ...clientOf(await app.listen({ host: '127.0.0.1', port: 0 })), app, close: () => app.close() };
}

/** A service for the tests of the enclosing block. `settings` may be a function, for values that a hook provides. */
export function useApp(settings = {}) {
  const api = {};
  beforeAll(async () => {
    Object.assign(api, await startApp(typeof settings === 'function' ? settings() : settings));
  });
  afterAll(() => api.close?.());
  return api;
}
