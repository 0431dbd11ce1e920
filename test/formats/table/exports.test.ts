import { describe, expect, test } from 'vitest';
import { read } from '../../support/tables.js';

const SHOP = { problem: 'work-center', startAt: '2027-02-01T06:00:00Z', timeUnit: 'minutes' };
const ROUTINE = ['columns-ignored', 'durations-converted'];

/** The first job, and the warnings that call for a look. */
async function firstOf(table, options = SHOP) {
  const { jobs, codes } = await read(table, options);
  return [jobs[0], codes.filter((code) => !ROUTINE.includes(code))];
}

test.each([
  ['Auftrag;Dauer (Industrieminuten)\nA;150', 90, ['unit-converted']],
  ['Auftrag;Vorgabezeit [IM]\nA;50', 30, ['unit-converted']],
  ['Order,Cycle time (ms)\nA,30000', 0.5, []],
  ['Order;Cycle time\nA;1\'30"', 1.5, []],
  ['Order,Hour(s)\nA,2', 120, []],
  ['Order,Time(s)\nA,30', 0.5, []],
  ['Order;Aantal uren\nA;2', 120, []],
  ['Order,Qty,Parts per hour\nA,50,120', 0.5, ['unit-converted']],
  ['Order,Qty,Run time,Unit\nA,50,30,Pcs/Hr', 2, ['unit-converted']],
  ['Order,Qty,Cycle time,Parts per hour\nA,50,3,120', 3, ['column-chosen']],
  ['Auftrag;Menge;Basismenge;Maschinenzeit\nA;200;100;25', 0.25, ['quantity-based']],
  ['Order,Qty,Run time,Per\nA,200,30,10', 3, ['quantity-based']],
  ['Order,Qty,Run time,Price,Per\nA,200,30,4,10', 30, ['quantity-assumed']],
  ['Order,Qty,Total time,Base quantity\nA,200,30,10', 30, ['column-unused']],
  ['Order,Duration,Priority\nA,90,H\nB,5,M', 90, ['priority-ignored']],
  ['Order,Duration,Size\nA,90,S\nB,5,M', 90, ['unit-ignored']],
  ['Order,Duration,Shift\nA,90,Day', 90, ['unit-ignored']],
  ['Order,Duration,Notes\nA,2,hours', 2, ['unit-ignored']],
  ['Minutes,\n5,rush', 5, []],
  ['Order,Duration,\nA,2,h', 120, ['unit-assumed']],
  ['Order,Setup (min),Run (min),Total (min)\nA,10,90,100', 90, ['column-chosen']],
  ['Order,Setup,Total time\nA,10,100', 100, ['column-guessed']],
  ['Order,Hrs (setup+run)\nA,2', 120, ['column-guessed']],
  ['Order,Min duration\nA,2', 2, ['unit-unknown']],
  ['Order,Max hours\nA,2', 120, ['column-guessed']],
  ['Order,Run time,Run basis\nA,2,H\nB,30,Pcs/Hr', 120, ['unit-assumed', 'unit-converted']],
  ['Order,Duration,VGE\nA,2,H\nB,5,MIN', 120, ['unit-assumed']],
  ['Auftrag;Dauer (AT)\nA;2', 2, ['unit-unknown']],
  ['Order,Duration (working days)\nA,2', 2, ['unit-unknown']],
  ['Order,Run hours per M\nA,2', 120, ['unit-unknown']],
  ['Order,Qty,Duration per pallet\nA,50,2', 2, ['quantity-assumed']],
  ['Hours,Remark\n90 min,Order\n2,', 90, []],
])('the time in %j is %d minutes', async (table, processingTime, codes) => {
  expect(await firstOf(table)).toEqual([expect.objectContaining({ processingTime }), codes]);
});

test('a base quantity yields to a quantityMode of total', async () => {
  const { jobs } = await read('Order,Qty,Base qty,Duration\nA,200,100,25', { quantityMode: 'total' });
  expect(jobs[0].processingTime).toBe(25);
});

test.each([
  ['Order,Qty,Base qty,Duration\nA,200,100,25\nB,5,,3', 'how many pieces'],
  ['Order,Qty,Pcs/h\nA,200,0', 'above 0'],
])('%j is refused', async (table, words) => {
  await expect(read(table)).rejects.toThrow(words);
});

test.each([
  ['Min qty', '10', 'column-unused'],
  ['Max qty', '10', 'column-unused'],
  ['Number of operators', '2', 'column-unused'],
  ['人数', '2', 'column-unused'],
  ['Material ready', 'No', 'status-ignored'],
  ['Required', '10', 'column-unused'],
  ['Target', '2027-02-15', 'date-ignored'],
  ['Material date', '2027-02-15', 'date-ignored'],
  ['Completed on', '2027-01-15', 'status-ignored'],
  ['% complete', '50%', 'status-ignored'],
  ['Delivery week', '12', 'due-date-ignored'],
  ['UoM', '1000 PC', 'unit-unknown'],
  ['Lathe', 'x', 'column-unused'],
])('the column %s is left out with a warning of its own', async (title, cell, code) => {
  expect(await firstOf(`Order,Duration,${title}\nA,5,${cell}`)).toEqual([{ id: 'A', processingTime: 5 }, [code]]);
});

