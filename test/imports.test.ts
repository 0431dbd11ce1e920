import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const runs = (path) => `import { value } from '${path}';`;
const typesOf = (path) => `import type { Shape } from '${path}';`;

/** Each file, its imports, and the rule that they break. */
const FILES = [
  ['http/app.ts', runs('../kernel/grid.js')],
  ['kernel/grid.ts', ''],
  ['main.ts', runs('./http/app.js')],
  ['kernel/up.ts', typesOf('../model/clock.js'), 'kernel-imports-upwards'],
  ['formats/lazy.ts', "await import('../http/app.js');", 'formats-imports-upwards'],
  ['pool/entry.ts', runs('../main.js'), 'layer-imports-an-entry-point'],
  ['helpers/any.ts', ''],
  ['model/stray.ts', runs('../helpers/any.js'), 'folder-is-in-no-layer'],
  ['problems/one/index.ts', runs('./model/plan.js')],
  ['problems/one/model/plan.ts', ''],
  ['problems/registry.ts', runs('./one/index.js')],
  ['problems/one-more/index.ts', typesOf('../one/index.js'), 'problem-imports-another'],
  ['runs/a.ts', runs('./b.js'), 'import-circle'],
  ['runs/b.ts', typesOf('./a.js')],
  ['runs/lost.ts', runs('./gone.js'), 'unresolved-import'],
  ['web/page.tsx', typesOf('../http/app.js') + runs('../model/clock.js')],
  ['web/both.ts', typesOf('../http/app.js') + runs('../http/app.js'), 'page-runs-server-code'],
  ['web/disk.ts', runs('node:fs'), 'page-runs-node'],
  ['http/page.ts', runs('../web/page.js'), 'server-imports-the-page'],
  ['model/clock.ts', runs('node:os'), 'shared-file-runs-server-code'],
];

test('the check of imports fails on each kind of fault, and on nothing else', async () => {
  const cwd = mkdtempSync(join(tmpdir(), 'imports-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [file, source] of FILES) {
    mkdirSync(dirname(join(cwd, 'src', file)), { recursive: true });
    writeFileSync(join(cwd, 'src', file), source);
  }
  const command = [resolve('node_modules/.bin/depcruise'), 'src', '--config', resolve('.dependency-cruiser.cjs')];
  const env = { ...process.env, NO_COLOR: '1', FORCE_COLOR: '0' };
  const { code, stdout } = await promisify(execFile)(process.execPath, command, { cwd, env }).catch((error) => error);
  const found = [...stdout.matchAll(/error (\S+): src\/(\S+)/g)].map(([, rule, file]) => `${file} ${rule}`);
  expect(found.sort()).toEqual(FILES.flatMap(([file, , rule]) => (rule ? `${file} ${rule}` : [])).sort());
  expect(code).toBeGreaterThan(0);
});
