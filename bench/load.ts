import { setTimeout } from 'node:timers/promises';
import { range } from '../src/arithmetic.js';
import { drawElection } from '../src/research/cultures.js';
import { Random } from '../src/random.js';
import { city } from './elections.js';
import { rounded, timed, type Figure, type Section } from './measure.js';
import { COMMAND, withServer } from './processes.js';
import { answerTo, bytesOf } from './requests.js';
import { SMALL_REQUEST } from './throughput.js';

const THREADS = 2;
const SECONDS = 30;
const LONG_SOLVE_MS = 5000;

/** Bounded load on loopback. */
export const load: Section = () =>
  withServer([COMMAND, 'serve'], { THREADS: String(THREADS) }, async (url) => [
    ...(await overload(url)),
    await besideLongSolves(url),
  ]);

async function post(url: string, body: Buffer | string): Promise<[status: number, text: string]> {
  const response = await fetch(`${url}/justify`, { method: 'POST', body: body as BodyInit });
  return [response.status, await response.text()];
}

async function residentMb(url: string): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`)).text();
  return Number(/^process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1]) / 2 ** 20;
}

async function overload(url: string): Promise<Figure[]> {
  const body = bytesOf({ ...city(20_000), k: 20 });
  const expected = await answerTo('justify', body);
  const saturate = (): Promise<unknown> =>
    Promise.all(
      range(2 * THREADS).map(async () => {
        for (let i = 0; i < 30; i++) await post(url, body);
      }),
    );
  await saturate();
  const capacity = (2 * THREADS * 30) / ((await timed(saturate)) / 1000);

  const tally = { right: 0, refused: 0, wrong: 0 };
  const pending: Promise<unknown>[] = [];
  const memory: number[] = [];
  const start = performance.now();
  for (let sent = 0; sent < 2 * capacity * SECONDS; sent++) {
    await setTimeout(Math.max(0, start + (1000 * sent) / (2 * capacity) - performance.now()));
    const kind = post(url, body).then(([status, text]) =>
      text === expected ? 'right' : [429, 503].includes(status) ? 'refused' : 'wrong',
    );
    pending.push(kind.catch(() => 'wrong' as const).then((name) => tally[name]++));
    if (sent % 20 === 0) pending.push(residentMb(url).then((megabytes) => memory.push(megabytes)));
  }
  await Promise.all(pending);

  const third = Math.floor(memory.length / 3);
  const [middle, last] = [Math.max(...memory.slice(third, 2 * third)), Math.max(...memory.slice(2 * third))];
  const measured = `${rounded(2 * capacity)} requests a second for ${SECONDS} s: ${tally.right} right, ${tally.refused} refused`;
  return [
    { work: 'wrong or lost answers at twice the capacity', measured, ratio: tally.wrong, atMost: 0 },
    {
      work: 'peak memory, last third ÷ middle third',
      measured: `${rounded(last)} MB against ${rounded(middle)} MB`,
      ratio: last / middle,
      atMost: 1.15,
    },
  ];
}

async function besideLongSolves(url: string): Promise<Figure> {
  const election = drawElection({ model: 'ic', n: 1000, m: 300, parameter: 0.06 }, new Random(1));
  const long = range(THREADS).map(() => post(url, bytesOf({ ...election, k: 100, timeLimitMs: LONG_SOLVE_MS })));
  await setTimeout(500);
  let longest = 0;
  for (let i = 0; i < 100; i++) longest = Math.max(longest, await timed(() => post(url, SMALL_REQUEST)));
  await Promise.all(long);
  const measured = `the slowest of 100 took ${rounded(longest)} ms, beside solves of ${LONG_SOLVE_MS} ms on every thread`;
  return {
    work: "a 20-ballot request ÷ the long solves' time limit",
    measured,
    ratio: longest / LONG_SOLVE_MS,
    atMost: 0.1,
  };
}
