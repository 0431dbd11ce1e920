import { setTimeout as sleep } from 'node:timers/promises';
import { generate } from './families.js';

export const PERIODIC = '/v1/periodic-maintenance';

/** LPT gives 37 and the optimum is 29. */
export const TIGHT = {
  jobs: [6, 4, 4, 4, 3, 3].map((processingTime) => ({ processingTime })),
  workPeriod: 12,
  maintenanceDuration: 5,
};

/** A machine-wear request that no search closes, so that it runs until something stops it. */
export function endless(timeLimitMs = 60_000) {
  return { ...generate('wear-full', 1500).request, timeLimitMs };
}

/** Calls a service on loopback. Answers come with their body read, and parsed where it is JSON. */
export function clientOf(url, defaultHeaders = {}) {
  async function send(method, path, body, headers = {}) {
    const isJson =
      body !== undefined && typeof body !== 'string' && !(body instanceof Uint8Array || body instanceof FormData);
    const response = await fetch(url + path, {
      method,
      body: isJson ? JSON.stringify(body) : body,
      headers: { ...(isJson && { 'content-type': 'application/json' }), ...defaultHeaders, ...headers },
    });
    const text = Buffer.from(await response.arrayBuffer()).toString();
    const json = /json/.test(response.headers.get('content-type')) ? JSON.parse(text) : undefined;
    return { status: response.status, headers: Object.fromEntries(response.headers), text, json };
  }
  const api = {
    url,
    send,
    get: (path, headers) => send('GET', path, undefined, headers),
    post: (path, body, headers) => send('POST', path, body, headers),
    metric: async (series) => {
      const line = (await api.get('/metrics')).text.split('\n').find((row) => row.startsWith(`millwright_${series} `));
      return Number(line?.split(' ').at(-1));
    },
    /** Starts a run and returns its path. */
    start: async (problem, request, headers) => {
      const answer = await api.post(`/v1/${problem}/runs`, request, headers);
      if (answer.status !== 202) throw new Error(`${answer.status} ${answer.text}`);
      return answer.headers.location;
    },
    runWhen: (path, condition) =>
      until(async () => {
        const { json, status } = await api.get(path);
        return status === 200 && condition(json) && json;
      }),
  };
  return api;
}

/** Waits for a condition. Only the test's own timeout ends the wait. */
export async function until(condition) {
  for (;;) {
    const result = await condition();
    if (result) return result;
    await sleep(40);
  }
}

export function eventsIn(text) {
  return [...text.matchAll(/^event: (\w+)\ndata: (.*)$/gm)].map(([, event, data]) => ({
    event,
    data: JSON.parse(data),
  }));
}
