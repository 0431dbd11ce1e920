import { shown } from '../../../kernel/wording.js';
import { parseDate } from '../../../model/clock.js';
import { DAY_MS } from '../../../model/zone.js';
import { asDate } from '../files/number-formats.js';
import type { Findings } from '../findings.js';
import type { Column } from '../layout/columns.js';
import type { TableOrder } from '../order.js';
import type { Cell, Row } from '../sheet.js';
import { isSerialDay, roughNumber } from './content.js';
import { type DateOrder, type DateReadings, dateReadingsOf, isDate, orderShownBy, withYear } from './dates.js';
import { Unreadable } from './numbers.js';

const MIDNIGHT = 'T00:00:00';
const YEAR_MS = 365 * DAY_MS;
const FAR_MS = 5 * YEAR_MS;
const DAY_AND_MONTH = /^\D{0,12}\d\d?([./-]) ?\d\d?\1 ?\d\d/;

/** Reads the dates of one table into ISO 8601. */
export class DateReader {
  private readonly known = new Map<string, DateReadings>();
  private readonly isAllMidnight = new Map<Column, boolean>();
  private readonly yearlessOrders = new Map<Column, DateOrder | 'mixed' | undefined>();
  private readonly start: number | undefined;
  private shown: { order: DateOrder | 'mixed' | undefined } | undefined;

  /** `rows` are all of the sheet's, since a date in its title or in a row that is filtered out shows the order too. */
  constructor(
    private readonly rows: readonly Row[],
    private readonly order: Pick<TableOrder, 'dateOrder' | 'startAt'>,
    private readonly findings: Findings,
  ) {
    this.start = parseDate(order.startAt ?? '')?.reading;
  }

  /** `clock` is the time of day, where that has a column of its own. */
  read(cell: Cell, clock: Cell | undefined, column: Column, row: number): string | Unreadable {
    const place = { row, column: column.header };
    const day = this.isoOf(cell, column, row);
    if (day instanceof Unreadable) return day;
    const date = clock ? this.readings(`${day.slice(0, 10)} ${clock.text}`).dmy : day;
    if (date === undefined) return new Unreadable(`${shown(clock?.text)} is not a time of day.`);
    if (this.start !== undefined && Math.abs(Date.parse(date.slice(0, 10)) - this.start) > FAR_MS) {
      const message = (): string =>
        `${shown(cell.text)} in row ${row} was read as ${date}, more than five years from startAt.`;
      this.findings.warn('date-suspected', message, place);
    }
    if (clock || !date.endsWith(MIDNIGHT) || !this.holdsOnlyMidnights(column)) return date;
    // A bare day is released at its start, so only a due date differs.
    if (column.meaning.topic !== 'release') {
      const message = (): string =>
        `Every date in ${shown(column.header)} is at 0:00, so they were read as whole days: a job is due by the end of its day.`;
      this.findings.warn('date-assumed', message, place);
    }
    return date.slice(0, 10);
  }

  private isoOf(cell: Cell, column: Column, row: number): string | Unreadable {
    const { text, date } = cell;
    if (date !== undefined) return date;
    const serial = /^\d{5}(?:[.,]\d+)?$/.test(text)
      ? (cell.value ?? roughNumber({ text: text.replace(',', '.') }))
      : undefined;
    if (isSerialDay(serial)) {
      const day = asDate(serial, false).date as string;
      const message = (): string => `${text} in row ${row} was read as a spreadsheet's number for ${day}.`;
      this.findings.warn('date-assumed', message, { row, column: column.header });
      return day;
    }
    const iso = this.spelled(text, column);
    if (iso instanceof Unreadable) return this.yearless(text, column, row) ?? iso;
    this.doubtYear(text, iso, column, row);
    return iso;
  }

