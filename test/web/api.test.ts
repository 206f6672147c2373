import { afterEach, expect, test, vi } from 'vitest';
import { Api } from '../../web/api.js';

afterEach(() => vi.unstubAllGlobals().useRealTimers());

test('the page waits for a job through dropped polls, and deletes it once it has its table', async () => {
  const [calls, job] = [[], (state, result) => Response.json({ id: 'j', state, result })];
  const answers = [
    job('queued'),
    new TypeError('Failed to fetch'),
    new Response('Bad Gateway', { status: 502 }),
    new Response('{"id":"j","sta'),
    job('done', { seats: 1 }),
    new Response('a,b'),
    job('done', { seats: 1 }),
  ];
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  vi.stubGlobal('fetch', async (path, { method, headers }) => {
    calls.push(`${method} ${path} ${headers.prefer ?? ''}`.trim());
    const answer = answers.shift();
    if (answer instanceof Error) throw answer;
    return answer;
  });
  const api = new Api('', () => undefined);
  let csv;
  const running = api.job(
    {},
    new AbortController().signal,
    () => undefined,
    ({ id }) => (csv = api.csvOf(id)),
  );
  await vi.waitFor(() => expect(answers).toEqual([]), { timeout: 30_000 });
  expect((await running).result).toEqual({ seats: 1 });
  expect(await (await csv).text()).toBe('a,b');
  expect(calls).toEqual(['POST jobs', ...Array(4).fill('GET jobs/j wait=2'), 'GET jobs/j/result', 'DELETE jobs/j']);
});
