import { execFile } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import openapiTypescript, { astToString } from 'openapi-typescript';
import { expect, onTestFinished, test } from 'vitest';
import { useApp } from '../support/app.js';

const api = useApp();
const committed = JSON.parse(readFileSync('openapi/openapi.json', 'utf8'));
const env = { ...process.env, REDOCLY_TELEMETRY: 'off', REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true' };
const node = (...args) => promisify(execFile)(process.execPath, args, { env });

test('the committed files are current (npm run openapi writes them)', async () => {
  expect(committed).toEqual((await api.get('/openapi.json')).json);
  for (const { name, example } of (await api.get('/v1/problems')).json.problems) {
    expect(JSON.parse(readFileSync(`openapi/examples/${name}.json`, 'utf8'))).toEqual(example);
  }
});

test('it is valid OpenAPI 3.1', async () => {
  const { stdout } = await node(
    'node_modules/@redocly/cli/bin/cli.js',
    'lint',
    'openapi/openapi.json',
    '--format=json',
  );
  expect([committed.openapi, JSON.parse(stdout).totals.errors]).toEqual(['3.1.0', 0]);
});

test('every field is described', () => {
  const bare = [];
  JSON.stringify(committed, (key, value) => {
    if (key === 'properties') bare.push(...Object.keys(value).filter((name) => !value[name].description));
    return value;
  });
  expect(bare).toEqual([]);
});

test('every named example is accepted, and every answer fits its schema', async () => {
  const ajv = addFormats(new Ajv2020({ strict: false })).addSchema({ components: committed.components }, 'api');
  const posts = Object.entries(committed.paths).filter(
    ([, { post }]) => post?.requestBody?.content['application/json'],
  );
  expect(posts).toHaveLength(20);
  for (const [path, { post }] of posts) {
    const examples = Object.values(post.requestBody.content['application/json'].examples).map(({ value }) => value);
    for (const body of [...examples, {}]) {
      const { status, headers, json } = await api.post(path, body);
      const { $ref } = post.responses[status].content[headers['content-type'].split(';')[0]].schema;
      expect([status < 300, ajv.validate(`api${$ref}`, json), ajv.errors]).toEqual([
        // `read` lists what is missing in its answer.
        examples.includes(body) || path.endsWith('/read'),
        true,
        null,
      ]);
    }
  }
});

test('every table that Swagger UI opens with is accepted, and plans as its JSON example does', async () => {
  const { paths } = (await api.get('/docs/json')).json;
  for (const [path, { post }] of Object.entries(paths).filter(([, { post }]) => post?.requestBody)) {
    const { content } = post.requestBody;
    const send = async (query, type, body) => {
      const response = await fetch(`${api.url}${path}?${query}`, {
        method: 'POST',
        headers: type && { 'content-type': type },
        body,
      });
      const json = await response.json();
      expect([response.ok, json.errors ?? []], `${path} as ${type}`).toEqual([true, []]);
      return json.objective?.value ?? json.reading?.totalWork;
    };
    const tableOf = (type) => content[type].example ?? content[type].schema.examples[0];
    const query = new URLSearchParams(
      post.parameters.filter((one) => 'example' in one).map(({ name, example }) => [name, example]),
    );
    const { jobs, ...fields } = content['multipart/form-data'].schema.properties;
    const form = new FormData();
    for (const [name, { examples }] of Object.entries(fields)) form.set(name, examples[0]);
    form.set('jobs', new Blob([tableOf('text/csv')]), 'orders.csv');
    const expected = await send(
      '',
      'application/json',
      JSON.stringify(Object.values(content['application/json'].examples)[0].value),
    );
    expect(await send('', undefined, form)).toBe(expected);
    for (const type of ['text/csv', 'text/tab-separated-values'])
      expect(await send(query, type, tableOf(type))).toBe(expected);
  }
});

test("the parts of a shop have names, and a table's fields stay query parameters", () => {
  const { schemas } = committed.components;
  const partOf = (schema, field) => schemas[schema].properties[field].items.$ref.split('/').at(-1);
  expect([
    partOf('WorkCenterRequest', 'machines'),
    partOf('WorkCenterMachine', 'shifts'),
    partOf('WorkCenterPlan', 'plan'),
    partOf('ShopSolution', 'schedule'),
  ]).toEqual(['WorkCenterMachine', 'WorkCenterSpan', 'WorkCenterSequence', 'ShopEntry']);
  const { parameters } = committed.paths['/v1/periodic-maintenance/solve'].post;
  expect(parameters.find(({ name }) => name === 'workPeriod')).toMatchObject({
    in: 'query',
    schema: { type: 'number' },
  });
  expect(parameters.filter((parameter) => 'example' in parameter)).toEqual([]);
});

test('a client generated from it, and the typed exports, compile and solve', async () => {
  // Inside the project, so that its imports resolve.
  mkdirSync('.cache', { recursive: true });
  const folder = mkdtempSync(join('.cache', 'client-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'api.d.ts'), astToString(await openapiTypescript(committed)));
  copyFileSync('test/http/typed-client.ts', join(folder, 'client.ts'));
  const flags = ['--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023', '--types', 'node'];
  await node('node_modules/typescript/bin/tsc', ...flags, join(folder, 'client.ts')).catch(({ stdout }) =>
    expect.fail(stdout),
  );
  expect((await node(join(folder, 'client.js'), api.url)).stdout.trim()).toBe('102 102 machine-wear');
});
