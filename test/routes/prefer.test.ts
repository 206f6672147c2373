import Fastify from 'fastify';
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { holdRequests, preferredWait } from '../../routes/prefer.js';
import { eventually } from '../support/service.js';

test.each([
  ['wait=7', 7],
  ['respond-async, WAIT = "7"; x=1', 7],
  ['wait=7, wait=9', 7],
  ['note="a, wait=9", wait=0', 0],
  ['wait=99999999999999999999', 50],
  ['wait=-1', undefined],
  ['wait=1.5', undefined],
  ['await=3', undefined],
  [undefined, undefined],
])('Prefer: %s', (header, seconds) => expect(preferredWait(header)).toBe(seconds));

test('a held request is released when its caller leaves, and at shutdown', async () => {
  const [app, signals] = [Fastify({ forceCloseConnections: false }), []];
  await app.register(async (scope) => {
    const hold = holdRequests(scope);
    scope.get('/', async (_request, reply) => {
      await hold(reply, (signal) => signals.push(signal) && once(signal, 'abort'));
      return reply.header('connection', 'close').send('released');
    });
  });
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const [headers, leaving] = [{ prefer: 'wait=50' }, new AbortController()];
  fetch(url, { headers, signal: leaving.signal }).catch(() => undefined);
  await eventually(() => expect(signals).toHaveLength(1));
  const staying = fetch(url, { headers });
  await eventually(() => expect(signals).toHaveLength(2));
  leaving.abort();
  await once(signals[0], 'abort');
  expect(signals[1].aborted).toBe(false);
  await app.close();
  expect(await (await staying).text()).toBe('released');
}, 30_000);
