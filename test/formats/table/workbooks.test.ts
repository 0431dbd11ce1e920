import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { inspect, read, timesIn } from '../../support/tables.js';
import { odsOf, STYLE, styled, workbookOf } from '../../support/workbooks.js';

const HEADER = ['id', 'duration'];
const oneSheet = (rows, moreParts) => workbookOf([{ name: 'Orders', rows: [HEADER, ...rows] }], moreParts);

test('reads a workbook from a writer library, with the jobs on a later sheet', async () => {
  const file = await writeExcelFile([
    { sheet: 'Read me', data: [['Plan for week 12']] },
    {
      sheet: 'Orders',
      data: [['Week 12'], [], ['Order', 'Duration', 'Qty'], ['007', 1.234, 2], ['<A & B>', '2,5', 1]],
    },
  ]).toBuffer();
  const { jobs, rows, warnings } = await read(file);
  expect(jobs).toEqual([
    { id: '007', processingTime: 1.234, quantity: 2 },
    { id: '<A & B>', processingTime: 2.5, quantity: 1 },
  ]);
  expect([rows, warnings.map(({ code }) => code)]).toEqual([
    [4, 5],
    ['sheet-chosen', 'rows-ignored', 'quantity-assumed'],
  ]);
});

test('time cells are durations, and a number format may give a unit', async () => {
  const file = oneSheet([
    ['A', styled(STYLE.time, 0.013888888888888888)],
    ['B', styled(STYLE.elapsed, 1.25)],
  ]);
  expect(await timesIn(file, { timeUnit: 'minutes' })).toEqual([[20, 1800], []]);
  const inHours = oneSheet([['A', styled(STYLE.withUnit, 1.5)]]);
  expect(await timesIn(inHours)).toEqual([[1.5], ['unit-assumed']]);
  expect(await timesIn(inHours, { timeUnit: 'minutes' })).toEqual([[90], ['durations-converted']]);
  const typedAsHours = oneSheet([['A', styled(STYLE.time, 2.5 / 24)]]);
  expect(await timesIn(typedAsHours, { timeUnit: 'minutes', columnUnits: { duration: 'mm:ss' } })).toEqual([[2.5], []]);
});

test('ids are what the sheet shows', async () => {
  const strings = '<sst><si><r><t>Ri</t></r><r><t>ch_x0021_</t></r><rPh><t>guide</t></rPh></si></sst>';
  const rows = [
    [styled(STYLE.padded, 7), 1],
    [4711, 1],
    [{ xml: '<c t="s"><v>0</v></c>' }, { xml: '<c><f>2*2</f><v>4</v></c>' }],
  ];
  expect((await read(oneSheet(rows, { 'xl/strings.xml': strings }))).jobs.map(({ id }) => id)).toEqual([
    '007',
    '4711',
    'Rich!',
  ]);
});

test.each([
  [styled(STYLE.date, 46_508), '"2027-05-01" is not a number'],
  [{ xml: '<c t="e"><v>#N/A</v></c>' }, '"#N/A" is not a number'],
  [{ xml: '<c><f>B1*2</f></c>' }, '"#UNCALCULATED!" is not a number'],
  [{ xml: '<c t="b"><v>1</v></c>' }, '"TRUE" is not a number'],
])('%j is refused', (cell, words) =>
  expect(read(oneSheet([['A', cell]]))).rejects.toThrow(`Row 2, column "duration": ${words}`),
);

test('of several sheets with jobs it takes the first visible one, or the one named', async () => {
  const sheet = (name, time, state) => ({ name, state, rows: [HEADER, ['A', time]] });
  const file = workbookOf([sheet('Old', 1, 'hidden'), sheet('May', 2), sheet('June', 3)]);
  expect(await timesIn(file)).toEqual([[2], ['sheet-chosen']]);
  expect(await timesIn(file, { sheet: 'june' })).toEqual([[3], []]);
  await expect(read(file, { sheet: 'July' })).rejects.toThrow('The workbook has "Old", "May", "June"');
});

test('a stray cell in the far corner costs nothing', async () => {
  const corner = {
    xml: '<row r="1048576"><c r="A1048576"><v>9</v></c><c><v>5</v></c><c r="XFD1048576"><v>1</v></c></row>',
  };
  expect(await read(oneSheet([['A', 1], corner]))).toMatchObject({
    rows: [2, 1_048_576],
    warnings: [{ message: 'Columns left out: XFD (no title).' }],
  });
});

