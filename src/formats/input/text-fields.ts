import { malformed } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { DATE_FORMAT } from '../../model/fields.js';
import type { FieldSchema } from '../../requests/field-schema.js';

/** Query parameters or form fields. A name that is repeated has several values. */
export type TextFields = Readonly<Record<string, string | readonly string[] | undefined>>;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/**
 * Gives text the types that the schema wants. What does not convert stays text, for the schema check to name. An empty
 * value counts as absent, since that is how forms send a field left blank.
 */
export function typedFields(
  fields: TextFields,
  schemas: Readonly<Record<string, FieldSchema>>,
): Record<string, unknown> {
  const typed: [string, unknown][] = [];
  for (const name in fields) {
    if (fields[name] === undefined) continue;
    const texts = [fields[name]].flat().filter((text) => text.trim() !== '');
    const schema = Object.hasOwn(schemas, name) ? schemas[name] : {};
    if (texts.length === 0) continue;
    if (schema.type === 'array') typed.push([name, texts.length > 1 ? texts : listIn(texts[0])]);
    else if (texts.every((text) => text === texts[0])) typed.push([name, scalarIn(texts[0].trim(), schema)]);
    else
      throw givenTwice(
        name,
        texts[0],
        texts.find((text) => text !== texts[0]),
      );
  }
  return Object.fromEntries(typed);
}

/** Both sets of fields, which must agree wherever they overlap. */
export function merged(first: Record<string, unknown>, second: Record<string, unknown>): Record<string, unknown> {
  const names = Object.keys(second);
  for (const name of names) {
    if (Object.hasOwn(first, name) && first[name] !== second[name]) throw givenTwice(name, first[name], second[name]);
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
