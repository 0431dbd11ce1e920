// The saved shop: kept in the browser, written to a file and read from one.
import { signal } from '@preact/signals';
import { NO_SHOP, readShop, type SavedShop, writeShop } from '../model/saved-shop.js';
import { download, notice, problems } from './session.js';

/** Services under different path prefixes share an origin, and so its storage. */
const KEY = `millwright-shop:${new URL('.', document.baseURI).pathname}`;

/** Far above a shop of the service's largest size. */
const LARGEST_FILE = 50e6;

export const saved = signal<SavedShop>(NO_SHOP);

/** What the browser holds and this page cannot read. Nothing is written over it until the planner has a copy. */
export const unreadable = signal<{ text: string; reason: string } | undefined>(undefined);

/** False where the browser forbids storage, or it is full. */
export const isRemembered = signal(true);

export function restore(): void {
  let text: string | null = null;
  try {
    text = localStorage.getItem(KEY);
    if (text !== null) saved.value = readShop(text, problems.value);
    unreadable.value = undefined;
  } catch (error) {
    if (text === null) isRemembered.value = false;
    else unreadable.value = { text, reason: (error as Error).message };
  }
}

/** Takes over what another tab saves, which this one would else overwrite. Each tab keeps its own problem. */
export function followOtherTabs(): void {
  window.addEventListener('storage', ({ key }) => key === KEY && restore());
}

export function keep(shop: SavedShop): void {
  saved.value = shop;
  if (unreadable.value) return;
  try {
    localStorage.setItem(KEY, writeShop(shop));
    isRemembered.value = true;
  } catch {
    isRemembered.value = false;
  }
}

export function setUnreadableAside(): void {
  download('millwright-shop-unreadable.json', unreadable.value?.text ?? '', 'application/json');
  unreadable.value = undefined;
  keep(saved.value);
}

export function saveToFile(shop: SavedShop): void {
  download('millwright-shop.json', writeShop(shop), 'application/json');
}

/** Undefined, with a notice that says why, unless the whole file can be used. */
export async function shopIn(file: File): Promise<SavedShop | undefined> {
  try {
    return readShop(file.size > LARGEST_FILE ? 'null' : await file.text(), problems.value);
  } catch (error) {
    notice.value = {
      isFault: true,
      text: `“${file.name}” was not loaded, because ${(error as Error).message}. Your shop is unchanged.`,
    };
    return undefined;
  }
}
