import { shown } from '../../../kernel/wording.js';
import { DEFAULT_TIME_UNIT, MS_PER_UNIT, type TimeUnit } from '../../../model/clock.js';
import type { Findings, Place } from '../findings.js';
import type { Column } from '../layout/columns.js';
import type { ColumnUnit, Units } from '../layout/units.js';
import type { Cell, Row } from '../sheet.js';
import type { Measure } from '../words/measure.js';
import { clockMs, Measures, pointedMs, spelledMs, splitSuffix } from './durations.js';
import { type NumberReader, Unreadable } from './numbers.js';

/** A time as it is written: either `ms`, or `number` with the unit that applies to it. */
interface Written extends Measure {
  readonly ms?: number;
  readonly number: string;
  /** Whether the cell itself shows that it is a duration. */
  readonly isTyped: boolean;
}

/** Reads the times of one table into one unit. */
export class TimeReader {
  /** The request's unit, or else the one that the table implies, if any. */
  readonly unit: TimeUnit | undefined;
  /** By column: the units that its cells were read in, and the first time such as 2:30 that nothing explains. */
  readonly unitsSeen = new Map<Column, Set<string>>();
  readonly bareClocks = new Map<Column, Place & { text: string }>();
  /** The columns in which some unit is for a number of pieces. */
  readonly perPiece = new Set<Column>();
  private readonly measures = new Measures();
  private firstBare: Place | undefined;
  private hasOtherUnits = false;

  constructor(
    rows: readonly Row[],
    columns: readonly Column[],
    private readonly units: Units,
    private readonly numbers: NumberReader,
    private readonly callersUnit: TimeUnit | undefined,
    private readonly findings: Findings,
  ) {
    this.unit = callersUnit ?? this.impliedUnit(rows, columns);
  }

  read(cell: Cell, column: Column, row: Row): number | Unreadable {
    const given = this.units.get(column) ?? {};
    const written = this.written(cell, given, row);
    const { ms, unit, layout, parts = 1, isSpeed } = written;
    const per = isSpeed ? 1 : (written.per ?? this.baseQuantity(given, row));
    if (per instanceof Unreadable) return per;
    const place = { row: row.number, column: column.header };
    const target = this.unit ?? DEFAULT_TIME_UNIT;
    this.doubtUnit(cell, given, row, column);
    if (per !== undefined) this.perPiece.add(column);
    if (ms !== undefined) {
      this.noteDuration(cell, written, column, place);
      return ms / MS_PER_UNIT[target] / (per ?? 1);
    }
    if (layout?.includes('.') && !written.isTyped)
      return new Unreadable(`${shown(cell.text)} is not a time written as ${layout}.`, 'columnUnits');
    const number = cell.value ?? this.numbers.numeral(written.number, column, row.number);
    if (number instanceof Unreadable) return number;
    if (isSpeed && number <= 0) return new Unreadable(`a speed must be above 0, not ${shown(cell.text)}.`);
    // Dividing last keeps whole results whole.
    const [value, divisor] = isSpeed ? [parts, number] : [number, parts * (per ?? 1)];
    if (isSpeed || parts === 100) this.noteUnusual(cell, written, place);
    if (unit === undefined) {
      if (value !== 0) this.firstBare ??= place;
      if (value !== 0 && layout) this.hasOtherUnits = true;
      return value / divisor;
    }
    this.see(column, unit);
    this.hasOtherUnits ||= written.isTyped || unit !== target;
    if (unit === target) {
      const message = (): string =>
        `The column ${shown(column.header)} is in ${unit}, so the other times are taken as ${unit} too. Set timeUnit if they are not.`;
      if (this.callersUnit === undefined) this.findings.warn('unit-assumed', message, { column: column.header });
      return value / divisor;
    }
    const message = (): string =>
      `Times in ${unit}, as in row ${row.number}, were converted to ${target}, the unit of the other times.${unit === 'days' ? ' A day counts 24 hours.' : ''}`;
    if (!given.isGiven || this.callersUnit === undefined) this.findings.warn('durations-converted', message, place);
    return (value * MS_PER_UNIT[unit]) / MS_PER_UNIT[target] / divisor;
  }

  /** Call it after the last row. */
  finish(): void {
    if (this.firstBare === undefined || !this.hasOtherUnits) return;
    const { row, column } = this.firstBare;
    const message = `Some times have a unit and some, as in row ${row} of ${shown(column)}, have none. Those were taken as ${this.unit ?? DEFAULT_TIME_UNIT}.`;
    this.findings.warn('unit-assumed', message, this.firstBare);
  }

