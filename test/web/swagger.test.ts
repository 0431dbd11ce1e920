import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.js';
import { chromiumPath } from '../support/tools.js';
import { useBrowser } from './browser.js';

describe.skipIf(!chromiumPath)('Swagger UI', () => {
  const api = useApp({ API_KEYS: 'explorer' });
  const openPage = useBrowser();

  async function open() {
    const page = await openPage(`${api.url}/docs`);
    await page.locator('.auth-wrapper .authorize').click();
    await page.locator('.modal-ux input').fill('explorer');
    await page.locator('.modal-ux .authorize').click();
    await page.locator('.modal-ux .btn-done').click();
    return page;
  }

  /** Presses "Try it out" and "Execute", and gives the status and the body that the page shows. */
  async function tryOut(page, operationId, fill) {
    const block = page.locator(`.opblock[id$="-${operationId}"]`);
    await block.locator('.opblock-summary-control').click();
    await block.locator('.try-out__btn').click();
    await fill?.(block);
    await block.locator('.execute').click();
    const shown = block.locator('.live-responses-table tbody');
    const status = Number(await shown.locator('.response-col_status').textContent());
    const body = await shown.locator('.response-col_description').textContent();
    await block.locator('.opblock-summary-control').click();
    return { status, body };
  }

  test('"Try it out" works on every route as it stands', { timeout: 400_000 }, async () => {
    const page = await open();
    const { paths } = (await api.get('/openapi.json')).json;
    const operations = Object.entries(paths).flatMap(([path, methods]) =>
      Object.values(methods).map(({ operationId }) => [path, operationId]),
    );
    const needsRun = ([path]) => path.includes('{id}');
    const inOrder = operations.toSorted(
      (a, b) => needsRun(a) - needsRun(b) || (a[1] === 'deleteRun') - (b[1] === 'deleteRun'),
    );
    let id;
    for (const operation of inOrder) {
      const fill = needsRun(operation) ? (block) => block.locator('input[placeholder=id]').fill(id) : undefined;
      const { status, body } = await tryOut(page, operation[1], fill);
      expect(status, `${operation[1]}: ${body}`).toBeLessThan(300);
      if (status === 202) id ??= /"id": "(.*?)"/.exec(body)[1];
    }
  });

  test.each(['solvePeriodicMaintenance', 'evaluateBoundedDeterioration'])(
    '%s takes a file from the picker',
    async (operationId) => {
      const { status, body } = await tryOut(await open(), operationId, async (block) => {
        await block.locator('.body-param-content-type select').selectOption('multipart/form-data');
        await block
          .locator('input[type=file]')
          .setInputFiles({ name: 'orders.csv', mimeType: 'text/csv', buffer: Buffer.from('job;time;rate\nA;4,5;1') });
      });
      expect([status, body]).toEqual([200, expect.stringContaining('"value": 4.5')]);
    },
  );
});
