import { figure, OBJECTIVE_NAMES, verdict } from '../formats/verdict.js';
import type { Solution } from '../requests/solution-schema.js';
import { byId, make } from './dom.js';

const TABLE_ROWS = 200;

const MEANINGS: Readonly<Record<string, string>> = {
  makespan: 'when the last order is done',
  totalCompletionTime: "all orders' finishing times added up",
};

const STOPS: Readonly<Record<string, string>> = {
  timeLimit: ' The time ran out, so a longer search may narrow the gap.',
  memoryLimit: ' The search ran out of memory.',
  cancelled: ' The search was stopped, and this is its best plan.',
};

/** `listed` is the objective of the orders as they were listed, where that could be worked out. */
export function showResult(
  { chart = '', csv = '', ...solution }: Solution,
  listed: number | undefined,
  unit: string,
): void {
  const { objective, guarantee, status, stopReason, warnings, problem } = solution;
  byId('verdict').textContent =
    `${OBJECTIVE_NAMES[objective.name]} ${figure(objective.value)} ${unit}: ${verdict(solution)}`;
  byId('gain').textContent =
    `That is ${MEANINGS[objective.name]}. ${listed === undefined ? '' : gainInWords(objective.value, listed, unit)}`;
  byId('proof').textContent =
    `No plan can beat ${figure(guarantee.lowerBound)} ${unit}. ${guarantee.basis}${(status !== 'optimal' && STOPS[stopReason]) || ''}`;
  byId('warnings').replaceChildren(...warnings.map(({ message }) => make('li', {}, message)));
  byId('chart').replaceChildren(new DOMParser().parseFromString(chart, 'image/svg+xml').documentElement);

  for (const link of byId('downloads').querySelectorAll('a')) URL.revokeObjectURL(link.href);
  const download = (label: string, extension: string, type: string, content: string): HTMLElement =>
    make(
      'a',
      {
        className: 'button',
        download: `${problem}.${extension}`,
        href: URL.createObjectURL(new Blob([content], { type })),
      },
      label,
    );
  byId('downloads').replaceChildren(
    download('Download for Excel (CSV)', 'csv', 'text/csv', csv),
    download('Download the chart (SVG)', 'svg', 'image/svg+xml', chart),
    download('Download JSON', 'json', 'application/json', JSON.stringify(solution)),
  );
  showTable(solution);
  byId('result').hidden = false;
  byId('verdict').focus({ preventScroll: true });
  byId('result').scrollIntoView();
}

function gainInWords(value: number, listed: number, unit: string): string {
  const asListed = `In the order as listed it is ${figure(listed)} ${unit}`;
  if (Math.abs(listed - value) <= 1e-9 * listed) return 'The order as listed is just as good.';
  if (listed < value) return `${asListed}, which is better. Try the algorithm auto.`;
  return `${asListed}, so this plan saves ${figure(listed - value)} ${unit} (${figure((1 - value / listed) * 100)}%).`;
}

function showTable({ schedule }: Solution): void {
  const row = (tag: 'th' | 'td', cells: string[]): HTMLElement =>
    make('tr', {}, ...cells.map((cell) => make(tag, {}, cell)));
  const when = (time: number, instant?: string): string => instant?.slice(0, 16).replace('T', ' ') ?? figure(time);
  const caption =
    schedule.length > TABLE_ROWS
      ? `The first ${TABLE_ROWS} of ${figure(schedule.length)}. The download has them all.`
      : '';
  byId('schedule').replaceChildren(
    make('caption', {}, caption),
    row('th', ['Order', 'Start', 'End']),
    ...schedule
      .slice(0, TABLE_ROWS)
      .map(({ id = 'Maintenance', start, end, startAt, endAt }) =>
        row('td', [id, when(start, startAt), when(end, endAt)]),
      ),
  );
}
