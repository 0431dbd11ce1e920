// Reads a request's machines and their calendars, in the caller's units.
import { impossible, inputError } from '../../../kernel/errors.js';
import { listed, nearName, shown } from '../../../kernel/wording.js';
import type { Span } from '../calendar/spans.js';
import type { CalendarData } from '../model/instance.js';
import type { MachineInput, ShopRequest } from '../schema.js';
import type { Dates } from './dates.js';

const MOST = { machines: 500, spans: 20_000, changeovers: 250_000 };

/** One machine, after `quantity` is expanded. */
export interface ReadMachine {
  readonly id: string;
  /** The id that it shares with the others of its quantity. */
  readonly name: string;
  readonly source: number;
  readonly calendar: number;
  readonly given: MachineInput;
}

export interface Plant {
  readonly machines: readonly ReadMachine[];
  readonly calendars: readonly CalendarData[];
  readonly breaks: readonly Span[];
  readonly maintenance: readonly Span[];
}

export function readPlant(request: ShopRequest, dates: Dates): Plant {
  const { machines: inputs = [{}] } = request;
  refuseTooLarge(request, inputs);
  const shiftLists = new Map<string, Span[]>();
  const shiftsOf = (spans: MachineInput['shifts'], pointer: string): Span[] | undefined => {
    if (spans === undefined) return undefined;
    const key = JSON.stringify(spans);
    shiftLists.set(key, shiftLists.get(key) ?? dates.spans(spans, `${pointer}/shifts`));
    return shiftLists.get(key);
  };
  const shared = shiftsOf(request.shifts, '');
  const calendars: CalendarData[] = [];
  const indexOfCalendar = new Map<string, number>();
  const machines = inputs.flatMap((given, source) => {
    const pointer = `/machines/${source}`;
    const name = String(given.id ?? source + 1);
    const available = Math.max(0, dates.moment(given.availableTime, given.availableAt, 'available', pointer) ?? 0);
    const key = JSON.stringify([available, given.shifts, given.breaks ?? [], given.maintenance ?? []]);
    if (!indexOfCalendar.has(key)) {
      const shifts = shiftsOf(given.shifts, pointer) ?? shared;
      if (shifts) refuseEnding(shifts, name, given.shifts ? `${pointer}/shifts` : '/shifts', dates);
      const breaks = dates.spans(given.breaks, `${pointer}/breaks`);
      const maintenance = dates.spans(given.maintenance, `${pointer}/maintenance`);
      indexOfCalendar.set(key, calendars.push({ available, shifts, breaks, maintenance }) - 1);
    }
    const { quantity = 1 } = given;
    const common = { name, source, given, calendar: indexOfCalendar.get(key) as number };
    return Array.from({ length: quantity }, (_, unit) => ({
      ...common,
      id: quantity > 1 ? `${name}#${unit + 1}` : name,
    }));
  });
  refuseDuplicates(machines);
  return {
    machines,
    calendars,
    breaks: dates.spans(request.breaks, '/breaks'),
    maintenance: dates.spans(request.maintenance, '/maintenance'),
  };
}

/** The words for a name that is no machine's. */
export function noSuchMachine(name: string, known: readonly string[]): string {
  const near = nearName(name, known);
  return `There is no machine ${shown(name)}. ${near ? `Did you mean ${shown(near)}?` : `The machines are ${listed(known.map(shown))}.`}`;
}

function refuseTooLarge(request: ShopRequest, machines: readonly MachineInput[]): void {
  const spansIn = ({ shifts = [], breaks = [], maintenance = [] }: MachineInput): number =>
    shifts.length + breaks.length + maintenance.length;
  const counts = {
    machines: machines.reduce((count, { quantity = 1 }) => count + quantity, 0),
    spans: machines.reduce((count, machine) => count + spansIn(machine), spansIn(request)),
    changeovers: request.changeovers?.length ?? 0,
  };
  for (const what of ['machines', 'spans', 'changeovers'] as const) {
    if (counts[what] <= MOST[what]) continue;
    const counted = what === 'spans' ? 'spans in its shifts, breaks and maintenance' : what;
    const message = `The request has ${counts[what]} ${counted}, and the limit is ${MOST[what]}.`;
    throw inputError(413, 'shop-too-large', [{ pointer: what === 'spans' ? '' : `/${what}`, message }]);
  }
}

function refuseEnding(shifts: readonly Span[], machine: string, pointer: string, dates: Dates): void {
  if (shifts.some(({ every }) => every < Number.POSITIVE_INFINITY)) return;
  const last = shifts.reduce((latest, { end }) => Math.max(latest, end), 0);
  const fact =
    shifts.length === 0
      ? 'has an empty list of shifts, so it is never open'
      : `has no shift that repeats, so it closes for good at ${dates.inWords(last)}`;
  const message = `Machine ${shown(machine)} ${fact}. Give a shift days or every. For a machine that is open but for some dates, leave shifts out and give that downtime as breaks.`;
  throw impossible('calendar-ends', pointer, message);
}

function refuseDuplicates(machines: readonly ReadMachine[]): void {
  const owners = new Map<string, number>();
  for (const { id, name, source } of machines) {
    for (const text of [name, id]) {
      const owner = owners.get(text) ?? source;
      owners.set(text, owner);
      if (owner === source) continue;
      const message = `This machine has the same id, ${shown(text)}, as machine number ${owner + 1}.`;
      throw impossible('duplicate-id', `/machines/${source}/id`, message);
    }
  }
}
