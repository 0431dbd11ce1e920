import { listed, shown } from '../../../kernel/wording.js';
import type { Findings } from '../findings.js';
import type { Row } from '../sheet.js';
import { sensesOf, wordsOf } from '../words/lexicon.js';
import { has } from '../words/measure.js';

/** So many rows at the end may sum up the others in any way. */
const CLOSING_ROWS = 5;

/** Whether a text is a word for a total, and no more. */
export function isTotalLabel(text: string): boolean {
  return /^[\p{L}\p{M}∑\s:：.*-]+$/u.test(text) && sensesOf(text).has('sum');
}

/** As in "Line 2 total", and in the asterisks of a printed list. */
function mentionsTotal(text: string): boolean {
  const words = wordsOf(text.slice(0, 100));
  return /^\*+(?: |$)/.test(text) || has(words[0], 'total', 'sum') || has(words.at(-1), 'total', 'sum');
}

/** As "Average" and "Total hours" are, and "Total rebuild" is not. */
function isSummary(text: string): boolean {
  const words = wordsOf(text.slice(0, 100));
  return words.every(({ senses }) => senses.size > 0) && words.some((word) => has(word, 'total', 'sum', 'statistic'));
}

/** What the names of one series share, as WO-1 and WO-2 do, or A and B. */
function seriesOf(id: string | undefined): string | undefined {
  return id?.replace(/^.$|\d+/gu, '');
}

class Sums {
  rows = 0;
  plain = 0;
  weighted = 0;

  add(time: number, quantity: number): void {
    this.rows++;
    this.plain += time;
    this.weighted += time * quantity;
  }

  matches(time: number, tolerance: number, leastRows = 1): boolean {
    const isNear = (sum: number): boolean => Math.abs(sum - time) <= tolerance * sum;
    return this.rows >= leastRows && (isNear(this.plain) || isNear(this.weighted));
  }
}

export interface RowFigures {
  readonly id?: string;
  readonly time?: number;
  readonly quantity?: number;
  readonly hasTime: boolean;
}

/** Tells total rows from jobs, by their label and by whether they add up. */
export class Totals {
  private readonly all = new Sums();
  private section = new Sums();
  /** The same two, were each suspected row a total. */
  private readonly unsuspected = new Sums();
  private run = new Sums();
  private readonly skipped: number[] = [];
  private readonly suspects: { row: number; id?: string }[] = [];
  private named = 0;
  private series: string | undefined;

  get sum(): number {
    return this.all.plain;
  }

  /** `mismatch` is a row called Total that does not add up. Call this for each row in turn. */
  judge(row: Row, { id, time, quantity = 1, hasTime }: RowFigures, rowsLeft: number): 'job' | 'total' | 'mismatch' {
    const labels = id === undefined ? [...row.cells.values()].map(({ text }) => text) : [id];
    const isCalledTotal = labels.some(isTotalLabel);
    const isNameless = id === undefined && this.named > 1 && this.named === this.all.rows;
    // A total is shown rounded, and so are its terms.
    const addsUp = (tolerance: number): boolean =>
      time !== undefined && [this.all, this.section, this.unsuspected].some((sums) => sums.matches(time, tolerance));
    if (isCalledTotal ? !hasTime || addsUp(5e-3) : addsUp(1e-6) && (isNameless || labels.some(mentionsTotal))) {
      this.skipped.push(row.number);
      [this.section, this.run] = [new Sums(), new Sums()];
      return 'total';
    }
    if (time === undefined) return 'job';
    if (isCalledTotal) return 'mismatch';
    if (time > 0 && this.isSuspect(id, time, rowsLeft)) {
      this.suspects.push({ row: row.number, id });
      this.run = new Sums();
    } else {
      for (const sums of [this.run, this.unsuspected]) sums.add(time, quantity);
      this.series = seriesOf(id);
    }
    if (id !== undefined) this.named++;
    for (const sums of [this.all, this.section]) sums.add(time, quantity);
    return 'job';
  }

  private isSuspect(id: string | undefined, time: number, rowsLeft: number): boolean {
    const addsUp = (tolerance: number, leastRows: number): boolean =>
      [this.run, this.unsuspected].some((sums) => sums.matches(time, tolerance, leastRows));
    if (id !== undefined && (addsUp(5e-3, 1) ? mentionsTotal(id) : rowsLeft < CLOSING_ROWS && isSummary(id)))
      return true;
    // Among jobs, 30 and 30 are often followed by 60. So a row that carries on their series takes more to be doubted.
    return addsUp(1e-9, seriesOf(id) !== this.series ? 2 : rowsLeft === 0 ? 3 : 5);
  }

  report(findings: Findings): void {
    const { skipped, suspects } = this;
    for (const row of skipped) findings.leaveOut(row, 'total');
    if (skipped.length > 0) {
      findings.warn('total-ignored', `Row ${listed(skipped)} is a total, not a job, and was left out.`, {
        row: skipped[0],
      });
    }
    if (suspects.length > 0) {
      const rows = listed(suspects.map(({ row, id }) => (id === undefined ? row : `${row} (${shown(id)})`)));
      const message = `Row ${rows} equals the sum of the rows above, or is named like a summary. It was read as a job; remove it if it is a total.`;
      findings.warn('total-suspected', message, { row: suspects[0].row });
    }
  }
}
