import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { renderAnswer } from '../../src/formats/answer.js';
import { openArchive } from '../../src/formats/table/files/archive.js';
import { readXlsx } from '../../src/formats/table/files/xlsx.js';
import { runTask } from '../../src/model/run.js';
import { solutionOf } from '../../src/requests/solution.js';
import { prepared } from '../support/tables.js';

const SHOP = { problem: 'work-center', startAt: '2027-02-01T06:00:00+01:00', timeLimitMs: 0 };
const TABLE = `Order,Duration,Setup,Due,Machine,Customer,Pallets,Zip,type
007,60,30,2027-02-01 07:00,Saw,=1+1,2,01234,_x0041_
=2+2,45.5,0,2027-02-02,Saw,"B\x07 & <C>",3,99,`;

async function answer(content, fields, options) {
  const request = await prepared(content, fields);
  const solution = solutionOf(request, await runTask(request.problem, request.task));
  const stored = JSON.parse(JSON.stringify({ request: request.request, origin: request.origin }));
  return (await renderAnswer(options, stored, solution)).body;
}

/** The first sheet's rows, with each cell under its header. */
async function rowsIn(bytes) {
  const [{ rows }] = await readXlsx(await openArchive(Buffer.from(bytes), 1e7));
  const [header, ...body] = rows.map(({ cells }) => cells);
  return body.map((cells) =>
    Object.fromEntries(
      [...cells].map(([at, cell]) => [header.get(at).text, cell.date ? [cell.date] : (cell.value ?? cell.text)]),
    ),
  );
}

test("a workbook has text, numbers and dates as such, and the table's other columns", async () => {
  expect(await rowsIn(await answer(TABLE, SHOP, { format: 'xlsx' }))).toMatchObject([
    {
      id: '007',
      end: 90,
      endAt: ['2027-02-01T07:30:00'],
      tardiness: 30,
      Customer: '=1+1',
      Pallets: 2,
      Zip: '01234',
      'type (yours)': '_x0041_',
    },
    { id: '=2+2', end: 135.5, endAt: ['2027-02-01T08:15:30'], Customer: 'B\x07 & <C>', Zip: '99' },
  ]);
});

test("CSV adds the shop's columns after the usual ones, and the table's only when asked", async () => {
  const own = 'type,id,start,end,startAt,endAt,machine,setupTime,tardiness,dueTime,dueAt';
  expect((await answer(TABLE, SHOP, { format: 'csv' })).split('\r\n')[0]).toBe(`\uFEFF${own}`);
  const [first] = parse(await answer(TABLE, SHOP, { format: 'csv', keepColumns: true }), { bom: true, columns: true });
  expect(first).toMatchObject({ machine: 'Saw', setupTime: '30', tardiness: '30', Customer: "'=1+1", Zip: '01234' });
});

test("each piece has its order's other columns, and a maintenance has none", async () => {
  const fields = { workPeriod: 1, maintenanceDuration: 1, algorithm: 'lpt' };
  const options = { format: 'json', keepColumns: true, include: ['xlsx'] };
  const { schedule, xlsx, reading } = JSON.parse(await answer('Qty,Cycle time,Note\n2,1,oak', fields, options));
  expect(schedule.map(({ data }) => data)).toEqual([{ Note: 'oak' }, undefined, { Note: 'oak' }]);
  expect((await rowsIn(Buffer.from(xlsx, 'base64'))).map(({ Note }) => Note)).toEqual(['oak', undefined, 'oak']);
  expect(reading.totalWork).toBe(2);
});

test('the data of jobs in JSON stands in for those columns', async () => {
  const json = JSON.stringify({ jobs: [{ processingTime: 1, data: { '=x': 5, tags: ['a'] } }] });
  const csv = await answer(
    json,
    { problem: 'work-center', contentType: 'application/json' },
    { format: 'csv', keepColumns: true },
  );
  expect(parse(csv, { bom: true, columns: true })).toMatchObject([{ "'=x": '5', tags: '["a"]' }]);
});
