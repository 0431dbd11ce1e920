import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.js';
import { endless } from '../support/client.js';
import { chromiumPath } from '../support/tools.js';
import { workbookOf } from '../support/workbooks.js';
import { useBrowser } from './browser.js';

describe.skipIf(!chromiumPath)("the planner's page", () => {
  const api = useApp({ API_KEYS: 'planner' });
  const openPage = useBrowser();

  async function open(options) {
    const page = await openPage(api.url, options);
    await page.getByLabel('API key').fill('planner');
    await page.keyboard.press('Enter');
    await page.locator('#plan').waitFor();
    return page;
  }

  async function verdictOf(page) {
    await page.locator('#result').waitFor();
    return page.locator('#verdict').textContent();
  }

  async function fillPeriodic(page, workPeriod = '8') {
    await page.getByLabel('Working time between services').fill(workPeriod);
    await page.getByLabel('Length of a service').fill('0,5');
    await page.getByRole('button', { name: 'Solve' }).click();
  }

  test('solves the example of each problem, by keyboard alone, on a narrow screen', async () => {
    const page = await open({ viewport: { width: 340, height: 640 } });
    const tabTo = async (selector, key = 'Tab') => {
      while (!(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector)))
        await page.keyboard.press(key);
    };
    await tabTo('#example');
    await page.keyboard.press('Enter');
    for (const title of ['Periodic maintenance', 'Machine wear', 'Cumulative deterioration', 'Bounded deterioration']) {
      await tabTo('#solve');
      await page.keyboard.press('Enter');
      expect(await verdictOf(page)).toContain('proven optimal');
      expect(await page.locator('#gain').textContent()).toMatch(/this plan saves [\d.,]+ \w+ \([\d.]+%\)/);
      expect(await page.locator('#chart svg').textContent()).toContain(title);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
      await tabTo('[type=radio]', 'Shift+Tab');
      await page.keyboard.press('ArrowDown');
    }
  });

  test('puts errors beside their field and row, keeps ids as text, and offers downloads', async () => {
    const page = await open();
    await page.locator('#table').fill('Order\tDuration\n<img src=x>\t5\nB\tsoon');
    await fillPeriodic(page, 'long');
    expect(await page.locator('#error-workPeriod:visible').textContent()).toBe(
      'This must be a number above 0, not "long".',
    );
    await fillPeriodic(page);
    expect(
      await page.locator('.mark').evaluate((mark) => [mark.textContent, mark.offsetTop / mark.offsetHeight]),
    ).toEqual(['"soon" is not a number.', 2]);

    await page.locator('#table').fill('Order\tDuration\n<img src=x>\t5\nB\t4');
    await fillPeriodic(page);
    expect(await verdictOf(page)).toBe('Makespan 12.5 minutes: proven optimal');
    expect(await page.locator('img').count()).toBe(0);
    const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download for Excel').click()]);
    expect(await readFile(await download.path(), 'utf8')).toContain(
      '\uFEFFtype,id,start,end\r\njob,<img src=x>,0,5\r\n',
    );
  });

  test('takes a dropped workbook, and gives it back after an example was loaded', async () => {
    const page = await open();
    const bytes = [
      ...workbookOf([
        {
          name: 'Orders',
          rows: [
            ['id', 'time'],
            ['A', 7],
          ],
        },
      ]),
    ];
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], 'orders.xlsx'));
      return transfer;
    }, bytes);
    await page.dispatchEvent('#table', 'drop', { dataTransfer });
    await page.getByText('Load an example').click();
    await page.getByText('Put my table back').click();
    await fillPeriodic(page);
    expect(await verdictOf(page)).toBe('Makespan 7 hours: proven optimal');
  });

  test('shows a long search closing its gap, and keeps the best when it is stopped', async () => {
    const page = await open();
    const { jobs, maxLevel } = endless();
    await page.getByRole('radio', { name: /Machine wear/ }).check();
    await page
      .locator('#table')
      .fill(['time,wear', ...jobs.map((job) => `${job.processingTime},${job.wear}`)].join('\n'));
    await page.getByLabel('Level when as good as new').fill(String(maxLevel));
    await page.getByLabel('Kind of maintenance').selectOption('full');
    await page.getByLabel('Search for up to').selectOption('10 minutes');
    await page.getByRole('button', { name: 'Solve' }).click();
    await page.getByText(/Best so far .* at most/).waitFor();
    expect(await page.getByRole('progressbar').isVisible()).toBe(true);
    await page.getByText('Stop and keep the best').click();
    expect(await verdictOf(page)).toMatch(/at most [\d.]+% above the best possible/);
    expect(await page.locator('#proof').textContent()).toContain('was stopped');
  });
});
