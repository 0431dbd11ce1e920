import { readdirSync, readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { FastifyInstance } from 'fastify';

/** The page is bundled by the build, so it comes from there even when the server runs from source. */
const BUILD = new URL('../../../dist/web/', import.meta.url);

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain',
};

/** The planner's page. Each file has a route of its own, so no path from a request reaches the disk. */
export function pageRoutes(app: FastifyInstance): void {
  for (const name of readdirSync(BUILD).filter((file) => extname(file) in MEDIA_TYPES)) {
    const content = readFileSync(new URL(name, BUILD), 'utf8');
    app.get(name === 'index.html' ? '/' : `/assets/web/${name}`, { schema: { hide: true } }, (_, reply) =>
      reply
        .type(`${MEDIA_TYPES[extname(name)]}; charset=utf-8`)
        .header('cache-control', 'no-cache')
        .send(content),
    );
  }
}
