// Which columns fill which job field: as the request says, and else by the best guess.
import { listed, nearName, shown } from '../../../kernel/wording.js';
import { holdsClocks, isAllZero } from '../cells/content.js';
import type { Findings } from '../findings.js';
import { type Field, isNumeric, type TableOrder } from '../order.js';
import { columnLetter, faultAt } from '../sheet.js';
import { type Candidate, candidateOf, isEstablished, isUnique, RANK, TOPIC_OF } from './candidates.js';
import type { Column, ColumnIndex } from './columns.js';

/** In the order of the problem's fields. Several columns are added or joined. */
export type Mapping = ReadonlyMap<Field, readonly Column[]>;

export interface Choice {
  readonly mapping: Mapping;
  /** The columns that lost to a better one, which a warning has named or which need none. */
  readonly passedOver: ReadonlySet<Column>;
}

const MAX_RIVALS = 20;

export class Mapper {
  private readonly passedOver = new Set<Column>();

  constructor(
    private readonly columns: readonly Column[],
    private readonly index: ColumnIndex,
    private readonly headerRow: number,
    private readonly findings: Findings,
  ) {}

  choose(fields: readonly Field[], order: TableOrder): Choice {
    const given = order.columns ?? {};
    const chosen = this.asGiven(fields, given);
    // Naming dueAt settles dueTime too.
    const settled = new Set(Object.keys(given).map((name) => TOPIC_OF[name] ?? name));
    const taken = new Set([...chosen.values()].flat());
    const isRead = (name: string): boolean =>
      fields.some((field) => field.name === name) &&
      this.columns.some(({ meaning }) => meaning.topic === TOPIC_OF[name]);
    const beside = { hasQuantity: isRead('quantity'), hasSetup: isRead('setupTime') && given.setupTime !== null };
    const turnOf = ({ name, kind }: Field): number => (kind === 'date' ? 0 : name === 'id' ? 2 : 1);
    for (const field of fields
      .toSorted((a, b) => turnOf(a) - turnOf(b))
      .filter(({ name }) => !settled.has(TOPIC_OF[name] ?? name))) {
      const isFilled = [...chosen.keys()].some(({ name }) => TOPIC_OF[name] === (TOPIC_OF[field.name] ?? field.name));
      const candidates = this.columns
        .flatMap((column) => (taken.has(column) ? [] : (candidateOf(column, field, beside) ?? [])))
        .filter(({ rank }) => !isFilled || rank === RANK.ownName)
        .filter(({ rank }) => rank !== RANK.partlyKnown || field.required || !keepsWork(chosen, order))
        .sort((a, b) => a.rank - b.rank)
        .slice(0, MAX_RIVALS);
      if (candidates.length === 0) continue;
      const pick =
        field.name === 'id' ? this.bestId(field, candidates, keepsIds(chosen, order)) : this.best(field, candidates);
      if (pick === undefined) continue;
      const columns = [pick, ...(field.kind === 'date' ? this.timeOfDayFor(pick, taken) : [])];
      chosen.set(field, columns);
      for (const column of columns) taken.add(column);
    }
    for (const field of fields)
      if (field.required && !chosen.has(field) && !given[field.name]) this.missing(field, fields);
    const mapping = new Map(
      fields.flatMap((field) => (chosen.has(field) ? [[field, chosen.get(field) ?? []] as const] : [])),
    );
    return { mapping, passedOver: this.passedOver };
  }

  private asGiven(fields: readonly Field[], given: NonNullable<TableOrder['columns']>): Map<Field, Column[]> {
    const chosen = new Map<Field, Column[]>();
    const refuse = (message: string): void => this.findings.fault({ pointer: '/columns', option: 'columns', message });
    for (const [name, headers] of Object.entries(given)) {
      const field = fields.find((candidate) => candidate.name === name);
      const columns = [
        ...new Set([headers ?? []].flat().flatMap((header) => this.index.find(header, 'columns') ?? [])),
      ];
      if (field === undefined) {
        const names = fields.map((candidate) => candidate.name);
        const near = nearName(name, names);
        refuse(
          `columns names ${shown(name)}, which is no field of these jobs. ${near ? `Did you mean ${near}?` : `They have ${names.join(', ')}.`}`,
        );
      } else if (columns.length > (field.kind === 'flag' ? 1 : field.kind === 'date' ? 2 : MAX_RIVALS)) {
        refuse(`columns gives ${name} ${columns.length} columns, which is too many to join.`);
      } else if (columns.length > 0) chosen.set(field, columns);
    }
    return chosen;
  }

