import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MillwrightError } from '../../../src/kernel/errors.js';
import { keywordsOf } from '../../../src/requests/field-schema.js';
import { inspectionSchema } from '../../../src/requests/reading-schema.js';
import { checkAgainst } from '../../../src/requests/validate.js';
import { inspect, prepared, read } from '../../support/tables.js';
import { odsOf, workbookOf } from '../../support/workbooks.js';

const options = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 500) };

async function readsOrRefuses(content) {
  const table = await read(content).catch((error) => expect(error).toBeInstanceOf(MillwrightError) && undefined);
  for (const job of table?.jobs ?? []) expect(job.processingTime).not.toBeNaN();
}

const jumble = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 40 }).map((chosen) => chosen.join(''));

test('any text is read or refused', async () => {
  const pieces = [
    ...',;\t|"\n\r .:-=\0é',
    '\r\n',
    'id',
    'time',
    'qty',
    'Total',
    'sep=',
    '1',
    '234',
    '1e999',
    'h',
    '(min)',
    '\uFEFF',
  ];
  const text = fc.tuple(fc.constantFrom('', 'id,time\n', 'time;qty\n'), jumble(pieces)).map((parts) => parts.join(''));
  await fc.assert(fc.asyncProperty(fc.oneof(text, fc.uint8Array()), readsOrRefuses), options);
});

test('any damage to a workbook is read or refused', async () => {
  const sheets = [
    {
      name: 'A',
      rows: [
        ['id', 'time'],
        ['A', 1],
      ],
    },
  ];
  const flipped = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }).map((flips) => {
    const file = workbookOf(sheets);
    for (const [at, byte] of flips) file[at % file.length] = byte;
    return file;
  });
  const pieces = [
    '<row>',
    '<row r="-1">',
    '</row>',
    '<c>',
    '<c t="s">',
    '<c s="1">',
    '<c s="3">',
    '<c s="length">',
    '<c r="ZZZZ1">',
    '</c>',
    '<v>1e308</v>',
    '<v>-1</v>',
    '<v>length</v>',
    '<f/>',
    '&#0;',
  ];
  const garbled = jumble(pieces).map((xml) => workbookOf([{ name: 'A', rows: [['time'], { xml }] }]));
  const odsPieces = [
    '<t:table-row>',
    '<t:table-row table:number-rows-repeated="3">',
    '</t:table-row>',
    '<t:table-cell>',
    '<t:table-cell office:value="1e999">',
    '<t:table-cell office:value-type="date" office:date-value="x">',
    '<t:table-cell table:number-columns-repeated="-2">',
    '</t:table-cell>',
    '<t:annotation/>',
    'time',
    '5',
  ];
  const ods = jumble(odsPieces).map((xml) => odsOf([xml]));
  await fc.assert(fc.asyncProperty(fc.oneof(flipped, garbled, ods), readsOrRefuses), options);
});

test('what a spreadsheet writes is read back as the same jobs', async () => {
  const job = fc.record({
    id: fc.string({ unit: 'grapheme' }).map((text) => `<${text}>`.normalize()),
    processingTime: fc.nat(1e7).map((n) => n / 100),
  });
  const saving = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t'),
    mark: fc.constantFrom('.', ','),
    encoding: fc.constantFrom('utf8', 'utf16le'),
  });
  const property = fc.asyncProperty(
    fc.array(job, { minLength: 1 }),
    saving,
    async (jobs, { delimiter, mark, encoding }) => {
      const text = stringify(jobs, {
        header: true,
        delimiter,
        bom: true,
        cast: { number: (value) => String(value).replace('.', mark) },
      });
      expect((await read(Buffer.from(text, encoding))).jobs).toEqual(jobs);
    },
  );
  await fc.assert(property, options);
});

