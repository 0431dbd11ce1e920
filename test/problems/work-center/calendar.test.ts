// Open hours and maintenances against the reference's calendar, which is filled in minute by minute.
import { describe, expect, test } from 'vitest';
import { Random } from '../../../src/kernel/random.js';
import { clockOf } from '../../../src/model/clock.js';
import { LOOK_FURTHER } from '../../../src/problems/work-center/calendar/hours.js';
import { Unroller } from '../../../src/problems/work-center/calendar/spans.js';
import { Dates } from '../../../src/problems/work-center/intake/dates.js';
import { readPlant } from '../../../src/problems/work-center/intake/machines.js';
import { calendarsOf } from '../../../src/problems/work-center/model/shop.js';
import { awkwardShop } from './awkward-shops.js';
import { machinesOf, place } from './reference.js';
import { OBJECTIVES, runsOr } from './support.js';

/** Well before the reference's horizon, past which it knows no maintenance that could push one earlier. */
const COMPARED = 1000;

/** The first machine's calendar, in steps of one unit. */
function calendarOf(request) {
  const plant = readPlant(request, new Dates(clockOf(request)));
  return calendarsOf(plant, new Unroller({ dates: request, scale: 1, grain: 1 }))[0];
}

/** `tick` is the number of the calendar's steps in one of the reference's. */
function expectSame({ hours, stops }, { open, maintenances }, tick, context) {
  hours.cover(COMPARED * tick);
  const openIn = (at) => (hours.openUntil((at + 1) * tick) - hours.openUntil(at * tick)) / tick;
  expect(Array.from({ length: COMPARED }, (_, at) => openIn(at)).join(''), context).toBe(
    open.subarray(0, COMPARED).join(''),
  );
  const count = stops.firstAfter(COMPARED * tick);
  const overlaps = maintenances.some(({ opens, latest }) => latest < opens);
  if (stops.overlap) expect(overlaps, context).toBe(true);
  if (overlaps) return;
  const found = Array.from({ length: count }, (_, task) =>
    [stops.earliest, stops.latest, stops.duration].map((times) => times[task] / tick),
  );
  const expected = maintenances
    .filter(({ latest, duration }) => latest < COMPARED && (latest >= 0 || latest + duration > 0))
    .map(({ earliest, latest, duration }) => [Math.max(0, earliest), latest, duration + Math.min(0, latest)]);
  expect(found.join(' '), context).toBe(expected.join(' '));
}

describe('spans with a start and an end', () => {
  function* shops(runs, random) {
    for (let left = runsOr(runs); left > 0; left--) {
      const request = awkwardShop(random, { machines: [1, 1], objectives: OBJECTIVES });
      yield [request, machinesOf(request)[0]];
    }
  }

  test('give the same open minutes and maintenances', () => {
    for (const [request, expected] of shops(300, new Random(1))) {
      expectSame(calendarOf(request), expected, 1, JSON.stringify(request));
    }
  });

  test('do so too where hundreds occur once', () => {
    const random = new Random(2);
    for (let left = runsOr(20); left > 0; left--) {
      const maintenance = Array.from({ length: 100 }, (_, i) => {
        const start = 12 * i + random.below(3);
        return random.below(2) ? { start, end: start + 2 } : { start, end: start + random.between(9, 90), duration: 1 };
      });
      const request = { maintenance, machines: [{ availableTime: random.below(300) }] };
      expectSame(calendarOf(request), machinesOf(request)[0], 1, JSON.stringify(request));
    }
  });

  test('put a block in its first place', () => {
    const random = new Random(3);
    for (const [request, expected] of shops(200, random)) {
      const { hours } = calendarOf(request);
      for (let left = 10; left > 0; left--) {
        const [ready, length, canPause] = [random.below(200), random.below(25), random.below(2) === 1];
        const first = place(expected, ready, length, canPause);
        let end = hours.fit(ready, length, canPause);
        while (end === LOOK_FURTHER && hours.began < 2 * COMPARED) end = hours.fit(hours.began, length, canPause);
        const context = JSON.stringify({ ready, length, canPause, request });
        if (first) expect([hours.began, end], context).toEqual(first);
        else expect(end === LOOK_FURTHER || end > COMPARED, context).toBe(true);
      }
    }
  });
});

