// What the page takes from a problem's entry in the catalogue.
import type { TimeUnit } from '../../model/clock.js';
import type { CatalogueEntry } from '../../requests/catalogue-schema.js';
import type { FieldSchema } from '../../requests/field-schema.js';
import type { Choices } from './choices.js';
import { draftOf, type Fields } from './draft.js';

/** The request's options that the form shows beside a problem's own parameters. */
const OPTIONS = ['startAt', 'timeZone', 'timeUnit', 'timeLimitMs', 'algorithm', 'epsilon'];

export const WORKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];

export function isShop(problem: CatalogueEntry): boolean {
  return problem.environment === 'shop';
}

/** The schema of everything in the form. */
export function formSchema({ requestSchema, parameters }: CatalogueEntry): FieldSchema {
  const { properties = {}, required }: FieldSchema = requestSchema;
  return {
    required,
    properties: Object.fromEntries([...parameters, ...OPTIONS].map((name) => [name, properties[name]])),
  };
}

function jobSchema({ requestSchema }: CatalogueEntry): FieldSchema {
  const { properties }: FieldSchema = requestSchema;
  return properties?.jobs.items ?? {};
}

/** The columns that a table needs, and the usual ones that it may have. */
export function columnsInWords(problem: CatalogueEntry): string {
  const { properties = {}, required = [] } = jobSchema(problem);
  const usual = Object.entries(properties).filter(
    ([, field]) => field['x-kind'] !== 'moment' && field.type !== 'boolean' && field.type !== 'object',
  );
  const titles = (isNeeded: boolean): string =>
    new Intl.ListFormat('en-GB').format(
      usual
        .filter(([name]) => required.includes(name) === isNeeded)
        .map(([name, { title = name }]) => (name === 'id' ? 'name' : title.toLowerCase())),
    );
  return `Each order needs its ${titles(true)}. Other columns may give its ${titles(false)}.`;
}

/** What the form holds before the planner has changed anything. */
export function firstSettings(problem: CatalogueEntry): Fields {
  return isShop(problem) ? { shifts: [{ days: WORKDAYS, from: '08:00', to: '16:00' }], canPause: 'true' } : {};
}

export interface Example {
  readonly summary: string;
  readonly settings: Fields;
  /** The orders, as if pasted from a spreadsheet. */
  readonly table: string;
  readonly choices: Choices;
}

export function examplesOf(problem: CatalogueEntry): Example[] {
  return problem.examples.map(({ summary, request }) => {
    const {
      jobs,
      timeUnit = 'minutes',
      quantityMode = problem.quantityMode as Choices['quantityMode'],
    } = request as {
      jobs: Record<string, unknown>[];
      timeUnit?: TimeUnit;
      quantityMode?: Choices['quantityMode'];
    };
    const used = Object.entries(jobSchema(problem).properties ?? {}).filter(([name]) =>
      jobs.some((job) => name in job),
    );
    const headers = used.map(([name, { title = name, 'x-kind': kind }]) =>
      kind === 'time' ? `${title} (${timeUnit})` : title,
    );
    const cell = (value: unknown): string => (Array.isArray(value) ? value.join(', ') : String(value ?? ''));
    const rows = jobs.map((job) => used.map(([name, schema]) => cell(job[name] ?? schema.default)));
    const units = { time: timeUnit, ordersGiveWear: used.some(([name]) => name === 'wear') };
    return {
      summary,
      settings: draftOf(request, formSchema(problem), units) as Fields,
      table: [headers, ...rows].map((cells) => cells.join('\t')).join('\n'),
      choices: { quantityMode, columns: Object.fromEntries(used.map(([name], i) => [name, [headers[i]]])) },
    };
  });
}
