import type { FieldError } from '../../../kernel/errors.js';
import { tidy } from '../../../kernel/tidy.js';
import { listed, shown } from '../../../kernel/wording.js';
import type { CellReader, Value } from '../cells/cell-reader.js';
import type { Findings } from '../findings.js';
import { columnsFor, type Mapping } from '../layout/mapping.js';
import type { TableOrder } from '../order.js';
import { faultAt, type Row } from '../sheet.js';
import { Totals } from './totals.js';

export type TableJob = Record<string, Value | undefined> & { id?: string; processingTime?: number; quantity?: number };

export interface Layout {
  readonly mapping: Mapping;
  /** For a text file: its delimiter, and how many fields its header has. */
  readonly delimiter?: string;
  readonly width?: number;
}

/** One job for each row that has no fault, with that row. */
export function readJobRows(
  body: readonly Row[],
  layout: Layout,
  reader: CellReader,
  emptyTimes: TableOrder['emptyTimes'],
  findings: Findings,
): { jobs: TableJob[]; rows: Row[] } {
  const jobs: TableJob[] = [];
  const rows: Row[] = [];
  const skipped: number[] = [];
  const totals = new Totals();
  const [time] = columnsFor(layout.mapping, 'processingTime');
  let faulty = 0;
  for (const [at, row] of body.entries()) {
    const { job, faults } = readJob(row, layout, reader, jobs.length + faulty);
    const hasTime = !faults.some(({ option }) => option === 'emptyTimes');
    const figures = { id: job.id, time: job.processingTime, quantity: job.quantity, hasTime };
    const verdict = totals.judge(row, figures, body.length - 1 - at);
    // After a fault the sums are short, so a mismatch proves nothing.
    if (verdict === 'total' || (verdict === 'mismatch' && faulty > 0)) continue;
    if (verdict === 'mismatch') {
      const message = `this looks like a total, but ${job.processingTime} is not the sum of the times above, ${tidy(totals.sum)}. Remove the row, or rename it if it is a job.`;
      faults.unshift(faultAt(row.number, time?.header, message));
    }
    if (!hasTime && emptyTimes === 'skip') {
      skipped.push(row.number);
      findings.leaveOut(row.number, 'empty-time');
    } else if (faults.length > 0) {
      faulty++;
      for (const fault of faults) findings.fault(fault);
    } else {
      jobs.push(job);
      rows.push(row);
    }
  }
  totals.report(findings);
  if (skipped.length > 0) {
    findings.warn('rows-skipped', `Row ${listed(skipped)} has no time, and was left out.`, {
      row: skipped[0],
      column: time.header,
    });
  }
  reportBlanks(jobs, rows, layout.mapping, findings);
  return { jobs, rows };
}

function readJob(
  row: Row,
  { mapping, delimiter, width }: Layout,
  reader: CellReader,
  index: number,
): { job: TableJob; faults: FieldError[] } {
  const job: TableJob = {};
  for (const [column, { text }] of row.cells) {
    if (width === undefined || column < width) continue;
    const message = `${shown(text)} lies past the header's ${width} columns. Put quotes round a value that holds ${shown(delimiter)}, such as a decimal comma.`;
    return { job, faults: [faultAt(row.number, undefined, message, `/jobs/${index}`)] };
  }
  const faults: FieldError[] = [];
  for (const [field, columns] of mapping) {
    const { value, fault, column = columns[0] } = reader.read(field, columns, row);
    if (value !== undefined) job[field.name] = value;
    else if (fault || field.required) {
      const isTime = fault === undefined && field.name === 'processingTime';
      const text = row.cells.get(column.index)?.text;
      const lack = text === undefined ? 'the cell is empty.' : `${shown(text)} is not a number.`;
      const message = fault?.message ?? (isTime ? `${lack} Set emptyTimes to skip to leave such rows out.` : lack);
      const option = isTime ? 'emptyTimes' : fault?.option;
      faults.push({
        ...faultAt(row.number, column.header, message, `/jobs/${index}/${field.name}`),
        ...(option && { option }),
      });
    }
  }
  return { job, faults };
}

function reportBlanks(jobs: readonly TableJob[], rows: readonly Row[], mapping: Mapping, findings: Findings): void {
  for (const [{ name, kind }, columns] of mapping) {
    // Where times are added, each column counts for itself.
    for (const { header, index } of kind === 'time' ? columns : columns.slice(0, 1)) {
      const isBlank = ({ cells }: Row, at: number): boolean =>
        jobs[at][name] === undefined || (kind === 'time' && !cells.has(index));
      const blank = rows.filter(isBlank).map(({ number }) => number);
      if (blank.length === 0) continue;
      const fallback = name === 'id' ? "the job's position" : kind === 'time' ? '0' : 'the default';
      const outcome =
        kind === 'date' || kind === 'moment'
          ? 'those jobs have none'
          : kind === 'list'
            ? 'any will do'
            : `${fallback} was used`;
      findings.warn('cells-empty', `The column ${shown(header)} is empty in row ${listed(blank)}, so ${outcome}.`, {
        row: blank[0],
        column: header,
      });
    }
  }
}
