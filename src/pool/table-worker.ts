import { readTable, type Table, type TableOrder } from '../formats/table/read-table.js';
import { type FieldError, MillwrightError } from '../kernel/errors.js';

/** An error's own fields do not cross between threads, so a refusal travels as data. */
export type TableAnswer =
  { table: Table } | { refusal: [status: number, code: string, detail: string, errors: readonly FieldError[]] };

export default async function read(order: TableOrder): Promise<TableAnswer> {
  try {
    return { table: await readTable(order) };
  } catch (error) {
    if (!(error instanceof MillwrightError)) throw error;
    return { refusal: [error.status, error.code, error.message, error.errors] };
  }
}
