import { describe, expect, onTestFinished, test } from 'vitest';
import { XLSX } from '../../src/formats/workbook-types.js';
import { startProxy } from '../http/proxy.js';
import { useApp } from '../support/app.js';
import { chromiumPath } from '../support/tools.js';
import { workbookOf } from '../support/workbooks.js';
import { useBrowser } from './browser.js';

describe.skipIf(!chromiumPath)('Swagger UI', () => {
  const api = useApp({ API_KEYS: 'explorer' });
  const openPage = useBrowser();

  async function open(url = `${api.url}/docs`) {
    const page = await openPage(url);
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

  /** The names of the fields on show, in the form and the query. */
  const fieldsIn = async (block) =>
    (await block.locator('.parameter__name').allTextContents()).map((text) => /\w+/.exec(text)[0]);

  test.each(['solveWorkCenter', 'evaluatePeriodicMaintenance', 'startMachineWearRun', 'readBoundedDeterioration'])(
    '%s takes each type of body in turn, with each field once and Execute in sight',
    { timeout: 200_000 },
    async (operationId) => {
      const page = await open();
      const block = page.locator(`.opblock[id$="-${operationId}"]`);
      await block.locator('.opblock-summary-control').click();
      await block.locator('.try-out__btn').click();
      const rows = [
        ['job', 'time', 'wear', 'rate'],
        ['A', 4.5, 1, 1],
      ];
      const file = { name: 'orders.xlsx', mimeType: XLSX, buffer: workbookOf([{ name: 'Orders', rows }]) };
      for (const type of ['multipart/form-data', 'text/csv', XLSX, 'text/tab-separated-values', 'application/json']) {
        await block.locator('.body-param-content-type select').selectOption(type);
        if (type === XLSX || type.startsWith('multipart')) await block.locator('input[type=file]').setInputFiles(file);
        const fields = await fieldsIn(block);
        expect(fields, type).toEqual([...new Set(fields)]);
        expect(fields.includes('timeUnit'), type).toBe(type !== 'application/json');

        await block.evaluate((element) => element.scrollIntoView());
        const { y, height } = await block.locator('.execute').boundingBox();
        expect(y + height, type).toBeLessThanOrEqual(page.viewportSize().height);

        const answered = page.waitForResponse((response) => response.request().method() === 'POST');
        await block.locator('.execute').click();
        const response = await answered;
        expect(response.status(), `${type}: ${await response.text()}`).toBeLessThan(300);
        if (/json|multipart/.test(type)) expect(new URL(response.url()).search, type).toBe('');
      }
    },
  );

  test.each(['docs', 'docs/?from=mail'])('works at %s under the path prefix of a proxy', async (path) => {
    const proxy = await startProxy(api.url, '/tools/millwright');
    onTestFinished(proxy.close);
    expect((await tryOut(await open(`${proxy.url}/${path}`), 'listProblems')).status).toBe(200);
  });

  test("the form opens with its example's time unit, and leaves the table's options to the file", async () => {
    const { body } = await tryOut(await open(), 'solvePeriodicMaintenance', async (block) => {
      await block.locator('.body-param-content-type select').selectOption('multipart/form-data');
      const buffer = Buffer.from('job;total time;quantity\nA;4:30;3');
      await block.locator('input[type=file]').setInputFiles({ name: 'orders.csv', mimeType: 'text/csv', buffer });
    });
    expect(body).toContain('"value": 4.5');
  });
});
