// What a plan achieves, in a planner's words. No sentence here claims more than the solution's guarantee does.
import type { ScheduleEntry, Solution } from '../../requests/solution-schema.js';
import { counted, figure, type Times } from './words.js';

export interface Outcome {
  readonly solution: Solution;
  /** The same orders run as they were listed, where that could be worked out. */
  readonly listed?: Pick<Solution, 'objective' | 'summary'>;
  readonly times: Times;
  /** Whether some orders count more than others in the objective. */
  readonly isWeighted: boolean;
}

/** An order in pieces counts once, and is as late as its last piece. */
function lastPieces(schedule: readonly ScheduleEntry[]): ScheduleEntry[] {
  const orders = new Map<string | undefined, ScheduleEntry>();
  for (const entry of schedule) {
    const id = entry.jobId ?? entry.id;
    if (entry.type === 'job' && entry.end >= (orders.get(id)?.end ?? 0)) orders.set(id, entry);
  }
  return [...orders.values()];
}

/** The latest first. */
export function lateOrders({ schedule }: Solution): ScheduleEntry[] {
  return lastPieces(schedule)
    .filter(({ tardiness }) => tardiness)
    .sort((a, b) => (b.tardiness ?? 0) - (a.tardiness ?? 0));
}

export function headline({ solution, times }: Outcome): string {
  const orders = lastPieces(solution.schedule);
  const late = orders.filter(({ tardiness }) => tardiness).length;
  const all = orders.length === 1 ? 'The order is' : `All ${figure(orders.length)} orders are`;
  if (late === orders.length) return `${all} late`;
  if (late > 0) return `${figure(late)} of ${figure(orders.length)} orders ${late === 1 ? 'is' : 'are'} late`;
  if (orders.some(({ tardiness }) => tardiness === 0)) return `${all} on time`;
  return `${all} done ${times.clock ? 'by' : 'after'} ${times.moment(solution.summary.makespan)}`;
}

export interface Figure {
  readonly label: string;
  readonly value: string;
  /** Against the order as listed. */
  readonly change?: { readonly text: string; readonly trend: 'better' | 'worse' | 'same'; readonly listed: string };
}

export function figures({ solution: { summary, schedule, objective }, listed, times }: Outcome): Figure[] {
  const elapsed = (time: number): string => times.length(time, { inDays: times.clock !== undefined });
  const work = (time: number): string => times.length(time);
  type Name = Exclude<keyof Solution['summary'], 'machines'>;
  const compare = (
    label: string,
    name: Name,
    words: (value: number) => string,
    [less, more]: string[],
    gapWords = words,
  ): Figure => {
    const [value, before] = [summary[name] ?? 0, listed?.summary[name]];
    if (before === undefined) return { label, value: words(value) };
    const trend = Math.abs(value - before) <= 1e-9 * before ? 'same' : value < before ? 'better' : 'worse';
    const text =
      trend === 'same' ? 'No change' : `${gapWords(Math.abs(value - before))} ${trend === 'better' ? less : more}`;
    return { label, value: words(value), change: { text, trend, listed: words(before) } };
  };
  const hasDueDates = schedule.some(({ tardiness }) => tardiness !== undefined);
  const jobs = schedule.filter(({ type }) => type === 'job');
  const hasPieces = jobs.some(({ unit }) => unit !== undefined);
  const [amount, timing] = [
    ['less', 'more'],
    ['sooner', 'later'],
  ];
  return [
    hasDueDates && compare(hasPieces ? 'Late pieces' : 'Late orders', 'lateJobs', figure, ['fewer', 'more']),
    hasDueDates && compare('Lateness in total', 'totalTardiness', elapsed, amount),
    objective.name === 'totalCompletionTime' &&
      compare('Average time until done', 'totalCompletionTime', (sum) => elapsed(sum / jobs.length), timing),
    compare(
      times.clock ? 'Last order done' : 'Time until all is done',
      'makespan',
      (end) => times.moment(end),
      timing,
      elapsed,
    ),
    (summary.setupTime || listed?.summary.setupTime) && compare('Setups', 'setupTime', work, amount),
    !hasDueDates && summary.maintenanceTime && compare('Maintenance', 'maintenanceTime', work, amount),
  ].filter((shown) => typeof shown === 'object');
}

