import { Ajv } from 'ajv';
import { type FieldError, inputError, MAX_LISTED_ERRORS } from '../kernel/errors.js';
import { nearName, shown } from '../kernel/wording.js';
import { parseDate } from '../model/clock.js';
import { DATE_FORMAT, MEANING_KEYWORDS } from '../model/fields.js';
import { refuseTooMany } from '../model/jobs.js';
import type { Problem } from '../model/problem.js';
import { expectation, type FieldSchema, keywordsOf } from './field-schema.js';
import { type Action, type CheckedRequest, requestSchema } from './request-schema.js';

// No coercion, no defaults and nothing dropped: null and "5" are not numbers, and a misspelt field is an error.
const ajv = new Ajv({
  keywords: MEANING_KEYWORDS,
  formats: { [DATE_FORMAT]: (text: string): boolean => parseDate(text) !== undefined },
});

const schemas = new Map<string, FieldSchema>();

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function checkRequest(problem: Problem, action: Action, body: unknown, maxJobs: number): CheckedRequest {
  if (isRecord(body) && Array.isArray(body.jobs)) refuseTooMany(body.jobs.length, maxJobs);
  const key = `${problem.name} ${action}`;
  const schema = schemas.get(key) ?? keywordsOf(requestSchema(problem, action));
  schemas.set(key, schema);
  return checkAgainst<CheckedRequest>(schema, body);
}

/** Ajv compiles each schema object once, so pass the same object every time. */
export function checkAgainst<T>(schema: FieldSchema, value: unknown): T {
  if (ajv.validate(schema, value)) return value as T;
  const errors: FieldError[] = [];
  // Ajv's own list of all errors grows with the input. This walk stops once it has enough.
  for (const error of explain(schema, value, '', 'The request')) {
    if (errors.push(error) > MAX_LISTED_ERRORS) break;
  }
  throw inputError(400, 'invalid-request', errors);
}

function* explain(schema: FieldSchema, value: unknown, pointer: string, name: string): Generator<FieldError> {
  if (ajv.validate(schema, value)) return;
  if (schema.properties && isRecord(value)) {
    yield* explainFields(schema.properties, schema.required ?? [], value, pointer);
  } else if (
    typeof schema.additionalProperties === 'object' &&
    isRecord(value) &&
    Object.keys(value).length <= (schema.maxProperties ?? Number.POSITIVE_INFINITY)
  ) {
    for (const key in value)
      yield* explain(schema.additionalProperties, value[key], pointer, `${shown(key)} in ${name}`);
  } else if (schema.items && Array.isArray(value) && value.length > 0) {
    for (const [i, item] of value.entries()) yield* explain(schema.items, item, `${pointer}/${i}`, `Each of ${name}`);
  } else {
    yield { pointer, message: `${name} must be ${expectation(schema)}, not ${shown(value)}.` };
  }
}

function* explainFields(
  fields: Readonly<Record<string, FieldSchema>>,
  required: readonly string[],
  value: Record<string, unknown>,
  pointer: string,
): Generator<FieldError> {
  const known = Object.keys(fields);
  for (const name in value) {
    if (Object.hasOwn(fields, name)) {
      if (value[name] !== undefined) yield* explain(fields[name], value[name], `${pointer}/${name}`, name);
    } else {
      const near = nearName(name, known);
      const hint = near ? `Did you mean ${near}?` : `The fields are ${known.join(', ')}.`;
      const token = name.slice(0, 200).replaceAll('~', '~0').replaceAll('/', '~1');
      yield { pointer: `${pointer}/${token}`, message: `There is no field ${shown(name)}. ${hint}` };
    }
  }
  for (const name of required.filter((field) => value[field] === undefined)) {
    yield { pointer: `${pointer}/${name}`, message: `${name} is missing. It must be ${expectation(fields[name])}.` };
  }
}
