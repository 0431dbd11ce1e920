import { expect, test } from 'vitest';
import { inspect, prepared, read, timesIn } from '../../support/tables.js';

const PERIOD = { workPeriod: 480, maintenanceDuration: 30 };
const PLANT = 'Order,Op,Work center,Duration\nA,10,Saw,90\nA,20,Mill,120\nB,10,saw,45\nTotal,,,255';

test('columns overrides the guess for its own fields only, and finds the header by its names', async () => {
  const table = 'Week 12\nOrder,Op,Alpha,Beta,Qty\nA,10,1,2,5';
  const columns = { id: ['order', 'Op'], processingTime: ['Alpha', 'Beta'] };
  expect((await read(table, { columns })).jobs).toEqual([{ id: 'A-10', processingTime: 3, quantity: 5 }]);
  expect((await read(table, { columns: { ...columns, quantity: null } })).codes).toEqual([
    'rows-ignored',
    'columns-ignored',
  ]);
});

test('repeated and missing titles can be named by their letter', async () => {
  const options = { columns: { processingTime: ['Time (C)', 'Column D'] } };
  expect((await read('Order,Time,Time,\nA,1,2,4', options)).jobs[0].processingTime).toBe(6);
  expect((await timesIn('A;1\nB;2', { headerRow: 0, columns: { processingTime: 'Column B' } }))[0]).toEqual([1, 2]);
});

test('columnUnits beats the title and silences the doubt', async () => {
  const options = (unit) => ({ timeUnit: 'minutes', columnUnits: { 'Cycle (TMU)': unit } });
  expect(await timesIn('Qty,Cycle (TMU)\n2,2:30', options('mm:ss'))).toEqual([[2.5], []]);
  expect(await timesIn('Qty,Cycle (TMU)\n2,2', options('hours'))).toEqual([[120], []]);
});

test('a filter keeps the rows that match in any case, and accounts for the others', async () => {
  const { jobs, reading, preview, warnings } = await inspect(PLANT, { filter: { 'Work center': 'SAW' } });
  expect(jobs.map(({ id }) => id)).toEqual(['A', 'B']);
  expect(reading.rowsLeftOut).toEqual([3, 5].map((row) => ({ row, reason: 'filter' })));
  expect(preview.values[2].map(({ value }) => value)).toEqual(['Saw', 'Mill', 'saw']);
  expect(warnings.map(({ code }) => code)).toEqual(['columns-ignored']);
});

test('a filter says which values no row has, and which rows have no value', async () => {
  const { codes } = await read('Order,Plant,Duration\nA,7,1\nB,,2', { filter: { Plant: [7, 8] } });
  expect(codes).toEqual(['filter-unmatched', 'rows-unfiltered']);
});

test('numbered ids avoid those that other rows have', async () => {
  const { jobs, codes } = await read('id,duration\nA,1\nA,2\nA (2),4\nA,9', { duplicateIds: 'number' });
  expect([jobs.map(({ id }) => id), codes]).toEqual([['A', 'A (3)', 'A (2)', 'A (4)'], ['ids-numbered']]);
});

test('rows with no time can be skipped, and cells corrected', async () => {
  const table = 'id,duration\nA,1\nB,\nC,-\nD,x';
  const options = { emptyTimes: 'skip', corrections: [{ row: 5, column: 'duration', value: '4' }] };
  expect(await timesIn(table, options)).toEqual([[1, 4], ['rows-skipped']]);
  await expect(read(table, { emptyTimes: 'skip' })).rejects.toThrow('"x" is not a number');
});

test.each([
  [PLANT, {}, 'duplicateIds', 'Row 3, column "Order": This job has the same id, "A", as the job in row 2.'],
  ['id,duration\nA,', {}, 'emptyTimes', 'empty'],
  ['id,length\nA,1', {}, 'columns', 'no column is named processingTime'],
  ['id,Sawing time,Drilling time\nA,1,2', {}, 'columns', 'could each be'],
  [PLANT, { columns: { id: 'Ordr' } }, 'columns', 'Did you mean "Order"?'],
  [PLANT, { columns: { dueAt: 'Op' } }, 'columns', 'no field of these jobs'],
  [PLANT, { filter: { Plant: 1 } }, 'filter', 'no such column'],
  [PLANT, { filter: { Op: 30 } }, 'filter', 'has "10", "20"'],
  [PLANT, { headerRow: 9 }, 'headerRow', 'empty'],
])('%j with %j is refused, naming %s, and read gives the same errors', async (table, fields, option, words) => {
  const { errors } = await prepared(table, { ...PERIOD, ...fields }).catch((error) => error);
  expect(errors[0]).toMatchObject({ option, message: expect.stringContaining(words) });
  expect(errors[0].message).toContain(option);
  expect((await inspect(table, fields)).errors).toEqual(errors);
});

