import { type FieldError, inputError, MillwrightError } from '../../kernel/errors.js';

export interface Cell {
  /** What a person sees in the cell, trimmed and never empty. */
  readonly text: string;
  /** A workbook's own number, which needs no reading. */
  readonly value?: number;
  /** A workbook's time cell. */
  readonly ms?: number;
}

export interface Row {
  /** As a spreadsheet numbers it, from 1. */
  readonly number: number;
  /** By column, from 0. Empty cells are left out, so a stray cell far to the right costs nothing. */
  readonly cells: ReadonlyMap<number, Cell>;
}

/** The rows that hold anything, from a text file or one sheet of a workbook. */
export interface Sheet {
  readonly rows: readonly Row[];
  readonly name?: string;
  readonly hidden?: boolean;
  /** For a text file: its delimiter, and how many fields each row has, empty ones included. */
  readonly delimiter?: string;
  readonly widths?: ReadonlyMap<number, number>;
}

const MAX_CELLS = 4_000_000;

/** Bounds the memory that one file's cells may take. */
export class CellCounter {
  private cells = 0;

  add(cells: number): void {
    this.cells += cells;
    if (this.cells <= MAX_CELLS) return;
    const detail = `The file has at least ${this.cells} filled cells, and the limit is ${MAX_CELLS}.`;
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
