import { expect, test } from 'vitest';
import { inspect, prepared, read } from '../../support/tables.js';
import { STYLE, styled, workbookOf } from '../../support/workbooks.js';

const SHOP = { problem: 'work-center', startAt: '2027-02-01T06:00:00+01:00' };

async function duesIn(cells, options, title = 'Due date') {
  const { jobs, codes } = await read(`Duration;${title}\n${cells.map((cell) => `1;${cell}`).join('\n')}`, {
    ...SHOP,
    ...options,
  });
  return [jobs.map(({ dueAt, dueTime }) => dueAt ?? dueTime), codes];
}

test.each(
  [
    [
      '2027-03-15',
      '2027/3/15',
      '20270315',
      '15.03.2027',
      '15. 3. 27',
      '3/15/2027',
      '15-Mar-27',
      '15MAR2027',
      'March 15th, 2027',
    ],
    [
      'Mo., 15. März 2027',
      '15 Mrz 2027',
      '15 mars 2027',
      '15 de marzo de 2027',
      '15 maart 2027',
      '15 marca 2027 r.',
      '15 março 2027',
    ],
    ['2027年3月15日', '２０２７年３月１５日（月）', '2027.03.15.'],
  ].flat(),
)('%s is a whole day', async (cell) => expect(await duesIn([cell])).toEqual([['2027-03-15'], []]));

test.each([
  ['2027-03-15T14:30', 'T14:30:00'],
  ['2027-03-15 14:30:15.000', 'T14:30:15'],
  ['2027-03-15T14:30:00+0200', 'T14:30:00+02:00'],
  ['2027-03-15 14:30 UTC', 'T14:30:00Z'],
  ['3/15/27 2:30 PM', 'T14:30:00'],
  ['Mar 15, 2027 12:05 a.m.', 'T00:05:00'],
  ['15.03.2027 14.30 Uhr', 'T14:30:00'],
  ['15 mars 2027 à 14h30', 'T14:30:00'],
  ['2027/3/15 下午2:30', 'T14:30:00'],
  ['14.03.2027 24:00', 'T00:00:00'],
])('%s has a time of day', async (cell, time) => expect(await duesIn([cell])).toEqual([[`2027-03-15${time}`], []]));

test.each(['30.02.2027', 'March', 'KW 12', '15.03.2027 25:00', '15.03.2027 14:30 EST', '15 jui 2027'])(
  '%s is refused',
  (cell) => expect(duesIn(['2027-03-15', cell])).rejects.toMatchObject({ errors: [{ row: 3, column: 'Due date' }] }),
);

test('the order of day and month comes from the request, the title or any other date, and is never guessed', async () => {
  expect((await duesIn(['03/02/2027'], { dateOrder: 'mdy' }))[0]).toEqual(['2027-03-02']);
  expect((await duesIn(['03/02/2027'], {}, 'Due (dd/mm/yyyy)'))[0]).toEqual(['2027-02-03']);
  expect((await duesIn(['03/02/2027', '03/20/2027']))[0]).toEqual(['2027-03-02', '2027-03-20']);
  expect((await read('Duration,Created,Due\n1,20.01.2027,03.02.2027', SHOP)).jobs[0].dueAt).toBe('2027-02-03');
  await expect(duesIn(['03/02/2027', '04/04/2027'])).rejects.toMatchObject({
    errors: [{ row: 2, option: 'dateOrder' }],
  });
  await expect(duesIn(['03/02/2027', '03/20/2027', '20/03/2027'])).rejects.toThrow('both orders');
  await expect(duesIn(['03/20/2027'], { dateOrder: 'dmy' })).rejects.toThrow('dateOrder');
});

test.each([
  [['2027-03-15 00:00:00'], ['2027-03-15'], ['date-assumed']],
  [['2027-03-15 00:00', '2027-03-15 08:00'], ['2027-03-15T00:00:00', '2027-03-15T08:00:00'], []],
  [['46461'], ['2027-03-15'], ['date-assumed']],
  [['27/03/15'], ['2015-03-27'], ['date-suspected']],
  [['2027-03-15', '00.00.0000'], ['2027-03-15', undefined], ['cells-empty']],
  [['120'], [120], ['column-guessed']],
])('the due dates %j', async (cells, dues, codes) => expect(await duesIn(cells)).toEqual([dues, codes]));

test("a workbook's date cells need no order, and a time of day may have its own column", async () => {
  const rows = [
    ['Duration', 'Release date', 'Due date', 'Due time'],
    [1, styled(STYLE.date, 46_421.25), styled(STYLE.date, 46_422), styled(STYLE.time, 0.5)],
  ];
  const { jobs, codes } = await read(workbookOf([{ name: 'A', rows }]), SHOP);
  expect([jobs, codes]).toEqual([
    [{ processingTime: 1, releaseAt: '2027-02-03T06:00:00', dueAt: '2027-02-04T12:00:00' }],
    [],
  ]);
});

test('a planned end is taken as the due date with a warning, and a planned start is only named', async () => {
  const { jobs, codes } = await read('Duration,Start date,Finish date\n1,2027-02-02,2027-02-03', SHOP);
  expect([jobs, codes]).toEqual([[{ processingTime: 1, dueAt: '2027-02-03' }], ['column-guessed', 'date-ignored']]);
});

test("the machine column's names become the machines, unless the request has some", async () => {
  const table = 'Duration;Machine;Can pause\n1;Saw, Mill;ja\n2;SAW.;no\n4;any;x\n9;Mill/Drill;0';
  const { jobs, machines } = await inspect(table, SHOP);
  expect(jobs.map((job) => job.machines)).toEqual([['Saw', 'Mill'], ['Saw'], undefined, ['Mill', 'Drill']]);
  expect(jobs.map(({ canPause }) => canPause)).toEqual([true, false, true, false]);
  expect([machines, (await prepared(table, SHOP)).request.machines]).toEqual(
    Array(2).fill([{ id: 'Saw' }, { id: 'Mill' }, { id: 'Drill' }]),
  );

  const given = { ...SHOP, machines: [{ id: 'Saw' }, { id: 'Mill/Drill' }] };
  await expect(prepared(table, given)).rejects.toMatchObject({
    code: 'unknown-machine',
    errors: [{ row: 2, column: 'Machine', option: 'filter' }],
  });
});

test('read needs no startAt for a table with dates', async () => {
  const { jobs, errors } = await inspect('Duration (h),Due\n2,2027-02-03', { problem: 'work-center' });
  expect([jobs, errors]).toEqual([[{ processingTime: 120, dueAt: '2027-02-03' }], []]);
});