test.each([
  [{ filter: Object.fromEntries(Array(51).fill('x').entries()) }, 'at most 50 names'],
  [{ columns: '{"id"' }, 'columns is not valid JSON'],
  [{ columnUnits: { Duration: 'weeks' } }, '"Duration" in columnUnits must be one of seconds'],
])('the option %j is refused', (fields, words) => expect(inspect(PLANT, fields)).rejects.toThrow(words));

test("times such as 8:00 are converted, and fix the table's unit", async () => {
  const fields = { workPeriod: '8:00', maintenanceDuration: '0:30:30' };
  const { request, warnings } = await prepared('id,Duration (h)\nA,2', fields);
  expect(request).toMatchObject({ workPeriod: 480, maintenanceDuration: 30.5, jobs: [{ processingTime: 120 }] });
  expect(warnings[0].message).toContain('8:00');
  const json = JSON.stringify({ jobs: [{ processingTime: 1 }], timeUnit: 'hours', maintenanceDuration: 1 });
  expect((await prepared(json, { contentType: 'application/json', workPeriod: '7:30' })).request.workPeriod).toBe(7.5);
});

test('lists, objects and flags in a query are JSON', async () => {
  const machines = [{ id: 'Saw', serviceInterval: 100, serviceDuration: '1:00' }];
  const { request } = await prepared('id,duration\nA,2', { problem: 'work-center', machines, canPause: true });
  expect(request).toMatchObject({ machines: [{ id: 'Saw', serviceDuration: 60 }], canPause: true });
});

test('read describes a table whose times it cannot find, beneath its title', async () => {
  const { reading, preview, errors } = await inspect('Orders\nAlpha;Beta;Unit\nRail;120;MIN\nPost;85;MIN');
  expect(reading).toMatchObject({ headerRow: 2, rowsRead: 0, rowsLeftOut: [{ row: 1, reason: 'title' }] });
  expect(reading.columns[1]).toEqual({ header: 'Beta', field: null, samples: ['120', '85'] });
  expect([preview.rows[0], errors[0].option]).toEqual([{ row: 3, cells: ['Rail', '120', 'MIN'] }, 'columns']);
});

test('read gives the jobs that solve would plan, and checks them against the parameters that it has', async () => {
  const table = 'Order;Menge;Gesamtzeit (Std.)\nA;2,5;4,5\nB;3;9\nSumme;;13,5';
  const fields = { timeUnit: 'minutes', maintenanceDuration: 1 };
  const { reading, jobs, errors } = await inspect(table, fields);
  const { request, origin } = await prepared(table, { ...fields, workPeriod: 600 });
  expect([request.jobs, request.quantityMode, origin.table.reading, errors]).toEqual([jobs, 'total', reading, []]);
  expect((await inspect(table, { ...fields, ...PERIOD })).errors).toMatchObject([
    { row: 3, column: 'Gesamtzeit (Std.)' },
  ]);
});

test('read answers for an empty file, an open quote and JSON', async () => {
  expect((await inspect('')).errors[0].message).toContain('empty');
  expect((await inspect('id,duration\nA,1\n"B,2')).errors).toMatchObject([{ row: 3 }]);
  const { reading, errors } = await inspect('{"jobs":[{"processingTime":2,"quantity":3}]}', {
    contentType: 'application/json',
  });
  expect([reading.totalWork, errors]).toEqual([6, []]);
});

test.each([
  ['A,90\nB,120\nRazem,210', [90, 120], ['total-ignored']],
  ['A,90\nB,120\n合計,210', [90, 120], ['total-ignored']],
  ['A,90\nB,120\nSumme Säge,210\nC,5\nEindtotaal,215', [90, 120, 5], ['total-ignored']],
  ['W1,90\nW2,120\nMonday,210\nW3,5\nTotal,215', [90, 120, 210, 5], ['total-ignored', 'total-suspected']],
  ['A,1\nB,5\nAverage,3', [1, 5, 3], ['total-suspected']],
  ['Global,1\nB,5\nC,2\nD,4\nE,7\nF,3', [1, 5, 2, 4, 7, 3], []],
  ['W1,30\nW2,30\nW3,60\nW4,5', [30, 30, 60, 5], []],
])('the totals of %j', async (rows, times, codes) =>
  expect(await timesIn(`id,duration\n${rows}`)).toEqual([times, codes]),
);