test('a workbook that unpacks past the limit is refused, even if its directory understates it', async () => {
  const file = oneSheet([['A', 1]], { 'xl/strings.xml': ' '.repeat(2_000_000) });
  await expect(read(file)).rejects.toMatchObject({
    status: 413,
    message: expect.stringMatching(/unpacks to 200\d{4} bytes, and the limit is 1000000/),
  });
  file.writeUInt32LE(10, file.lastIndexOf('xl/strings.xml') - 22);
  await expect(read(file)).rejects.toMatchObject({ status: 400, message: expect.stringContaining('too many bytes') });
});

test('damaged and old files are refused by their cause', async () => {
  await expect(read(oneSheet([['A', 1]]).subarray(0, 300))).rejects.toThrow('cannot be read as an xlsx workbook');
  await expect(read(oneSheet([], { 'xl/sheet0.xml': '<worksheet><sheetData><row>' }))).rejects.toThrow('cut short');
  await expect(read(Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0]))).rejects.toThrow('old .xls');
});

test('other formats are refused by name', async () => {
  await expect(read('<html><table><tr><td>id')).rejects.toMatchObject({
    status: 415,
    message: expect.stringContaining('HTML'),
  });
  await expect(read('<?xml version="1.0"?>\n<Workbook>')).rejects.toThrow('Excel 2003 XML');
});

test('hidden rows are read, and named', async () => {
  const hidden = { xml: '<row hidden="true"><c><v>7</v></c><c><v>2</v></c></row>' };
  const { jobs, warnings } = await read(oneSheet([['A', 1], hidden]));
  expect([jobs.length, warnings]).toMatchObject([2, [{ code: 'rows-hidden', row: 3 }]]);
});

test('parts may be in UTF-16, and wherever the links say', async () => {
  const parts = Object.entries(unzipSync(oneSheet([['Pièce', 3]]))).map(([path, bytes]) => [
    path.replace('xl/', 'my book/').replace('workbook', 'main'),
    Buffer.from(`\uFEFF${Buffer.from(bytes).toString().replaceAll('/xl/', '')}`, 'utf16le'),
  ]);
  const root = '<Relationships><Relationship Type="x/officeDocument" Target="my%20book/main.xml"/></Relationships>';
  const file = zipSync({ ...Object.fromEntries(parts), '_rels/.rels': Buffer.from(root) });
  expect((await read(file)).jobs).toEqual([{ id: 'Pièce', processingTime: 3 }]);
});

test('read lists the sheets, also when the one asked for is missing', async () => {
  const file = workbookOf([
    { name: 'Notes', rows: [['Hello']] },
    {
      name: 'May',
      rows: [
        ['a', 'b'],
        ['A', 1],
      ],
    },
  ]);
  expect((await inspect(file)).reading).toMatchObject({ sheet: 'May', sheets: ['Notes', 'May'] });
  expect(await inspect(file, { sheet: 'June' })).toMatchObject({
    reading: { sheets: ['Notes', 'May'] },
    errors: [{ option: 'sheet' }],
  });
});

const odsCell = (text, attributes = '') =>
  `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
const odsRow = (cells, attributes = '') => `<table:table-row ${attributes}>${cells.join('')}</table:table-row>`;

test('an OpenDocument spreadsheet is read with its types, and without its comments', async () => {
  const file = odsOf([
    odsRow([], 'table:number-rows-repeated="2"'),
    odsRow(['Order', 'Duration', 'Due'].map((title) => odsCell(title))),
    odsRow([
      '<table:table-cell><office:annotation><text:p>Ask Jo</text:p></office:annotation><text:p>A<text:s/><text:span>1</text:span></text:p></table:table-cell>',
      odsCell('01:30', 'office:value-type="time" office:time-value="PT01H30M00S"'),
      odsCell('03/02/27', 'office:value-type="date" office:date-value="2027-02-03"'),
      '<table:table-cell table:number-columns-repeated="16381"/>',
    ]),
    odsRow([], 'table:number-rows-repeated="1048572"'),
  ]);
  const { jobs, rows, codes } = await read(file, { problem: 'work-center', timeUnit: 'minutes' });
  expect([jobs, rows, codes]).toEqual([[{ id: 'A 1', processingTime: 90, dueAt: '2027-02-03' }], [4], []]);
});

test('repeated cells count towards the limit before they are made', async () => {
  const file = odsOf([
    odsRow([odsCell('1', 'table:number-columns-repeated="9000"')], 'table:number-rows-repeated="9000"'),
  ]);
  await expect(read(file)).rejects.toMatchObject({
    status: 413,
    message: expect.stringContaining('81000000 filled cells'),
  });
});