/** A share in percent, rounded up to two digits so that "at most" stays true. */
export function percentAtMost(share: number): string {
  const percent = Math.max(share * 100, 0.01);
  const step = 10 ** (Math.floor(Math.log10(percent)) - 1);
  return `${figure(Math.ceil(percent / step - 1e-9) * step)}%`;
}

const AIMS = {
  makespan: { better: 'finishes sooner', figure: 'the time until all is done' },
  totalCompletionTime: {
    better: 'gets orders done sooner on average',
    figure: "the sum of the orders' finishing times",
  },
  totalTardiness: { better: 'has less lateness in total', figure: 'the total lateness' },
  lateJobs: { better: 'has fewer late orders', figure: 'the number of late orders' },
};

const STOPS: Readonly<Record<string, string>> = {
  memoryLimit: ' The search ran out of memory.',
  cancelled: ' The search was stopped early.',
};

/** How far from the best possible the plan can be. */
export function quality({ solution, times, isWeighted }: Outcome): { title: string; text: string } {
  const { status, stopReason, objective, guarantee } = solution;
  const aim = AIMS[objective.name];
  const hasPieces = solution.schedule.some(({ unit }) => unit !== undefined);
  const counting = [hasPieces && 'each piece as an order', isWeighted && 'each order by its weight'].filter(Boolean);
  const weights = counting.length > 0 && objective.name !== 'makespan' ? `, counting ${counting.join(' and ')}` : '';
  if (status === 'optimal')
    return { title: 'The best possible plan', text: `It is proven that no plan ${aim.better}${weights}.` };
  const stop = STOPS[stopReason] ?? '';
  if (guarantee.lowerBound <= 0) {
    return {
      title: 'The best plan found',
      text: `The search could not rule out a plan that ${aim.better}${weights}.${stop}`,
    };
  }
  const share = guarantee.gap / objective.value;
  const isCount = objective.name === 'lateJobs';
  const gap = isCount
    ? figure(Math.ceil(guarantee.gap * 100 - 1e-9) / 100)
    : times.length(guarantee.gap, { inDays: times.clock !== undefined, atMost: true });
  return {
    title: share <= 0.05 ? 'Close to the best possible' : 'The best plan found',
    text: `It is proven that no plan can cut ${aim.figure} by more than ${gap} (${percentAtMost(share)})${weights}.${stop}`,
  };
}

/** Set where the chosen method did worse on the objective than the order as listed. */
export function isWorseThanListed({ solution, listed }: Outcome): boolean {
  return listed !== undefined && solution.objective.value > listed.objective.value * (1 + 1e-9);
}

/** What is known of a search under way, where only its figure and its bound have come. */
export function progressInWords(value: number, lowerBound: number, listed: number | undefined): string[] {
  if (value === 0 && listed) return ['The best plan so far keeps the due dates, and is being tidied.'];
  const saved = listed ? Math.floor((1 - value / listed) * 100 + 1e-9) : 0;
  return [
    saved > 0 ? `The best plan so far is ${saved}% better than the order as listed.` : 'A first plan is ready.',
    lowerBound > 0 && lowerBound < value ? `At most ${percentAtMost(1 - lowerBound / value)} more can be gained.` : '',
  ].filter(Boolean);
}

export function entryName({ type, id }: ScheduleEntry): string {
  if (type === 'job') return id ?? '';
  const kind = type === 'service' ? 'Service' : 'Maintenance';
  return id === undefined ? kind : `${kind}: ${id}`;
}

export function orderCount(entries: readonly ScheduleEntry[]): string {
  return counted(lastPieces(entries).length, 'order');
}
