import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MillwrightError } from '../../../src/kernel/errors.js';
import { read } from '../../support/tables.js';
import { workbookOf } from '../../support/workbooks.js';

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
  await fc.assert(fc.asyncProperty(fc.oneof(flipped, garbled), readsOrRefuses), options);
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
