// Whether a table's times are for one piece or for the whole order, and the doubts that go with that.
import { shown } from '../../kernel/wording.js';
import type { QuantityMode } from '../../model/jobs.js';
import type { TimeReader } from './cells/times.js';
import type { Findings } from './findings.js';
import type { Column } from './layout/columns.js';
import { columnsFor, type Mapping } from './layout/mapping.js';
import type { TableOrder } from './order.js';
import type { TableJob } from './rows/job-rows.js';

export type Work = Record<QuantityMode, number>;

/** The processing time of all jobs under each mode. */
export function workOf(jobs: readonly TableJob[]): Work {
  let [total, lot] = [0, 0];
  for (const { processingTime = 0, quantity = 1 } of jobs) {
    total += processingTime;
    lot += processingTime * quantity;
  }
  // A long sum keeps about twelve sound digits.
  const rounded = (sum: number): number => {
    if (!(Math.abs(sum) < 1e300)) return Number.MAX_VALUE;
    return Number.isInteger(sum) ? sum : Number(sum.toPrecision(12));
  };
  return { pieces: rounded(lot), lot: rounded(lot), total: rounded(total) };
}

/** The request's mode, or else the one that the titles of the times imply. It warns where they leave it open. */
export function settleQuantities(
  jobs: readonly TableJob[],
  mapping: Mapping,
  times: TimeReader,
  order: TableOrder,
  findings: Findings,
): QuantityMode {
  const basisOf = (column: Column): 'each' | 'total' | undefined =>
    times.perPiece.has(column)
      ? 'each'
      : (column.meaning.basis ?? (column.meaning.topic === 'setup' ? 'total' : undefined));
  const columns = columnsFor(mapping, 'processingTime');
  const isTotal =
    columns.some(({ meaning }) => meaning.basis === 'total') && columns.every((column) => basisOf(column) === 'total');
  const mode = order.quantityMode ?? (isTotal ? 'total' : order.problem.quantityMode);
  const hasQuantities = jobs.some(({ quantity = 1 }) => quantity !== 1);

  const open = columns.find((column) => basisOf(column) === undefined);
  if (hasQuantities && open && order.quantityMode === undefined) {
    const { lot, total } = workOf(jobs);
    const unit = times.unit ? ` ${times.unit}` : '';
    const message = `${shown(open.header)} was read as the time for one piece, which makes ${lot}${unit} of work. If it is for the whole order, the work is ${total}${unit}. Set quantityMode to ${mode} or total to say which.`;
    findings.warn('quantity-assumed', message, { column: open.header });
  }
  for (const [field, some] of mapping) {
    const used = field.isPerPiece && mode !== 'total' ? 'each' : 'total';
    for (const column of field.isPerPiece || field.kind === 'time' ? some : []) {
      const { header, meaning } = column;
      const isForMany = (meaning.measure.per ?? 1) > 1 && columnsFor(mapping, 'quantity').length === 0;
      if (isForMany) {
        findings.warn(
          'quantity-assumed',
          `${shown(header)} is for ${meaning.measure.per} pieces, but no column gives a quantity, so each job is one piece.`,
          { column: header },
        );
      } else if (hasQuantities && (basisOf(column) ?? used) !== used) {
        const [seems, was] =
          used === 'each' ? ['the whole order', 'for each piece'] : ['one piece', 'once for each order'];
        findings.warn(
          'quantity-conflict',
          `${shown(header)} seems to be for ${seems}, but as the ${field.name} with a quantityMode of ${mode} it counts ${was}.`,
          { column: header },
        );
      }
    }
  }
  for (const [column, { text, ...place }] of times.bareClocks) {
    const { unit } = column.meaning.measure;
    const isMoment = column.meaning.topic === 'due' || column.meaning.topic === 'release';
    if (!isMoment && !unit && !(hasQuantities && columns.includes(column))) continue;
    const mend = isMoment
      ? 'from the start of the schedule, not as a time of day'
      : `and not as minutes and seconds. Set columnUnits to say which, as in {${shown(column.header)}: "mm:ss"}`;
    findings.warn('clock-assumed', `${text} in row ${place.row} was read as hours and minutes ${mend}.`, place);
  }
  return mode;
}
