// A request whose orders are a table. Its other fields are text, in a form or in the query, and the problem's first
// example fills them in.
import { stringify } from 'csv-stringify/sync';
import { Type } from 'typebox';
import { tableOptions } from '../../formats/table/options.js';
import { ODS, XLSX } from '../../formats/workbook-types.js';
import type { Problem } from '../../model/problem.js';
import { type FieldSchema, keywordsOf } from '../../requests/field-schema.js';
import { jobSchema, requestFields } from '../../requests/request-schema.js';
import { published } from './published.js';

export type Route = 'solve' | 'evaluate' | 'runs' | 'read';

interface TextField {
  readonly name: string;
  readonly schema: FieldSchema;
  readonly isRequired: boolean;
  /** The example's value, if it has one. */
  readonly sample: unknown;
}

/** Those that the example fills in come first. `read` needs none of them, and is mostly about the table's options. */
function fieldsOf(problem: Problem, route: Route): TextField[] {
  const ofRequest = requestFields(problem, route === 'evaluate' ? 'evaluate' : 'solve');
  const all = route === 'read' ? { ...tableOptions, ...ofRequest } : { ...ofRequest, ...tableOptions };
  const { properties = {}, required = [] } = keywordsOf(Type.Object(all));
  const [{ request }] = problem.examples;
  return Object.entries(properties)
    .map(([name, schema]) => ({
      name,
      schema: published(schema),
      isRequired: route !== 'read' && required.includes(name),
      sample: route !== 'read' || ['timeUnit', 'startAt', 'timeZone'].includes(name) ? request[name] : undefined,
    }))
    .sort((a, b) => Number(a.sample === undefined) - Number(b.sample === undefined));
}

function textOf(value: unknown = ''): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** Objects have no spelling in a query or a form but JSON. */
function isJson({ type, items }: FieldSchema): boolean {
  return (items?.type ?? type) === 'object';
}

function asText(schema: FieldSchema): FieldSchema {
  if (schema.enum) return schema;
  if (schema.type === 'boolean') return { type: 'string', enum: ['true', 'false'], description: schema.description };
  let hint = '';
  if (isJson(schema)) hint = schema.description?.includes('as JSON') ? '' : ' Give it as JSON.';
  else if (schema.type === 'array') hint = ' Put commas between the ids, or give a JSON list.';
  return { type: 'string', description: `${schema.description}${hint}` };
}

export function queryFields(problem: Problem, route: Route): Record<string, FieldSchema> {
  return Object.fromEntries(
    fieldsOf(problem, route).map(({ name, schema }) => [name, isJson(schema) ? asText(schema) : schema]),
  );
}

/** Swagger UI makes up a value for a field with no sample, so one that should stay blank is text whose sample is empty. */
function formOf(problem: Problem, route: Route, description: string): FieldSchema {
  const fields = fieldsOf(problem, route);
  const properties = fields.map(({ name, schema, isRequired, sample }) => [
    name,
    isRequired ? { ...schema, examples: [sample] } : { ...asText(schema), examples: [textOf(sample)] },
  ]);
  const jobs = { type: 'string', format: 'binary', description: `A CSV, TSV, xlsx or ods file. ${description}` };
  return {
    type: 'object',
    required: ['jobs', ...fields.filter(({ isRequired }) => isRequired).map(({ name }) => name)],
    properties: { jobs, ...Object.fromEntries(properties) },
  };
}

/** The bodies that hold a table, by media type. */
export function tableBodies(problem: Problem, route: Route): Record<string, object> {
  const [{ request }] = problem.examples;
  const names = Object.keys(jobSchema(problem).properties).filter((name) => name !== 'data');
  const description = `The orders, under a header row that names the columns: ${names.join(', ')}.`;
  const columns = names.filter((name) => request.jobs.some((job) => name in job));
  const table = (delimiter: string): object => ({
    schema: {
      type: 'string',
      description,
      examples: [stringify([...request.jobs], { columns, header: true, delimiter })],
    },
  });
  const workbook = { schema: { type: 'string', format: 'binary', description } };
  return {
    'text/csv': table(','),
    'multipart/form-data': { schema: formOf(problem, route, description) },
    'text/tab-separated-values': table('\t'),
    [XLSX]: workbook,
    [ODS]: workbook,
  };
}
