import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

function onPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

export const chromiumPath = process.env.CHROMIUM_PATH ?? onPath(['chromium', 'chromium-browser', 'google-chrome']);
export const redisPath = onPath(['redis-server']);

/** Runs once before the tests: says what will be skipped, or fails where nothing may be. */
export function setup() {
  const missing = [
    !chromiumPath && 'the browser tests, as Chromium is not on PATH or in CHROMIUM_PATH',
    !redisPath && 'the Redis tests, as redis-server is not on PATH',
  ].filter(Boolean);
  if (missing.length > 0 && process.env.REQUIRE_ALL_TESTS) throw new Error(`Cannot run ${missing.join(', or ')}.`);
  for (const tests of missing) console.warn(`Skipping ${tests}.`);
}
