import type { Warning } from '../../kernel/errors.js';
import { shown } from '../../kernel/wording.js';
import { DEFAULT_TIME_UNIT, MS_PER_UNIT, type TimeUnit } from '../../model/clock.js';
import { clockMs, splitUnit } from './durations.js';
import type { Column } from './header.js';
import { type DecimalMark, isAmbiguous, markShownBy, readingsOf } from './numerals.js';
import type { Cell, Row } from './sheet.js';

/** What the rest of the request says about the table's numbers. */
export interface Conventions {
  readonly decimalMark?: DecimalMark;
  /** Set where the caller's unit is known: given, or implied by `startAt`. */
  readonly timeUnit?: TimeUnit;
}

/** A number, or the reason why the cell is not one. */
export type Reading = number | string;

/** Reads the number cells of one table, settling what is ambiguous from the others. */
export class CellReader {
  /** By code, so that each is given once. */
  readonly warnings = new Map<string, Warning>();
  private readonly shownMark: DecimalMark | 'mixed' | undefined;
  /** Whether some time carries its own unit, so that all must be brought to the request's. */
  private readonly hasDurations: boolean;

  constructor(
    rows: readonly Row[],
    columns: readonly Column[],
    private readonly delimiter: string | undefined,
    private readonly conventions: Conventions,
  ) {
    const cellsOf = (column: Column): Cell[] => rows.flatMap(({ cells }) => cells.get(column.index) ?? []);
    const typed = columns.flatMap(cellsOf).filter((cell) => cell.value === undefined);
    this.shownMark = markShownBy(typed.map(({ text }) => splitUnit(text).number));
    this.hasDurations = columns
      .filter(({ field }) => field === 'processingTime')
      .flatMap(cellsOf)
      .some(
        ({ text, ms }) => ms !== undefined || clockMs(text, false) !== undefined || splitUnit(text).unit !== undefined,
      );
  }

  read(cell: Cell, column: Column, row: number): Reading {
    return column.field === 'processingTime'
      ? this.time(cell, column, row)
      : (cell.value ?? this.numeral(cell.text, row));
  }

  private time(cell: Cell, column: Column, row: number): Reading {
    const { timeUnit = DEFAULT_TIME_UNIT } = this.conventions;
    const ms = cell.ms ?? clockMs(cell.text, /\bm+:ss/i.test(column.title) && !/h:m/i.test(column.title));
    if (ms !== undefined) {
      if (this.conventions.timeUnit === undefined) {
        this.warn(
          'durations-converted',
          `Durations such as ${cell.text} were converted to minutes. Give the other times in minutes too, or set timeUnit.`,
        );
      }
      return ms / MS_PER_UNIT[timeUnit];
    }
    const { number, unit = column.unit } = splitUnit(cell.text);
    const value = cell.value ?? this.numeral(number, row);
    if (typeof value === 'string' || unit === timeUnit) return value;
    if (unit === undefined) {
      if (this.hasDurations)
        this.warn(
          'unit-assumed',
          `Some times have a unit and some, as in row ${row}, have none. Those were taken as ${timeUnit}.`,
        );
      return value;
    }
    if (this.conventions.timeUnit === undefined && !this.hasDurations) {
      this.warn(
        'unit-assumed',
        `The column ${shown(column.title)} is in ${unit}, so the other times are taken as ${unit} too. Set timeUnit if they are not.`,
      );
      return value;
    }
    this.warn(
      'durations-converted',
      `Times in ${unit}, as in row ${row}, were converted to ${timeUnit}, the unit of the other times.`,
    );
    return (value * MS_PER_UNIT[unit]) / MS_PER_UNIT[timeUnit];
  }

  private numeral(text: string, row: number): Reading {
    const readings = readingsOf(text);
    const { decimalMark } = this.conventions;
    if (decimalMark) return readings[decimalMark] ?? `${shown(text)} is not a number with a decimal ${decimalMark}.`;
    if (!isAmbiguous(readings)) return readings.point ?? readings.comma ?? `${shown(text)} is not a number.`;
    const mark = this.shownMark ?? this.customaryMark(text);
    const value = mark === undefined || mark === 'mixed' ? undefined : readings[mark];
    if (value === undefined) {
      return `${shown(text)} could be ${readings.point} or ${readings.comma}. Write it without a thousands separator, or set decimalMark to point or comma.`;
    }
    // A decimal point in a comma-separated file is plain CSV, and needs no remark.
    if (!(mark === 'point' && text.includes('.') && (this.delimiter === ',' || this.shownMark === 'point'))) {
      this.warn(
        'number-assumed',
        `${shown(text)} in row ${row} was read as ${value}, going by the rest of the file. Set decimalMark if that is wrong.`,
      );
    }
    return value;
  }

  /** With no other number to go by: semicolons part the columns where the decimal mark is a comma. */
  private customaryMark(text: string): DecimalMark | undefined {
    const mark = text.includes('.') ? 'point' : 'comma';
    return (mark === 'comma') === (this.delimiter === ';') ? mark : undefined;
  }

  private warn(code: string, message: string): void {
    if (!this.warnings.has(code)) this.warnings.set(code, { code, message });
  }
}