describe('weekly spans', () => {
  const DAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
  /** The reference counts in quarters of an hour here. */
  const [TICK, TICK_MS, DAY] = [15, 900_000, 96];

  /** By what the wall clock shows, in ticks since 1970: the first tick from `startAt` at which it does. */
  function wallClock(timeZone, startAt) {
    const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
    const first = new Map();
    for (let tick = 18 * DAY; tick >= -4 * DAY; tick--) {
      const shown = format.format(Date.parse(startAt) + tick * TICK_MS);
      first.set(Date.parse(`${shown.replace(' ', 'T')}Z`) / TICK_MS, tick);
    }
    return first;
  }

  function occurrences({ days, from, to, duration }, clock, startAt) {
    // A reading that is skipped comes as long after the day before's as it would have without the change.
    const tickOf = (reading) => clock.get(reading) ?? clock.get(reading - DAY) + DAY;
    const today = Math.floor(Date.parse(startAt) / TICK_MS / DAY);
    return Array.from({ length: 18 }, (_, i) => today - 2 + i)
      .filter((day) => days.includes(DAYS[new Date(day * DAY * TICK_MS).getUTCDay()]))
      .map((day) => ({ start: tickOf(day * DAY + from), end: tickOf(day * DAY + to + (to <= from ? DAY : 0)) }))
      .filter(({ start, end }) => end > start && end > 0)
      .map((one) => (duration === undefined ? one : { ...one, duration: Math.min(duration, one.end - one.start) }));
  }

  const written = ({ days, from, to, duration }) => {
    const reading = (ticks) => `${Math.floor(ticks / 4)}:${String((ticks % 4) * TICK).padStart(2, '0')}`;
    return { days, from: reading(from), to: reading(to), ...(duration !== undefined && { duration: duration * TICK }) };
  };

  test.each([
    ['Europe/Berlin', '2027-03-24T08:15Z'],
    ['Europe/Berlin', '2027-10-31T00:45Z'],
    ['America/New_York', '2027-11-03T23:00Z'],
    ['Australia/Lord_Howe', '2027-04-01T00:00Z'],
    ['Australia/Lord_Howe', '2027-09-30T13:30Z'],
    ['Pacific/Chatham', '2027-09-23T05:00Z'],
    ['America/Havana', '2027-03-11T05:00Z'],
    ['America/Santiago', '2027-04-01T12:00Z'],
    ['Asia/Kathmandu', '2027-06-01T00:00Z'],
  ])('follow the wall clock of %s from %s', (timeZone, startAt) => {
    const random = new Random(4);
    const clock = wallClock(timeZone, startAt);
    // Clocks change on weekend nights, so most edges are put there.
    const edge = () => (random.below(3) ? (DAY - 6 + random.below(24)) % DAY : random.below(DAY));
    const span = () => ({
      days: DAYS.filter((day) => day === 'sun' || random.below(2)),
      from: edge(),
      to: edge() || DAY,
    });
    for (let left = runsOr(25); left > 0; left--) {
      const [shifts, breaks, stop] = [[span(), span()], random.below(2) ? [span()] : [], span()];
      if (random.below(2)) stop.duration = random.between(1, ((stop.to - stop.from + DAY - 1) % DAY) + 1);
      const unrolled = (spans) => spans.flatMap((one) => occurrences(one, clock, startAt));
      const fromZero = (spans) => unrolled(spans).map(({ start, end }) => ({ start: Math.max(0, start), end }));
      const [expected] = machinesOf({
        shifts: fromZero(shifts),
        breaks: fromZero(breaks),
        maintenance: unrolled([stop]),
      });
      const request = {
        startAt,
        timeZone,
        shifts: shifts.map(written),
        breaks: breaks.map(written),
        maintenance: [written(stop)],
      };
      expectSame(calendarOf(request), expected, TICK, JSON.stringify(request));
    }
  });
});
