// What changes the problem, the shop and the table together.
import { batch } from '@preact/signals';
import type { CatalogueEntry } from '../../requests/catalogue-schema.js';
import { call, needsKey } from '../client.js';
import { type Example, examplesOf } from '../model/problems.js';
import type { SavedShop } from '../model/saved-shop.js';
import { example, faults, now, problem, problemName } from './form.js';
import { openTable, readOnChange, type Table, table } from './orders.js';
import { followHistory, goTo, notice, problems, step } from './session.js';
import { followOtherTabs, keep, restore, saved, shopIn } from './storage.js';

/** Fetches the catalogue, which also tries the key. */
export async function connect(): Promise<void> {
  const answer = await call<{ problems: CatalogueEntry[] }>('problems');
  needsKey.value = false;
  if (problems.value.length > 0) return;
  batch(() => {
    problems.value = answer.problems;
    restore();
    problemName.value = saved.value.problem;
  });
  followOtherTabs();
  followHistory();
  readOnChange();
}

export function pasted(text: string): Table {
  return { name: 'Pasted rows', content: new Blob([text]), text };
}

/** The planner's own table, while an example stands in its place. */
let setAside: Table | undefined;

export function takeTable(next: Table | undefined): void {
  batch(() => {
    example.value = notice.value = undefined;
    faults.value = {};
    now.value = Date.now();
    openTable(next);
  });
  goTo('orders');
}

export async function takeFile(file: File): Promise<void> {
  if (/\.json$/i.test(file.name)) return loadShop(file);
  try {
    // A copy, because the browser refuses to send a file that has changed on disk since it was chosen.
    const isTooLarge = file.size > problem.value.limits.maxBodyBytes;
    takeTable({ name: file.name, content: isTooLarge ? file : new Blob([await file.arrayBuffer()]) });
  } catch {
    notice.value = { isFault: true, text: `“${file.name}” cannot be opened. Choose a CSV or Excel file.` };
  }
}

export function tryExample(chosen: Example): void {
  if (!example.value) setAside = table.value;
  batch(() => {
    example.value = chosen;
    notice.value = undefined;
    faults.value = {};
    openTable({ ...pasted(chosen.table), name: 'Example orders' }, chosen.choices);
  });
}

export function leaveExample(): void {
  takeTable(setAside);
}

export function chooseProblem(name: string): void {
  batch(() => {
    problemName.value = name;
    keep({ ...saved.value, problem: name });
    faults.value = {};
    notice.value = undefined;
    if (step.value === 'plan') step.value = 'orders';
    if (example.value) tryExample(examplesOf(problem.value)[0]);
    else openTable(table.value);
  });
}

export async function loadShop(file: File): Promise<void> {
  const [shop, before] = [await shopIn(file), saved.value];
  const use = (next: SavedShop): void =>
    batch(() => {
      keep(next);
      problemName.value = next.problem;
      faults.value = {};
      openTable(example.value ? setAside : table.value);
      example.value = undefined;
    });
  if (!shop) return;
  use(shop);
  goTo('shop');
  notice.value = { text: `Loaded the shop in “${file.name}”.`, undo: (): void => use(before) };
}
