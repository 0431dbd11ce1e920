import { STATUS_CODES } from 'node:http';
import { type Static, Type } from 'typebox';
import type { MillwrightError } from '../kernel/errors.js';

const fieldError = Type.Object({
  pointer: Type.String({ description: 'The field, as a JSON pointer such as /jobs/3/processingTime.' }),
  message: Type.String({ description: 'What is wrong with it.' }),
  row: Type.Optional(Type.Integer({ description: 'For a table: the row, as the spreadsheet numbers it.' })),
  column: Type.Optional(Type.String({ description: "For a table: the column's title." })),
});

export const refusalSchema = Type.Object(
  {
    title: Type.String({ description: "The HTTP status's name." }),
    status: Type.Integer({ description: 'The HTTP status.' }),
    detail: Type.String({ description: 'What went wrong, in words.' }),
    code: Type.String({ description: 'A stable name for the kind of error. Later releases may add values.' }),
    errors: Type.Optional(Type.Array(fieldError, { description: 'The fields at fault, at most 20.' })),
  },
  { description: 'An error, as RFC 9457 describes.' },
);

export type Refusal = Static<typeof refusalSchema>;

export function refusalOf({ status, message, code, errors }: MillwrightError): Refusal {
  const title = STATUS_CODES[status] ?? 'Error';
  return { title, status, detail: message, code, ...(errors.length > 0 && { errors: [...errors] }) };
}
