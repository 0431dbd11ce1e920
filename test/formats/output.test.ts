import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { csvOf as csvOfTable } from '../../src/formats/output/csv.js';
import { scheduleTableOf } from '../../src/formats/output/schedule-table.js';
import { evaluate } from '../../src/library.js';
import { TIGHT } from '../support/client.js';

const named = (...ids) => ({ ...TIGHT, jobs: ids.map((id) => ({ id, processingTime: 0.5 })) });
const csvOf = (solution, style) => csvOfTable(scheduleTableOf(solution), style);
const asListed = (problem, request) => evaluate(problem, { ...request, timeLimitMs: 0 });

describe('CSV', () => {
  test('no id becomes a formula, whichever delimiter the reader splits on', async () => {
    const csv = csvOf(
      await asListed('periodic-maintenance', named('=1+1', '+1', '-1', '@A1', ' =1', 'a;=1', 'é,"x"\n')),
    );
    expect(csv.startsWith('\uFEFFtype,id,start,end\r\n')).toBe(true);
    expect(parse(csv, { bom: true, columns: true }).map(({ id }) => id)).toEqual([
      "'=1+1",
      "'+1",
      "'-1",
      "'@A1",
      "' =1",
      'a;=1',
      'é,"x"\n',
    ]);
    expect(csv).toContain('"a;=1"');
  });

  test('adds the columns that apply, and can use semicolons', async () => {
    const request = { jobs: [{ id: 'A', processingTime: 0.5, wear: 1, quantity: 2 }], maxLevel: 1 };
    expect(
      csvOf(await asListed('machine-wear', request), 'semicolon')
        .slice(1)
        .split('\r\n'),
    ).toEqual([
      'type;id;start;end;jobId;unit;levelAfter',
      'job;A#1;0;0,5;A;1;0',
      'maintenance;;0,5;1,5;;;1',
      'job;A#2;1,5;2;A;2;0',
      '',
    ]);
  });
});
