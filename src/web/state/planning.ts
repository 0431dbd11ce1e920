// From a click to a plan: the checks, the search and its result.
import { batch, computed, signal } from '@preact/signals';
import type { Chart } from '../../model/chart.js';
import type { Inspection } from '../../requests/reading-schema.js';
import type { Refusal } from '../../requests/refusal.js';
import type { Solution } from '../../requests/solution-schema.js';
import type { Progress, Run } from '../../runs/run-schema.js';
import { call, follow, formOf, Refused } from '../client.js';
import { usesDecimalComma } from '../model/amounts.js';
import { questionCount } from '../model/choices.js';
import { inPlainWords } from '../model/messages.js';
import type { Outcome } from '../model/outcome.js';
import { Times } from '../model/words.js';
import { faults, problem } from './form.js';
import { inspection, readingDone, request, type Table, table, tableOptions } from './orders.js';
import { goTo, notice, step } from './session.js';

/** A longer search is a run, which can be watched and stopped. A shorter one does not queue behind runs. */
export const LONGEST_WAIT_MS = 2000;

/** One answer holds every download, so they outlast the run. */
const ANSWER = `include=chart,chartData,csv,xlsx&keepColumns=true&csvStyle=${usesDecimalComma ? 'semicolon' : 'comma'}`;

type Answer = Solution & { chart: string; csv: string; xlsx: string; chartData: Chart };

export interface Result extends Outcome {
  readonly files: { readonly svg: string; readonly csv: string; readonly xlsx: string };
  readonly chart: Chart;
  readonly table: Table;
  /** `inputs` at the time. */
  readonly inputs: string;
  /** The same request as JSON, with the jobs as they were read. */
  readonly request: Readonly<Record<string, unknown>>;
}

export interface Search {
  readonly limitMs: number;
  /** When the search began by `performance.now()`, once it has. */
  readonly began?: number;
  readonly progress?: Progress;
  readonly listed?: number;
  readonly stop?: () => void;
}

export const search = signal<Search | undefined>(undefined);
const results = signal<Readonly<Record<string, Result | undefined>>>({});
export const result = computed(() => results.value[problem.value.name]);

/** Everything but the table that a plan rests on. How long it was searched for does not date it. */
const inputs = computed(() => {
  const { fields, faults } = request.value;
  return JSON.stringify([{ ...fields, timeLimitMs: undefined }, faults, tableOptions.value]);
});

export const isOutOfDate = computed(
  () => result.value !== undefined && (result.value.table !== table.value || result.value.inputs !== inputs.value),
);

/** The faults that the last search found in the table's rows. They stand while its inputs do. */
const refusedRows = signal<{ table?: Table; inputs?: string; errors: Inspection['errors'] }>({ errors: [] });

export const tableFaults = computed(() => {
  const refused = refusedRows.value;
  const stands = refused.table === table.value && refused.inputs === inputs.value;
  return stands ? refused.errors : (inspection.value?.errors ?? []);
});

