// Drives the planner's page as a planner would.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { expect } from 'vitest';

export const MARKUP = `<img src=x>'$(id)`;

/** Times for whole orders under a header that does not say so, from two cost centers, in Windows-1252. */
export const germanExport = (...more) =>
  Buffer.from(
    [
      'Fertigungsaufträge KW 12',
      'Auftrag;Bezeichnung;Kostenstelle;Menge;Dauer (Std.);Liefertermin',
      'FA-1;Gehäuse;4711;40;7,5;25.03.2027',
      'FA-2;Flansch;4711;120;6;22.03.2027',
      'FA-3;Welle;4720;10;30;22.03.2027',
      `${MARKUP};Deckel;4711;15;4,5;22.03.2027`,
      'FA-5;Ritzel;4711;5;3;23.03.2027',
      ...more,
    ].join('\r\n'),
    'latin1',
  );

export const PHONE = { viewport: { width: 340, height: 640 }, hasTouch: true };

export const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });

export const goTo = (page, step) => page.getByRole('navigation').getByRole('button', { name: step }).click();

export async function drop(page, name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.getByRole('navigation').dispatchEvent('drop', { dataTransfer });
}

/** Makes the plan, and gives its headline. */
export async function plan(page) {
  await button(page, /^(Make the plan|Plan again)$/).click();
  return page.locator('#headline').textContent();
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await download.path());
}

/** Waits until the text of what `locator` finds holds `text`. */
export function expectText(locator, text) {
  return expect.poll(() => locator.textContent(), { timeout: 60_000 }).toContain(text);
}

/** axe finds nothing of any severity, and nothing sticks out at the side. */
export async function expectAccessible(page) {
  if (await page.evaluate(() => !globalThis.axe)) {
    await page.evaluate(await readFile(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8'));
  }
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
