import { expect, onTestFinished, test } from 'vitest';
import { clientOf as addressOf } from '../../src/http/plugins/rate-limit.js';
import { startApp, useApp } from '../support/app.js';
import { clientOf, eventsIn, PERIODIC, TIGHT } from '../support/client.js';
import { startProxy } from './proxy.js';

const api = useApp();

async function behindProxy(service, headers) {
  const proxy = await startProxy(service.url, '/millwright', headers);
  onTestFinished(proxy.close);
  return proxy;
}

test.each(['/', '/docs', '/docs/'])(
  'every link of %s holds under a prefix that the service is not told',
  async (path) => {
    const { url } = await behindProxy(api);
    const page = await fetch(url + path);
    const links = [...(await page.text()).matchAll(/(?:src|href)="(?!data:|#)([^"]+)"/g)].map(([, link]) => link);
    expect(links.length).toBeGreaterThan(1);
    for (const link of links) {
      const answer = await fetch(new URL(link, page.url));
      await answer.arrayBuffer();
      expect([link, answer.status]).toEqual([link, 200]);
    }
  },
);

test('Location and the OpenAPI server follow X-Forwarded-Prefix', async () => {
  const { origin, url } = await behindProxy(api, { 'x-forwarded-prefix': '/millwright/' });
  const run = await clientOf(url).start('periodic-maintenance', TIGHT);
  expect(eventsIn((await clientOf(origin).get(`${run}/events`)).text).at(-1).data.state).toBe('succeeded');
  expect((await clientOf(url).get('/openapi.json')).json.servers).toEqual([{ url: '/millwright' }]);
});

test.each(['/', '//example.com', 'https://example.com', '/\\example.com', '/a/../b', '/a?b', 'a'])(
  'the prefix %s leaves Location as it is',
  async (prefix) =>
    expect(await api.start('periodic-maintenance', TIGHT, { 'x-forwarded-prefix': prefix })).toMatch(
      /^\/v1\/runs\/[\w-]+$/,
    ),
);

test('PATH_PREFIX serves where the proxy sends no header, and a client is one client behind it', async () => {
  const service = await startApp({ PATH_PREFIX: '/millwright', TRUSTED_PROXIES: 1, RATE_LIMIT_PER_MINUTE: 2 });
  onTestFinished(service.close);
  const outside = clientOf((await behindProxy(service)).url);
  expect((await outside.post(`${PERIODIC}/runs`, TIGHT)).headers.location).toMatch(/^\/millwright\/v1\/runs\//);
  // The addresses are only text in a header, from the ranges kept for documentation.
  for (const addresses of [
    ['192.0.2.1:1001', '192.0.2.1:1002', '::ffff:192.0.2.1'],
    ['2001:db8::1', '[2001:db8::2]:1001', '2001:DB8:0:0:ffff::'],
  ]) {
    const statuses = [];
    for (const from of addresses)
      statuses.push((await outside.get('/v1/problems', { 'x-forwarded-for': from })).status);
    expect(statuses).toEqual([200, 200, 429]);
  }
});

test('other networks are other clients, and nonsense is one', () => {
  expect(
    new Set(['192.0.2.1', '192.0.2.2', '2001:db8::1', '2001:db8:0:1::1', 'fe80::1%eth0'].map(addressOf)).size,
  ).toBe(5);
  expect(addressOf('a')).toBe(addressOf('b:1'));
});
