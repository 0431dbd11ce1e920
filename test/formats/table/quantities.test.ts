import { describe, expect, test } from 'vitest';
import { inspect, prepared, read, timesIn } from '../../support/tables.js';

const MINUTES = { timeUnit: 'minutes' };
const PERIOD = { workPeriod: 480, maintenanceDuration: 30 };

test.each([
  ['Duration', {}, 'pieces', 1100, ['quantity-assumed']],
  ['Duration', { problem: 'work-center' }, 'lot', 1100, ['quantity-assumed']],
  ['Duration', { quantityMode: 'total' }, 'total', 80, []],
  ['Gesamtzeit', {}, 'total', 80, []],
  ['Time per order', {}, 'total', 80, []],
  ['Cycle time', {}, 'pieces', 1100, []],
  ['Total cycle time', {}, 'pieces', 1100, ['quantity-assumed']],
  ['Total time', { quantityMode: 'lot' }, 'lot', 1100, ['quantity-conflict']],
  ['Time (min/10 pcs)', {}, 'pieces', 110, []],
])('%s with %j is read as %s', async (title, fields, quantityMode, totalWork, codes) => {
  const { reading, warnings } = await inspect(`Order,Qty,${title}\nA,10,50\nB,20,30`, { ...MINUTES, ...fields });
  expect(reading).toMatchObject({ quantityMode, totalWork });
  expect(warnings.map(({ code }) => code)).toEqual(codes);
});

test('the doubt gives the work under both readings, and a quantity of 1 raises none', async () => {
  expect((await read('Order,Qty,Duration\nA,10,50\nB,20,30')).warnings[0].message).toMatch(/1100 of work.* is 80\./);
  expect((await read('Order,Qty,Duration\nA,1,50')).codes).toEqual([]);
});

test('a setup that is added to the time for one piece is counted for each, and that is said', async () => {
  const options = { columns: { processingTime: ['Setup', 'Cycle time'] } };
  expect(await timesIn('Order,Qty,Setup,Cycle time\nA,5,0.1,0.2', options)).toEqual([[0.3], ['quantity-conflict']]);
});

test.each([
  ['Order,Qty,Cycle time\nA,5000,1', 413, 'quantityMode'],
  ['Order,Qty,Cycle time\nA,2.5,1', 400, 'quantityMode'],
  ['Order,Qty,Cycle time\nA,2,9:30', 422, 'columnUnits'],
])('the refusal of %j names the option that mends it', async (table, status, option) => {
  await expect(prepared(table, PERIOD)).rejects.toMatchObject({ status, message: expect.stringContaining(option) });
});

describe('1.000 among quantities', () => {
  const quantities = async (table, options) => (await read(table, options)).jobs.map(({ quantity }) => quantity);

  test.each([
    ['Qty\tCycle time\n1.000\t2\n250\t3', [1000, 250]],
    ['Qty,Cycle time\n1.000,2\n250 pcs,3', [1000, 250]],
    ['Qty;Cycle time\n1,200;2\n250;3', [1200, 250]],
    ['Qty;Cycle time\n5,000;2,5\n1.250,000;3', [5, 1250]],
    ['Qty,Cycle time\n1.250,2\n0.5,3\n4,1', [1.25, 0.5, 4]],
  ])('%j is %j', async (table, expected) => expect(await quantities(table)).toEqual(expected));

  test.each(['Qty,Cycle time\n1.000,2.5\n250,3', 'Qty\tCycle time\n1.000\t2\n2.000\t3'])(
    '%j is refused',
    async (table) => {
      await expect(read(table)).rejects.toThrow('decimalMark');
      expect((await quantities(table, { decimalMark: 'point' }))[0]).toBe(1);
    },
  );
});

describe('a column of units', () => {
  test.each([
    ['Order,Duration,Unit\nA,2,H\nB,30,SEC', [120, 0.5], []],
    ['Order,Qty,Unit,Cycle time\nA,2,M,5\nB,3,KG,7', [5, 7], ['columns-ignored']],
    ['Order,Qty,Unit,Cycle time\nA,2,M,5', [5], ['columns-ignored']],
    ['Order,Qty,ME,Stückzeit,ME\nA,2,ST,5,STD', [300], ['columns-ignored']],
    ['Order,Zeiteinheit,Dauer\nA,Tage,1', [1440], []],
    ['Order,Setup,Unit,Run time,Unit\nA,0,H,5,MIN', [5], ['columns-ignored']],
    ['Order,Run Time Unit of Meas. Code,Run Time\nA,HOURS,5', [300], []],
    ['Order,Run time,Basis\nA,5,Hours/100 pieces', [3], ['unit-assumed']],
    ['Order,Duration,Unit\nA,5,AW', [5], ['unit-unknown']],
    ['Order,Duration,Unit\nA,2,H\nB,5,', [120, 5], ['unit-assumed']],
    ['Order,Duration (min),Unit\nA,2,H', [120], ['unit-assumed']],
    ['Order,Duration\nNo.,(h)\nA,2', [120], ['rows-ignored']],
    ['All times in hours\nOrder,Duration\nA,2', [2], ['rows-ignored', 'unit-ignored']],
    ['Order,Qty,Duration\n,Stk,Std\nA,1,2', [120], ['rows-ignored']],
  ])('%j', async (table, times, codes) => {
    const found = await timesIn(table, MINUTES);
    expect([found[0], found[1].filter((code) => code !== 'durations-converted')]).toEqual([times, codes]);
  });

  test('columns in different units are brought to one, even with no timeUnit', async () => {
    const { jobs } = await read('Order,Run time (h),Setup (min)\nA,2,30', { problem: 'work-center' });
    expect(jobs).toEqual([{ id: 'A', processingTime: 120, setupTime: 30 }]);
  });

  test('a setup with no unit beside hours is a doubt', async () => {
    const { warnings } = await read('Order,Run time (h),Setup\nA,2,0.5', { problem: 'work-center', ...MINUTES });
    expect(warnings).toContainEqual(expect.objectContaining({ code: 'unit-assumed', column: 'Setup' }));
  });
});
