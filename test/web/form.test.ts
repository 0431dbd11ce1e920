import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { clockIn, lengthIn, numberIn } from '../../src/web/model/amounts.js';
import { recall, remember } from '../../src/web/model/choices.js';
import { requestOf } from '../../src/web/model/draft.js';
import { examplesOf, formSchema } from '../../src/web/model/problems.js';
import { readShop, writeShop } from '../../src/web/model/saved-shop.js';
import { useApp } from '../support/app.js';

const api = useApp();
const PINNED = readFileSync(new URL('shop-1.json', import.meta.url), 'utf8');
const MINUTES = { time: 'minutes', ordersGiveWear: false };

let problems;
beforeAll(async () => {
  ({ problems } = await (await fetch(`${api.url}/v1/problems`)).json());
});
const schemaOf = (name) => formSchema(problems.find((problem) => problem.name === name));

describe('what a planner types', () => {
  test('numbers take either decimal mark, unless it might group thousands', () => {
    expect(['7,5', '7.5', ' 12 ', '0,125', '1,2345'].map(numberIn)).toEqual([7.5, 7.5, 12, 0.125, 1.2345]);
    for (const text of ['1,200', '1.200,5', '', '8 h', '0x10', '1 000']) expect(numberIn(text)).toBeNaN();
  });

  test('lengths convert, and a colon means sixtieths', () => {
    expect(lengthIn('8:00', 'hours', 'minutes')).toBe(480);
    expect(lengthIn('0:06', 'hours', 'hours')).toBe(0.1);
    expect(lengthIn('2:30', 'minutes', 'seconds')).toBe(150);
    expect(lengthIn('1,5', 'days', 'hours')).toBe(36);
    expect(lengthIn('8:60', 'hours', 'minutes')).toBeNaN();
    expect(lengthIn('1:30', 'days', 'minutes')).toBeNaN();
  });

  test('times of day have many spellings', () => {
    expect(['6', '6:00', '06.00', '0600', '600', '6 am'].map(clockIn)).toEqual(Array(6).fill('06:00'));
    expect(['12 am', '12pm', '10:30 PM', '24'].map(clockIn)).toEqual(['00:00', '12:00', '22:30', '24:00']);
    for (const text of ['24:01', '25', '6:5', '6.5', '13 pm', 'six']) expect(clockIn(text)).toBeUndefined();
  });
});

