import { createHash } from 'node:crypto';
import type { JobOperation } from '../openapi/jobs.js';
import { validate } from '../openapi/validate.js';
import { readRules } from '../src/committees/read-rules.js';
import type { RulesInput } from '../src/committees/rules.js';
import { buildElection } from '../src/election/build.js';
import type { ElectionInput } from '../src/election/input.js';
import { isRecord } from '../src/formats/text/json.js';
import { readExperiment } from './experiment.js';
import type { Allowance, Order } from './order.js';
import { readOrder } from './request.js';
import { TASKS } from './tasks/index.js';
import { timeLimitOf } from './tasks/task.js';

export interface Admission {
  operation: JobOperation;
  timeLimitMs: number;
  /** The same for a retry of the same request, though its multipart boundary differs. */
  fingerprint: string;
}

/** A field that only this operation's request has. */
const TELLTALES: [string, JobOperation][] = [
  ['experiment', 'experiment'],
  ['members', 'verify'],
  ['certificate', 'check'],
  ['limit', 'listCommittees'],
  ['intervals', 'structure'],
];

/** Checks a job's request before it is accepted, so that a mistake is refused at once and not an hour later. */
export async function admit(
  order: Order<string>,
  stated: JobOperation | undefined,
  allowance: Allowance,
): Promise<Admission> {
  const { limits, maxTimeMs, defaultTimeMs = maxTimeMs } = allowance;
  const read = async (name: Exclude<JobOperation, 'experiment'>): Promise<unknown> =>
    (await readOrder(order, TASKS[name].request, limits)).input;
  const first = stated ? undefined : await read('justify');
  const operation = stated ?? TELLTALES.find(([field]) => isRecord(first) && field in first)?.[1] ?? 'justify';
  const admitted = (request: object, timeLimitMs: number): Admission => {
    return {
      operation,
      timeLimitMs,
      fingerprint: createHash('sha256').update(operation).update(JSON.stringify(request)).digest('hex'),
    };
  };

  if (operation === 'experiment') {
    const plan = await readExperiment(order, allowance);
    return admitted(plan, plan.timeLimitMs);
  }
  const request: Partial<ElectionInput> & { committee?: RulesInput } = validate(
    TASKS[operation].request,
    operation === 'justify' && !stated ? first : await read(operation),
  );
  const { ballots, k = 1, committee = {} } = request;
  if (ballots) readRules(buildElection({ ...request, ballots, k }, limits).election, committee);
  return admitted(request, timeLimitOf(request, defaultTimeMs, maxTimeMs));
}
