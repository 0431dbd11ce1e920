// Changes to the finished OpenAPI document, for what @fastify/swagger has no way to say.
import { problems } from '../../problems/registry.js';
import type { FieldSchema } from '../../requests/field-schema.js';

interface Parameter {
  readonly name: string;
  readonly in: string;
}

interface Operation {
  parameters?: Parameter[];
  readonly requestBody?: { readonly content: Record<string, { readonly schema: FieldSchema; examples?: object }> };
}

/** As much of the document as is needed here. */
export interface Document {
  servers?: readonly { readonly url: string }[];
  readonly paths: Record<string, { readonly post?: Operation }>;
}

/** Names the examples of each JSON body, in the problem's order. */
export function withExamples(document: Document): Document {
  for (const { name, examples } of problems) {
    const named = Object.fromEntries(
      examples.map((example) => [example.name, { summary: example.summary, value: example.request }]),
    );
    for (const [path, { post }] of Object.entries(document.paths)) {
      const json = post?.requestBody?.content['application/json'];
      if (json && path.startsWith(`/v1/${name}/`)) json.examples = named;
    }
  }
  return document;
}

/**
 * Swagger UI's own copy, at /docs/json. A query parameter that is also a form field takes that field's type and sample,
 * and a mark by which `explorer.ts` knows it. /openapi.json has no such samples, since other tools would send them beside
 * a JSON body that says otherwise.
 */
export function forExplorer(document: Document): Document {
  // Relative to the document, so that it holds under any path prefix.
  document.servers = [{ url: '..' }];
  for (const { post } of Object.values(document.paths)) {
    const form = post?.requestBody?.content['multipart/form-data']?.schema.properties;
    if (post === undefined || form === undefined) continue;
    post.parameters = post.parameters?.map((parameter) => {
      if (parameter.in !== 'query' || !(parameter.name in form)) return parameter;
      const { examples: [sample] = [], description, ...schema } = form[parameter.name];
      return { ...parameter, description, schema, example: sample === '' ? undefined : sample, 'x-beside-table': true };
    });
  }
  return document;
}
