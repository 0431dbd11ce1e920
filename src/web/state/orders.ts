// The table of orders, and how the service reads it. Every change asks the `read` route again.
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Inspection } from '../../requests/reading-schema.js';
import { apiKey, call, formOf } from '../client.js';
import { type Choices, headersOf, recall, remember } from '../model/choices.js';
import { requestOf } from '../model/draft.js';
import { draft, example, problem, schema, timeUnit } from './form.js';
import { notice } from './session.js';
import { keep, saved } from './storage.js';

export interface Table {
  readonly name: string;
  readonly content: Blob;
  /** Present where it was pasted, and so can be edited as text. */
  readonly text?: string;
}

export interface Correction {
  readonly row: number;
  readonly column: string;
  readonly value: string;
}

export const table = signal<Table | undefined>(undefined);

/** Undefined until the table's headers have been looked up among the saved layouts. */
export const choices = signal<Choices | undefined>(undefined);
export const wereRecalled = signal(false);

/** Cells that the planner has typed over. They belong to this file alone, and are not saved. */
export const corrections = signal<readonly Correction[]>([]);

export const inspection = signal<Inspection | undefined>(undefined);
export const readFailure = signal<string | undefined>(undefined);
export const isReading = signal(false);

/** The form and the choices as a request's fields, with what is wrong in the form. */
export const request = computed(() => {
  const ordersGiveWear = inspection.value?.reading.columns.some(({ field }) => field === 'wear') ?? false;
  return requestOf(draft.value, schema.value, { time: timeUnit.value, ordersGiveWear });
});

export const tableOptions = computed(() => ({
  ...choices.value,
  corrections: corrections.value.length > 0 ? corrections.value : undefined,
}));

/** Text, so that an edit elsewhere in the form reads nothing again. */
const clockFields = computed(() => {
  const { startAt, timeZone } = requestOf(draft.value, schema.value, {
    time: timeUnit.value,
    ordersGiveWear: false,
  }).fields;
  return JSON.stringify({ startAt, timeZone, timeUnit: timeUnit.value });
});

/** The headers that the table showed before any choice, under which its choices are saved. */
let firstHeaders: readonly string[] = [];
let turn = 0;
let latest = Promise.resolve();

export function openTable(next: Table | undefined, given?: Choices): void {
  firstHeaders = [];
  batch(() => {
    // A new list even for the same table, so that it is read again.
    corrections.value = next === table.value ? [...corrections.value] : [];
    table.value = next;
    choices.value = given;
    wereRecalled.value = false;
    inspection.value = readFailure.value = undefined;
  });
}

export function setChoices(next: Choices): void {
  choices.value = next;
  wereRecalled.value = false;
  notice.value = undefined;
  if (example.value) return;
  const layout = { problem: problem.value.name, headers: firstHeaders, choices: next };
  keep({ ...saved.value, layouts: remember(saved.value.layouts, layout) });
}

export function choose(change: Choices): void {
  setChoices({ ...choices.value, ...change });
}

export function correct(correction: Correction): void {
  const others = corrections.value.filter(({ row, column }) => row !== correction.row || column !== correction.column);
  corrections.value = [...others, correction];
  notice.value = undefined;
}

export async function readingDone(): Promise<void> {
  while (isReading.value) await latest;
}

export function readAgain(): void {
  const [source, options, clock, { name, limits }] = [
    table.value,
    tableOptions.value,
    clockFields.value,
    problem.value,
  ];
  const mine = ++turn;
  const read = async (content: Blob): Promise<void> => {
    if (content.size > limits.maxBodyBytes) {
      const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
      throw new Error(
        `The file has ${megabytes(content.size)}, and this service takes up to ${megabytes(limits.maxBodyBytes)}.`,
      );
    }
    const answer = await call<Inspection>(
      `${name}/read`,
      'POST',
      formOf(content, { ...JSON.parse(clock), ...options }),
    );
    if (mine !== turn) return;
    if (!choices.value && firstHeaders.length === 0) {
      firstHeaders = headersOf(answer.reading);
      const recalled = recall(saved.value.layouts, name, answer.reading);
      wereRecalled.value = recalled !== undefined;
      // That starts the next reading.
      choices.value = recalled;
      if (recalled) return;
    }
    settle(answer, undefined);
  };
  const settle = (answer: Inspection | undefined, failure: string | undefined): void =>
    batch(() => {
      [inspection.value, readFailure.value, isReading.value] = [answer, failure, false];
    });
  isReading.value = source !== undefined;
  if (!source) return;
  latest = untracked(() => read(source.content)).catch(({ message }: Error) => {
    if (mine === turn) settle(undefined, message);
  });
}

export function readOnChange(): void {
  effect(() => {
    // A new key may let through what the last one did not.
    apiKey.value;
    readAgain();
  });
}

/** The machines that the table names and the shop lacks. */
export const unlistedMachines = computed(() => {
  const listed = (request.value.fields.machines ?? []) as { id?: string }[];
  // As the service matches them: whatever the case, the spacing or a last full stop.
  const keyOf = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(/\.$/, '');
  const ids = new Set(listed.map(({ id }, i) => keyOf(id ?? String(i + 1))));
  return (inspection.value?.machines ?? []).filter(
    ({ id }) => !ids.has(keyOf(id)) && !ids.has(keyOf(id).replace(/#\d+$/, '')),
  );
});
