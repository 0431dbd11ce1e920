// What a request's fields mean, beyond their JSON type. Tables, forms and the page read it from the schema.
import { Type } from 'typebox';

/**
 * A `time` is a length and a `moment` is counted from 0, both in `timeUnit`. A `date` is a moment as text. A `count` is
 * whole, and a `number` has no unit that the service knows.
 */
export type FieldKind = 'time' | 'moment' | 'date' | 'count' | 'number' | 'text' | 'list' | 'flag' | 'object';

/** The keywords that this project adds to JSON Schema. */
export interface FieldMeaning {
  /** Given only where the JSON type does not tell. */
  readonly 'x-kind'?: FieldKind;
  /** A job field that `quantityMode: "lot"` multiplies by the quantity. */
  readonly 'x-per-piece'?: boolean;
}

export const MEANING_KEYWORDS = ['x-kind', 'x-per-piece'] satisfies (keyof FieldMeaning)[];

const KIND_OF_TYPE: Readonly<Record<string, FieldKind>> = {
  integer: 'count',
  number: 'number',
  array: 'list',
  boolean: 'flag',
  object: 'object',
};

export function kindOf(schema: FieldMeaning & { readonly type?: string }): FieldKind {
  return schema['x-kind'] ?? KIND_OF_TYPE[schema.type ?? ''] ?? 'text';
}

export const SAFE_INTEGERS = { minimum: -Number.MAX_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

/** The format of a date that may leave out its offset, or its time of day too. */
export const DATE_FORMAT = 'date-or-time';

export function dateField(title: string, description: string): Type.TString {
  return Type.String({ format: DATE_FORMAT, 'x-kind': 'date', title, description });
}

/** A name that the caller chooses. An integer comes back as text. */
export function nameField(options: Type.TSchemaOptions = {}): Type.TUnion<[Type.TString, Type.TInteger]> {
  return Type.Union([Type.String({ minLength: 1, maxLength: 200 }), Type.Integer(SAFE_INTEGERS)], options);
}

/** A mention of something that the request names elsewhere. */
export const reference = Type.Union([Type.String(), Type.Integer(SAFE_INTEGERS)]);
