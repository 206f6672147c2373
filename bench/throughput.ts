import autocannon from 'autocannon';
import { drawElection } from '../src/research/cultures.js';
import { Random } from '../src/random.js';
import type { Section } from './measure.js';
import { COMMAND, withServer } from './processes.js';

export const SMALL_REQUEST = JSON.stringify({
  k: 4,
  ...drawElection({ model: 'ic', n: 20, m: 8, parameter: 0.3 }, new Random(1)),
});

export const throughput: Section = async () => {
  const bare = await withServer(['--import', 'tsx', 'bench/echo-server.ts'], {}, requestsPerSecond);
  const ours = await withServer([COMMAND, 'serve'], {}, requestsPerSecond);
  const measured = `${Math.round(ours)} against ${Math.round(bare)} requests a second`;
  return [{ work: 'a 20-ballot request ÷ a bare Fastify echo', measured, ratio: ours / bare, atLeast: 0.2 }];
};

async function requestsPerSecond(url: string): Promise<number> {
  const headers = { 'content-type': 'application/json' };
  const load = { url: `${url}/justify`, method: 'POST', headers, body: SMALL_REQUEST, connections: 32 } as const;
  await autocannon({ ...load, duration: 4 });
  const { requests, non2xx, errors } = await autocannon({ ...load, duration: 5 });
  if (non2xx + errors > 0) throw new Error(`${non2xx + errors} requests failed`);
  return requests.average;
}
