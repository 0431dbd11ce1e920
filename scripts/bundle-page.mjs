// Bundles the planner's page with its libraries into dist/web, so that serving it needs none of them installed.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';

const { metafile } = buildSync({
  entryPoints: ['src/web/page.tsx', 'src/web/page.css'],
  outdir: 'dist/web',
  bundle: true,
  minify: true,
  format: 'esm',
  target: ['chrome111', 'firefox121', 'safari16.4'],
  metafile: true,
});
for (const name of ['index.html', 'icon.svg']) cpSync(join('src/web', name), join('dist/web', name));

// The libraries' licences must travel with their code.
const folders = Object.keys(metafile.inputs).flatMap(
  (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const licences = [...new Set(folders)].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(join(folder, file), 'utf8')}`;
});
writeFileSync('dist/web/licences.txt', licences.join('\n\n'));
