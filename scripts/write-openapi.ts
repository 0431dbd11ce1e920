// Writes openapi/openapi.json and the example requests from the routes' own schemas.
import { mkdirSync, writeFileSync } from 'node:fs';
import { buildApp } from '../src/http/app.js';
import { problems } from '../src/problems/registry.js';

const folder = new URL('../openapi/', import.meta.url);
const write = (path: string, value: unknown): void =>
  writeFileSync(new URL(path, folder), `${JSON.stringify(value, null, 2)}\n`);

const app = await buildApp({ WORKERS: 1, RUN_WORKERS: 1, LOG_LEVEL: 'error' });
await app.ready();
mkdirSync(new URL('examples/', folder), { recursive: true });
write('openapi.json', app.swagger());
for (const { name, examples } of problems) write(`examples/${name}.json`, examples[0].request);
await app.close();
