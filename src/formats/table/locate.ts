import { type FieldError, inputError, type MillwrightError } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { columnsFor } from './layout/mapping.js';
import type { Table } from './read-table.js';
import { faultAt } from './sheet.js';

/** The refusal of a table's jobs, with each pointer named by its row and column, and the option that would mend it. */
export function locateIn(table: Table, error: MillwrightError): MillwrightError {
  if (error.errors.length === 0) return error;
  const { status, code } = error;
  return inputError(
    status,
    code,
    error.errors.map((fault) => located(table, mended(table, code, fault))),
  );
}

function jobAt(pointer = ''): { job: number; field?: string } | undefined {
  const [, job, field] = /^\/jobs\/(\d+)(?:\/(\w+)|$)/.exec(pointer) ?? [];
  return job === undefined ? undefined : { job: Number(job), field };
}

function located({ rows, mapping }: Table, fault: FieldError): FieldError {
  const { job, field = '' } = jobAt(fault.pointer) ?? {};
  if (job === undefined) return fault;
  return {
    ...fault,
    ...faultAt(rows[job].number, columnsFor(mapping, field)[0]?.header, fault.message, fault.pointer),
  };
}

function mended({ rows, jobs, quantityMode, findings }: Table, code: string, fault: FieldError): FieldError {
  const advised = (option: string, advice: string, message = fault.message): FieldError => ({
    ...fault,
    option,
    message: `${message} ${advice}`,
  });
  const [own, other] = [jobAt(fault.pointer), jobAt(fault.otherPointer)];
  if (code === 'duplicate-id' && own && other) {
    const [id, first] = [own, other].map(({ job }) => jobs[job].id ?? String(job + 1));
    const message = `This job has the same id, ${shown(id)}, as ${id === first ? '' : 'a piece of '}the job in row ${rows[other.job].number}.`;
    if (id !== first) return advised('quantityMode', 'Rename one, or set quantityMode to lot.', message);
    return advised(
      'duplicateIds',
      'Set duplicateIds to number to plan both, or columns to join several columns as the id.',
      message,
    );
  }
  if (code === 'too-many-jobs') {
    return quantityMode === 'pieces' && jobs.some(({ quantity = 1 }) => quantity > 1)
      ? advised('quantityMode', 'With a quantityMode of lot or total, each row is one job.')
      : advised('filter', 'Set filter to keep only some rows.');
  }
  if (code === 'unknown-machine') return advised('filter', "Set filter to leave out other machines' rows.");
  if (own?.field !== 'processingTime' && code !== 'job-does-not-fit') return fault;
  // A job that is too long is often a time that was misread, and a refusal carries no warnings.
  const doubt = findings.warnings.find(
    ({ code: kind }) => DOUBTS[kind] && (kind !== 'quantity-assumed' || quantityMode === 'lot'),
  );
  if (doubt && code !== 'invalid-request') return advised(DOUBTS[doubt.code], doubt.message);
  return fault;
}

/** The warnings that may explain a job's length, and the option that settles each. */
const DOUBTS: Readonly<Record<string, string>> = {
  'quantity-assumed': 'quantityMode',
  'clock-assumed': 'columnUnits',
  'unit-unknown': 'columnUnits',
  'column-guessed': 'columns',
  'number-assumed': 'decimalMark',
  'total-suspected': 'filter',
};
