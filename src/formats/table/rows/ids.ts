import { listed, shown } from '../../../kernel/wording.js';
import type { Findings } from '../findings.js';
import type { Row } from '../sheet.js';
import type { TableJob } from './job-rows.js';

/** Renames each repeat of an id to `A (2)`, `A (3)` and so on, passing over names that other jobs have. */
export function numberRepeats(jobs: readonly TableJob[], rows: readonly Row[], findings: Findings): void {
  const ids = jobs.map(({ id }, at) => id ?? String(at + 1));
  const taken = new Set(ids);
  const latest = new Map<string, number>();
  const renamed: number[] = [];
  for (const [at, id] of ids.entries()) {
    let count = (latest.get(id) ?? 0) + 1;
    if (count > 1) {
      while (taken.has(`${id} (${count})`)) count++;
      jobs[at].id = `${id} (${count})`;
      renamed.push(at);
    }
    latest.set(id, count);
  }
  if (renamed.length === 0) return;
  const message = `The id in row ${listed(renamed.map((at) => rows[at].number))} repeats an earlier one, and was numbered, as in ${shown(jobs[renamed[0]].id)}. Each row is planned as a job of its own, in any order.`;
  findings.warn('ids-numbered', message, { row: rows[renamed[0]].number });
}
