import { figure, gapInWords } from '../formats/verdict.js';
import type { CatalogueEntry } from '../requests/catalogue-schema.js';
import type { Solution } from '../requests/solution-schema.js';
import type { Run } from '../runs/run-schema.js';
import { call, follow, Refused } from './client.js';
import { byId } from './dom.js';

/** A longer search becomes a run, which can be watched and stopped. */
const LONGEST_WAIT_MS = 2000;

const usesDecimalComma = (1.5).toLocaleString().includes(',');
const ANSWER = `include=chart,csv&csvStyle=${usesDecimalComma ? 'semicolon' : 'comma'}`;

function formOf(table: Blob, fields: Record<string, string>): FormData {
  const form = new FormData();
  form.append('jobs', table, 'jobs');
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

export function solve(problem: CatalogueEntry, table: Blob, fields: Record<string, string>): Promise<Solution> {
  const limit = Number(fields.timeLimitMs);
  if (limit > LONGEST_WAIT_MS) return solveAsRun(problem.name, formOf(table, fields), limit);
  // With no limit named, the service takes its default, or its own maximum if that is lower.
  return call(`${problem.name}/solve?${ANSWER}`, 'POST', formOf(table, { ...fields, timeLimitMs: '' }));
}

/** The objective of the orders as listed, with maintenance at its best places. The result stands without it. */
export async function valueAsListed(
  problem: CatalogueEntry,
  table: Blob,
  fields: Record<string, string>,
): Promise<number | undefined> {
  const form = formOf(table, { ...fields, algorithm: 'auto', timeLimitMs: '0' });
  const solution = await call<Solution>(`${problem.name}/evaluate`, 'POST', form).catch(() => undefined);
  return solution?.objective.value;
}

async function solveAsRun(problem: string, form: FormData, limitMs: number): Promise<Solution> {
  const { id } = await call<Run>(`${problem}/runs`, 'POST', form);
  const [stop, bar, status] = [byId('stop'), byId<HTMLProgressElement>('progress'), byId('status')];
  const cancel = (): void => {
    call(`runs/${id}/cancel`, 'POST').catch(({ message }: Error) => {
      status.textContent = `The search could not be stopped. ${message}`;
    });
  };
  let began: number | undefined;
  const clock = setInterval(() => {
    if (began !== undefined) bar.value = (performance.now() - began) / limitMs;
  }, 200);
  stop.onclick = cancel;
  // Nobody could fetch the result after the page is left, so its thread is freed.
  window.onpagehide = cancel;
  bar.removeAttribute('value');
  stop.hidden = bar.hidden = false;
  status.textContent = 'Waiting for a free worker…';
  try {
    const { error } = await follow(id, ({ value, ratio, elapsedMs }) => {
      began = performance.now() - elapsedMs;
      status.textContent = `Best so far ${figure(value)}, ${gapInWords(ratio)}`;
    });
    if (error) throw new Refused(error);
    return await call(`runs/${id}/result?${ANSWER}`);
  } finally {
    clearInterval(clock);
    window.onpagehide = null;
    stop.hidden = bar.hidden = true;
  }
}
