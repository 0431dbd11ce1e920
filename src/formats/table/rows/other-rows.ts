import { listed, shown } from '../../../kernel/wording.js';
import type { Findings } from '../findings.js';
import type { Header } from '../layout/header.js';
import type { Cell, Row, Sheet } from '../sheet.js';
import { measureIn } from '../words/measure.js';
import { meaningOf, titleOf } from '../words/title.js';

/** The rows that may be jobs or totals. Titles, a row of units, repeated headers and closing notes are left out. */
export function bodyOf(
  sheet: Sheet,
  header: Header,
  findings: Findings,
): { body: Row[]; unitsRow?: Row; remarks: Row[] } {
  const below = sheet.rows.slice(header.at + 1);
  const skipped: Row[] = [];
  const skip = (row: Row, reason: string): void => {
    skipped.push(row);
    findings.leaveOut(row.number, reason);
  };
  const titles = sheet.rows.slice(0, Math.max(0, header.at - Number(header.isStacked ?? false)));
  for (const row of titles) skip(row, 'title');
  const unitsRow = below.length > 1 && isUnits(below[0], header.row) ? below.shift() : undefined;
  if (unitsRow) skip(unitsRow, 'units');
  const notes = below.splice(header.row.cells.size > 1 ? firstNote(below) : below.length);
  const body: Row[] = [];
  for (const row of below) {
    if (repeatsHeader(row, header.row)) skip(row, 'header');
    else if (isRule(row)) skip(row, 'note');
    else body.push(row);
  }
  for (const row of notes) skip(row, 'note');
  const names = skipped.map(({ number, cells }) => `${number} (${shown([...cells.values()][0].text)})`);
  if (names.length > 0) {
    findings.warn('rows-ignored', `Rows left out as titles, headers or notes: ${listed(names)}.`, {
      row: skipped[0].number,
    });
  }
  return { body, unitsRow, remarks: [...titles, ...notes] };
}

/** It names a unit of time and has no numbers, or has only dashes and bracketed words for columns without a unit. */
export function isUnits({ cells }: Row, header: Row): boolean {
  const texts = [...cells.values()].map(({ text }) => text);
  if (texts.every((text) => /^(-+|[([]\D*[)\]])$/.test(text))) return true;
  // A job that lacks its time may still have a unit, but not where the time should be.
  const isUnderTime = ([index, { text }]: [number, Cell]): boolean => {
    if (measureIn(text) === undefined) return false;
    const { topic, senses } = meaningOf(titleOf(header.cells.get(index)?.text ?? ''));
    return !senses.has('unit') && (topic === 'time' || topic === 'setup' || (topic === undefined && !cells.has(0)));
  };
  return texts.every((text) => !/\d/.test(text) || measureIn(text)) && [...cells].some(isUnderTime);
}

/** A line drawn with characters, as in a printed list. */
function isRule({ cells }: Row): boolean {
  for (const { text } of cells.values()) if (!/^:?[-=_]{3,}:?$/.test(text)) return false;
  return true;
}

/** As where two exports were pasted together. A job may share a word with the header, but not most of them. */
function repeatsHeader({ cells }: Row, header: Row): boolean {
  let same = 0;
  for (const [index, { text }] of cells) if (header.cells.get(index)?.text === text) same++;
  return same > 0 && same >= Math.min(2, header.cells.size) && 2 * same >= cells.size;
}

/**
 * Where the closing notes begin: lone sentences after an empty row. Without the gap, or with fewer words, such a row
 * may be a job whose time is missing, and stays to be refused.
 */
function firstNote(body: readonly Row[]): number {
  const isNote = ({ cells }: Row): boolean =>
    cells.size === 1 && /^\p{L}.*\s.+\s/u.test([...cells.values()][0].text.slice(0, 200));
  let first = body.length;
  for (let i = body.length - 1; i > 0 && isNote(body[i]); i--) {
    if (body[i].number > body[i - 1].number + 1) first = i;
  }
  return first;
}