const ODD = ['', '-', 'x', 'Total', '-1', '1e999', '1.000', '2:30', '__proto__'];
const COLUMNS = {
  Order: ['A', 'B', 'C', 'D', 'A#1', 'A (2)'],
  Duration: ['1', '2,5', '30', '1h30', '4 min'],
  'Total time (h)': ['1', '0.5'],
  'Cycle (s/100 pcs)': ['40', '0'],
  Qty: ['1', '3', '2.5', '900'],
  'Base qty': ['1', '100', '0'],
  'Pcs/h': ['7', '60', '0'],
  Unit: ['H', 'MIN', 'KG', 'M', 'IM', 'pcs/h'],
  Setup: ['0', '5'],
  'Due date': ['2027-02-03', '03/02/2027', '13.02.2027 8:00', '3 Feb 27', '46421', '29 Feb', '2/3', '31.12.9999'],
  'Due time': ['14:00', '120'],
  Machine: ['Saw', 'saw', 'Saw, Mill', ','],
  Wear: ['1', '2'],
  constructor: ['1'],
};
const PROBLEMS = [
  { problem: 'periodic-maintenance', workPeriod: '8:00', maintenanceDuration: 1 },
  { problem: 'machine-wear', maxLevel: 100 },
  { problem: 'work-center', startAt: '2027-02-01T06:00:00Z' },
];

const anyTable = fc.shuffledSubarray(Object.keys(COLUMNS), { minLength: 1 }).chain((headers) => {
  const cell = (header) =>
    fc.oneof(
      { arbitrary: fc.constantFrom(...COLUMNS[header]), weight: 20 },
      { arbitrary: fc.constantFrom(...ODD), weight: 1 },
    );
  const header = fc.constantFrom(...headers);
  const byHeader = (value) => fc.dictionary(header, value, { maxKeys: 1 });
  const fields = fc.record(
    {
      columns: fc.dictionary(
        fc.constantFrom('id', 'processingTime', 'quantity', 'dueAt', 'machines'),
        fc.oneof(header, fc.array(header, { minLength: 1, maxLength: 3 }), fc.constant(null)),
        { maxKeys: 1 },
      ),
      columnUnits: byHeader(fc.constantFrom('hours', 'seconds', 'mm:ss', 'h.mm')),
      filter: byHeader(fc.constantFrom('Saw', 1, ['A', 'B', ''])),
      quantityMode: fc.constantFrom('pieces', 'lot', 'total'),
      dateOrder: fc.constantFrom('dmy', 'mdy'),
      duplicateIds: fc.constant('number'),
      emptyTimes: fc.constant('skip'),
      timeUnit: fc.constantFrom('minutes', 'hours'),
      corrections: fc.array(fc.record({ row: fc.constant(2), column: header, value: fc.constantFrom('1', 'x') }), {
        maxLength: 1,
      }),
    },
    { requiredKeys: [] },
  );
  const rows = fc.array(
    fc.tuple(...headers.map(cell)).filter((row) => row.join('') !== ''),
    { minLength: 1, maxLength: 4 },
  );
  return fc.tuple(
    rows.map((some) => [headers, ...some]),
    fields,
    fc.constantFrom(...PROBLEMS),
  );
});

test('under any options, read and solve agree, and every row is accounted for', async () => {
  let accepted = 0;
  const property = fc.asyncProperty(anyTable, async ([rows, chosen, parameters]) => {
    const [text, fields] = [stringify(rows, { delimiter: ';' }), { ...chosen, ...parameters }];
    const seen = checkAgainst(keywordsOf(inspectionSchema), JSON.parse(JSON.stringify(await inspect(text, fields))));
    const outcome = await prepared(text, fields).catch((error) => error);
    if (outcome instanceof Error) {
      expect(outcome).toBeInstanceOf(MillwrightError);
      expect(seen.errors[0].message).toBe(outcome.errors[0].message);
      return;
    }
    accepted++;
    const { reading, jobs, machines, errors } = seen;
    expect([errors, jobs, reading]).toEqual([[], outcome.request.jobs, outcome.origin.table.reading]);
    expect(1 + reading.rowsRead + reading.rowsLeftOutCount).toBe(rows.length);
    const { problem, workPeriod, ...rest } = parameters;
    const json = JSON.stringify({
      ...rest,
      jobs,
      machines,
      quantityMode: reading.quantityMode,
      timeUnit: chosen.timeUnit,
    });
    const again = await prepared(json, { problem, workPeriod, contentType: 'application/json' });
    expect(again.task.instance).toEqual(outcome.task.instance);
  });
  await fc.assert(property, options);
  expect(accepted).toBeGreaterThan(options.numRuns / 20);
});
