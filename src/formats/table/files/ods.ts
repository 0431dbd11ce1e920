/**
 * Reads an OpenDocument spreadsheet. The format writes a run of equal cells or rows once, with a count, so filled ones
 * are charged to the limit before they are repeated, and empty ones cost nothing.
 */
import { parseDate } from '../../../model/clock.js';
import { spelledMs, splitSuffix } from '../cells/durations.js';
import { type Cell, CellCounter, MAX_COLUMNS, MAX_ROWS, type Row, type Sheet } from '../sheet.js';
import { asDuration, asNumber } from './number-formats.js';
import { type Attributes, walk } from './xml.js';

const CELLS = ['table-cell', 'covered-table-cell'];

function repeats(count: string | undefined): number {
  return Math.max(1, Number.parseInt(count ?? '', 10) || 1);
}

/** `shown` is the text that the cell was saved with. */
function cellOf(attributes: Attributes, shown: string): Cell | undefined {
  const type = attributes['calcext:value-type'] === 'error' ? 'string' : attributes['office:value-type'];
  const value = Number(attributes['office:value'] ?? Number.NaN);
  if (type !== 'string' && Number.isFinite(value)) {
    const { suffix } = splitSuffix(shown);
    return /^0\d+$/.test(shown) ? { text: shown, value } : { ...asNumber(value), suffix };
  }
  const date = type === 'date' && attributes['office:date-value']?.slice(0, 19);
  if (date && parseDate(date)) return { text: date, date };
  const ms =
    type === 'time' ? spelledMs(attributes['office:time-value']?.replace(/(\.\d\d)\d+/, '$1') ?? '') : undefined;
  if (ms !== undefined) {
    // Minutes and seconds are shown as 02:30, just as hours and minutes are.
    const [first] = shown.split(':');
    return asDuration(ms, /:.*:/.test(shown) || (Number(first) !== Math.floor(ms / 3_600_000) && !/m$/i.test(shown)));
  }
  if (type === 'boolean') return { text: attributes['office:boolean-value'] === 'true' ? 'TRUE' : 'FALSE' };
  return shown === '' ? undefined : { text: shown };
}

export function readOds(xml: string): Sheet[] {
  const sheets: Sheet[] = [];
  const counter = new CellCounter();
  const hiddenStyles = new Set<string | undefined>();
  let rows: Row[] = [];
  let cells = new Map<number, Cell>();
  let [row, cell]: Attributes[] = [{}, {}];
  let [number, column, shown, style, inAside] = [1, 0, '', '', 0];
  walk(xml, {
    open(name: string, attributes: Attributes): void {
      // Comments and drawings have paragraphs of their own.
      if (name === 'annotation' || name === 'frame' || inAside > 0) inAside++;
      else if (name === 'style') style = attributes['style:name'] ?? '';
      else if (name === 'table-properties' && attributes['table:display'] === 'false') hiddenStyles.add(style);
      else if (name === 'table') {
        [rows, number] = [[], 1];
        if (
          sheets.push({
            name: attributes['table:name'] ?? '',
            hidden: hiddenStyles.has(attributes['table:style-name']),
            rows,
          }) > 10_000
        )
          throw new Error('it has too many sheets');
      } else if (name === 'table-row') [row, column, cells] = [attributes, 0, new Map()];
      else if (CELLS.includes(name)) [cell, shown] = [attributes, ''];
      else if (name === 'p' || name === 'line-break') shown += '\n';
      else if (name === 's' || name === 'tab') shown += ' '.repeat(Math.min(8, repeats(attributes['text:c'])));
    },
    text(piece: string): void {
      if (inAside === 0) shown += piece;
    },
    close(name: string): void {
      if (inAside > 0) inAside--;
      else if (CELLS.includes(name)) {
        const [found, count] = [cellOf(cell, shown.trim()), repeats(cell['table:number-columns-repeated'])];
        if (found && column + count > MAX_COLUMNS) throw new Error(`it has more than ${MAX_COLUMNS} columns`);
        if (found) counter.add(count, found.text.length * count);
        for (let i = 0; found && i < count; i++) cells.set(column + i, found);
        column += count;
      } else if (name === 'table-row') {
        const count = repeats(row['table:number-rows-repeated']);
        if (cells.size > 0 && number + count > MAX_ROWS + 1) throw new Error(`it has more than ${MAX_ROWS} rows`);
        const characters = [...cells.values()].reduce((sum, { text }) => sum + text.length, 0);
        counter.add(cells.size * (count - 1), characters * (count - 1));
        const isHidden = (row['table:visibility'] ?? 'visible') !== 'visible';
        for (let i = 0; cells.size > 0 && i < count; i++) rows.push({ number: number + i, cells, isHidden });
        number += count;
      }
    },
  });
  if (sheets.length === 0) throw new Error('it holds no sheet, or is locked with a password');
  return sheets;
}
