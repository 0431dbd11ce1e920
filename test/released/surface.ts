// What a program may rely on in an OpenAPI document, as short facts. A compatible release keeps every fact of the last.

function typesOf(schema) {
  return schema.anyOf?.flatMap(typesOf) ?? [schema.type ?? 'any'].flat();
}

/** Every field at any depth, as its path, its schema and whether it is required. */
function* fieldsOf(schema, components, prefix = '') {
  for (const part of schema.anyOf ?? [components[schema.$ref?.split('/').at(-1)] ?? schema]) {
    if (part.items) yield* fieldsOf(part.items, components, prefix);
    for (const [name, field] of Object.entries(part.properties ?? {})) {
      yield [prefix + name, field, part.required?.includes(name)];
      yield* fieldsOf(field, components, `${prefix}${name}.`);
    }
  }
}

/** A request may come to take more: `?` is an optional field, `:` a type it takes and `=` a value it takes. */
function inputFacts([path, field, isRequired]) {
  const types = typesOf(field).flatMap((type) => (type === 'number' ? ['number', 'integer'] : [type]));
  const values = field.enum ?? field.items?.enum ?? [];
  const facts = [...types.map((type) => `${path}:${type}`), ...values.map((value) => `${path}=${value}`)];
  return isRequired ? facts : [...facts, `${path}?`];
}

/** An answer may gain fields, but each keeps exactly its types, and `!` is always there. */
function outputFacts([path, field, isRequired]) {
  return [`${path}:${typesOf(field).join('|')}`, ...(isRequired ? [`${path}!`] : [])];
}

function operationFacts({ operationId, parameters = [], requestBody, responses }) {
  const answers = Object.entries(responses).flatMap(([status, { content = { '': {} } }]) =>
    Object.entries(content).flatMap(([type, { schema = {} }]) =>
      (schema.anyOf ?? [schema]).map(({ $ref = '' }) =>
        status < 300 ? `${status}:${type}${$ref.replace(/.*\//, ':')}` : status,
      ),
    ),
  );
  const takes = Object.keys(requestBody?.content ?? {}).map((type) => `takes:${type}`);
  return [operationId, ...parameters.map(({ name }) => name), ...takes, ...answers];
}

export function surfaceOf({ paths, components: { schemas } }) {
  const surface = {};
  const outputs = (schema) => [...fieldsOf(schema, schemas)].flatMap(outputFacts);
  for (const name of ['Solution', 'Run', 'Refusal']) surface[name] = outputs(schemas[name]);
  surface.Catalogue = outputs(paths['/v1/problems'].get.responses[200].content['application/json'].schema);
  for (const [path, operations] of Object.entries(paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      surface[`${method} ${path}`] = operationFacts(operation);
      const body = operation.requestBody?.content['application/json']?.schema;
      if (body === undefined) continue;
      const fields = [...fieldsOf(body, schemas)];
      const needs = fields.filter(([name, , isRequired]) => isRequired && /^(jobs\.)?\w+$/.test(name));
      surface[`body of ${path}`] = [...fields.flatMap(inputFacts), `needs:${needs.map(([name]) => name).sort()}`];
    }
  }
  return surface;
}
