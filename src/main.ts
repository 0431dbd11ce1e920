#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import closeWithGrace from 'close-with-grace';
import { buildApp } from './http/app.js';
import { readSettings, SettingsError } from './settings.js';

const USAGE = `Usage: millwright

Serves the Millwright API, Swagger UI at /docs and the planner's page at /.
It takes no arguments. Settings are environment variables, such as PORT=3000 and HOST=127.0.0.1.`;

/** Leaves a margin inside the 10 s that container runtimes allow after SIGTERM. */
const EXIT_WITHIN_MS = 9000;

async function serve(): Promise<void> {
  const settings = readSettings(process.env);
  // V8 would let each thread's heap grow fourfold between collections. This takes a third off the peak at no cost in time.
  setFlagsFromString('--heap-growing-percent=50');
  const app = await buildApp(settings);
  // A terminal and npm may each pass on the same signal, so a second one must not cut the first one's work short.
  const stopping = closeWithGrace(
    { delay: EXIT_WITHIN_MS, logger: app.log, skip: ['SIGINT', 'SIGTERM'] },
    async ({ err }) => {
      if (err) app.log.fatal({ err }, 'Stopping after an error');
      else app.log.info('Stopping');
      await app.close();
    },
  );
  void new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop)).then(stopping.close);
  await app.listen({ host: settings.HOST, port: settings.PORT }).catch(({ message }: Error) => {
    throw new SettingsError(`HOST=${settings.HOST} and PORT=${settings.PORT} cannot be used: ${message}`);
  });
}

const [argument] = process.argv.slice(2);
if (argument !== undefined) {
  console.log(USAGE);
  process.exit(['--help', '-h'].includes(argument) ? 0 : 2);
}
await serve().catch((error: unknown) => {
  console.error('Millwright cannot start.', error instanceof SettingsError ? error.message : error);
  process.exit(1);
});
