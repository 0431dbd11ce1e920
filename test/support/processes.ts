// Real processes on loopback: the built service and redis-server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { clientOf, until } from './client.js';
import { redisPath } from './tools.js';

export const MAIN = fileURLToPath(new URL('../../dist/main.js', import.meta.url));

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export function launch(command, args, env = {}) {
  const child = spawn(command, args, { env: { PATH: process.env.PATH, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
  const chunks = [];
  const output = () => Buffer.concat(chunks).toString();
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      if (chunks.push(chunk) > 2000) chunks.splice(0, 1000);
    });
  }
  const killNow = () => child.kill('SIGKILL');
  process.on('exit', killNow);
  const exited = once(child, 'close').then(([code]) => {
    process.off('exit', killNow);
    return code;
  });
  return {
    pid: child.pid,
    exited,
    output,
    signal: (name) => child.kill(name),
    kill: (name = 'SIGKILL') => child.kill(name) && exited,
    waitUntil: (condition) =>
      until(() => {
        if (child.exitCode !== null) throw new Error(`${command} ended: ${output()}`);
        return condition();
      }),
  };
}

/** Runs `script`, by default the service, and waits until it answers. */
export async function startService(settings = {}, script = MAIN) {
  const PORT = await freePort();
  const service = launch(process.execPath, [script], { PORT, WORKERS: 1, RUN_WORKERS: 1, ...settings });
  const api = clientOf(`http://127.0.0.1:${PORT}`);
  await service.waitUntil(() => api.get('/healthz').catch(() => false));
  return { ...api, ...service };
}

/** A Redis with an append-only file, which can be killed and started again on the same port and data. */
export async function startRedis() {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'millwright-redis-'))];
  const options = { port, bind: '127.0.0.1', dir: folder, appendonly: 'yes', appendfsync: 'always', save: '' };
  let server;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    start: async () => {
      server = launch(
        redisPath,
        Object.entries(options).flatMap(([name, value]) => [`--${name}`, String(value)]),
      );
      await server.waitUntil(() => server.output().includes('Ready to accept connections'));
    },
    signal: (name) => server.signal(name),
    kill: () => server.kill(),
    remove: async () => {
      await server.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await redis.start();
  return redis;
}
