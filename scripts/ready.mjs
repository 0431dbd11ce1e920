// Makes a checkout runnable: installs the dependencies if they are missing, and builds dist/ if it is stale.
import { execFileSync, execSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const COMPILER = 'node_modules/typescript/bin/tsc';
const STAMP = 'dist/.built';
const changedAt = (path) => (existsSync(path) ? statSync(path).mtimeMs : 0);

function isStale() {
  const sources = readdirSync('src', { recursive: true }).map((path) => join('src', path));
  const builtAt = changedAt(STAMP);
  return [...sources, 'tsconfig.json', 'scripts/bundle-page.mjs'].some((path) => changedAt(path) > builtAt);
}

function install() {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: ['ignore', 2, 2] });
}

function build() {
  rmSync('dist', { recursive: true, force: true });
  for (const command of [[COMPILER, '-p', '.'], ['scripts/bundle-page.mjs']]) {
    execFileSync(process.execPath, command, { stdio: ['ignore', 2, 2] });
  }
  cpSync('src', 'dist', { recursive: true, filter: (path) => path !== join('src', 'web') && !path.endsWith('.ts') });
  writeFileSync(STAMP, '');
}

// A built checkout with production dependencies alone can serve, so only a build or a test needs the tools.
const mustBuild = process.argv.includes('--rebuild') || isStale();
const needsTools = mustBuild || process.argv.includes('--tools');
const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const needed = Object.keys({ ...dependencies, ...(needsTools && devDependencies) });
if (needed.some((name) => !existsSync(join('node_modules', name)))) install();
if (mustBuild) build();
