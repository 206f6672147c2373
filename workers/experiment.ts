import { ExperimentRequest } from '../openapi/experiments.js';
import { validate } from '../openapi/validate.js';
import { range } from '../src/arithmetic.js';
import { Deadline } from '../src/deadline.js';
import type { Row } from '../src/experiments/experiments.js';
import { senseless } from '../src/input-error.js';
import { failureOf, type Allowance, type Order, type Outcome, type Progress, type TaskOrder } from './order.js';
import { readOrder } from './request.js';
import { planExperiment, type Plan } from './tasks/experiment.js';
import { timeLimitOf } from './tasks/task.js';

const DEFAULT_TIME_MS = 60_000;

/** The request is read on the main thread, so it has to be small. */
const MOST_BYTES = 2 ** 16;

export interface Crew {
  threads: number;
  run(order: TaskOrder): Promise<Outcome>;
  onProgress?: (progress: Progress) => void;
}

/** Spreads the points of an experiment over the threads, one at a time each, so that other requests get their turns. */
export async function runExperiment(order: Order<string>, allowance: Allowance, crew: Crew): Promise<Outcome> {
  let plan: Plan & { timeLimitMs: number };
  try {
    plan = await readExperiment(order, allowance);
  } catch (error) {
    return failureOf(error);
  }
  const { design, points } = plan;
  const deadline = Deadline.after(plan.timeLimitMs);
  const measured: Row[][] = points.map(() => []);
  let [next, done] = [0, 0];
  let failure: Outcome | undefined;

  const work = async (): Promise<void> => {
    while (next < points.length && !failure && deadline.remainingMs >= 1) {
      const place = next++;
      const request = { design, point: points[place], timeLimitMs: Math.floor(deadline.remainingMs) || 1 };
      const outcome = await crew.run({ task: 'experimentPoint', body: Buffer.from(JSON.stringify(request)) });
      if (outcome.ok) measured[place] = (JSON.parse(outcome.body) as { rows: Row[] }).rows;
      else failure = outcome;
      crew.onProgress?.({ fraction: ++done / points.length });
    }
  };
  await Promise.all(range(crew.threads).map(work));
  const body = Buffer.from(JSON.stringify({ design, points: measured }));
  return failure ?? crew.run({ task: 'experimentReport', body, accept: order.accept });
}

export async function readExperiment(
  order: Order<string>,
  { limits, maxTimeMs, defaultTimeMs = DEFAULT_TIME_MS }: Allowance,
): Promise<Plan & { timeLimitMs: number }> {
  if (order.body.length > MOST_BYTES)
    throw senseless('too-large', '', `An experiment's request has at most ${MOST_BYTES} bytes.`);
  const request = validate(ExperimentRequest, (await readOrder(order, ExperimentRequest, limits)).input);
  const timeLimitMs = timeLimitOf(request, defaultTimeMs, maxTimeMs);
  return { ...planExperiment(request, limits, timeLimitMs), timeLimitMs };
}
