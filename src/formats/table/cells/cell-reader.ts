import { tidy } from '../../../kernel/tidy.js';
import { shown } from '../../../kernel/wording.js';
import { DEFAULT_TIME_UNIT } from '../../../model/clock.js';
import type { Findings } from '../findings.js';
import type { Column } from '../layout/columns.js';
import type { Mapping } from '../layout/mapping.js';
import type { Units } from '../layout/units.js';
import { type Field, isNumeric, isTimed, type TableOrder } from '../order.js';
import type { Cell, Row, Sheet } from '../sheet.js';
import { sensesOf } from '../words/lexicon.js';
import { isPlaceholder } from './content.js';
import { DateReader } from './date-reader.js';
import { NameReader } from './names.js';
import { NumberReader, Unreadable } from './numbers.js';
import { TimeReader } from './times.js';

export type Value = string | number | boolean | string[];

/** A field's value in one row, or the cell that is at fault. Neither is there where its cells are empty. */
export interface FieldReading {
  readonly value?: Value;
  readonly fault?: Unreadable;
  readonly column?: Column;
}

/** Reads each field of a row as its kind demands. */
export class CellReader {
  readonly times: TimeReader;
  private readonly numbers: NumberReader;
  private readonly dates: DateReader;
  private readonly names = new Map<Field, NameReader>();

  constructor(
    sheet: Sheet,
    rows: readonly Row[],
    mapping: Mapping,
    private readonly units: Units,
    private readonly order: TableOrder,
    private readonly findings: Findings,
  ) {
    const columnsOf = (fits: (field: Field) => boolean): Column[] =>
      [...mapping].flatMap(([field, columns]) => (fits(field) ? columns : []));
    const decimals = columnsOf(isNumeric).filter((column) => !units.get(column)?.layout?.includes('.'));
    const mark = order.decimalMark === 'auto' ? undefined : order.decimalMark;
    // Dates need a clock, whose unit has a default.
    const unit =
      order.timeUnit ?? (columnsOf(({ kind }) => kind === 'date').length > 0 ? DEFAULT_TIME_UNIT : undefined);
    this.numbers = new NumberReader(decimals, sheet.delimiter, mark, findings);
    this.times = new TimeReader(rows, columnsOf(isTimed), units, this.numbers, unit, findings);
    this.dates = new DateReader(sheet.rows, order, findings);
  }

  read(field: Field, columns: readonly Column[], row: Row): FieldReading {
    let value: Value | undefined;
    for (const column of field.kind === 'date' ? columns.slice(0, 1) : columns) {
      const cell = row.cells.get(column.index);
      if (cell === undefined || (isPlaceholder(cell) && field.name !== 'id' && field.kind !== 'count')) continue;
      const part =
        field.kind === 'date'
          ? this.dates.read(cell, row.cells.get(columns[1]?.index), column, row.number)
          : this.part(field, cell, column, row);
      if (part instanceof Unreadable) return { fault: part, column };
      if (typeof part === 'number' && !Number.isFinite(part))
        return { fault: new Unreadable(`${shown(cell.text)} is too large a number.`), column };
      value = value === undefined ? part : joined(value, part);
    }
    return { value: Array.isArray(value) && value.length === 0 ? undefined : value };
  }

  private part(field: Field, cell: Cell, column: Column, row: Row): Value | Unreadable {
    if (field.name === 'id') return cell.text.normalize();
    if (isTimed(field)) return this.times.read(cell, column, row);
    if (field.kind === 'count') return this.numbers.count(cell, column, row.number);
    if (field.kind === 'flag') return flagIn(cell);
    if (field.kind === 'number') {
      const value = cell.value ?? this.numbers.numeral(cell.text, column, row.number);
      return value instanceof Unreadable ? value : value / (this.units.get(column)?.per ?? 1);
    }
    const names = this.names.get(field) ?? new NameReader(this.order.names?.[field.name], this.findings);
    this.names.set(field, names);
    return field.kind === 'list' ? names.list(cell.text, column, row.number) : names.one(cell.text, column, row.number);
  }
}

function flagIn({ text }: Cell): boolean | Unreadable {
  const senses = sensesOf(text);
  return senses.has('yes') === senses.has('no')
    ? new Unreadable(`${shown(text)} is neither yes nor no.`)
    : senses.has('yes');
}

function joined(first: Value, second: Value): Value {
  if (typeof first === 'number' && typeof second === 'number') return tidy(first + second);
  return Array.isArray(first) && Array.isArray(second) ? [...new Set([...first, ...second])] : `${first}-${second}`;
}
