import type { Warning } from '../../kernel/errors.js';
import { listed } from '../../kernel/wording.js';
import type { Column } from './header.js';
import type { Row } from './sheet.js';

const WORD = '(?:grand |sub[ -]?)?(?:totals?|sum|summe|gesamt|totaal|totale|somme|σ)';
const ONLY_THE_WORD = new RegExp(`^${WORD}\\s?:?$`, 'i');
const HAS_THE_WORD = new RegExp(`^${WORD}\\b|\\b${WORD}:?$`, 'i');

class Sums {
  rows = 0;
  plain = 0;
  weighted = 0;

  add(time: number, quantity: number): void {
    this.rows++;
    this.plain += time;
    this.weighted += time * quantity;
  }

  matches(time: number, tolerance: number): boolean {
    return this.rows > 0 && [this.plain, this.weighted].some((sum) => Math.abs(sum - time) <= tolerance * sum);
  }
}

/** Tells total rows from jobs, by their label and by whether they add up. */
export class Totals {
  private readonly all = new Sums();
  private section = new Sums();
  private readonly skipped: number[] = [];
  private suspect: number | undefined;
  private named = 0;

  constructor(private readonly columns: ReadonlyMap<string, Column>) {}

  get sum(): number {
    return this.all.plain;
  }

  /** `mismatch` is a row called Total that does not add up. Call this for each row in turn. */
  judge(row: Row, job: Readonly<Record<string, string | number>>, isLast: boolean): 'job' | 'total' | 'mismatch' {
    const { id, processingTime: time, quantity = 1 } = job;
    const labels = id === undefined ? [...row.cells.values()].map(({ text }) => text) : [String(id)];
    const isCalledTotal = labels.some((label) => ONLY_THE_WORD.test(label));
    const isNameless = id === undefined && this.named > 1 && this.named === this.all.rows;
    // A total is shown rounded, and so are its terms.
    const addsUp = (tolerance: number): boolean =>
      typeof time === 'number' && (this.all.matches(time, tolerance) || this.section.matches(time, tolerance));
    const hasNoTime = !row.cells.has(this.columns.get('processingTime')?.index ?? -1);
    if (
      isCalledTotal
        ? hasNoTime || addsUp(5e-3)
        : addsUp(1e-6) && (isNameless || labels.some((label) => HAS_THE_WORD.test(label)))
    ) {
      this.skipped.push(row.number);
      this.section = new Sums();
      return 'total';
    }
    if (typeof time !== 'number') return 'job';
    if (isCalledTotal) return 'mismatch';
    if (isLast && time > 0 && this.all.rows >= 3 && addsUp(1e-9)) this.suspect = row.number;
    if (id !== undefined) this.named++;
    for (const sums of [this.all, this.section]) sums.add(time, Number(quantity));
    return 'job';
  }

  warnings(): Warning[] {
    const warnings: Warning[] = [];
    if (this.skipped.length > 0) {
      warnings.push({
        code: 'total-ignored',
        message: `Row ${listed(this.skipped)} is a total, not a job, and was left out.`,
      });
    }
    if (this.suspect !== undefined) {
      const message = `Row ${this.suspect} equals the sum of the rows above. It was read as a job; remove it if it is a total.`;
      warnings.push({ code: 'total-suspected', message });
    }
    return warnings;
  }
}
