import { type FieldError, inputError, MillwrightError } from '../../kernel/errors.js';

export interface Cell {
  /** What a person sees in the cell, trimmed and never empty. */
  readonly text: string;
  /** A workbook's own number, which needs no reading. */
  readonly value?: number;
  /** The words that its format shows beside that number, such as a unit. */
  readonly suffix?: string;
  /** A workbook's time cell, and whether its format leaves no doubt about the unit of its parts. */
  readonly ms?: number;
  readonly showsSeconds?: boolean;
  /** A workbook's date cell, in ISO 8601. It has a time of day unless it is a whole day and is shown as one. */
  readonly date?: string;
}

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  /** By column, from 0. Empty cells are left out, so a stray cell far to the right costs nothing. */
  readonly cells: ReadonlyMap<number, Cell>;
  readonly isHidden?: boolean;
}

/** The rows that hold anything, from a text file or one sheet of a workbook. */
export interface Sheet {
  readonly rows: readonly Row[];
  readonly name?: string;
  readonly hidden?: boolean;
  /** Whether the workbook was saved with this sheet open. */
  readonly isActive?: boolean;
  /** For a text file: its delimiter, and how many fields each row has, empty ones included. */
  readonly delimiter?: string;
  readonly widths?: ReadonlyMap<number, number>;
}

/** As many as a spreadsheet has. */
export const MAX_COLUMNS = 16_384;
export const MAX_ROWS = 1_048_576;
export const MAX_CELLS = 4_000_000;
/** A workbook stores a repeated text once, but every copy of it is compared, stored and written out. */
const MAX_CHARACTERS = 200_000_000;

/** Bounds the memory that one file's cells may take. */
export class CellCounter {
  private cells = 0;
  private characters = 0;

  add(cells: number, characters = 0): void {
    this.cells += cells;
    this.characters += characters;
    if (this.cells <= MAX_CELLS && this.characters <= MAX_CHARACTERS) return;
    const detail =
      this.cells > MAX_CELLS
        ? `The file has at least ${this.cells} filled cells, and the limit is ${MAX_CELLS}.`
        : `The file's cells hold at least ${this.characters} characters, and the limit is ${MAX_CHARACTERS}.`;
    throw new MillwrightError(413, 'table-too-large', detail);
  }
}

/** A, B, …, Z, AA, … */
export function columnLetter(column: number): string {
  return (column >= 26 ? columnLetter(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

/** A fault at a place in the table. */
export function faultAt(row: number, column: string | undefined, message: string, pointer = '/jobs'): FieldError {
  const place = column === undefined ? `Row ${row}` : `Row ${row}, column ${JSON.stringify(column)}`;
  return { pointer, message: `${place}: ${message}`, row, column };
}

export function tableError(faults: readonly FieldError[] | string): MillwrightError {
  return inputError(
    400,
    'invalid-table',
    typeof faults === 'string' ? [{ pointer: '/jobs', message: faults }] : faults,
  );
}
