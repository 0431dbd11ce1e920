// Says which columns were left out. One that could change the plan gets a warning of its own.
import { listed, nearName, shown } from '../../../kernel/wording.js';
import { problems } from '../../../problems/registry.js';
import { holdsDates, holdsNumbers, isAllZero, isPlaceholder, roughNumber, sampleOf } from '../cells/content.js';
import type { Findings } from '../findings.js';
import type { Field } from '../order.js';
import { columnLetter } from '../sheet.js';
import { sensesOf, wordsOf } from '../words/lexicon.js';
import { has } from '../words/measure.js';
import type { Topic } from '../words/title.js';
import { TOPIC_OF } from './candidates.js';
import type { Column } from './columns.js';
import { type Choice, columnsFor, example } from './mapping.js';

interface Context extends Choice {
  readonly fields: readonly Field[];
  /** The topics that the request's `columns` has decided, and those that some column fills. */
  readonly settled: ReadonlySet<Topic | undefined>;
  readonly filled: ReadonlySet<Topic | undefined>;
}

interface Concern {
  readonly code: string;
  /** Completes "The column … was left out, though it may …". */
  readonly may: string;
  /** The topic whose field could take it, if that is not its own. */
  readonly as?: Topic;
  readonly advice?: string;
  matters(column: Column, context: Context): boolean;
}

const varies = ({ cells }: Column): boolean => cells.some(({ text }) => text !== cells[0].text);
const hasAmounts = ({ cells }: Column): boolean => holdsNumbers(cells) && !isAllZero(cells);
const hasMoments = (column: Column): boolean =>
  holdsDates(column.cells) ||
  ((column.meaning.isWhole || column.meaning.senses.has('period')) &&
    !isAllZero(column.cells) &&
    (column.meaning.senses.has('date') || sampleOf(column.cells).some(({ text }) => /\d/.test(text))));
const isAlternative = ({ meaning }: Column): boolean => meaning.senses.has('alternative') || /\d$/.test(meaning.stem);
const holdsFlags = ({ cells }: Column): boolean =>
  sampleOf(cells).every(({ text }) => sensesOf(text).has('yes') || sensesOf(text).has('no')) && !holdsNumbers(cells);
const canFill = (topic: Topic, { fields }: Context): boolean => fields.some(({ name }) => TOPIC_OF[name] === topic);
const isOpen = (topic: Topic, context: Context): boolean => canFill(topic, context) && !context.filled.has(topic);
const forItsProblem = (may: string, topic: Topic): Concern => ({
  code: 'column-unused',
  may,
  matters: (_, context) => isOpen(topic, context),
});

const CONCERNS: Readonly<Partial<Record<Topic, Concern>>> = {
  due: { code: 'due-date-ignored', may: 'say when jobs are due', matters: hasMoments },
  release: { code: 'release-ignored', may: 'say when jobs can start', matters: hasMoments },
  date: {
    code: 'date-ignored',
    may: 'say when jobs can start or are due',
    as: 'release',
    matters: ({ cells, meaning: { senses } }, { filled }) =>
      holdsDates(cells) && !filled.has(senses.has('start') || senses.has('item') ? 'release' : 'due'),
  },
  setup: {
    code: 'setup-ignored',
    may: 'hold setups',
    advice: 'To count them as work, list it with the times in columns.',
    matters: ({ cells, meaning }, { filled }) =>
      !(meaning.senses.has('actual') && filled.has('setup')) &&
      !isAllZero(cells) &&
      (meaning.isWhole || holdsNumbers(cells)),
  },
  machine: {
    code: 'machine-ignored',
    may: 'say which machine runs a job',
    advice: 'To plan one machine alone, set filter.',
    matters: (column, { filled }) => (filled.has('machine') ? isAlternative(column) : varies(column)),
  },
  priority: {
    code: 'priority-ignored',
    may: 'say which jobs are urgent',
    as: 'weight',
    advice: 'A higher weight counts more, whereas priority 1 is often the most urgent.',
    matters: (column, { filled }) => varies(column) && !filled.has('weight'),
  },
  weight: { code: 'priority-ignored', may: 'say which jobs count more', matters: varies },
  status: {
    code: 'status-ignored',
    may: 'mark jobs that are done or on hold',
    advice: 'Every row was planned. Set filter to keep only some.',
    matters: () => true,
  },
  predecessor: {
    code: 'predecessor-ignored',
    may: 'say which jobs must wait for others',
    advice: 'The plan does not keep to that.',
    matters: ({ cells }) => !isAllZero(cells),
  },
  unit: {
    code: 'unit-unknown',
    may: 'say that numbers are in hundreds or thousands',
    advice: 'They were taken as they stand.',
    matters: ({ cells }) =>
      sampleOf(cells).some(({ text }) =>
        wordsOf(text.slice(0, 40)).some((word) => has(word, 'hundred', 'thousand') || /^10{2,3}$/.test(word.text)),
      ),
  },
  scaling: {
    code: 'column-unused',
    may: 'change how long jobs take',
    advice: 'The times were taken as they stand.',
    matters: ({ cells }) =>
      holdsNumbers(cells) && cells.some((cell) => (roughNumber(cell) ?? 1) !== 1 && roughNumber(cell) !== 0),
  },
  time: {
    code: 'column-unused',
    may: 'hold more of the work',
    matters: (column) => hasAmounts(column) && !column.meaning.senses.has('actual'),
  },
  quantity: {
    code: 'column-unused',
    may: 'say how much is to be made',
    matters: (column, { filled }) =>
      hasAmounts(column) &&
      (!filled.has('quantity') || column.meaning.senses.has('actual') || column.meaning.senses.has('remaining')),
  },
  group: {
    code: 'column-unused',
    may: 'say which jobs share a setup',
    as: 'family',
    matters: (_, context) => isOpen('family', context) && context.filled.has('setup'),
  },
  family: forItsProblem('say which jobs share a setup', 'family'),
  wear: forItsProblem('hold the wear', 'wear'),
  factor: forItsProblem('hold the base factor', 'factor'),
  pause: forItsProblem('say which jobs can pause', 'pause'),
};

