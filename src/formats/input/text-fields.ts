import { isDeepStrictEqual } from 'node:util';
import { malformed, type Warning } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { DEFAULT_TIME_UNIT, MS_PER_UNIT, type TimeUnit } from '../../model/clock.js';
import { DATE_FORMAT, kindOf } from '../../model/fields.js';
import type { FieldSchema } from '../../requests/field-schema.js';
import { isRecord } from '../../requests/validate.js';
import { parseJson } from './json.js';

/** Query parameters or form fields. A name that is repeated has several values. */
export type TextFields = Readonly<Record<string, string | readonly string[] | undefined>>;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const CLOCK = /^(\d{1,9}):([0-5]\d)(?::([0-5]\d))?$/;

/**
 * Gives text the types that the schema wants. What does not convert stays text, for the schema check to name. An empty
 * value counts as absent, since that is how forms send a field left blank.
 */
export function typedFields(
  fields: TextFields,
  schemas: Readonly<Record<string, FieldSchema>>,
  maxJobs = 0,
): Record<string, unknown> {
  const typed: [string, unknown][] = [];
  for (const name in fields) {
    if (fields[name] === undefined) continue;
    const texts = [fields[name]].flat().filter((text) => text.trim() !== '');
    const schema = Object.hasOwn(schemas, name) ? schemas[name] : {};
    if (texts.length === 0) continue;
    const json = (text: string): unknown => parseJson(text, maxJobs, `/${name}`);
    // Swagger UI sends each object of a list as a field of its own.
    if (schema.items?.type === 'object') typed.push([name, texts.flatMap(json)]);
    else if (schema.type === 'array') typed.push([name, texts.length > 1 ? texts : listIn(texts[0])]);
    else if (texts.every((text) => text === texts[0]))
      typed.push([name, schema.type === 'object' ? json(texts[0]) : scalarIn(texts[0].trim(), schema)]);
    else
      throw givenTwice(
        name,
        texts[0],
        texts.find((text) => text !== texts[0]),
      );
  }
  return Object.fromEntries(typed);
}

/** Converts each time that is written as 8:00, also within lists and objects, to the request's `timeUnit`. */
export function withClockTimes(
  fields: Record<string, unknown>,
  form: FieldSchema,
  timeUnit: unknown,
  warnings: Warning[],
): { fields: Record<string, unknown>; hasClocks: boolean } {
  // A unit that does not exist is refused by the schema.
  const unit =
    typeof timeUnit === 'string' && Object.hasOwn(MS_PER_UNIT, timeUnit) ? (timeUnit as TimeUnit) : DEFAULT_TIME_UNIT;
  let first: string | undefined;
  const converted = (value: unknown, schema: FieldSchema): unknown => {
    const { items, properties } = schema;
    if (items && Array.isArray(value)) return value.map((item) => converted(item, items));
    if (properties && isRecord(value)) {
      const entries = Object.entries(value);
      return Object.fromEntries(
        entries.map(([name, item]) => [
          name,
          Object.hasOwn(properties, name) ? converted(item, properties[name]) : item,
        ]),
      );
    }
    const clock = typeof value === 'string' && ['time', 'moment'].includes(kindOf(schema)) && CLOCK.exec(value);
    if (!clock) return value;
    const [text, hours, minutes, seconds = 0] = clock;
    first ??= text;
    return (1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds))) / MS_PER_UNIT[unit];
  };
  const all = converted(fields, form) as Record<string, unknown>;
  if (first !== undefined && timeUnit === undefined) {
    const message = `Durations such as ${first} were converted to minutes. Give the other times in minutes too, or set timeUnit.`;
    warnings.push({ code: 'durations-converted', message });
  }
  return { fields: all, hasClocks: first !== undefined };
}

/** Both sets of fields, which must agree wherever they overlap. */
export function merged(first: Record<string, unknown>, second: Record<string, unknown>): Record<string, unknown> {
  const names = Object.keys(second);
  for (const name of names) {
    if (Object.hasOwn(first, name) && !isDeepStrictEqual(first[name], second[name]))
      throw givenTwice(name, first[name], second[name]);
  }
  return names.length === 0 ? first : { ...first, ...second };
}

function givenTwice(name: string, first: unknown, second: unknown): Error {
  return malformed(
    'invalid-request',
    `/${name}`,
    `${shown(name)} is given twice, as ${shown(first)} and as ${shown(second)}.`,
  );
}

function scalarIn(text: string, { type, format }: FieldSchema): unknown {
  if (type === 'number' || type === 'integer') return NUMBER.test(text) ? Number(text) : text;
  if (type === 'boolean') return /^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : text;
  // In a query, an offset's unescaped plus sign arrives as a space.
  return format === DATE_FORMAT ? text.replace(/(:\d\d(?:\.\d+)?) (\d\d:\d\d)$/, '$1+$2') : text;
}

/** A JSON list, or else values with commas between them. */
function listIn(text: string): unknown {
  try {
    if (text.trimStart().startsWith('[')) return JSON.parse(text);
  } catch {
    // An id may begin with a bracket.
  }
  return text.split(',').map((item) => item.trim());
}
