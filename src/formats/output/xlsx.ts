import writeExcelFile, { type Cell } from 'write-excel-file/node';
import { MillwrightError } from '../../kernel/errors.js';
import type { KeptCell } from '../../requests/reading-schema.js';
import type { Solution } from '../../requests/solution-schema.js';
import { MAX_CELLS, MAX_ROWS } from '../table/sheet.js';
import { OBJECTIVE_NAMES, verdict } from '../verdict.js';
import { plainOf, type ScheduleTable } from './schedule-table.js';

const LONGEST_TEXT = 32_767;
/** Spreadsheets disagree about the days before this one. */
const FIRST_DATE = '1900-03-01';
const MEASURED_ROWS = 200;

/** The schedule on one sheet, and on another what is proven about it and what was assumed. */
export async function xlsxOf(solution: Solution, { headers, rows }: ScheduleTable): Promise<Uint8Array> {
  if (rows.length >= MAX_ROWS || rows.length * headers.length > MAX_CELLS) {
    const detail = `The schedule has ${rows.length} rows of ${headers.length} columns, and the limit for a workbook is ${MAX_ROWS - 1} rows and ${MAX_CELLS} cells. Ask for CSV.`;
    throw new MillwrightError(413, 'table-too-large', detail);
  }
  const widthOf = (at: number): number =>
    Math.max(headers[at].length, ...rows.slice(0, MEASURED_ROWS).map((row) => String(plainOf(row[at]) ?? '').length));
  return writeExcelFile([
    {
      sheet: 'Schedule',
      data: [
        headers.map((header) => ({ ...textCell(header), fontWeight: 'bold' as const })),
        ...rows.map((row) => row.map(cellOf)),
      ],
      columns: headers.map((_, at) => ({ width: Math.min(40, Math.max(8, widthOf(at) + 2)) })),
      stickyRowsCount: 1,
    },
    {
      sheet: 'Summary',
      data: summaryOf(solution).map((row) => row.map(cellOf)),
      columns: [{ width: 24 }, { width: 24 }],
    },
  ]).toBuffer();
}

function summaryOf(solution: Solution): KeptCell[][] {
  const { objective, guarantee, reading, warnings } = solution;
  return [
    [OBJECTIVE_NAMES[objective.name], objective.value],
    ['Lower bound', guarantee.lowerBound],
    ['Guarantee', verdict(solution)],
    ...(reading ? [['Total work read', reading.totalWork]] : []),
    ...warnings.map(({ message }) => ['Warning', message]),
  ];
}

/** The text format keeps 007 and =1+1 as they are even when the cell is edited. */
function textCell(text: string): { value: string; type: StringConstructor; format: string } {
  // In a workbook _x000D_ stands for a character, as those must that XML cannot hold.
  const value = text
    .slice(0, LONGEST_TEXT)
    .replace(
      /_(?=x[\dA-Fa-f]{4}_)|[^\t\n\P{Cc}]|[\uFFFE\uFFFF]/gu,
      (found) => `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    );
  return { value, type: String, format: '@' };
}

/** A spreadsheet knows no time zones, so a date is written as the wall clock reads. */
function cellOf(cell: KeptCell): Cell {
  if (cell === null || typeof cell === 'number') return cell;
  if (typeof cell === 'string') return textCell(cell);
  if (cell.date < FIRST_DATE) return textCell(cell.date);
  const [day, time] = cell.date.replace(/(?<=T.*)(?:Z|[+-]\d\d:\d\d)$/, '').split('T');
  const format =
    time === undefined ? 'yyyy-mm-dd' : /^\d\d:\d\d(:00)?$/.test(time) ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd hh:mm:ss';
  return { value: new Date(`${day}T${time ?? '00:00'}Z`), type: Date, format };
}
