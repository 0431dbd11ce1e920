import { shown } from '../../../kernel/wording.js';
import type { Findings } from '../findings.js';
import type { Column } from '../layout/columns.js';
import type { Cell } from '../sheet.js';
import { isQuantityUnit } from '../words/measure.js';
import { splitSuffix } from './durations.js';
import { type DecimalMark, isAmbiguous, markShownBy, type Readings, readingsOf } from './numerals.js';

/** Why a cell cannot be read, and the option that would mend it. */
export class Unreadable {
  constructor(
    readonly message: string,
    readonly option?: string,
  ) {}
}

/** Reads the numbers of one table, settling what is ambiguous from the others. */
export class NumberReader {
  private readonly shownMark: DecimalMark | 'mixed' | undefined;
  /** By column of counts: whether it has whole numbers written plainly, and none that is sure to have decimals. */
  private readonly isWhole = new Map<Column, boolean>();

  constructor(
    columns: readonly Column[],
    private readonly delimiter: string | undefined,
    private readonly givenMark: DecimalMark | undefined,
    private readonly findings: Findings,
  ) {
    this.shownMark = markShownBy(typedNumbers(columns));
  }

  count(cell: Cell, column: Column, row: number): number | Unreadable {
    if (cell.value !== undefined) return cell.value;
    const { number, suffix } = splitSuffix(cell.text);
    const text = suffix === undefined || isQuantityUnit(suffix) ? number : cell.text;
    const readings = readingsOf(text);
    if (this.givenMark || !isAmbiguous(readings)) return this.numeral(text, column, row);
    const mark = text.includes('.') ? 'point' : 'comma';
    if (this.holdsWholes(column)) {
      if (this.shownMark === mark || this.shownMark === 'mixed') return undecided(text, readings);
      return this.assumed(text, readings[mark === 'point' ? 'comma' : 'point'] as number, column, row);
    }
    if (this.shownMark === undefined && mark === 'point' && this.delimiter !== ',') return undecided(text, readings);
    const value = this.numeral(text, column, row);
    return typeof value === 'number' && this.shownMark === undefined ? this.assumed(text, value, column, row) : value;
  }

  numeral(text: string, column: Column, row: number): number | Unreadable {
    const readings = readingsOf(text);
    if (this.givenMark) {
      return (
        readings[this.givenMark] ??
        new Unreadable(`${shown(text)} is not a number with a decimal ${this.givenMark}.`, 'decimalMark')
      );
    }
    if (!isAmbiguous(readings))
      return readings.point ?? readings.comma ?? new Unreadable(`${shown(text)} is not a number.`);
    const mark = this.shownMark ?? this.customaryMark(text);
    const value = mark === undefined || mark === 'mixed' ? undefined : readings[mark];
    if (value === undefined) return undecided(text, readings);
    // A decimal point in a comma-separated file is plain CSV, and needs no remark.
    const isPlain = mark === 'point' && text.includes('.') && (this.delimiter === ',' || this.shownMark === 'point');
    return isPlain ? value : this.assumed(text, value, column, row);
  }

  private holdsWholes(column: Column): boolean {
    let isWhole = this.isWhole.get(column);
    if (isWhole === undefined) {
      const sure = column.cells.flatMap(({ text, value }) => {
        const readings = readingsOf(splitSuffix(text).number);
        return value ?? (isAmbiguous(readings) ? [] : (readings.point ?? readings.comma ?? []));
      });
      // An export that pads to three decimals writes 0.500 and 1,000.000, and never a bare 250.
      const isBare = ({ text }: Cell): boolean => /^[1-9]\d*$/.test(splitSuffix(text).number);
      isWhole = column.cells.some(isBare) && sure.every(Number.isInteger);
      this.isWhole.set(column, isWhole);
    }
    return isWhole;
  }

  /** With no other number to go by: semicolons part the columns where the decimal mark is a comma. */
  private customaryMark(text: string): DecimalMark | undefined {
    const mark = text.includes('.') ? 'point' : 'comma';
    return (mark === 'comma') === (this.delimiter === ';') ? mark : undefined;
  }

  private assumed(text: string, value: number, { header }: Column, row: number): number {
    const message = (): string =>
      `${shown(text)} in row ${row} was read as ${value}, going by the rest of the file. Set decimalMark if that is wrong.`;
    this.findings.warn('number-assumed', message, { row, column: header });
    return value;
  }
}

function typedNumbers(columns: readonly Column[]): string[] {
  const texts = new Set<string>();
  for (const { cells } of columns) for (const { text, value } of cells) if (value === undefined) texts.add(text);
  return Array.from(texts, (text) => splitSuffix(text).number);
}

function undecided(text: string, { point, comma }: Readings): Unreadable {
  const message = `${shown(text)} could be ${point} or ${comma}. Write it without a thousands separator, or set decimalMark to point or comma.`;
  return new Unreadable(message, 'decimalMark');
}