  private best(field: Field, candidates: readonly Candidate[]): Column {
    const filled = candidates.filter(({ column }) => column.cells.length > 0);
    // An export of orders that have not begun has zeros for their actual times.
    const telling =
      field.kind === 'time' ? filled.filter(({ column, rank }) => rank < RANK.actual && !isAllZero(column.cells)) : [];
    const [first = candidates[0], second] = telling.length > 0 && filled[0].rank > RANK.ownName ? telling : filled;
    const { header } = first.column;
    const rivals = candidates.filter(
      (other) =>
        other === first ||
        (other.rank < RANK.actual && (other.column.cells.length > 0 || other.rank <= RANK.established)),
    );
    const doubt = `${titlesOf(rivals)} could each be the ${field.name}.`;
    for (const { column } of candidates) this.passedOver.add(column);
    if (second?.rank === first.rank && (first.rank <= RANK.established || field.required) && isNumeric(field)) {
      const message = `${doubt} Set columns to choose, as in ${example(field, header)}, or to add them up.`;
      this.findings.fault({ ...faultAt(this.headerRow, second.column.header, message), option: 'columns' });
    } else if (rivals.length > 1) {
      this.findings.warn(
        'column-chosen',
        `${doubt} ${shown(header)} was used. Set columns to choose${field.kind === 'list' ? ', or to list them all' : ''}.`,
        {
          column: header,
        },
      );
    }
    if (first.isWeak) {
      const message = `The column ${shown(header)} was read as the ${field.name}, which is a guess. Set columns to confirm it, as in ${example(field, header)}, or to name another.`;
      this.findings.warn('column-guessed', message, { column: header });
    }
    return first.column;
  }

  /** Any unique column serves as a name, and a wrong choice changes no figure. */
  private bestId(field: Field, candidates: readonly Candidate[], isKept: boolean): Column | undefined {
    const filled = candidates.filter(({ column }) => column.cells.length > 0);
    const [first = candidates[0]] = filled;
    if (first.rank === RANK.ownName) return first.column;
    const established = isKept ? filled.filter(({ column }) => isEstablished(column, field)) : [];
    const unique = [...established, ...filled].find((other) => isUnique(other.column));
    if (unique === undefined && isKept && filled.length > 0 && established.length === 0) {
      const { header } = first.column;
      const message = `The column ${shown(header)} repeats its values, so the jobs are named by their positions, and planned in any order. Set duplicateIds to number to name them after it.`;
      this.findings.warn('ids-numbered', message, { column: header });
      this.passedOver.add(first.column);
      return undefined;
    }
    const { column } = unique ?? first;
    if (column !== first.column) {
      const message = `${titlesOf(candidates)} could each be the id. ${shown(column.header)} was used. Set columns to choose.`;
      this.findings.warn('column-chosen', message, { column: column.header });
    }
    return column;
  }

  /** Some systems export a moment as two columns, such as "Due date" and "Due time". */
  private timeOfDayFor(day: Column, taken: ReadonlySet<Column>): Column[] {
    const isIts = (column: Column): boolean =>
      column.meaning.topic === day.meaning.topic
        ? column.meaning.senses.has('end') === day.meaning.senses.has('end')
        : column.meaning.topic === 'date' && column.index === day.index + 1 && !column.meaning.senses.has('start');
    return this.columns
      .filter((column) => !taken.has(column) && isIts(column) && holdsClocks(column.cells))
      .slice(0, 1);
  }

  private missing(field: Field, fields: readonly Field[]): void {
    const titles = listed(this.columns.map(({ header }) => shown(header)));
    const isGarbled = this.findings.warnings.some(({ code }) => code === 'encoding-assumed');
    const needed = fields.filter(({ required }) => required).map(({ name }) => name);
    const message = `no column is named ${field.name}. This row was taken as the header, and has ${titles}. The columns needed are ${needed.join(', ')}. Set columns to say which is which, as in ${example(field, '…')}.${isGarbled ? ' If the titles look garbled, set charset.' : ''}`;
    this.findings.fault({ ...faultAt(this.headerRow, undefined, message), option: 'columns' });
  }
}

/** Clients of the one-machine problems rely on how a table of established titles is read, so no guess may change it. */
function isReliedOn(chosen: Mapping, { problem, columns }: TableOrder): boolean {
  if (problem.environment !== 'single-machine' || columns !== undefined) return false;
  return [...chosen].every(([field, [column]]) => isEstablished(column, field));
}

/** Its ids are those under an established title, and else positions in place of a refusal. */
function keepsIds(chosen: Mapping, order: TableOrder): boolean {
  return order.duplicateIds === undefined && isReliedOn(chosen, order);
}

/** "Tool count" does not multiply its times, unless they are for one piece and so call for a quantity. */
function keepsWork(chosen: Mapping, order: TableOrder): boolean {
  return (
    isReliedOn(chosen, order) && columnsFor(chosen, 'processingTime').every(({ meaning }) => meaning.basis !== 'each')
  );
}

function titlesOf(candidates: readonly Candidate[]): string {
  return listed(candidates.map(({ column }) => `${shown(column.header)} (${columnLetter(column.index)})`));
}

export function example({ name }: Pick<Field, 'name'>, header: string): string {
  return `{"${name}": ${shown(header)}}`;
}

export function columnsFor(mapping: Mapping, name: string): readonly Column[] {
  for (const [field, columns] of mapping) if (field.name === name) return columns;
  return [];
}
