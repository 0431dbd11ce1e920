import { DAY_MS } from '../../../model/zone.js';
import type { Cell, CellCounter, Row } from '../sheet.js';
import { asDate, asNumber, type NumberFormat } from './number-formats.js';
import { type Attributes, walk } from './xml.js';

/** What a workbook's sheets share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly formats: readonly NumberFormat[];
  readonly counter: CellCounter;
}

/** Stands for a formula that was saved without its result. No number column accepts it. */
const NOT_CALCULATED = '#UNCALCULATED!';

function unescaped(text: string): string {
  return text.replace(/_x([0-9A-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Joins the runs of each rich text, without its phonetic guides. */
export function readStrings(xml: string): string[] {
  const strings: string[] = [];
  let [joined, beforeGuide] = ['', ''];
  walk(xml, {
    open(name: string): void {
      if (name === 'si') joined = '';
      else if (name === 'rPh') beforeGuide = joined;
    },
    close(name: string, text: string): void {
      if (name === 't') joined += text;
      else if (name === 'rPh') joined = beforeGuide;
      else if (name === 'si') strings.push(unescaped(joined));
    },
  });
  return strings;
}

function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}(?=\d)/.exec(reference ?? '')?.[0];
  return letters === undefined
    ? undefined
    : [...letters].reduce((n, letter) => n * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellOf(
  { t: type = 'n', s: style }: Attributes,
  stored: string,
  { strings, formats }: Shared,
): Cell | undefined {
  if (stored === '') return undefined;
  if (type === 'n' && Number.isFinite(Number(stored))) return (formats[Number(style ?? 0)] ?? asNumber)(Number(stored));
  if (type === 'd' && /^\d{4}-\d\d-\d\d/.test(stored)) return isoCell(stored, formats[Number(style ?? 0)]);
  if (type === 'b') return { text: stored === '0' ? 'FALSE' : 'TRUE' };
  const text = type === 's' ? strings[Number(stored)]?.trim() : unescaped(stored).trim();
  if (text === undefined) throw new Error('a cell refers to text that is missing');
  return text === '' ? undefined : { text };
}

/** A strict workbook stores a date or a time as text, where others store its number. */
function isoCell(stored: string, format: NumberFormat | undefined): Cell {
  const days =
    (Date.parse(`${stored.replace(/Z$/, '')}${stored.includes('T') ? 'Z' : ''}`) - Date.UTC(1899, 11, 30)) / DAY_MS;
  const time = format?.(days);
  return time?.ms !== undefined && days < 366 ? time : asDate(days, false);
}

export function readRows(xml: string, shared: Shared): Row[] {
  const rows: Row[] = [];
  let cells = new Map<number, Cell>();
  let [number, column, stored, isFormula] = [0, 0, '', false];
  let attributes: Attributes = {};
  let [isHidden, beforeGuide] = [false, ''];
  walk(xml, {
    open(name: string, given: Attributes): void {
      if (name === 'row') {
        [number, column] = [Number.parseInt(given.r ?? '', 10) || number + 1, -1];
        isHidden = /^(1|true)$/.test(given.hidden ?? '');
      } else if (name === 'rPh') beforeGuide = stored;
      else if (name === 'c')
        [column, attributes, stored, isFormula] = [columnOf(given.r) ?? column + 1, given, '', false];
      else if (name === 'f') isFormula = true;
    },
    close(name: string, text: string): void {
      if (name === 'v' || name === 't') stored += text;
      else if (name === 'rPh') stored = beforeGuide;
      else if (name === 'c') {
        const isUncalculated = isFormula && stored === '' && attributes.t !== 'str';
        const cell = isUncalculated ? { text: NOT_CALCULATED } : cellOf(attributes, stored, shared);
        if (cell) {
          shared.counter.add(1, cell.text.length);
          cells.set(column, cell);
        }
      } else if (name === 'row' && cells.size > 0) {
        rows.push({ number, cells, isHidden });
        cells = new Map();
      }
    },
  });
  return rows;
}
