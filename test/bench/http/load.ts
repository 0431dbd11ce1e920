import { request as httpRequest } from 'node:http';
import autocannon from 'autocannon';
import { generate } from '../../support/families.js';
import { startService } from '../../support/processes.js';

const headers = { 'content-type': 'application/json' };

export function solveRequest(family, count, options = {}) {
  const { problem, request } = generate(family, count);
  return { path: `/v1/${problem}/solve`, body: JSON.stringify({ ...request, ...options }) };
}

/** Runs `measure` against a fresh process, which is then ended. */
export async function withService(settings, measure, script) {
  const service = await startService({ LOG_LEVEL: 'warn', WORKERS: 2, ...settings }, script);
  try {
    return await measure(service);
  } finally {
    await service.kill();
  }
}

export function hammer({ url }, { path, body }, options) {
  return autocannon({ url: url + path, method: 'POST', headers, body, timeout: 60, ...options });
}

export function rateOf(result) {
  if (result.non2xx + result.errors > 0) throw new Error(`${result.non2xx + result.errors} requests failed`);
  return result['2xx'] / result.duration;
}

/** Milliseconds from sending a request to the last byte of its answer, which is not parsed. */
export function timeOf({ url }, { path, body }) {
  const began = performance.now();
  return new Promise((resolve, reject) => {
    const onAnswer = (answer) =>
      answer
        .resume()
        .on('end', () =>
          answer.statusCode === 200
            ? resolve(performance.now() - began)
            : reject(new Error(`${path}: ${answer.statusCode}`)),
        );
    httpRequest(url + path, { method: body ? 'POST' : 'GET', headers }, onAnswer)
      .on('error', reject)
      .end(body);
  });
}
