import { readExperiment, type ExperimentPlan } from '../../operations/experiment.js';
import type { RawRequest } from '../../operations/input/request.js';
import type { Settings } from '../../operations/operation.js';
import { failureOf, type Outcome } from '../../operations/outcome.js';
import { range } from '../../src/arithmetic.js';
import { Deadline } from '../../src/deadline.js';
import type { PointMeasurement } from '../../src/research/experiments.js';
import type { TaskProgress, Task } from './task.js';

/** Spreads the points of an experiment over the threads, one at a time each, so that other requests get their turns. */
export async function runExperiment(
  raw: RawRequest,
  settings: Settings,
  threads: number,
  run: (step: Task) => Promise<Outcome>,
  onProgress?: (progress: TaskProgress) => void,
): Promise<Outcome> {
  let plan: ExperimentPlan;
  try {
    plan = await readExperiment(raw, settings);
  } catch (error) {
    return failureOf(error);
  }
  const { design, points } = plan;
  const deadline = Deadline.after(plan.timeLimitMs);
  const measured: PointMeasurement[][] = points.map(() => []);
  let next = 0;
  let done = 0;
  let failure: Outcome | undefined;

  const work = async (): Promise<void> => {
    while (next < points.length && !failure && deadline.remainingMs >= 1) {
      const place = next++;
      const request = { design, point: points[place], timeLimitMs: Math.floor(deadline.remainingMs) || 1 };
      const outcome = await run({ kind: 'experiment-step', step: 'point', body: Buffer.from(JSON.stringify(request)) });
      if (outcome.ok) measured[place] = (JSON.parse(outcome.body) as { rows: PointMeasurement[] }).rows;
      else failure = outcome;
      onProgress?.({ fraction: ++done / points.length });
    }
  };
  await Promise.all(range(threads).map(work));
  const body = Buffer.from(JSON.stringify({ design, points: measured }));
  return failure ?? run({ kind: 'experiment-step', step: 'report', body, accept: raw.accept });
}
