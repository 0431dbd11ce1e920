// A plan by machine, as the chart and the dispatch lists show it.
import type { Chart } from '../../model/chart.js';
import type { ScheduleEntry } from '../../requests/solution-schema.js';

export interface MachinePlan {
  readonly name: string;
  /** In time order. Neighbouring pieces of one order are one entry, under the order's id and with their count. */
  readonly entries: readonly ScheduleEntry[];
  /** As start, end, start, end and so on. */
  readonly closed: readonly number[];
}

export function machinePlans(schedule: readonly ScheduleEntry[], { lanes, closed }: Chart): MachinePlan[] {
  const plans = new Map(
    (lanes ?? [{ id: undefined, calendar: 0 }]).map(({ id, calendar }) => [
      id,
      // A lone machine that nobody named has the id 1.
      {
        name: id === undefined || (id === '1' && lanes?.length === 1) ? 'Machine' : id,
        entries: [] as ScheduleEntry[],
        closed: closed?.[calendar] ?? [],
      },
    ]),
  );
  for (const entry of schedule) {
    const entries = plans.get(entry.machine)?.entries ?? [];
    const last = entries.at(-1);
    const piece = entry.jobId === undefined ? entry : { ...entry, id: entry.jobId, quantity: 1 };
    if (entry.jobId === undefined || last?.jobId !== entry.jobId || last.end !== entry.start || entry.setupTime)
      entries.push(piece);
    else {
      const pauses = entry.pauses ? [...(last.pauses ?? []), ...entry.pauses] : last.pauses;
      entries[entries.length - 1] = {
        ...piece,
        start: last.start,
        setupTime: last.setupTime,
        quantity: (last.quantity ?? 0) + 1,
        pauses,
      };
    }
  }
  return [...plans.values()];
}

/** The table's other columns for this order, such as its part or customer. */
export function ownData({ data = {} }: ScheduleEntry): [string, string][] {
  return Object.entries(data)
    .filter(([, value]) => value !== null && value !== '')
    .map(([header, value]) => [header, String(value)]);
}
