// Runs the examples in the README and docs/. An example is a fenced block, and the block after it is its answer.
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { readSettings } from '../src/settings.js';
import { useApp } from './support/app.js';

const api = useApp();
const run = promisify(execFile);
const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const blocks = pages.flatMap((page) => {
  const fenced = [...readFileSync(page, 'utf8').matchAll(/^```(.*)\n([\s\S]*?)^```/gm)];
  return fenced.map(([, info, code], i) => ({ page, info, code, answer: fenced[i + 1]?.[2] }));
});

describe('examples', () => {
  test.each(blocks.filter(({ info }) => info.startsWith('json request=')))(
    '$page: $info',
    async ({ info, code, answer }) => {
      const { json } = await api.post(info.split('=')[1], { timeLimitMs: 60_000, ...JSON.parse(code) });
      expect(json).toMatchObject(JSON.parse(answer));
    },
  );

  test.each(blocks.filter(({ code }) => code.includes('curl ')))('$page: curl', async ({ code, answer }) => {
    const { stdout } = await run('sh', ['-c', code.replaceAll('http://127.0.0.1:3000', api.url)]);
    if (answer.startsWith('{')) expect(JSON.parse(stdout)).toMatchObject(JSON.parse(answer));
    else expect(stdout.replace(/[\uFEFF\r]/g, '')).toBe(answer);
  });

  test.each(blocks.filter(({ info }) => info === 'js'))('$page: a program', async ({ code }) => {
    const { stdout } = await run(process.execPath, ['--input-type=module', '-e', code], { env: { NO_COLOR: '1' } });
    expect(stdout.trim().split('\n')).toEqual([...code.matchAll(/\/\/ (.*)$/gm)].map(([, printed]) => printed));
  });
});

test.each(pages)('the links in %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:|#)([\w./-]+\.\w+)/g)].map(([, path]) =>
    join(dirname(page), path),
  );
  expect(targets.filter((path) => !existsSync(path))).toEqual([]);
});

test('every setting is documented', () => {
  const page = readFileSync('docs/deployment.md', 'utf8');
  expect(Object.keys(readSettings({})).filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
