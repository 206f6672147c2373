import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, test } from 'vitest';
import { boardElection } from '../../openapi/examples.js';
import { withService } from '../support/service.js';

const [KEY, OTHER_KEY] = ['first-key-0123456789', 'other-key-0123456789'];
const API_KEYS = `${KEY}, ${OTHER_KEY}`;

test('every documented route but the probes needs a key, and none is logged or measured', () =>
  withService({ API_KEYS }, async ({ http, logs }) => {
    const { paths } = (await http.get('/openapi.json').expect(200)).body;
    for (const [path, methods] of Object.entries(paths)) {
      for (const method of Object.keys(methods)) {
        const status = ['/health', '/ready'].includes(path) ? 200 : 401;
        await http[method](path).expect(status);
        await http[method](path).auth(`${KEY}x`, { type: 'bearer' }).expect(status);
      }
    }
    await http.post('/justify?lots=Dana').set('x-api-key', OTHER_KEY).send(boardElection).expect(200);
    await http.get('/Dana').expect(404);
    const { text } = await http.get('/metrics').auth(KEY, { type: 'bearer' }).expect(200);
    expect(text).toContain('justify_request_seconds_count{route="/justify",status="200"} 1');
    expect(text + logs.join()).not.toMatch(/key-0123|Dana/);
  }));

test('each key has its own rate limit, and so has each address that guesses', () =>
  withService({ API_KEYS, RATE_LIMIT: '2' }, async ({ http }) => {
    const statuses = [];
    for (const key of [KEY, KEY, KEY, OTHER_KEY, 'x', 'y', 'z'])
      statuses.push((await http.get('/metrics').set('x-api-key', key)).status);
    expect(statuses).toEqual([200, 200, 429, 200, 401, 401, 429]);
    await http
      .post('/justify')
      .set('x-api-key', KEY)
      .expect(429)
      .expect('retry-after', /\d/)
      .expect('content-type', /problem/);
    await http.get('/health').expect(200);
  }));

test.each([
  ['', 429],
  ['loopback', 200],
])('with TRUST_PROXY=%j, a second forwarded address gets %i', (TRUST_PROXY, status) =>
  withService({ TRUST_PROXY, RATE_LIMIT: '1' }, async ({ http }) => {
    await http.get('/metrics').set('x-forwarded-for', '192.0.2.1').expect(200);
    await http.get('/metrics').set('x-forwarded-for', '192.0.2.2').expect(status);
  }),
);

test('only listed origins pass CORS, and every answer has security headers', () =>
  withService({ API_KEYS, CORS_ORIGINS: 'https://vote.example' }, async ({ http }) => {
    const preflight = async (origin) =>
      (await http.options('/jobs/1').set({ origin, 'access-control-request-method': 'DELETE' })).headers;
    expect(await preflight('https://vote.example')).toMatchObject({
      'access-control-allow-origin': 'https://vote.example',
      'access-control-allow-methods': expect.stringContaining('DELETE'),
    });
    expect(await preflight('https://other.example')).not.toHaveProperty('access-control-allow-origin');
    await http
      .post('/justify')
      .expect(401)
      .expect('x-content-type-options', 'nosniff')
      .expect('content-security-policy', /default-src 'self'/);
  }));

test('a client that stalls gets a 408', () =>
  withService({ REQUEST_TIMEOUT_MS: '200' }, async ({ url }) => {
    const socket = connect(new URL(url).port, '127.0.0.1');
    socket.write('POST /justify HTTP/1.1\r\nhost: x\r\ncontent-length: 100\r\n\r\n{');
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 408[^]*request-timeout/);
    socket.destroy();
  }));

test.each([
  ['2001:db8:0:1::1', '2001:DB8:0:1:ffff::2', 429],
  ['2001:db8:0:1::1', '2001:db8:0:2::1', 200],
  ['::ffff:192.0.2.1', '::ffff:192.0.2.2', 200],
  ['::ffff:192.0.2.1', '192.0.2.1', 429],
])('after %s has used up its limit, %s gets %i', (first, second, status) =>
  withService({ TRUST_PROXY: 'loopback', RATE_LIMIT: '1' }, async ({ http }) => {
    await http.get('/metrics').set('x-forwarded-for', first).expect(200);
    await http.get('/metrics').set('x-forwarded-for', second).expect(status);
  }),
);
