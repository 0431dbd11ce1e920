/**
 * Reads the jobs from a table. Its rule: nothing that could change the plan is dropped or guessed in silence.
 *
 * In the order of their work: files/ opens a file as sheets of cells. words/ tells what a title means, by the terms in
 * vocabulary/. layout/ finds the sheet and its header, and gives columns their fields and units. rows/ tells jobs from
 * totals and notes, and has cells/ read each value as its field's kind demands. description.ts reports on it all.
 */
import { listed, shown } from '../../kernel/wording.js';
import type { TimeUnit } from '../../model/clock.js';
import type { QuantityMode } from '../../model/jobs.js';
import { CellReader } from './cells/cell-reader.js';
import { openSheets } from './files/open.js';
import { Findings } from './findings.js';
import { type Column, ColumnIndex, columnsOf, narrowed } from './layout/columns.js';
import { type Header, HeaderFinder } from './layout/header.js';
import { columnsFor, Mapper, type Mapping } from './layout/mapping.js';
import { chooseSheet } from './layout/sheets.js';
import { stacked } from './layout/stacked.js';
import { type Units, unitsOf } from './layout/units.js';
import { reportUnused } from './layout/unused.js';
import { type Field, fieldsOf, type TableOrder } from './order.js';
import { settleQuantities } from './quantities.js';
import { numberRepeats } from './rows/ids.js';
import { readJobRows, type TableJob } from './rows/job-rows.js';
import { bodyOf } from './rows/other-rows.js';
import { corrected, filtered } from './rows/selection.js';
import { faultAt, type Row, type Sheet } from './sheet.js';

export interface Table {
  readonly fields: readonly Field[];
  readonly findings: Findings;
  readonly sheets: readonly Sheet[];
  readonly sheet?: Sheet;
  readonly headerRow: number;
  /** The rows below the header that may be jobs, before any filter. */
  readonly body: readonly Row[];
  readonly columns: readonly Column[];
  readonly mapping: Mapping;
  readonly units: Units;
  readonly unitsSeen: ReadonlyMap<Column, ReadonlySet<string>>;
  readonly quantityMode: QuantityMode;
  readonly timeUnit?: TimeUnit;
  /** The rows without a fault, and the job that each gave. */
  readonly rows: readonly Row[];
  readonly jobs: readonly TableJob[];
}

/** It throws only for a file that does not open. Every other fault is in `findings`. */
export async function readTable(order: TableOrder): Promise<Table> {
  const findings = new Findings();
  const fields = fieldsOf(order.problem);
  const finder = new HeaderFinder(fields, order);
  const sheets = await openSheets(order, (sheet) => finder.find(sheet)?.score ?? 0, findings);
  const chosen = chooseSheet(sheets, finder, order, findings);
  if (chosen)
    return {
      fields,
      findings,
      sheets,
      ...readSheet(chosen.sheet, stacked(chosen.sheet, chosen.header), fields, order, findings),
    };
  return emptyTable(fields, findings, sheets, order.quantityMode ?? order.problem.quantityMode);
}

export function emptyTable(
  fields: readonly Field[],
  findings: Findings,
  sheets: readonly Sheet[],
  quantityMode: QuantityMode,
): Table {
  const nothing = {
    body: [],
    columns: [],
    rows: [],
    jobs: [],
    mapping: new Map(),
    units: new Map(),
    unitsSeen: new Map(),
  };
  return { fields, findings, sheets, headerRow: 0, quantityMode, ...nothing };
}

function readSheet(
  sheet: Sheet,
  header: Header,
  fields: readonly Field[],
  order: TableOrder,
  findings: Findings,
): Omit<Table, 'fields' | 'findings' | 'sheets'> {
  const headerRow = header.row.number;
  const { body: written, unitsRow, remarks } = bodyOf(sheet, header, findings);
  const everyColumn = columnsOf(header.row, written);
  const everyIndex = new ColumnIndex(everyColumn, findings);
  const body = corrected(written, order.corrections, everyIndex, findings);
  const { kept, columns: filteredOn } = filtered(body, order.filter, everyIndex, findings);
  const columns = kept === written || kept.length === 0 ? everyColumn : narrowed(everyColumn, kept);

  const index = new ColumnIndex(columns, findings);
  const choice = new Mapper(columns, index, headerRow, findings).choose(fields, order);
  const { mapping } = choice;
  const units = unitsOf(
    { columns, index, mapping, unitsRow, remarks, given: order.columnUnits, quantityMode: order.quantityMode },
    findings,
  );
  const used = new Set(
    [
      ...mapping.values(),
      filteredOn,
      [...units.values()].flatMap(({ column, base }) => [column ?? [], base ?? []].flat()),
    ]
      .flat()
      .map((column) => column.index),
  );
  const unused = columns.filter((column) => !used.has(column.index));
  reportUnused(unused, choice, fields, Object.keys(order.columns ?? {}), findings);

  const reader = new CellReader(sheet, kept, mapping, units, order, findings);
  const layout = { mapping, delimiter: sheet.delimiter, width: sheet.widths?.get(headerRow) };
  const isMapped = fields.every((field) => !field.required || mapping.has(field));
  const { jobs, rows } = readJobRows(isMapped ? kept : [], layout, reader, order.emptyTimes, findings);
  reader.times.finish();
  if (jobs.length === 0 && findings.faults.length === 0) {
    findings.fault(faultAt(headerRow, undefined, 'there are no jobs below this header.'));
  }
  if (order.duplicateIds === 'number') numberRepeats(jobs, rows, findings);
  doubtRows(jobs, rows, mapping, findings);
  const quantityMode = settleQuantities(jobs, mapping, reader.times, order, findings);
  const { unit: timeUnit, unitsSeen } = reader.times;
  return { sheet, headerRow, body, columns, mapping, units, unitsSeen, quantityMode, timeUnit, rows, jobs };
}

function doubtRows(jobs: readonly TableJob[], rows: readonly Row[], mapping: Mapping, findings: Findings): void {
  const hidden = rows.filter(({ isHidden }) => isHidden).map(({ number }) => number);
  if (hidden.length > 0) {
    const message = `Row ${listed(hidden)} is hidden in the workbook, and was read all the same. Set filter to leave rows out.`;
    findings.warn('rows-hidden', message, { row: hidden[0] });
  }
  if (jobs.length > 0 && jobs.every(({ processingTime }) => processingTime === 0)) {
    const [{ header }] = columnsFor(mapping, 'processingTime');
    const message = `Every time in ${shown(header)} is 0. Set columns if the times stand in another column.`;
    findings.warn('times-zero', message, { column: header });
  }
}