  /** The year is the one that puts the day nearest to the start. */
  private yearless(text: string, column: Column, row: number): string | Unreadable | undefined {
    const { start } = this;
    if (!isDate(withYear(text, 2000) ?? '')) return undefined;
    if (start === undefined) return new Unreadable(`${shown(text)} has no year. Set startAt to give it one.`);
    const year = new Date(start).getUTCFullYear();
    const tries = [year, year + 1, year - 1].map((some) => this.spelled(withYear(text, some) as string, column));
    const distance = (iso: string): number => Math.abs(Date.parse(iso.slice(0, 10)) - start);
    const [iso] = tries.filter((one) => typeof one === 'string').sort((a, b) => distance(a) - distance(b));
    if (iso === undefined) return tries[0];
    const message = (): string => `${shown(text)} in row ${row} has no year, and was read as ${iso}.`;
    this.findings.warn('date-assumed', message, { row, column: column.header });
    return iso;
  }

  /** In China and Japan 27/02/25 is a day in 2027. */
  private doubtYear(text: string, iso: string, { header }: Column, row: number): void {
    const [, first] = /^(\d\d)[./-]\d\d?[./-]\d\d(?!\d)/.exec(text) ?? [];
    if (first === undefined || this.start === undefined) return;
    const isFar = Math.abs(Date.parse(iso.slice(0, 10)) - this.start) > YEAR_MS / 2;
    if (!isFar || ![0, 1].includes(2000 + Number(first) - new Date(this.start).getUTCFullYear())) return;
    const message = (): string =>
      `${shown(text)} in row ${row} was read as ${iso}. If its year stands first, write that with four digits.`;
    this.findings.warn('date-suspected', message, { row, column: header });
  }

  private spelled(text: string, column: Column): string | Unreadable {
    const readings = this.readings(text);
    const { dmy, mdy } = readings;
    if (dmy === mdy)
      return (
        dmy ??
        new Unreadable(
          `${shown(text)} is not a date such as 2027-02-01 or 1 Feb 2027 14:00. Mend it, or set columns to leave this column out.`,
        )
      );
    const stated = this.order.dateOrder ?? column.meaning.dateOrder;
    if (stated)
      return (
        readings[stated] ??
        new Unreadable(`${shown(text)} is not a date in the order ${stated}. Check dateOrder.`, 'dateOrder')
      );
    if (dmy === undefined || mdy === undefined) return (dmy ?? mdy) as string;
    const order = this.shownOrder() ?? this.orderOfYearless(column);
    if (order === 'dmy' || order === 'mdy') return readings[order] as string;
    const cause = order === 'mixed' ? 'the file has dates in both orders' : 'no other date in the file tells which';
    return new Unreadable(
      `${shown(text)} could be ${dmy.slice(0, 10)} or ${mdy.slice(0, 10)}, and ${cause}. Set dateOrder to dmy or mdy.`,
      'dateOrder',
    );
  }

  private readings(text: string): DateReadings {
    const readings = this.known.get(text) ?? dateReadingsOf(text);
    this.known.set(text, readings);
    return readings;
  }

  private shownOrder(): DateOrder | 'mixed' | undefined {
    if (this.shown) return this.shown.order;
    const texts = new Set<string>();
    for (const { cells } of this.rows)
      for (const { text } of cells.values()) if (DAY_AND_MONTH.test(text)) texts.add(text);
    // A part number such as 10-20-30 is no evidence, unless the dates are written as briefly.
    const full = [...texts].filter((text) => /\d{4}/.test(text));
    this.shown = { order: orderShownBy(full.length > 0 ? full : texts) };
    return this.shown.order;
  }

  private orderOfYearless(column: Column): DateOrder | 'mixed' | undefined {
    if (!this.yearlessOrders.has(column))
      this.yearlessOrders.set(
        column,
        orderShownBy(new Set(column.cells.flatMap(({ text }) => withYear(text, 2000) ?? []))),
      );
    return this.yearlessOrders.get(column);
  }

  /** As where a database adds a time to every date. */
  private holdsOnlyMidnights(column: Column): boolean {
    const isMidnight = ({ text, date }: Cell): boolean => {
      const { dmy, mdy } = date === undefined ? this.readings(text) : { dmy: date, mdy: date };
      const iso = dmy ?? mdy ?? '';
      return iso.length <= 10 || (iso.endsWith(MIDNIGHT) && !/\b24:00/.test(text));
    };
    const answer = this.isAllMidnight.get(column) ?? column.cells.every(isMidnight);
    this.isAllMidnight.set(column, answer);
    return answer;
  }
}
