import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { read, timesIn } from '../../support/tables.js';

const CLEAN = 'id,processingTime\nPièce €,4.5\n007,1234.5\n';
const JOBS = [
  { id: 'Pièce €', processingTime: 4.5 },
  { id: '007', processingTime: 1234.5 },
];

test.each([
  ['clean', CLEAN, []],
  ['with a byte-order mark', `\uFEFF${CLEAN}`, []],
  ['in UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le'), []],
  ['in big-endian UTF-16 with no mark', iconv.encode(CLEAN, 'utf-16be'), []],
  ['in Windows-1252', iconv.encode(CLEAN, 'windows-1252'), ['encoding-assumed']],
  ['with separate accents', CLEAN.normalize('NFD'), []],
  ['with mixed line ends', 'id,duration\rPièce €,4.5\r\n007,1234.5', []],
  ['with semicolons and decimal commas', 'Job;Processing Time\nPièce €;4,5\n007;1.234,5', []],
  ['with spaces between thousands', 'ORDER;DURATION\nPièce €;4,5\n007;1\u00a0234,5', []],
  ['with quoted thousands', '"id", "processing_time"\n"Pièce €", "4.5"\n="007", "1,234.5"', []],
  ['with a sep line', 'sep=|\r\nid|duration\r\nPièce €|4.5\r\n007|1234.5', []],
  ['with a title', `Orders, week 12\nDuration\n\n${CLEAN}`, ['rows-ignored']],
  ['with empty rows and columns', ',id,duration,,\n,,,,\n,Pièce €,4.5,,\n  \n,007,1234.5,,\n,,,,\n', []],
  ['with other columns', 'Customer,duration,id,\nx,4.5,Pièce €,rush\ny,1234.5,007,', ['columns-ignored']],
  ['with a total', `${CLEAN}Total:,1239\n`, ['total-ignored']],
  ['with a nameless total', `${CLEAN},1239\n`, ['total-ignored']],
  [
    'with subtotals',
    'id,duration\nPièce €,4.5\nSubtotal,4.5\n007,1234.5\nLine 2 total,1234.5\nGrand total,1239',
    ['total-ignored'],
  ],
  [
    'with a repeated header and a note',
    'id,duration\nPièce €,4.5\nid,duration\n007,1234.5\n\nPrinted on Monday',
    ['rows-ignored'],
  ],
  [
    'with an exact name beside a synonym',
    'id,duration,processingTime\nPièce €,1,4.5\n007,2,1234.5',
    ['column-chosen', 'columns-ignored'],
  ],
  ['with two name columns', 'job,order,duration\nx,Pièce €,4.5\nx,007,1234.5', ['column-chosen', 'columns-ignored']],
])('a table %s gives the same jobs', async (_, content, codes) => {
  const { jobs, warnings } = await read(content);
  expect([jobs, warnings.map(({ code }) => code)]).toEqual([JOBS, codes]);
});

test('quotes, delimiters and code pages in ids are kept', async () => {
  const ids = async (content, options) => (await read(content, options)).jobs.map(({ id }) => id);
  expect(await ids('id,duration\n"a,b;c",1\n3" pipe,1\n"x ""y""\nz",1\nTotal rebuild,7')).toEqual([
    'a,b;c',
    '3" pipe',
    'x "y"\nz',
    'Total rebuild',
  ]);
  expect(await ids(iconv.encode('id,duration\nВал,1', 'windows-1251'), { charset: 'windows-1251' })).toEqual(['Вал']);
});

describe('numbers', () => {
  test.each([
    ['id,duration\nA,1.234', {}, [1.234], []],
    ['duration\n4,5\n3', {}, [4.5, 3], []],
    ['id,duration\nA,"1,234"\nB,2.5', {}, [1234, 2.5], ['number-assumed']],
    ['id,duration\nA,"1,234"\nB,"2,5"', {}, [1.234, 2.5], ['number-assumed']],
    ['id;duration\nA;1.234\nB;2,5', {}, [1234, 2.5], ['number-assumed']],
    ['id;duration\nA;1,234', {}, [1.234], ['number-assumed']],
    ['id;duration\nA;1,234', { decimalMark: 'point' }, [1234], []],
    ['id,duration\nA,1.5E+2\nB,１２', {}, [150, 12], []],
    ['id,duration\nA,1:30\nB,26:00:30\nC,1h05', { timeUnit: 'minutes' }, [90, 1560.5, 65], []],
    ['id,duration\nA,1:30\nB,2', { timeUnit: 'hours' }, [1.5, 2], ['unit-assumed']],
    ['id,duration\nA,1:30', {}, [90], ['durations-converted']],
    ['id,duration (mm:ss)\nA,1:30', { timeUnit: 'seconds' }, [90], []],
    ['id,Duration (h)\nA,1.5', { timeUnit: 'minutes' }, [90], ['durations-converted']],
    ['id,Duration (h)\nA,1.5', {}, [1.5], ['unit-assumed']],
    ['id,duration\n,hours\nA,1.5', { timeUnit: 'minutes' }, [90], ['rows-ignored', 'durations-converted']],
    ['id,duration\nA,1.5 h\nB,20 min', { timeUnit: 'minutes' }, [90, 20], ['durations-converted']],
    ['duration\n1\n2\n4\n7', {}, [1, 2, 4, 7], ['total-suspected']],
    ['id,duration,qty\nA,1,\nB,2,3\nSum,7,', {}, [1, 2], ['total-ignored', 'cells-empty', 'quantity-assumed']],
  ])('%j with %j is %j', async (content, options, times, codes) =>
    expect(await timesIn(content, options)).toEqual([times, codes]),
  );
});

test.each([
  ['id,duration\nA,"1,234"', 2, 'duration', 'could be 1234 or 1.234'],
  ['id;duration\nA;1.234', 2, 'duration', 'could be 1.234 or 1234'],
  ['id;duration\nA;1,234\nB;2.5\nC;2,5', 2, 'duration', 'could be'],
  ['id,duration\n\nA,4,5', 3, undefined, "past the header's 2 columns"],
  ['id,time,duration\nA,1,2', 1, 'duration', 'could each be the processingTime'],
  ['id,duration\nA,1\nB,2\nTotal,9', 4, 'duration', '9 is not the sum of the times above, 3'],
  ['id,duration\n"A\nA",1\nB,', 3, 'duration', 'empty'],
  ['id,duration\nA,1\n\nB', 4, 'duration', 'empty'],
  ['id,duration\nA,10²', 2, 'duration', 'not a number'],
  ['id,duration\nA,1:75', 2, 'duration', 'not a number'],
  ['id,duration,qty\nA,1,#N/A', 2, 'qty', 'not a number'],
  ['id,duration\nA,1\n"B,2\nC,3', 3, undefined, 'never closed'],
  ['id,length\nA,1', 1, undefined, 'no column is named processingTime'],
  ['id,duration\n', 1, undefined, 'no jobs'],
])('%j is refused at row %i, column %s', async (content, row, column, words) => {
  await expect(read(content)).rejects.toMatchObject({
    status: 400,
    errors: [{ row, column, message: expect.stringContaining(words) }],
  });
});

test('too many rows are refused with their count', async () => {
  await expect(read(`time\n${'1\n'.repeat(5000)}`)).rejects.toMatchObject({
    status: 413,
    message: expect.stringContaining('5000 jobs, and the limit is 1000'),
  });
});