describe('the form', () => {
  test("gives back every example's request", () => {
    for (const problem of problems) {
      for (const [i, { settings }] of examplesOf(problem).entries()) {
        const { jobs, quantityMode, startAt, ...request } = problem.examples[i].request;
        const units = { time: request.timeUnit ?? 'minutes', ordersGiveWear: jobs.some((job) => 'wear' in job) };
        const { fields, faults } = requestOf(settings, formSchema(problem), units);
        const toMinutes = JSON.stringify({ ...request, startAt }).replace(/(T\d\d:\d\d):00[^"]*/g, '$1');
        expect([fields, faults]).toEqual([JSON.parse(toMinutes), {}]);
      }
    }
  });

  test('names each faulty field', () => {
    const draft = {
      machines: [{ speed: '0', quantity: '1.5' }, { serviceInterval: '3000 wear' }],
      shifts: [{ days: [], from: '24:00', to: '' }],
      breaks: [{ startAt: ' 8:00', endAt: '2027-01-04 8:70' }],
      serviceDuration: '1,200 minutes',
      changeovers: [{ from: 'a', to: 'b' }],
    };
    expect(requestOf(draft, schemaOf('work-center'), MINUTES).faults).toEqual({
      '/machines/0/speed': 'This must be a number above 0.',
      '/machines/0/quantity': 'This must be a whole number of at least 1.',
      '/machines/1/serviceInterval': 'Your table has no wear column, so give this as run time.',
      '/shifts/0/days': 'Choose at least one.',
      '/shifts/0/from': 'Write a time of day, such as 6:00 or 22:30.',
      '/shifts/0/to': 'Fill this in.',
      '/breaks/0/startAt': 'Choose the day too.',
      '/breaks/0/endAt': 'Write a time of day from 0:00 to 23:59.',
      '/serviceDuration': 'This can be read in two ways. Write 1200 or 1.2000.',
      '/changeovers/0/time': 'Fill this in.',
    });
  });

  test('does not take a service interval in hours for one in shots', () => {
    const units = { time: 'minutes', ordersGiveWear: true };
    expect(requestOf({ serviceInterval: '40 hours' }, schemaOf('work-center'), units)).toEqual({
      fields: {},
      faults: { '/serviceInterval': 'Your table has a wear column, so give this in units of wear.' },
    });
  });
});

describe('a saved shop', () => {
  test('of format 1 opens whole, and keeps its meaning', () => {
    const shop = readShop(`\uFEFF${PINNED}`, problems);
    expect(JSON.parse(writeShop(shop))).toEqual(JSON.parse(PINNED));
    expect(requestOf(shop.settings['work-center'], schemaOf('work-center'), MINUTES)).toEqual({
      faults: {},
      fields: {
        timeZone: 'Europe/Berlin',
        timeLimitMs: 2000,
        objective: 'lateJobs',
        canPause: true,
        machines: [
          { id: 'Mill 1', serviceInterval: 2400, initialWear: 1890, initialFamily: 'steel' },
          {
            id: 'Mill 2',
            quantity: 2,
            speed: 1.5,
            availableAt: '2027-03-24T09:30',
            maintenance: [{ days: ['thu'], from: '07:00', to: '16:00', duration: 120 }],
          },
        ],
        shifts: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri'], from: '06:00', to: '22:00' }],
        breaks: [{ id: 'Easter', startAt: '2027-03-26', endAt: '2027-03-29' }],
        serviceDuration: 45,
        changeovers: [{ from: 'brass', to: 'steel', time: 1.5 }],
      },
    });
    const periodic = requestOf(shop.settings['periodic-maintenance'], schemaOf('periodic-maintenance'), {
      time: 'hours',
    });
    expect(periodic.fields).toEqual({ workPeriod: 8, maintenanceDuration: 0.5, timeUnit: 'hours' });
  });

  test.each([
    [PINNED.slice(0, 200), 'it is damaged'],
    ['null', 'it is not a saved shop'],
    ['{"jobs":[]}', 'it is not a saved shop'],
    [PINNED.replace('"version": 1', '"version": 2'), 'a later Millwright saved it in format 2'],
    [PINNED.replace('"version": 1', '"version": "1"'), 'no valid format version'],
    [PINNED.replace('"speed": "1,5"', '"speed": 1.5'), '/settings/work-center/machines/1/speed must be text'],
    [PINNED.replace('"maintenance": []', '"maintenance": {}'), '/settings/work-center/maintenance must be a list'],
    [PINNED.replace('"speed"', '"constructor"'), 'does not know /settings/work-center/machines/1/constructor'],
    [PINNED.replace('["thu"]', '["Thursday"]'), '/days/0 must be one of mon, tue'],
    [PINNED.replace('"true"', '"yes"'), '/canPause must be one of true, false'],
    [PINNED.replace('"layouts"', '"tables"'), '/layouts is missing'],
  ])('is refused whole, with the reason (%#)', (text, reason) => {
    expect(() => readShop(text, problems)).toThrow(reason);
  });

  test('gives its choices to an export with the same headers, and to no other', () => {
    const { layouts } = readShop(PINNED, problems);
    const reading = (headers, sheets) => ({ columns: headers.map((header) => ({ header })), sheets });
    const [{ headers, choices }] = layouts;
    const { sheet, ...withoutSheet } = choices;
    expect(recall(layouts, 'work-center', reading(['Kunde', ...headers], [sheet]))).toEqual(choices);
    expect(recall(layouts, 'work-center', reading(headers, ['Week 13']))).toEqual(withoutSheet);
    expect(recall(layouts, 'work-center', reading(headers.slice(1)))).toBeUndefined();
    expect(recall(layouts, 'machine-wear', reading(headers))).toBeUndefined();
    const forgotten = remember(layouts, { ...layouts[0], choices: {} });
    expect(recall(forgotten, 'work-center', reading(headers))).toBeUndefined();
  });
});
