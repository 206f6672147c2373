import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** A TCP proxy on loopback. `port` is where new connections go, and `delay` gives the milliseconds for a chunk sent there. */
export async function startLink(url) {
  const sockets = new Set();
  const silent = new Set();
  const link = { port: new URL(url).port, delay: () => 0 };
  const server = createServer(async (near) => {
    const far = connect(link.port, '127.0.0.1');
    for (const socket of [near, far]) sockets.add(socket.on('error', () => undefined));
    far.pipe(near);
    try {
      for await (const chunk of near) {
        if (silent.has(near)) continue;
        const ms = link.delay(chunk);
        if (ms > 0) await sleep(ms);
        far.write(chunk);
      }
    } catch {
      // The client hung up.
    }
    far.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    server.close();
    for (const socket of sockets) socket.destroy();
  };
  /** The connections that are open now stay so, and carry nothing more. */
  const silence = () => {
    for (const socket of sockets) silent.add(socket.unpipe());
  };
  return Object.assign(link, { silence, url: `redis://127.0.0.1:${server.address().port}`, close });
}
