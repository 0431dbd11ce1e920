// Calls to the service. URLs are relative, so that the page works under a path prefix.
import { signal } from '@preact/signals';
import type { Refusal } from '../requests/refusal.js';
import type { Progress, Run } from '../runs/run-schema.js';

/** It is held in memory only. */
export const apiKey = signal('');

/** Whether the service has refused the key, or its absence. */
export const needsKey = signal(false);

/** The service said no. */
export class Refused extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.detail);
  }
}

async function send(path: string, method: string, body?: FormData): Promise<Response> {
  const key = apiKey.peek();
  const headers: HeadersInit = key === '' ? {} : { authorization: `Bearer ${key.replace(/[^!-~]/g, '?')}` };
  const response = await fetch(`v1/${path}`, { method, body, headers, keepalive: path.endsWith('/cancel') }).catch(
    () => {
      throw new Error('The service cannot be reached. Your entries are kept, so try again in a moment.');
    },
  );
  if (response.ok) return response;
  if (response.status === 401) needsKey.value = true;
  const fallback = { title: '', status: response.status, code: '', detail: `The service answered ${response.status}.` };
  throw new Refused(await response.json().catch(() => fallback));
}

export async function call<T>(path: string, method = 'GET', body?: FormData): Promise<T> {
  return (await send(path, method, body)).json();
}

/** A table and the request's other fields, with lists and objects as JSON. */
export function formOf(table: Blob, fields: object): FormData {
  const form = new FormData();
  form.append('jobs', table, 'jobs');
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) form.append(name, typeof value === 'object' ? JSON.stringify(value) : String(value));
  }
  return form;
}

/** Follows a run to its end, across restarts of the service. EventSource cannot send a key, so this reads the stream. */
export async function follow(id: string, onProgress: (progress: Progress) => void): Promise<Run> {
  for (;;) {
    try {
      for await (const { event, data } of eventsIn(await send(`runs/${id}/events`, 'GET'))) {
        if (event === 'done') return JSON.parse(data);
        if (event === 'progress') onProgress(JSON.parse(data));
      }
    } catch (error) {
      if (error instanceof Refused && [401, 404].includes(error.refusal.status)) throw error;
    }
    await new Promise((resume) => setTimeout(resume, 2000));
  }
}

async function* eventsIn({ body }: Response): AsyncGenerator<{ event?: string; data: string }> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  for (let chunk = await reader?.read(); chunk?.done === false; chunk = await reader?.read()) {
    const blocks = (pending + chunk.value).split('\n\n');
    pending = blocks.pop() ?? '';
    for (const block of blocks)
      yield { event: /^event: ?(.*)$/m.exec(block)?.[1], data: /^data: ?(.*)$/m.exec(block)?.[1] ?? '' };
  }
}
