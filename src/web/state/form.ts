// The chosen problem and its form. An example has a form of its own, so that trying one never touches the saved shop.
import { computed, signal } from '@preact/signals';
import { DEFAULT_TIME_UNIT, type TimeUnit } from '../../model/clock.js';
import { zoneNamed } from '../../model/zone.js';
import { type Draft, type Faults, type Fields, valueAt, withValue } from '../model/draft.js';
import { type Example, firstSettings, formSchema, isShop } from '../model/problems.js';
import { notice, problems } from './session.js';
import { keep, saved } from './storage.js';

const QUARTER_HOUR_MS = 900_000;
const USUAL_SEARCH_MS = 10_000;

export const problemName = signal<string | undefined>(undefined);

/** Shops come first. */
export const offered = computed(() => problems.value.toSorted((a, b) => Number(isShop(b)) - Number(isShop(a))));
export const problem = computed(() => offered.value.find(({ name }) => name === problemName.value) ?? offered.value[0]);
export const schema = computed(() => formSchema(problem.value));

export const example = signal<Example | undefined>(undefined);

/** The start is not saved, since tomorrow's plan starts tomorrow. Until one is typed it follows `now`. */
const typedStart = signal<string | undefined>(undefined);
export const now = signal(Date.now());

const settings = computed(
  () => example.value?.settings ?? saved.value.settings[problem.value.name] ?? firstSettings(problem.value),
);

export const draft = computed((): Fields => {
  const { timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone } = settings.value;
  const next = Math.ceil(now.value / QUARTER_HOUR_MS) * QUARTER_HOUR_MS;
  const reading = new Date(next + (zoneNamed(String(timeZone))?.(next) ?? 0));
  return {
    startAt: example.value ? '' : (typedStart.value ?? reading.toISOString().slice(0, 16).replace('T', ' ')),
    timeLimitMs: String(Math.min(USUAL_SEARCH_MS, problem.value.limits.maxRunMs)),
    ...settings.value,
    timeZone,
    // Always sent, or the service would take the table's unit for the form's times too.
    timeUnit: settings.value.timeUnit || DEFAULT_TIME_UNIT,
  };
});

export const timeUnit = computed(() => draft.value.timeUnit as TimeUnit);

/** What the last attempt to plan found wrong in the form. An edit clears the faults at and around its field. */
export const faults = signal<Faults>({});

export function edit(pointer: string, value: Draft): void {
  const isApart = (other: string): boolean =>
    !`${other}/`.startsWith(`${pointer}/`) && !pointer.startsWith(`${other}/`);
  faults.value = Object.fromEntries(Object.entries(faults.value).filter(([other]) => isApart(other)));
  // A notice is about the form as it was, and its undo would take this edit with it.
  notice.value = undefined;
  const edited = withValue(settings.value, pointer, value) as Fields;
  if (example.value) example.value = { ...example.value, settings: edited };
  else if (pointer === '/startAt') typedStart.value = String(value);
  else keep({ ...saved.value, settings: { ...saved.value.settings, [problem.value.name]: edited } });
}

export function textAt(pointer: string): string | undefined {
  return valueAt(draft.value, pointer) as string | undefined;
}

export function listAt<Item extends Draft = Fields>(pointer: string): readonly Item[] {
  return (valueAt(draft.value, pointer) ?? []) as readonly Item[];
}

export function removeItem(pointer: string, index: number, name: string): void {
  const list = listAt(pointer);
  edit(pointer, list.toSpliced(index, 1));
  notice.value = { text: `Removed ${name}.`, undo: (): void => edit(pointer, list) };
}
