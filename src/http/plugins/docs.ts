import { createRequire } from 'node:module';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { problems } from '../../problems/registry.js';
import type { Settings } from '../../settings.js';
import { components } from '../openapi/components.js';
import { type Document, forExplorer, withExamples } from '../openapi/document.js';
import { fieldsOnce, THEME } from '../openapi/explorer.js';
import { prefixOf } from '../prefix.js';

const { version }: { version: string } = createRequire(import.meta.url)('../../../package.json');

const DESCRIPTION = `Schedules jobs on machines that have shifts, wear out and need maintenance. Every answer carries a proven lower bound and says how far above it the schedule is.

Use one time unit throughout a request. A body may be compressed, with \`Content-Encoding: gzip\`. Answers may gain fields, and new values of \`type\`, \`stopReason\`, \`algorithm\` and \`code\`, so ignore what you do not know.`;

/** OpenAPI at /openapi.json and Swagger UI at /docs, both made from the routes' own schemas. */
export async function useDocs(app: FastifyInstance, settings: Settings): Promise<void> {
  for (const schema of components()) app.addSchema(schema);
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'Millwright', version, description: DESCRIPTION },
      servers: [{ url: '/' }],
      tags: [
        ...problems.map(({ title, description }) => ({ name: title, description })),
        { name: 'Runs', description: 'Follow, fetch and stop solves in the background.' },
        { name: 'Service', description: 'What the service offers, and how it is doing.' },
      ],
      components: {
        securitySchemes: {
          apiKey: { type: 'http', scheme: 'bearer', description: 'Needed only where the service has API keys.' },
        },
      },
      security: [{ apiKey: [] }, {}],
    },
    refResolver: { buildLocalReference: (json): string => String(json.$id) },
    transformObject: (made): object =>
      withExamples(('openapiObject' in made ? made.openapiObject : made.swaggerObject) as Document),
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    // The page links its files relatively, so it works under any path prefix.
    indexPrefix: '.',
    uiHooks: {
      onRequest: async ({ raw }, reply): Promise<void> => {
        reply.header('cache-control', 'no-cache');
        // It chooses those links by whether the URL ends in a slash, which a query would hide.
        raw.url = raw.url?.split('?')[0];
      },
    },
    theme: { title: 'Millwright API', css: [{ filename: 'theme.css', content: THEME }] },
    transformSpecification: (document): Document => forExplorer(document as Document),
    uiConfig: { validatorUrl: null, displayRequestDuration: true, plugins: [fieldsOnce] },
  });
  app.get('/openapi.json', { schema: { hide: true } }, async (request) => ({
    ...app.swagger(),
    servers: [{ url: prefixOf(request, settings) || '/' }],
  }));
}