test.each([
  ['Machine(s)', 'Saw', { machines: ['Saw'] }, []],
  ['Machine,Alt. machine', 'Saw,Mill', { machines: ['Saw'] }, ['column-chosen']],
  ['Machine,Machine 2', 'Saw,Mill', { machines: ['Saw'] }, ['machine-ignored']],
  ['Maschine', 'M1 oder M2', { machines: ['M1', 'M2'] }, []],
  ['设备', '车床或铣床', { machines: ['车床', '铣床'] }, []],
  ['Machine', 'M1 M2', { machines: ['M1 M2'] }, ['name-assumed']],
  ['Materialtermin', '2027-02-15', { releaseAt: '2027-02-15' }, []],
  ['Earliest start', '46433', { releaseAt: '2027-02-15' }, ['date-assumed']],
  ['Due time', '46433', { dueTime: 46433 }, []],
  ['Menge in Tsd.', '1', { quantity: 1 }, ['unit-unknown']],
  ['Available minutes', '2', { releaseTime: 2 }, ['column-guessed']],
  ['Confirmed delivery date', '2027-02-15', { dueAt: '2027-02-15' }, []],
  ['納期', '令和9年2月15日', { dueAt: '2027-02-15' }, []],
  ['納期', '2月15日', { dueAt: '2027-02-15' }, ['date-assumed']],
  ['納期', '27/02/25', { dueAt: '2025-02-27' }, ['date-suspected']],
  ['Due', '15 Feb', { dueAt: '2027-02-15' }, ['date-assumed']],
  ['Termin', '28.12.', { dueAt: '2026-12-28' }, ['date-assumed']],
  ['Due', '2/3\nB,5,2/15', { dueAt: '2027-02-03' }, ['date-assumed']],
])('%s with %j gives %j', async (titles, cells, fields, codes) => {
  expect(await firstOf(`Order,Duration,${titles}\nA,5,${cells}`)).toEqual([
    { id: 'A', processingTime: 5, ...fields },
    codes,
  ]);
});

test('a day with no year is refused where its order is open', async () => {
  await expect(read('Order,Duration,Due\nA,5,2/3', SHOP)).rejects.toThrow('dateOrder');
});

describe('a header of two rows', () => {
  test.each([
    'Order,Setup,,Run,\n,Actual (min),Planned (min),Actual (min),Planned (min)\nA,1,30,2,90',
    'Order,Time (h),\n,Setup,Run\nA,0.5,1.5',
    ',Time (h),,\nOrder,Setup,Run,Customer\nA,0.5,1.5,Acme',
    'Order,Actual,,Planned,\nNo.,Setup,Hours,Setup (h),Hours\nA,0,2,0.5,1.5',
    'Work,Setup,Run\nOrder,Minutes,Hours\nA,30,1.5',
    '工单号,计划,,实际,\n,准备时间,加工时间,准备时间,加工时间\nA,30,90,1,2',
  ])('%j', async (table) => {
    expect(await firstOf(table)).toEqual([{ id: 'A', processingTime: 90, setupTime: 30 }, []]);
  });

  test('a caption is not joined', async () => {
    expect(await firstOf('Shift,Hours\nOrder,Duration (min)\nA,5', { ...SHOP, headerRow: 2 })).toEqual([
      { id: 'A', processingTime: 5 },
      ['rows-ignored'],
    ]);
  });
});

test('a doubtful quantity counts only beside a time for one piece', async () => {
  expect(await firstOf('Duration,Tool count\n5,3', {})).toEqual([{ processingTime: 5 }, ['column-unused']]);
  expect(await firstOf('Cycle time,Blade count\n5,3', {})).toEqual([
    { processingTime: 5, quantity: 3 },
    ['column-guessed'],
  ]);
});

describe('ids that clients rely on', () => {
  const BOTH = 'Production order,Item,Duration\nP1,Rail,5\nP2,Post,7';
  const REPEATED = 'WO #,Duration\nP1,5\nP1,7';

  test.each([
    [BOTH, {}, 'Rail', ['column-chosen']],
    [BOTH, SHOP, 'P1', []],
    [BOTH.replace('Duration', 'Operation time'), {}, 'P1', []],
    [BOTH.replace('Post', 'Rail'), {}, 'P1', []],
    [REPEATED, {}, undefined, ['ids-numbered']],
    [REPEATED, { duplicateIds: 'number' }, 'P1', ['ids-numbered']],
  ])('%j with %j starts with %s', async (table, options, id, codes) => {
    expect(await firstOf(table, options)).toEqual([{ id, processingTime: 5 }, codes]);
  });
});
