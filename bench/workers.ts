import { setTimeout } from 'node:timers/promises';
import type { JobView } from '../openapi/jobs.js';
import { drawElection } from '../src/research/cultures.js';
import { Random } from '../src/random.js';
import { rounded, timed, type Section } from './measure.js';
import { COMMAND, start, stop, withServer } from './processes.js';
import { startRedis } from './redis.js';

const JOBS = 24;

/** A batch of jobs on Redis, with one worker process and with two. It needs redis-server. */
export const workers: Section = async () => {
  const redis = await startRedis();
  const env = { REDIS_URL: redis.url, THREADS: '1' };
  const running: ReturnType<typeof start>[] = [];
  try {
    return await withServer([COMMAND, 'serve'], { ...env, JOB_THREADS: '0' }, async (url) => {
      const withOneMore = async (): Promise<number> => {
        running.push(start([COMMAND, 'worker'], env));
        await batch(url, 8);
        return timed(() => batch(url, JOBS));
      };
      const [one, two] = [await withOneMore(), await withOneMore()];
      const measured = `${JOBS} jobs in ${rounded(two)} ms against ${rounded(one)} ms`;
      return [{ work: 'the speed of two workers ÷ one', measured, ratio: one / two, atLeast: 1.6 }];
    });
  } finally {
    await Promise.all(running.map(stop));
    await redis.remove();
  }
};

/** Each job runs to its proof, so the work is fixed, and no time limit sets the pace. */
async function batch(url: string, size: number): Promise<void> {
  const body = JSON.stringify({
    k: 20,
    ...drawElection({ model: 'ic', n: 1000, m: 100, parameter: 0.15 }, new Random(1)),
  });
  const view = async (path: string, init?: RequestInit): Promise<JobView> => {
    const response = await fetch(url + path, init);
    if (!response.ok) throw new Error(`${path} answered ${response.status}`);
    return (await response.json()) as JobView;
  };
  const jobs: JobView[] = [];
  while (jobs.length < size) jobs.push(await view('/jobs', { method: 'POST', body }));
  for (const { id } of jobs) {
    for (let polls = 0; (await view(`/jobs/${id}`)).state !== 'done'; polls++) {
      if (polls > 600) throw new Error('A job did not finish');
      await setTimeout(100);
    }
  }
}
