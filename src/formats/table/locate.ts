import { inputError, MillwrightError } from '../../kernel/errors.js';
import type { Table } from './read-table.js';
import { faultAt } from './sheet.js';

/** The same error, with each pointer into `jobs` also named by its row and column. */
export function locateIn(table: Table, error: unknown): unknown {
  if (!(error instanceof MillwrightError) || error.errors.length === 0) return error;
  const located = error.errors.map((fault) => {
    const [, index, field] = /^\/jobs\/(\d+)(?:\/(\w+))?$/.exec(fault.pointer) ?? [];
    if (index === undefined) return fault;
    const message = fault.message.replace(
      / as job number (\d+)\.$/,
      (_, job) => ` as the job in row ${table.rows[job - 1]}.`,
    );
    return faultAt(table.rows[Number(index)], table.titles[field], message, fault.pointer);
  });
  return inputError(error.status, error.code, located);
}
