import type { TSchema } from 'typebox';
import { DATE_FORMAT, type FieldMeaning } from '../model/fields.js';

/** The JSON Schema keywords that request fields use. */
export interface FieldSchema extends FieldMeaning {
  readonly type?: string;
  readonly title?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly string[];
  readonly format?: string;
  readonly pattern?: string;
  readonly examples?: readonly unknown[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minItems?: number;
  readonly maxProperties?: number;
  readonly anyOf?: readonly FieldSchema[];
  readonly items?: FieldSchema;
  readonly properties?: Readonly<Record<string, FieldSchema>>;
  readonly additionalProperties?: FieldSchema | boolean;
  readonly required?: readonly string[];
}

/** TypeBox's types hide the keywords that its values carry. */
export function keywordsOf(schema: TSchema): FieldSchema {
  return schema;
}

/** What a field accepts, as a phrase that completes "It must be …". */
export function expectation(schema: FieldSchema): string {
  if (schema.anyOf) return schema.anyOf.map(expectation).join(', or ');
  if (schema.enum) return `one of ${schema.enum.join(', ')}`;
  if (schema.format === DATE_FORMAT) return 'a date and time such as 2027-01-04T06:00:00+01:00, or a date alone';
  if (schema.pattern) return `text such as ${schema.examples?.join(' or ')}`;
  if (schema.type === 'null') return 'null';
  if (schema.type === 'boolean') return 'true or false';
  if (schema.type === 'string') return schema.maxLength ? `text of 1 to ${schema.maxLength} characters` : 'text';
  if (schema.type === 'array') return schema.minItems ? `a list of at least ${schema.minItems}` : 'a list';
  if (schema.type === 'object')
    return schema.maxProperties ? `an object of at most ${schema.maxProperties} names` : 'an object';
  const kind = schema.type === 'integer' ? 'a whole number' : 'a number';
  if (schema.exclusiveMinimum !== undefined) return `${kind} above ${schema.exclusiveMinimum}`;
  if (schema.maximum !== undefined) return `${kind} from ${schema.minimum} to ${schema.maximum}`;
  return schema.minimum === undefined ? kind : `${kind} of at least ${schema.minimum}`;
}
