// What the planner says about how to read a table, and how it is found again for the next export of its kind.
import type { Inspection, Reading } from '../../requests/reading-schema.js';
import { TIME_UNITS } from './amounts.js';

/** The service's options for a table, under their own names. */
export interface Choices {
  readonly columns?: Readonly<Record<string, readonly string[] | null>>;
  readonly columnUnits?: Readonly<Record<string, string>>;
  readonly filter?: Readonly<Record<string, readonly string[]>>;
  readonly quantityMode?: Reading['quantityMode'];
  readonly dateOrder?: string;
  readonly duplicateIds?: string;
  readonly emptyTimes?: string;
  readonly sheet?: string;
  readonly headerRow?: string;
  readonly charset?: string;
  readonly decimalMark?: string;
}

/** One kind of export. It is known by the headers that the service finds in it unasked. */
export interface Layout {
  readonly problem: string;
  readonly headers: readonly string[];
  readonly choices: Choices;
}

const MOST_LAYOUTS = 20;

export function headersOf({ columns }: Reading): string[] {
  return columns.map(({ header }) => header);
}

/** The choices for the fullest layout whose headers the table has all of. A sheet that it lacks is not asked for. */
export function recall(layouts: readonly Layout[], problem: string, reading: Reading): Choices | undefined {
  const present = new Set(headersOf(reading));
  const [best] = layouts
    .filter((layout) => layout.problem === problem && layout.headers.every((header) => present.has(header)))
    .sort((a, b) => b.headers.length - a.headers.length);
  if (!best || Object.keys(best.choices).length === 0) return undefined;
  const { sheet, ...rest } = best.choices;
  return sheet !== undefined && reading.sheets?.includes(sheet) ? best.choices : rest;
}

export function remember(layouts: readonly Layout[], layout: Layout): readonly Layout[] {
  if (layout.headers.length === 0) return layouts;
  const key = ({ problem, headers }: Layout): string => JSON.stringify([problem, headers]);
  return [layout, ...layouts.filter((other) => key(other) !== key(layout))].slice(0, MOST_LAYOUTS);
}

/**
 * Reads one column as `field`, or as nothing. It takes that field's place unless it `joins` the columns there. Every
 * other field is pinned as it stands, so that no guess moves while the planner looks at another column.
 */
export function withColumn(
  { reading, preview }: Inspection,
  header: string,
  field: string | null,
  joins = false,
): Choices['columns'] {
  return Object.fromEntries(
    preview.fields.map(({ name }) => {
      const kept = reading.columns.filter((column) =>
        column.header === header ? name === field : column.field === name && (name !== field || joins),
      );
      return [name, kept.length > 0 ? kept.map((column) => column.header) : null];
    }),
  );
}

export function holdsTimes({ preview }: Inspection, field: string | null): boolean {
  return preview.fields.some(({ name, kind }) => name === field && (kind === 'time' || kind === 'moment'));
}

export interface UnitQuestion {
  readonly header: string;
  readonly units: readonly string[];
}

/** The columns of times that hold bare numbers and do not say of what, or a 2:30 that may well be minutes and seconds. */
export function unitQuestions(inspection: Inspection): UnitQuestion[] {
  return inspection.reading.columns.flatMap(({ header, field, unit, samples }): UnitQuestion[] => {
    if (!holdsTimes(inspection, field)) return [];
    if (inspection.warnings.some(({ code, column }) => code === 'clock-assumed' && column === header)) {
      return [{ header, units: ['h:mm', 'mm:ss'] }];
    }
    return !unit && samples.some((text) => /^[\d\s.,'-]+$/.test(text)) ? [{ header, units: TIME_UNITS }] : [];
  });
}

export function leavesQuantityOpen({ reading, warnings }: Inspection): boolean {
  return (
    reading.columns.some(({ field }) => field === 'quantity') &&
    warnings.some(({ code }) => code === 'quantity-assumed')
  );
}

/** How many things the planner has to say before the table can be planned. */
export function questionCount(inspection: Inspection): number {
  return unitQuestions(inspection).length + Number(leavesQuantityOpen(inspection));
}

/** The warnings that no question takes up. */
export function unaskedWarnings(inspection: Inspection): Inspection['warnings'] {
  const asked = unitQuestions(inspection).map(({ header }) => header);
  return inspection.warnings.filter(({ code, column = '' }) =>
    code === 'quantity-assumed'
      ? !leavesQuantityOpen(inspection)
      : !(/^(unit|clock)-assumed$/.test(code) && asked.includes(column)),
  );
}
