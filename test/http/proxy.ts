import { once } from 'node:events';
import { createServer, request } from 'node:http';

/** A proxy on loopback that serves `target` under `prefix` and nothing else, adding `headers` to each request. */
export async function startProxy(target, prefix, headers = {}) {
  const server = createServer((near, answer) => {
    if (!near.url.startsWith(`${prefix}/`)) return void answer.writeHead(404).end();
    const options = { method: near.method, headers: { ...near.headers, ...headers } };
    const far = request(target + near.url.slice(prefix.length), options, (reply) =>
      reply.pipe(answer.writeHead(reply.statusCode, reply.headers)),
    );
    near.pipe(far.on('error', () => answer.destroy()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, url: origin + prefix, close: () => void server.close().closeAllConnections() };
}
