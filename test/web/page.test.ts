import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startProxy } from '../http/proxy.js';
import { useApp } from '../support/app.js';
import { chromiumPath } from '../support/tools.js';
import { workbookOf } from '../support/workbooks.js';
import { useBrowser } from './browser.js';
import {
  button,
  downloaded,
  drop,
  expectAccessible,
  expectText,
  germanExport,
  goTo,
  MARKUP,
  PHONE,
  plan,
} from './planner.js';

const PINNED = readFileSync(new URL('shop-1.json', import.meta.url), 'utf8');

describe.skipIf(!chromiumPath)("the planner's page", () => {
  const api = useApp({ API_KEYS: 'planner' });
  const openPage = useBrowser();

  async function enterKey(page) {
    await page.getByLabel('API key').fill('planner');
    await page.keyboard.press('Enter');
    await page.getByRole('navigation').waitFor();
    return page;
  }

  const open = async (options) => enterKey(await openPage(api.url, { timezoneId: 'Europe/Berlin', ...options }));

  async function startOn(page, day) {
    await goTo(page, 'Shop');
    await page.getByLabel('The plan starts', { exact: true }).fill(day);
    await page.getByLabel('The plan starts: time of day').fill('6');
  }

  test('leads from a German export with times per order to the workbook, and remembers the way', async () => {
    const page = await open({ permissions: ['clipboard-read', 'clipboard-write'] });
    await expectAccessible(page);
    await drop(page, 'Aufträge.csv', germanExport());
    expect(await page.getByLabel('Read “Dauer (Std.)” as').inputValue()).toBe('processingTime');
    expect(await page.getByLabel('Unit of “Dauer (Std.)”').inputValue()).toBe('hours');
    await button(page, 'Make the plan').click();
    await expectText(page.getByRole('alert'), 'Answer the question');
    await expectAccessible(page);
    await page.getByRole('radio', { name: /The whole order.*51 h in all/ }).check();
    await page.getByLabel('Filter by').selectOption('Kostenstelle');
    await page.getByRole('checkbox', { name: '4711' }).check();
    await expectText(page.locator('.total'), '4 orders · 21 h of work');

    await startOn(page, '2027-03-22');
    expect(await page.getByLabel('Time zone').inputValue()).toBe('Europe/Berlin');
    await page.getByLabel('From', { exact: true }).fill('6');
    await page.getByLabel('To', { exact: true }).fill('14:00');
    await button(page, 'Add a holiday').click();
    await page.getByLabel('First day', { exact: true }).fill('2027-03-24');
    await page.getByLabel('Service after every', { exact: true }).fill('16');
    await page.getByLabel('A service takes', { exact: true }).fill('0:30');
    await expectAccessible(page);

    // Monday's eight hours cannot hold its two orders. The second ends on Tuesday at 8:30, and Wednesday is off.
    expect(await plan(page)).toBe('1 of 4 orders is late');
    await expectText(
      page.getByRole('region', { name: 'List of late orders' }),
      '8 h 30 minMon 22 MarTue 23 Mar, 08:30',
    );
    await expectText(page.locator('.figures'), 'Late orders12 fewer As listed: 3');
    await expectText(page.locator('.figures'), 'Last order doneThu 25 Mar, 11:30');
    await expectText(page.locator('.quality'), 'It is proven that no plan has less lateness in total.');
    await page.getByLabel('Find an order').fill('<img');
    await expectText(page.locator('.details'), MARKUP);
    expect(await page.locator('main img').count()).toBe(0);
    await expectAccessible(page);

    const parts = Object.values(unzipSync(await downloaded(page, 'Download for Excel'))).map((part) => strFromU8(part));
    for (const text of ['FA-1', 'Gehäuse', '&lt;img src=x']) expect(parts.join()).toContain(text);
    expect(parts.join()).not.toContain('FA-3');
    expect(String(await downloaded(page, 'CSV'))).toMatch(/job,FA-1,.*Gehäuse/);
    expect(String(await downloaded(page, 'Chart as SVG'))).toMatch(/<svg.*FA-1/s);
    const solution = JSON.parse(await downloaded(page, 'JSON'));
    expect(solution.objective).toEqual({ name: 'totalTardiness', value: 510 });

    await button(page, 'Copy as curl').click();
    await page.getByText('Copied').waitFor();
    const command = await page.evaluate(() => navigator.clipboard.readText());
    const env = { PATH: process.env.PATH, MILLWRIGHT_API_KEY: 'planner' };
    const byCurl = JSON.parse((await promisify(execFile)('sh', ['-c', command], { env })).stdout);
    const timing = ({ schedule }) => schedule.map(({ id, startAt, endAt }) => [id, startAt, endAt]);
    expect(timing(byCurl)).toEqual(timing(solution));

    await goTo(page, 'Shop');
    await page.getByLabel('To', { exact: true }).fill('22:00');
    await expectText(page.getByRole('navigation'), 'Out of date');
    await page.getByLabel('To', { exact: true }).fill('14');
    await page.goBack();
    await expectText(page.getByRole('main'), '1 of 4 orders is late');
    expect(await page.getByText(/out of date/i).count()).toBe(0);

    await page.reload();
    await enterKey(page);
    await startOn(page, '2027-03-22');
    await drop(page, 'Morgen.csv', germanExport('FA-6;Bolzen;4711;900;1;26.03.2027'));
    await page.getByRole('heading', { name: 'Morgen.csv' }).waitFor();
    expect(await plan(page)).toBe('1 of 5 orders is late');
  });

  test('marks faults in their cells and fields, and lets the planner mend them there', async () => {
    const page = await open({ colorScheme: 'dark' });
    const rows = [
      ['Order', 'Duration', 'X1'],
      ['A', 5, 1],
      ['B', 'soon', 2],
      ['C', 9, 3],
    ];
    await drop(page, 'orders.xlsx', workbookOf([{ name: 'Orders', rows }]));
    await page
      .getByRole('group', { name: /What unit/ })
      .getByText('Hours')
      .click();
    await page.getByLabel('Row 3, Duration').waitFor();
    await expectAccessible(page);
    await page.getByLabel('Row 3, Duration').fill('4');
    await page.keyboard.press('Enter');
    await expectText(page.locator('.total'), '3 orders · 18 h of work');
    await page.getByLabel('Read “X1” as').selectOption('setupTime');
    await page.getByLabel('Unit of “X1”').selectOption('minutes');

    await startOn(page, '2027-03-22');
    await page.getByLabel('Orders may pause').uncheck();
    await page.getByLabel('To', { exact: true }).fill('late');
    await button(page, 'Make the plan').click();
    await expectText(page.locator('.field:has(:focus)'), 'Write a time of day');
    await page.keyboard.press('Control+A');
    await page.keyboard.type('16');
    await button(page, 'Make the plan').click();
    await expectText(page.locator('.fault.box'), 'Row 4');

    await goTo(page, 'Shop');
    await page.getByLabel('Orders may pause').check();
    expect(await plan(page)).toBe('All 3 orders are done by Wed 24 Mar, 10:06');
    await expectAccessible(page);
  });

  test('loads and saves a shop, and loses nothing to one that it cannot read', async () => {
    const page = await open();
    await drop(page, 'shop.json', PINNED);
    await expectText(page.getByRole('navigation'), '3 machines · Mon–Fri 06:00–22:00');
    await button(page, 'Remove Mill 1').click();
    await button(page, 'Undo').click();
    const later = PINNED.replace('"version": 1', '"version": 2');
    await drop(page, 'later.json', later);
    await expectText(page.getByRole('alert'), 'a later Millwright saved it in format 2');
    await goTo(page, 'Orders');
    await button(page, /Three lathes/).click();
    await goTo(page, 'Shop');
    await button(page, 'Remove Lathe 3').click();
    await button(page, 'Leave the example').click();
    await goTo(page, 'Shop');
    expect(JSON.parse(await downloaded(page, 'Save to a file'))).toEqual(JSON.parse(PINNED));

    await page.evaluate((text) => localStorage.setItem(localStorage.key(0), text), later);
    await page.reload();
    await enterKey(page);
    await goTo(page, 'Shop');
    await button(page, 'Add a machine').click();
    expect(await page.evaluate(() => Object.values(localStorage))).toEqual([later]);
    expect(String(await downloaded(page, 'Download it and start afresh'))).toBe(later);
    expect(await page.evaluate(() => Object.values(localStorage)[0])).toContain('Machine 2');
  });

  test('plans the example of each problem by keyboard alone, on a phone', async () => {
    const page = await open(PHONE);
    const tabTo = async (selector, key = 'Tab') => {
      for (
        let presses = 0;
        !(await page.evaluate((wanted) => document.activeElement.matches(wanted), selector));
        presses++
      ) {
        expect(presses).toBeLessThan(60);
        await page.keyboard.press(key);
      }
    };
    await tabTo('.examples button');
    await page.keyboard.press('Enter');
    for (const title of [
      'Work center',
      'Periodic maintenance',
      'Machine wear',
      'Cumulative deterioration',
      'Bounded deterioration',
    ]) {
      await page.locator('.preview').waitFor();
      await tabTo('.go button', title === 'Work center' ? 'Shift+Tab' : 'Tab');
      await page.keyboard.press('Enter');
      await expectText(page.locator('.quality'), 'The best possible plan');
      expect(await page.locator('.figures .better').count()).toBeGreaterThan(0);
      if (title !== 'Work center') await expectText(page.locator('.overview'), title);
      await tabTo('[role=application]');
      await page.keyboard.press('ArrowRight');
      await expectText(page.locator('.details'), 'Start');
      if (title === 'Work center' || title === 'Machine wear') await expectAccessible(page);
      await tabTo('[name=problem]', 'Shift+Tab');
      await page.keyboard.press('ArrowRight');
    }
  });

  test("keeps a length's unit where the table has another, also under a path prefix", async () => {
    const proxy = await startProxy(api.url, '/millwright');
    onTestFinished(proxy.close);
    const page = await enterKey(await openPage(`${proxy.url}/`));
    await page.getByRole('radio', { name: 'Periodic maintenance' }).check();
    await drop(page, 'orders.csv', 'Order,Time (hours)\nA,5\nB,4');
    await expectText(page.locator('.total'), '2 orders');
    await goTo(page, 'Machine');
    await page.getByLabel('The plan starts', { exact: true }).fill('');
    await page.getByLabel('The plan starts: time of day').fill('');
    await page.getByLabel('Working time between services', { exact: true }).fill('8:00');
    await page.getByLabel('Length of a service', { exact: true }).fill('30');
    expect(await plan(page)).toBe('All 2 orders are done after 12 h 30 min');
  });

  // Stop keeps whatever plan there is at that moment, so the order that the pointer aims at is not always in one place.
  test('keeps the best plan for 2,000 orders when stopped, and finds, shows and prints them', {
    retry: 3,
  }, async () => {
    const page = await open({ hasTouch: true });
    const rows = Array.from(
      { length: 2000 },
      (_, i) => `WO-${1000 + i}\t${20 + ((i * 37) % 170)}\t2027-0${4 + (i % 5)}-15\tF${i % 9}\t25\tM${i % 3}`,
    );
    await page
      .getByLabel('Or paste rows')
      .fill(['Order\tTime (min)\tDue date\tFamily\tSetup (min)\tMachine', ...rows.slice(0, 1)].join('\n'));
    await button(page, 'Read these rows').click();
    await expectText(page.locator('.total'), '1 order ·');
    await page.evaluate(
      (text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
      },
      ['Order\tTime (min)\tDue date\tFamily\tSetup (min)\tMachine', ...rows].join('\n'),
    );
    await expectText(page.locator('.total'), '2,000 orders');
    await startOn(page, '2027-03-22');
    await page.getByLabel('Search for up to').selectOption('10 minutes');
    await button(page, 'Make the plan').click();
    await page.getByText(/best plan so far|first plan is ready/).waitFor();
    expect(await page.getByRole('progressbar').isVisible()).toBe(true);
    await button(page, 'Stop and keep the best').click();
    await expectText(page.locator('.quality'), 'The search was stopped');

    await page.getByLabel('Find an order').fill('wo-2345');
    await expectText(page.locator('.details'), 'WO-2345');
    await page.getByLabel('Find an order').fill('');
    const canvas = page.locator('canvas');
    await canvas.scrollIntoViewIfNeeded();
    const { x, y, width } = await canvas.boundingBox();
    // The order that was found is in the middle of the second lane, and goes where it is dragged.
    await page.mouse.move(x + (width + 88) / 2, y + 140);
    await expectText(page.locator('.details'), 'WO-2345');
    await page.mouse.down();
    await page.mouse.move(x + 200, y + 140);
    await page.mouse.up();
    await page.mouse.move(x + 201, y + 140);
    await expectText(page.locator('.details'), 'WO-2345');

    await page.touchscreen.tap(x + 201, y + 140);
    // Two fingers that close in on each other zoom out, which brings the order nearer to the point between them.
    const leftOfDetails = async () => (await page.locator('.details').boundingBox()).x;
    const [before, touch] = [await leftOfDetails(), await page.context().newCDPSession(page)];
    for (const [type, apart] of [
      ['touchStart', 200],
      ['touchMove', 150],
      ['touchMove', 100],
      ['touchMove', 50],
      ['touchEnd'],
    ]) {
      const touchPoints = apart ? [-apart, apart].map((side, id) => ({ id, x: x + 800 + side, y: y + 80 })) : [];
      await touch.send('Input.dispatchTouchEvent', { type, touchPoints });
    }
    await expect.poll(leftOfDetails, { timeout: 60_000 }).toBeGreaterThan(before + 300);

    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('.sheets .title strong').allTextContents()).toEqual(['M0', 'M1', 'M2']);
    expect(await page.locator('.sheets tbody tr').count()).toBe(2000);
    expect([await page.locator('.sheets').isVisible(), await canvas.isVisible()]).toEqual([true, false]);
  });
});