const TICKS: Concern = {
  code: 'column-unused',
  may: 'tick the jobs that are done, or that a machine can run',
  advice: 'Set filter to keep only some rows, or list the machines in one column.',
  matters: () => true,
};

/** A title that names no topic, such as "Required" or one in no known language: its cells may show that it matters. */
function concernByCells({ cells, meaning }: Column, { filled, mapping }: Context): Concern | undefined {
  const { senses, isWhole } = meaning;
  if (senses.has('aside')) return undefined;
  if (holdsDates(cells) && !holdsNumbers(cells)) {
    if (senses.has('actual')) return CONCERNS.status;
    return filled.has('due') ? undefined : { ...(CONCERNS.date as Concern), as: 'due' };
  }
  if (senses.size === 0 && sampleOf(cells).every(({ text }) => /^[x×✓✔○●]$/i.test(text))) return TICKS;
  const bases = columnsFor(mapping, 'processingTime').map((time) => time.meaning.basis);
  const isAmount = senses.has('quantity') || (isWhole && (senses.has('planned') || senses.has('remaining')));
  const mayCount = isAmount ? !bases.includes('total') : bases.includes('each') && !senses.has('step');
  return mayCount && !filled.has('quantity') ? { ...(CONCERNS.quantity as Concern), as: 'quantity' } : undefined;
}

/** `unused` leaves out the columns that hold units or were filtered on. */
export function reportUnused(
  unused: readonly Column[],
  choice: Choice,
  fields: readonly Field[],
  given: readonly string[],
  findings: Findings,
): void {
  const settled = new Set(given.flatMap((name) => TOPIC_OF[name] ?? []));
  const filled = new Set([...choice.mapping.keys()].flatMap(({ name }) => TOPIC_OF[name] ?? []));
  const context: Context = { ...choice, fields, settled, filled };
  const harmless = unused.filter((column) => {
    const { topic } = column.meaning;
    if (choice.passedOver.has(column) || column.cells.every(isPlaceholder)) return true;
    const concern =
      topic === undefined
        ? concernByCells(column, context)
        : CONCERNS[topic === 'release' && holdsFlags(column) ? 'status' : topic];
    const target = concern?.as ?? topic;
    if (concern === undefined || context.settled.has(target) || !concern.matters(column, context)) return true;
    const parts = [
      `The column ${shown(column.header)} was left out, though it may ${concern.may}.`,
      remedy(column, target, fields),
      concern.advice,
    ];
    findings.warn(concern.code, parts.filter(Boolean).join(' '), { column: column.header });
    return false;
  });
  const open = fields.filter((field) => !choice.mapping.has(field)).map(({ name }) => name);
  const names = harmless.map(({ header, index, isTitled }, at) => {
    const near = isTitled && at < 40 && nearName(header, open);
    return isTitled ? shown(header) + (near ? ` (did you mean ${near}?)` : '') : `${columnLetter(index)} (no title)`;
  });
  if (names.length > 0) findings.warn('columns-ignored', `Columns left out: ${listed(names, 40)}.`);
}

/** How to have the column read: here, or by the problem that has a field for it. */
function remedy({ header }: Column, topic: Topic | undefined, fields: readonly Field[]): string | undefined {
  const takes = (name: string): boolean => topic !== undefined && TOPIC_OF[name] === topic;
  const field = fields.findLast(({ name }) => takes(name));
  if (field) return `To use it, set columns, as in ${example(field, header)}.`;
  const other = problems.find(({ jobFields }) => Object.keys(jobFields).some(takes));
  return other && `This problem cannot plan with that, but ${other.name} can.`;
}
