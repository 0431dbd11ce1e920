import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Stands for a name in front of Redis, on loopback. It can lead elsewhere, be slow, or let its connections go silent. */
export async function startRelay(redis) {
  const pairs = new Set();
  const server = createServer((near) => {
    const pair = { near, far: connect(Number(new URL(relay.target.url).port), '127.0.0.1'), isSilent: relay.isCut };
    pairs.add(pair);
    void carry(pair, pair.near, pair.far);
    void carry(pair, pair.far, pair.near);
  }).listen(0, '127.0.0.1');

  async function carry(pair, from, to) {
    from.on('error', () => {});
    try {
      for await (const chunk of from) {
        if (relay.bytesPerMs) await sleep(chunk.length / relay.bytesPerMs);
        if (pair.isSilent) continue;
        to.write(chunk);
        if (from === pair.near) relay.bytesSent += chunk.length;
      }
    } catch {
      // The other end is closed either way.
    }
    to.destroy();
  }

  await once(server, 'listening');
  const relay = {
    url: `redis://127.0.0.1:${server.address().port}`,
    target: redis,
    bytesPerMs: undefined,
    bytesSent: 0,
    /** New connections are silent too. */
    isCut: false,
    silence() {
      for (const pair of pairs) pair.isSilent = true;
    },
    close() {
      server.close();
      for (const { near } of pairs) near.destroy();
    },
  };
  return relay;
}
