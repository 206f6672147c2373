import type { ExperimentAnswer } from '../openapi/experiments.js';
import { errorOf } from '../operations/outcome.js';
import { readConfig } from './config.js';
import { ProgressLine } from './progress.js';
import { words } from './style.js';

const A_WEEK_MS = 7 * 24 * 3600 * 1000;

/** Runs an experiment on all cores, with a progress bar and no time limit to speak of. */
export async function runWithProgress(label: string, request: object): Promise<ExperimentAnswer> {
  const { Pool } = await import('../workers/threads/pool.js');
  const config = readConfig(process.env);
  const [pool, line] = [new Pool(config.pool), new ProgressLine()];
  const task = { kind: 'run', operation: 'experiment', body: Buffer.from(JSON.stringify(request)) } as const;
  const unhurried = { ...config.settings, maxTimeMs: A_WEEK_MS, defaultTimeMs: A_WEEK_MS };
  line.bar(label, 0);
  const outcome = await pool.run(task, unhurried, new AbortController().signal, ({ fraction = 0 }) =>
    line.bar(label, fraction),
  );
  line.clear();
  await pool.close();
  if (!outcome.ok) throw errorOf(outcome.failure);
  return JSON.parse(outcome.body) as ExperimentAnswer;
}

export function gapLines({ largestGaps: gaps }: ExperimentAnswer): string[] {
  if (!gaps) return [];
  return [
    words('command-gaps', { greedyCC: gaps.greedyCC.toFixed(3), greedyCandidate: gaps.greedyCandidate.toFixed(3) }),
  ];
}
