// Reads a request's moments and spans into the caller's time unit, and refuses those that are spelt wrongly.
import { impossible, malformed } from '../../../kernel/errors.js';
import type { Clock } from '../../../model/clock.js';
import { DAY_MS } from '../../../model/zone.js';
import { FIXED, type Span } from '../calendar/spans.js';
import { type SpanInput, WEEKDAYS } from '../schema.js';

const SPELLINGS = [
  ['start', 'end'],
  ['startAt', 'endAt'],
  ['days', 'from', 'to'],
] as const;

export class Dates {
  private readonly known = { start: new Map<string, number>(), end: new Map<string, number>() };

  constructor(readonly clock: Clock | undefined) {}

  /** A moment given as `<name>Time` or as `<name>At`, or undefined. `pointer` is that of the object. */
  moment(time: number | undefined, date: string | undefined, name: string, pointer: string): number | undefined {
    if (date === undefined) return time;
    if (time === undefined) return this.timeOf(date, name === 'due' ? 'end' : 'start', `${pointer}/${name}At`);
    const message = `${name}Time (${time}) and ${name}At (${date}) are both given. Give one of them.`;
    throw malformed('invalid-request', `${pointer}/${name}At`, message);
  }

  spans(given: readonly SpanInput[] | undefined, pointer: string): Span[] {
    return (given ?? []).map((span, i) => this.span(span, `${pointer}/${i}`));
  }

  /** A time for a message: as a date where the request has them. */
  inWords(time: number): string {
    return this.clock?.reaches(time) ? this.clock.dateAt(time) : String(time);
  }

  private span(given: SpanInput, pointer: string): Span {
    refuseMisspelt(given, pointer);
    const { days, from = '', to = '', startAt, endAt = '', duration = FIXED } = given;
    const common = { duration, pointer, id: given.id === undefined ? undefined : String(given.id) };
    if (days !== undefined) {
      const clock = this.clockFor(`${pointer}/days`);
      const [opens, closes] = [msOfDay(from), msOfDay(to)];
      const weekly = {
        days: [...new Set(days.map((day) => WEEKDAYS.indexOf(day)))],
        from: opens,
        to: closes + (closes <= opens ? DAY_MS : 0),
      };
      const sinceMidnight = ((clock.readingAt(0) % DAY_MS) + DAY_MS) % DAY_MS;
      const [start, end] = [weekly.from, weekly.to].map((ms) => (ms - sinceMidnight) / clock.msPerUnit);
      return { ...common, start, end, every: (7 * DAY_MS) / clock.msPerUnit, weekly };
    }
    const start = startAt === undefined ? (given.start as number) : this.timeOf(startAt, 'start', `${pointer}/startAt`);
    const end = startAt === undefined ? (given.end as number) : this.timeOf(endAt, 'end', `${pointer}/endAt`);
    // A bare endAt on the day before startAt ends just as the span starts.
    if (end < start || (end === start && endAt.length === 'yyyy-mm-dd'.length)) {
      const [last, first] = startAt === undefined ? (['end', 'start'] as const) : (['endAt', 'startAt'] as const);
      const message = `${last} is ${given[last]}, before the ${first} of ${given[first]}.`;
      throw impossible('end-before-start', `${pointer}/${last}`, message);
    }
    return { ...common, start, end, every: given.every ?? Number.POSITIVE_INFINITY };
  }

  private timeOf(date: string, edge: 'start' | 'end', pointer: string): number {
    const time = this.known[edge].get(date) ?? this.clockFor(pointer).timeOf(date, edge);
    this.known[edge].set(date, time);
    return time;
  }

  private clockFor(pointer: string): Clock {
    if (this.clock) return this.clock;
    const message = `${pointer.slice(pointer.lastIndexOf('/') + 1)} needs the request's startAt, which is the date of time 0.`;
    throw malformed('invalid-request', pointer, message);
  }
}

function msOfDay(reading: string): number {
  const [hours, minutes] = reading.split(':').map(Number);
  return (60 * hours + minutes) * 60_000;
}

function refuseMisspelt(span: SpanInput, pointer: string): void {
  const used = SPELLINGS.filter((fields) => fields.some((field) => span[field] !== undefined));
  if (used.length !== 1) {
    const found =
      used.length === 0
        ? 'none of them'
        : used
            .flat()
            .filter((field) => span[field] !== undefined)
            .join(', ');
    const message = `A span has either start and end, or startAt and endAt, or days, from and to. This one has ${found}.`;
    throw malformed('invalid-request', pointer, message);
  }
  const missing = used[0].find((field) => span[field] === undefined);
  if (missing)
    throw malformed(
      'invalid-request',
      `${pointer}/${missing}`,
      `${missing} is missing. A span needs all of ${used[0].join(', ')}.`,
    );
  if (span.days !== undefined && span.every !== undefined) {
    throw malformed(
      'invalid-request',
      `${pointer}/every`,
      'every does not go with days, which repeat each week already.',
    );
  }
}
