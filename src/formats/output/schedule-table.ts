// A schedule as rows and columns, for CSV and for a workbook.
import type { KeptCell, OtherColumns } from '../../requests/reading-schema.js';
import type { ScheduleEntry, Solution } from '../../requests/solution-schema.js';

const ALWAYS = ['type', 'id', 'start', 'end'] as const;
/** Clients read these by position, so a new one goes at the end. */
const WHERE_PRESENT = [
  'jobId',
  'unit',
  'levelAfter',
  'startAt',
  'endAt',
  'machine',
  'setupTime',
  'tardiness',
  'dueTime',
  'dueAt',
  'family',
  'quantity',
] as const;
const DATES: readonly string[] = ['startAt', 'endAt', 'dueAt'];
const MAX_DATA_COLUMNS = 100;

export interface ScheduleTable {
  readonly headers: readonly string[];
  readonly rows: readonly (readonly KeptCell[])[];
}

/** With `others`, each job's row goes on with the cells of its order. */
export function scheduleTableOf({ schedule }: Solution, others?: OtherColumns): ScheduleTable {
  const has = (column: keyof ScheduleEntry): boolean => schedule.some((entry) => entry[column] !== undefined);
  const own = [...ALWAYS, ...WHERE_PRESENT.filter(has)];
  const cellsFor = cellFinder(others);
  const none = others?.headers.map(() => null) ?? [];
  const cellOf = (entry: ScheduleEntry, column: (typeof own)[number]): KeptCell => {
    const value = entry[column] ?? null;
    return typeof value === 'string' && DATES.includes(column) ? { date: value } : value;
  };
  const isTaken = (header: string): boolean => own.some((column) => column === header);
  return {
    headers: [...own, ...(others?.headers.map((header) => (isTaken(header) ? `${header} (yours)` : header)) ?? [])],
    rows: schedule.map((entry) => [...own.map((column) => cellOf(entry, column)), ...(cellsFor(entry) ?? none)]),
  };
}

function cellFinder(others: OtherColumns | undefined): (entry: ScheduleEntry) => readonly KeptCell[] | undefined {
  const byId = new Map(others?.ids.map((id, at) => [id, others.rows[at]]));
  return ({ type, id = '', jobId = id }) => (type === 'job' ? byId.get(jobId) : undefined);
}

/** The jobs' `data` as columns, where the jobs came as JSON. */
export function dataColumnsOf({ schedule }: Solution): OtherColumns {
  const orders = new Map(schedule.flatMap(({ id = '', jobId = id, data }) => (data ? [[jobId, data] as const] : [])));
  const names = new Set<string>();
  for (const data of orders.values()) for (const name in data) if (names.size < MAX_DATA_COLUMNS) names.add(name);
  const cellOf = (data: Record<string, unknown>, name: string): KeptCell => {
    const value = Object.hasOwn(data, name) ? data[name] : null;
    return value === null || typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value);
  };
  const headers = [...names];
  return {
    headers,
    ids: [...orders.keys()],
    rows: [...orders.values()].map((data) => headers.map((name) => cellOf(data, name))),
  };
}

/** The schedule with the table's other columns as each job's `data`. */
export function scheduleWithData({ schedule }: Solution, others: OtherColumns): ScheduleEntry[] {
  const cellsFor = cellFinder(others);
  return schedule.map((entry) => {
    const cells = cellsFor(entry)?.flatMap((cell, at) => (cell === null ? [] : [[others.headers[at], plainOf(cell)]]));
    return cells ? { ...entry, data: Object.fromEntries(cells) } : entry;
  });
}

export function plainOf(cell: KeptCell): string | number | null {
  return typeof cell === 'object' && cell !== null ? cell.date : cell;
}
