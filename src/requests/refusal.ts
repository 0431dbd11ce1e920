import { STATUS_CODES } from 'node:http';
import { type Static, Type } from 'typebox';
import type { MillwrightError } from '../kernel/errors.js';

const place = {
  row: Type.Optional(Type.Integer({ description: 'For a table: the row, as the spreadsheet numbers it.' })),
  column: Type.Optional(Type.String({ description: "For a table: the column's title." })),
};

export const warningSchema = Type.Object({
  code: Type.String({ description: 'A stable name for the kind of warning. Later releases may add values.' }),
  message: Type.String({ description: 'What you should know.' }),
  pointer: Type.Optional(Type.String({ description: 'The field it is about, as a JSON pointer.' })),
  ...place,
});

export const fieldErrorSchema = Type.Object({
  pointer: Type.String({ description: 'The field, as a JSON pointer such as /jobs/3/processingTime.' }),
  message: Type.String({ description: 'What is wrong with it.' }),
  otherPointer: Type.Optional(Type.String({ description: 'The field that it clashes with, if any.' })),
  ...place,
  option: Type.Optional(Type.String({ description: 'For a table: the option that would mend it, if any.' })),
});

export const refusalSchema = Type.Object(
  {
    title: Type.String({ description: "The HTTP status's name." }),
    status: Type.Integer({ description: 'The HTTP status.' }),
    detail: Type.String({ description: 'What went wrong, in words.' }),
    code: Type.String({ description: 'A stable name for the kind of error. Later releases may add values.' }),
    errors: Type.Optional(Type.Array(fieldErrorSchema, { description: 'The fields at fault, at most 20.' })),
  },
  { description: 'An error, as RFC 9457 describes.' },
);

export type Refusal = Static<typeof refusalSchema>;

export function refusalOf({ status, message, code, errors }: MillwrightError): Refusal {
  const title = STATUS_CODES[status] ?? 'Error';
  return { title, status, detail: message, code, ...(errors.length > 0 && { errors: [...errors] }) };
}
