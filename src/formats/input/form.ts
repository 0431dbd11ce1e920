import { type TObject, Type } from 'typebox';
import { problemNamed } from '../../problems/registry.js';
import { type FieldSchema, keywordsOf } from '../../requests/field-schema.js';
import { type Action, requestFields } from '../../requests/request-schema.js';
import { tableOptions } from '../table/options.js';

const forms = new Map<string, FieldSchema>();

/**
 * The schema of what a query or a form holds beside a table. With `isPartial` the problem's parameters may be missing.
 * Forms are kept, since a schema is compiled once for each object.
 */
export function formOf({ problem, action }: { problem: string; action: Action }, isPartial = false): FieldSchema {
  const key = `${problem} ${action} ${isPartial}`;
  const form = forms.get(key) ?? newForm(problem, action, isPartial);
  forms.set(key, form);
  return form;
}

function newForm(problem: string, action: Action, isPartial: boolean): FieldSchema {
  const fields = { ...requestFields(problemNamed(problem), action), ...tableOptions };
  const form: TObject = Type.Object(fields, { additionalProperties: false });
  return isPartial ? { ...keywordsOf(form), required: [] } : keywordsOf(form);
}
