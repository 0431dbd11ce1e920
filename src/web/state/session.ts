// Where the planner is, and what the page has to tell them.
import { signal } from '@preact/signals';
import type { CatalogueEntry } from '../../requests/catalogue-schema.js';

export const problems = signal<readonly CatalogueEntry[]>([]);

export type Step = 'orders' | 'shop' | 'plan';

export const step = signal<Step>('orders');

export interface Notice {
  readonly text: string;
  readonly isFault?: boolean;
  readonly undo?: () => void;
}

export const notice = signal<Notice | undefined>(undefined);

/** Shows a step, and moves the focus to the first match of `target` in it, or else to its top. */
export function goTo(next: Step, target?: string): void {
  if (next !== step.value) {
    history.pushState(next, '');
    notice.value = undefined;
  }
  step.value = next;
  requestAnimationFrame(() => {
    const found = target === undefined ? null : document.querySelector<HTMLElement>(`main :is(${target})`);
    if (found) found.scrollIntoView({ block: 'center', inline: 'nearest' });
    else window.scrollTo(0, 0);
    (found ?? document.querySelector('main'))?.focus({ preventScroll: true });
  });
}

/** Lets the browser's Back go to the last step, and not away from the plan. */
export function followHistory(): void {
  history.replaceState(step.value, '');
  window.addEventListener('popstate', ({ state }) => {
    step.value = state ?? 'orders';
  });
}

export function download(name: string, content: BlobPart, type: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
