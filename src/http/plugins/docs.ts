import { createRequire } from 'node:module';
import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { problems } from '../../problems/registry.js';
import { refusalSchema } from '../../requests/refusal.js';
import { shopSolutionSchema, solutionSchema } from '../../requests/solution-schema.js';
import { runSchema } from '../../runs/run-schema.js';
import { componentsOf } from '../openapi/problem-operations.js';

const { version }: { version: string } = createRequire(import.meta.url)('../../../package.json');

const DESCRIPTION = `Schedules jobs on one machine that wears out and needs maintenance. Every answer carries a proven lower bound and says how far above it the schedule is.

Use one time unit throughout a request. Answers may gain fields, and new values of \`type\`, \`stopReason\`, \`algorithm\` and \`code\`, so ignore what you do not know.`;

/** Shows the example body above the query parameters, which are many and needed only with a table. */
const THEME = `.swagger-ui .topbar { display: none; }
.swagger-ui .opblock-section { display: flex; flex-direction: column; }
.swagger-ui .opblock-section > .parameters-container { order: 1; }`;

/** As much of the OpenAPI document as is needed to reach the JSON bodies. */
interface Document {
  paths: Record<string, { post?: { requestBody?: { content: Record<string, { examples?: object }> } } }>;
}

/** @fastify/swagger has no way to name the examples of a body that is a reference. */
function addExamples({ paths }: Document): void {
  for (const { name, examples } of problems) {
    const named = Object.fromEntries(
      examples.map((example) => [example.name, { summary: example.summary, value: example.request }]),
    );
    for (const [path, { post }] of Object.entries(paths)) {
      const json = post?.requestBody?.content['application/json'];
      if (json && path.startsWith(`/v1/${name}/`)) json.examples = named;
    }
  }
}

/** OpenAPI at /openapi.json and Swagger UI at /docs, both made from the routes' own schemas. */
export async function useDocs(app: FastifyInstance): Promise<void> {
  const shared = Object.entries({
    Solution: solutionSchema,
    ShopSolution: shopSolutionSchema,
    Run: runSchema,
    Refusal: refusalSchema,
  });
  for (const [$id, schema] of shared) app.addSchema({ $id, ...schema });
  for (const schema of problems.flatMap(componentsOf)) app.addSchema(schema);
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
    transformObject: (document): object => {
      const openapi = 'openapiObject' in document ? document.openapiObject : document.swaggerObject;
      addExamples(openapi as Document);
      return openapi;
    },
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    theme: {
      title: 'Millwright API',
      css: [{ filename: 'theme.css', content: THEME }],
    },
    uiConfig: { validatorUrl: null, displayRequestDuration: true },
  });
  app.get('/openapi.json', { schema: { hide: true } }, async () => app.swagger());
}