  /** A table in one unit stays in it. Several, or durations such as 1:30, are brought to the default. */
  private impliedUnit(rows: readonly Row[], columns: readonly Column[]): TimeUnit | undefined {
    let implied: TimeUnit | undefined;
    for (const column of columns) {
      for (const row of rows) {
        const cell = row.cells.get(column.index);
        if (cell === undefined) continue;
        const { unit, isTyped } = this.written(cell, this.units.get(column) ?? {}, row);
        if (isTyped || (unit !== undefined && unit !== (implied ?? unit))) return DEFAULT_TIME_UNIT;
        implied ??= unit;
      }
    }
    return implied;
  }

  /** The nearest unit counts: the cell's own, the request's, the row's, the number format's, and last the title's. */
  private written(cell: Cell, given: ColumnUnit, row: Row): Written {
    const { text } = cell;
    const nearer = given.isGiven
      ? undefined
      : (this.measures.of(unitCell(given, row)) ?? this.measures.of(cell.suffix));
    const { unit, layout, parts, isSpeed, per = given.per } = nearer ?? given;
    // A spreadsheet stores a typed 2:30 as hours and minutes, whatever its column's title says.
    const stored = cell.ms !== undefined && layout?.startsWith('mm') && !cell.showsSeconds ? cell.ms / 60 : cell.ms;
    const isPlain = cell.value !== undefined || /^[\d.,]+$/.test(text);
    const ms = stored ?? (isPlain ? pointedMs(text, layout) : (clockMs(text, layout) ?? spelledMs(text)));
    if (ms !== undefined) return { ms, number: text, unit, layout, per, isTyped: true };
    const { number, suffix } = isPlain ? { number: text, suffix: undefined } : splitSuffix(text);
    const typed = this.measures.of(suffix);
    return typed
      ? { ...typed, layout: undefined, number, per: typed.per ?? per, isTyped: true }
      : { number: text, unit, layout, per, parts, isSpeed, isTyped: false };
  }

  private baseQuantity({ base }: ColumnUnit, row: Row): number | Unreadable | undefined {
    if (base === undefined) return undefined;
    const cell = row.cells.get(base.index);
    const count = cell && this.numbers.count(cell, base, row.number);
    return typeof count === 'number' && count > 0
      ? count
      : new Unreadable(
          `${shown(base.header)} must say how many pieces this time is for, but has ${cell ? shown(cell.text) : 'nothing'}.`,
        );
  }

  private noteUnusual({ text }: Cell, { isSpeed, unit }: Written, place: Place): void {
    const reading = isSpeed
      ? `as the pieces made in one ${unit?.slice(0, -1)}. Set columns if the times stand elsewhere`
      : 'in hundredths of an hour. Set columnUnits to hours if 1.50 is an hour and a half';
    const message = (): string => `${text} in row ${place.row} of ${shown(place.column)} was read ${reading}.`;
    this.findings.warn('unit-converted', message, place);
  }

  private noteDuration(cell: Cell, { unit, layout }: Written, column: Column, place: Place): void {
    this.hasOtherUnits = true;
    const isBare = layout === undefined && unit !== 'hours' && !cell.showsSeconds && /^\d+[:：]\d\d$/.test(cell.text);
    if (!isBare) this.see(column, layout ?? 'h:mm');
    else if (!this.bareClocks.has(column)) this.bareClocks.set(column, { ...place, text: cell.text });
    if (this.callersUnit !== undefined) return;
    const message = (): string =>
      `Durations such as ${cell.text} were converted to minutes. Give the other times in minutes too, or set timeUnit.`;
    this.findings.warn('durations-converted', message, place);
  }

  private doubtUnit(cell: Cell, given: ColumnUnit, row: Row, { header }: Column): void {
    if (given.isGiven) return;
    const text = unitCell(given, row) ?? cell.suffix;
    if (text === undefined) return;
    const measure = this.measures.of(text);
    if (measure && (given.unit ?? measure.unit) === measure.unit) return;
    const message = (): string =>
      measure
        ? `Row ${row.number} gives the unit ${shown(text)}, which was used although the title ${shown(header)} has another. Set columnUnits if that is wrong.`
        : `The unit ${shown(text)} of ${shown(header)} in row ${row.number} is not understood, and was passed over. Set columnUnits to give the unit.`;
    this.findings.warn(measure ? 'unit-assumed' : 'unit-unknown', message, { row: row.number, column: header });
  }

  private see(column: Column, unit: string): void {
    this.unitsSeen.set(column, (this.unitsSeen.get(column) ?? new Set<string>()).add(unit));
  }
}

function unitCell({ column }: ColumnUnit, { cells }: Row): string | undefined {
  return column && cells.get(column.index)?.text;
}
