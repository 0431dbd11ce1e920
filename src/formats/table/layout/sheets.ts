import { listed, shown } from '../../../kernel/wording.js';
import type { Findings } from '../findings.js';
import type { TableOrder } from '../order.js';
import type { Sheet } from '../sheet.js';
import type { Header, HeaderFinder } from './header.js';

const namesOf = (sheets: readonly Sheet[]): string => listed(sheets.map(({ name }) => shown(name)));

/** The sheet with the jobs, and its header. If there is none, `findings` has the cause. */
export function chooseSheet(
  sheets: readonly Sheet[],
  finder: HeaderFinder,
  order: TableOrder,
  findings: Findings,
): { sheet: Sheet; header: Header } | undefined {
  const wanted = order.sheet?.toLowerCase();
  const named = sheets.filter(
    ({ name }) => wanted === undefined || name === undefined || name.toLowerCase() === wanted,
  );
  if (named.length === 0 && wanted !== undefined) {
    const message = `There is no sheet ${shown(order.sheet)}. The workbook has ${namesOf(sheets)}.`;
    findings.fault({ pointer: '/sheet', option: 'sheet', message });
    return undefined;
  }
  const candidates = named.flatMap((sheet) => {
    const header = finder.find(sheet);
    return header ? [{ sheet, header, hasJobs: Number(header.hasRequired && sheet.rows.length > header.at + 1) }] : [];
  });
  const [best, ...others] = candidates.sort(
    (a, b) =>
      b.hasJobs - a.hasJobs ||
      Number(a.sheet.hidden) - Number(b.sheet.hidden) ||
      Math.floor(b.header.score) - Math.floor(a.header.score) ||
      (a.hasJobs ? 0 : b.sheet.rows.length - a.sheet.rows.length),
  );
  if (best === undefined) {
    findings.fault(
      named.some(({ rows }) => rows.length > 0)
        ? {
            pointer: '/headerRow',
            option: 'headerRow',
            message: `headerRow is ${order.headerRow}, but that row is empty.`,
          }
        : { pointer: '/jobs', message: 'The table is empty. It needs a header row, and a row for each job.' },
    );
  } else if (others.length > 0) {
    const rivals = others.filter(({ hasJobs }) => hasJobs).map(({ sheet }) => sheet);
    const open = rivals.find(({ isActive }) => isActive);
    const saved = open ? ` The workbook was saved with ${shown(open.name)} open.` : '';
    const more =
      rivals.length > 0
        ? ` ${namesOf(rivals)} could hold jobs too, and was left out.${saved} Set sheet to choose.`
        : '';
    findings.warn('sheet-chosen', `The jobs were read from the sheet ${shown(best.sheet.name)}.${more}`);
  }
  return best;
}
