import { type FieldError, MAX_LISTED_ERRORS, type Warning } from '../../kernel/errors.js';
import { tidy } from '../../kernel/tidy.js';
import { listed, shown } from '../../kernel/wording.js';
import type { CellReader } from './cell-reader.js';
import type { Column, Header } from './header.js';
import { faultAt, type Row, type Sheet, tableError } from './sheet.js';
import { Totals } from './totals.js';

export type TableJob = Record<string, string | number>;

export interface Layout {
  readonly sheet: Sheet;
  readonly header: Header;
  readonly columns: ReadonlyMap<string, Column>;
  readonly required: readonly string[];
}

/** One job for each row, with the row's number. A row that is left out is named in `warnings`. */
export function readJobRows(
  body: readonly Row[],
  layout: Layout,
  reader: CellReader,
  warnings: Warning[],
): { jobs: TableJob[]; rows: number[] } {
  const jobs: TableJob[] = [];
  const rows: number[] = [];
  const faults: FieldError[] = [];
  const totals = new Totals(layout.columns);
  for (const row of body) {
    if (faults.length > MAX_LISTED_ERRORS) break;
    const found: FieldError[] = [];
    const job = readJob(row, layout, reader, found, jobs.length);
    const verdict = totals.judge(row, job, row === body[body.length - 1]);
    if (verdict === 'total') continue;
    // After a fault the sums are short, so a mismatch proves nothing.
    if (verdict === 'mismatch' && faults.length > 0) continue;
    if (verdict === 'mismatch') {
      const message = `this looks like a total, but ${job.processingTime} is not the sum of the times above, ${tidy(totals.sum)}. Remove the row, or rename it if it is a job.`;
      faults.push(faultAt(row.number, layout.columns.get('processingTime')?.title, message));
    }
    faults.push(...found);
    jobs.push(job);
    rows.push(row.number);
  }
  if (faults.length > 0) throw tableError(faults);
  warnings.push(...totals.warnings(), ...blankCells(jobs, rows, layout));
  return { jobs, rows };
}

function readJob(row: Row, layout: Layout, reader: CellReader, faults: FieldError[], index: number): TableJob {
  const { sheet, header, columns, required } = layout;
  const job: TableJob = {};
  const width = sheet.widths?.get(header.row.number);
  const overhang = width === undefined ? undefined : [...row.cells].find(([column]) => column >= width);
  if (overhang) {
    const message = `${shown(overhang[1].text)} lies past the header's ${width} columns. Put quotes round a value that holds ${shown(sheet.delimiter)}, such as a decimal comma.`;
    faults.push(faultAt(row.number, undefined, message, `/jobs/${index}`));
    return job;
  }
  for (const [field, column] of columns) {
    const cell = row.cells.get(column.index);
    if (cell === undefined && !required.includes(field)) continue;
    const reading =
      cell === undefined
        ? 'the cell is empty.'
        : field === 'id'
          ? cell.text.normalize()
          : reader.read(cell, column, row.number);
    if (field === 'id' || typeof reading === 'number') job[field] = reading;
    else faults.push(faultAt(row.number, column.title, reading, `/jobs/${index}/${field}`));
  }
  return job;
}

function blankCells(jobs: readonly TableJob[], rows: readonly number[], { columns }: Layout): Warning[] {
  return [...columns].flatMap(([field, { title }]) => {
    const blank = rows.filter((_, index) => jobs[index][field] === undefined);
    const fallback = field === 'id' ? "the job's position" : 'the default';
    const message = `The column ${shown(title)} is empty in row ${listed(blank)}, so ${fallback} was used.`;
    return blank.length > 0 ? [{ code: 'cells-empty', message }] : [];
  });
}