export async function makePlan(): Promise<void> {
  await readingDone();
  if (search.value) return;
  const [source, read, { fields, faults: found }] = [table.value, inspection.value, request.value];
  notice.value = undefined;
  faults.value = found;
  if (!source || !read) return holdUp('orders', source ? 'The table could not be read.' : 'Add your orders first.');
  if (questionCount(read) > 0) return holdUp('orders', 'Answer the question about your table first.');
  if (read.errors.length > 0) return holdUp('orders', 'Correct what is marked in your table first.');
  if (Object.keys(found).length > 0) return holdUp('shop', 'Correct what is marked first.');
  const [{ name }, asked] = [problem.value, inputs.value];
  const sent = { ...fields, ...tableOptions.value };
  search.value = { limitMs: Number(fields.timeLimitMs) };
  goTo('plan');
  try {
    const asListed = listedPlan(name, source, sent);
    // Read beside the shop's machines, the jobs take their spelling, as a request in JSON needs.
    const asSent = call<Inspection>(
      `${name}/read`,
      'POST',
      formOf(source.content, { ...sent, timeLimitMs: undefined }),
    ).catch(() => read);
    const { chart, chartData, csv, xlsx, ...solution } = await solve(name, source, sent, search.value.limitMs);
    const made: Result = {
      solution,
      listed: await asListed,
      times: new Times(fields),
      isWeighted: read.jobs.some(({ weight = 1 }) => weight !== 1),
      files: { svg: chart, csv, xlsx },
      chart: chartData,
      table: source,
      inputs: asked,
      request: {
        machines: read.machines,
        ...fields,
        quantityMode: read.reading.quantityMode,
        jobs: (await asSent).jobs,
      },
    };
    batch(() => {
      results.value = { ...results.value, [name]: made };
      search.value = undefined;
    });
    if (step.value === 'plan') goTo('plan');
  } catch (error) {
    search.value = undefined;
    const errors = error instanceof Refused ? (error.refusal.errors ?? []) : [];
    if (errors.length > 0 && name === problem.value.name) showRefusal(errors, source, asked);
    else notice.value = { isFault: true, text: (error as Error).message };
  }
}

function holdUp(at: 'orders' | 'shop', text: string): void {
  goTo(at, '.question.open input, .question.open button, [aria-invalid="true"], .fault[tabindex]');
  notice.value = { isFault: true, text };
}

function showRefusal(errors: NonNullable<Refusal['errors']>, source: Table, asked: string): void {
  const inTable = errors.filter(({ pointer, row }) => row !== undefined || pointer.startsWith('/jobs'));
  refusedRows.value = inTable.length > 0 ? { table: source, inputs: asked, errors: inTable } : { errors: [] };
  faults.value = Object.fromEntries(
    errors.filter((error) => !inTable.includes(error)).map(({ pointer, message }) => [pointer, inPlainWords(message)]),
  );
  if (inTable.length > 0) holdUp('orders', 'No plan was made, because some orders do not suit the shop.');
  else holdUp('shop', `No plan was made. ${inPlainWords(errors[0].message)}`);
}

function update(change: Partial<Search>): void {
  if (search.value) search.value = { ...search.value, ...change };
}

/** The orders as listed, with maintenance at its best places. The result stands without it. */
async function listedPlan(name: string, { content }: Table, fields: object): Promise<Outcome['listed']> {
  const form = formOf(content, { ...fields, algorithm: 'auto', timeLimitMs: 0 });
  const solution = await call<Solution>(`${name}/evaluate`, 'POST', form).catch(() => undefined);
  update({ listed: solution?.objective.value });
  return solution && { objective: solution.objective, summary: solution.summary };
}

async function solve(name: string, { content }: Table, fields: object, limitMs: number): Promise<Answer> {
  const form = formOf(content, fields);
  if (limitMs <= Math.min(LONGEST_WAIT_MS, problem.value.limits.maxSolveMs)) {
    update({ began: performance.now() });
    return call(`${name}/solve?${ANSWER}`, 'POST', form);
  }
  const { id } = await call<Run>(`${name}/runs`, 'POST', form);
  const stop = (): void => {
    call(`runs/${id}/cancel`, 'POST').catch(({ message }: Error) => {
      notice.value = { isFault: true, text: `The search could not be stopped. ${message}` };
    });
  };
  update({ stop });
  // Nobody could fetch the result after the page is left, so its thread is freed.
  window.addEventListener('pagehide', stop);
  try {
    const run = await follow(id, (progress) => update({ progress, began: performance.now() - progress.elapsedMs }));
    if (run.error) throw new Refused(run.error);
    return await call<Answer>(`runs/${id}/result?${ANSWER}`).catch((error: Error) => {
      throw error instanceof Refused && error.refusal.status === 409
        ? new Error('The search was stopped before it had a plan.')
        : error;
    });
  } finally {
    window.removeEventListener('pagehide', stop);
  }
}
