import { PassThrough } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { hasEnded } from '../runs/record.js';
import type { Run } from '../runs/run-schema.js';

/** Proxies close a connection that is silent for long, often after a minute. */
const HEARTBEAT_MS = 15_000;

/** Sends a run's changes as server-sent events: `progress` when its figures move, and `done` when it ends. */
export function sendEvents(reply: FastifyReply, changes: AsyncIterable<Run>): FastifyReply {
  const stream = new PassThrough();
  const send = (event: string, data: unknown): void =>
    void stream.write(`event: ${event}\ndata: ${JSON.stringify(data)}\n\n`);
  const timer = setInterval(() => stream.write(': heartbeat\n\n'), HEARTBEAT_MS);
  // A queued run has no event for a while, and its client should not wait for the headers.
  reply.raw.once('pipe', () => reply.raw.flushHeaders());
  async function follow(): Promise<void> {
    let sent = 'null';
    for await (const run of changes) {
      const { progress } = run;
      const figures = JSON.stringify(progress && [progress.value, progress.lowerBound]);
      if (figures !== sent) send('progress', progress);
      if (hasEnded(run.state)) send('done', run);
      sent = figures;
    }
    stream.end();
  }
  follow()
    .catch((error: Error) => stream.destroy(error))
    .finally(() => clearInterval(timer));
  return reply
    .type('text/event-stream')
    .headers({ 'cache-control': 'no-cache', 'x-accel-buffering': 'no' })
    .send(stream);
}
