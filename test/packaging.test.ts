import { readFileSync } from 'node:fs';
import semver from 'semver';
import { expect, test } from 'vitest';

const read = (path) => readFileSync(path, 'utf8');

test('every locked package runs on the oldest Node that we name', () => {
  const oldest = semver.minVersion(JSON.parse(read('package.json')).engines.node);
  const packages = Object.entries(JSON.parse(read('package-lock.json')).packages);
  const tooNew = packages.filter(([, { engines }]) => engines?.node && !semver.satisfies(oldest, engines.node));
  expect(tooNew.map(([path]) => path)).toEqual([]);
});

test('compose passes on every setting in the manual, but those that it fixes', () => {
  const rows = [...read('docs/deployment.md').matchAll(/^\| ((?:`[A-Z_]+`(?:, )?)+) \|/gm)];
  const settings = rows.flatMap(([, names]) => names.match(/[A-Z_]+/g));
  const compose = read('docker-compose.yml');
  expect(settings.filter((name) => !compose.includes(`${name}: \${${name}:-`))).toEqual(['HOST', 'PORT', 'ROLE']);
});
