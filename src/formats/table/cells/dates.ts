// Dates as people and systems spell them: ISO 8601, day and month in either order, months by name, and 2027年2月1日.
import { parseDate } from '../../../model/clock.js';
import { folded, sensesOf } from '../words/lexicon.js';
import { isWeekday, monthNamed } from '../words/months.js';

export type DateOrder = 'dmy' | 'mdy';

/** What a text means under each order, in ISO 8601. A missing reading means that it is no date in that order. */
export type DateReadings = Readonly<Partial<Record<DateOrder, string>>>;

type Day = readonly [year: string, month: string | number, day: string];

const TIME =
  /(?:(上午|下午|晚上|午前|午後) ?)?(?<![\d:])(\d\d?) ?[:h時时点] ?(\d\d)?分?(?::?(\d\d)(?:[.,]\d+)?秒?)? ?(?:([ap])\.? ?m\.?|uhr|uur|h)? ?(z|utc|gmt|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?)?$/;

/** The Japanese era that began in 2019, as in 令和9年2月1日 and R9.2.1. */
const REIWA = /^(?:令和|r)(\d\d?)(?=[年./])/;

const two = (count: string | number): string => String(count).padStart(2, '0');

export function dateReadingsOf(text: string): DateReadings {
  if (text.length > 80 || !/\d/.test(text.normalize('NFKC'))) return {};
  const plain = folded(text)
    .replace(REIWA, (_, year) => String(2018 + Number(year)))
    .replace(/\s+/g, ' ')
    .replace(/(\d{4},? \d\d?)\.(\d\d)(?=(?: uhr| uur)?$)/, '$1:$2')
    .replace(/ (\d\d?) ?([ap]m)$/, ' $1:00 $2');
  const time = TIME.exec(plain);
  const clock = time ? clockOf(time) : '';
  if (clock === undefined) return {};
  const [dmy, mdy] = daysIn(plain.slice(0, time?.index).replace(/(?<=\d)t$/, '')).map((day) => isoOf(day, clock));
  return { dmy, mdy };
}

/** Such as `T14:30` or `T14:30:15+01:00`. */
function clockOf([, half, hours, minutes = '00', seconds = '00', letter, zone = '']: RegExpExecArray):
  | string
  | undefined {
  const isAfternoon = letter ? letter === 'p' : half ? sensesOf(half).has('pm') : undefined;
  if (isAfternoon !== undefined && Number(hours) > 12) return undefined;
  const hour = isAfternoon === undefined ? Number(hours) : (Number(hours) % 12) + (isAfternoon ? 12 : 0);
  const [, sign, zoneHours, zoneMinutes = '00'] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = sign ? `${sign}${zoneHours}:${zoneMinutes}` : zone && 'Z';
  return `T${two(hour)}:${minutes}:${seconds}${offset}`;
}

/** The day under each order, or none. */
function daysIn(text: string): Day[] {
  const compact = /^((?:19|2\d|99)\d\d)(\d\d)(\d\d) ?$/.exec(text);
  const bare = text.replace(/\(.\)|(?:星期|周).|.曜日?/, '').replace(/[年月日号]/g, ' ');
  const numbers = compact?.slice(1) ?? bare.match(/\d+/g) ?? [];
  const words: string[] = bare.match(/\p{L}+/gu) ?? [];
  // "mar." is a Tuesday too, and then stands before the month.
  const name = numbers.length === 2 ? words.findLast(monthNamed) : undefined;
  if (words.some((word) => word !== name && !isWeekday(word) && !sensesOf(word).has('filler'))) return [];
  const [first, second, third] = numbers;
  if (name !== undefined) {
    const month = monthNamed(name) as number;
    const day: Day = first.length === 4 ? [first, month, second] : [second, month, first];
    return [day, day];
  }
  if (numbers.length !== 3 || /[^\d\p{L}\s./,-]/u.test(bare)) return [];
  if (first.length === 4 || text.includes('年')) return Array(2).fill([first, second, third]);
  return [
    [third, second, first],
    [third, first, second],
  ];
}

function isoOf([year, month, day]: Day, clock: string): string | undefined {
  if (year.length !== 2 && year.length !== 4) return undefined;
  const date = `${year.padStart(4, '20')}-${two(month)}-${two(day)}`;
  const reading = parseDate(date)?.reading;
  if (reading === undefined) return undefined;
  const isDayEnd = clock.startsWith('T24:00:00');
  const iso = isDayEnd
    ? `${new Date(reading + 86_400_000).toISOString().slice(0, 10)}T00${clock.slice(3)}`
    : date + clock;
  return parseDate(iso) && iso;
}

/** A day such as `15-Feb`, `15.2.`, `2/15` or `2月15日`, with a year put in. Undefined for any other text. */
export function withYear(text: string, year: number): string | undefined {
  if (text.length > 30) return undefined;
  if (/^\d\d?月\d\d?[日号]/.test(text)) return `${year}年${text}`;
  return /^(?:\d\d?\/\d\d?|\d\d?\.\d\d?\.|(?=.*\p{L}{3})\D*\d\d?\D*)$/u.test(text) ? `${text} ${year}` : undefined;
}

export function isDate(text: string): boolean {
  const { dmy, mdy } = dateReadingsOf(text);
  return (dmy ?? mdy) !== undefined;
}

/** The order that the unambiguous texts agree on: `mixed` if they show both, and undefined if they show none. */
export function orderShownBy(texts: Iterable<string>): DateOrder | 'mixed' | undefined {
  let shown: DateOrder | undefined;
  for (const text of texts) {
    const { dmy, mdy } = dateReadingsOf(text);
    if ((dmy === undefined) === (mdy === undefined)) continue;
    const order = dmy === undefined ? 'mdy' : 'dmy';
    if (shown !== undefined && shown !== order) return 'mixed';
    shown = order;
  }
  return shown;
}
