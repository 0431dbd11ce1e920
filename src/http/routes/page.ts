import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';

/** The page is compiled with the rest, so it comes from the build even when the server runs from source. */
const BUILD = new URL('../../../dist/', import.meta.url);

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
};

/** The planner's page. Each file has a route of its own, so no path from a request reaches the disk. */
export function pageRoutes(app: FastifyInstance): void {
  const files = readdirSync(new URL('web/', BUILD)).filter((name) => extname(name) in MEDIA_TYPES);
  for (const path of [...files.map((name) => `web/${name}`), 'formats/verdict.js']) {
    const content = readFileSync(new URL(path, BUILD), 'utf8');
    app.get(path === 'web/index.html' ? '/' : `/assets/${path}`, { schema: { hide: true } }, (_, reply) =>
      reply
        .type(`${MEDIA_TYPES[extname(path)]}; charset=utf-8`)
        .header('cache-control', 'no-cache')
        .send(content),
    );
  }
}
