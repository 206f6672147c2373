import { dataOf, say } from '../messages/message.js';
import { messageOf, warning } from '../messages/worded.js';
import {
  ExperimentAnswer,
  ExperimentRequest,
  PointAnswer,
  PointRequest,
  ReportRequest,
} from '../openapi/experiments.js';
import { validate } from '../openapi/validate.js';
import { MODELS } from '../src/research/cultures.js';
import { unlessOutOfTime } from '../src/deadline.js';
import {
  largestGaps,
  measurePoint,
  paperParameters,
  type Design,
  type ExperimentPoint,
} from '../src/research/experiments.js';
import { InputError, unprocessable } from '../src/input-error.js';
import type { Limits } from '../src/limits.js';
import { experimentChart } from './output/chart.js';
import { toCsv } from './output/csv.js';
import { refuseBadSize } from './generate.js';
import { parseRequest, type RawRequest } from './input/request.js';
import { timeLimitOf, type Contract, type Operation, type Settings } from './operation.js';

const DEFAULT_TIME_MS = 60_000;

/** The request is read on the main thread, so it has to be small. */
const MOST_BYTES = 2 ** 16;

/** An election costs its voters times its candidates, and a little for itself. One core does about this much. */
const PAIRS_PER_MS = 10_000;
const PAIRS_PER_ELECTION = 2000;

export interface ExperimentPlan {
  design: Design;
  points: ExperimentPoint[];
  timeLimitMs: number;
}

/** It has no `run` of its own: `readExperiment` plans it, and the workers share out its `EXPERIMENT_STEPS`. */
export const experimentOperation: Contract<typeof ExperimentRequest, typeof ExperimentAnswer> = {
  request: ExperimentRequest,
  answer: ExperimentAnswer,
  writers: { 'text/csv': experimentCsv, 'image/svg+xml': experimentChart },
  isLong: true,
};

export async function readExperiment(
  raw: RawRequest,
  { limits, maxTimeMs, defaultTimeMs = DEFAULT_TIME_MS }: Settings,
): Promise<ExperimentPlan> {
  const tooLarge = unprocessable('too-large', '', say('experiment-request-too-large', { most: MOST_BYTES }));
  if (raw.body.length > MOST_BYTES) throw tooLarge;
  const small = { ...limits, inflatedBytes: Math.min(limits.inflatedBytes, MOST_BYTES) };
  const { input } = await parseRequest(raw, ExperimentRequest, small).catch((error: unknown) => {
    const passed = error instanceof InputError ? dataOf(messageOf(error.fault), 'limit-exceeded') : undefined;
    throw passed?.limit === 'inflatedBytes' ? tooLarge : error;
  });
  const request = validate(ExperimentRequest, input);
  return planExperiment(request, limits, timeLimitOf(request, defaultTimeMs, maxTimeMs));
}

/** Fills in the defaults, and refuses an experiment that its time limit clearly cannot hold. */
function planExperiment(request: ExperimentRequest, limits: Limits, timeLimitMs: number): ExperimentPlan {
  const {
    experiment,
    n = 100,
    m = 100,
    k = Math.min(10, m),
    elections = 10,
    seed = 1,
    models = MODELS,
    parameters,
  } = request;
  const { sizes = [1, 2, 3, 4].filter((size) => size <= m) } = request;
  refuseBadSize({ n, m, k }, limits);
  if (request.sizes && experiment !== 'threshold')
    throw unprocessable('unused-option', '/sizes', say('experiment-takes-no-sizes'));
  const tooMany = sizes.findIndex((size) => size > m);
  if (tooMany >= 0) throw unprocessable('too-large', `/sizes/${tooMany}`, say('experiment-size-too-large', { m }));
  const improbable = models.includes('ic') ? (parameters?.findIndex((p) => p > 1) ?? -1) : -1;
  if (improbable >= 0) throw unprocessable('too-large', `/parameters/${improbable}`, say('experiment-no-probability'));

  const points = models.flatMap((model) =>
    (parameters ?? paperParameters(model)).map((parameter) => ({ model, parameter })),
  );
  const work = points.length * elections * (n * m + PAIRS_PER_ELECTION);
  if (work > PAIRS_PER_MS * timeLimitMs) {
    const neededMs = Math.ceil(work / PAIRS_PER_MS);
    const said = say('experiment-too-long', {
      pairsPerElection: PAIRS_PER_ELECTION,
      pairsPerMs: PAIRS_PER_MS,
      neededMs,
    });
    throw unprocessable('too-large', '/elections', said);
  }
  return { design: { experiment, n, m, k, elections, seed, sizes }, points, timeLimitMs };
}

/** No rows when time ran out, since fewer elections would give other numbers. */
const point: Operation<typeof PointRequest, typeof PointAnswer> = {
  request: PointRequest,
  answer: PointAnswer,
  run: ({ design, point }, { deadline }) => ({
    rows: unlessOutOfTime(() => measurePoint(design, point, deadline)) ?? [],
  }),
};

/** The header stands even when time ran out before any row. */
export function experimentCsv({ design, rows }: ExperimentAnswer): string {
  const columns = ['model', 'parameter', 'meanApprovals', 'series', 'mean', 'standardDeviation'];
  return toCsv(rows, design.experiment === 'greedy' ? [...columns, 'aboveHalf'] : columns);
}

const report: Operation<typeof ReportRequest, typeof ExperimentAnswer> = {
  request: ReportRequest,
  answer: ExperimentAnswer,
  writers: experimentOperation.writers,
  run({ design, points }) {
    const rows = points.flat();
    const missing = points.filter((point) => point.length === 0).length;
    return {
      design,
      rows,
      largestGaps: design.experiment === 'greedy' && rows.length > 0 ? largestGaps(rows) : undefined,
      warnings: missing > 0 ? [warning(say('experiment-points-missing', { points: missing }), 'time-limit')] : [],
    };
  },
};

/** Each point is measured alone, and then one report joins them. */
export const EXPERIMENT_STEPS = { point, report };
