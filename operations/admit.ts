import { createHash } from 'node:crypto';

import { validate } from '../openapi/validate.js';
import { readBylaws } from '../src/requirements/bylaws.js';
import type { BylawsInput } from '../src/requirements/bylaws.js';
import { buildElection } from '../src/election/build.js';
import type { ElectionInput } from '../src/election/input.js';
import { isRecord } from '../src/formats/text/json.js';
import { readExperiment } from './experiment.js';
import { JOB_OPERATION_NAMES, OPERATIONS, type OperationEntry, type JobOperationName } from './index.js';
import { refuseUnusable } from './input/file-budget.js';
import { parseRequest, type RawRequest } from './input/request.js';
import { timeLimitOf, type Settings } from './operation.js';

export interface Admission {
  operation: JobOperationName;
  timeLimitMs: number;
  /** The same for a retry of the same request, though its multipart boundary differs. */
  fingerprint: string;
}

/** Checks a job's request before it is accepted, so that a mistake is refused at once and not an hour later. */
export async function admit(
  raw: RawRequest,
  stated: JobOperationName | undefined,
  settings: Settings,
): Promise<Admission> {
  const { limits, maxTimeMs, defaultTimeMs = maxTimeMs } = settings;
  const read = (name: JobOperationName): ReturnType<typeof parseRequest> =>
    parseRequest(raw, OPERATIONS[name].request, limits);
  const first = stated ? undefined : await read('justify');
  const operation = stated ?? operationImpliedBy(first?.input);
  const admitted = (request: object, timeLimitMs: number): Admission => {
    return {
      operation,
      timeLimitMs,
      fingerprint: createHash('sha256').update(operation).update(JSON.stringify(request)).digest('hex'),
    };
  };

  if (operation === 'experiment') {
    const plan = await readExperiment(raw, settings);
    return admitted(plan, plan.timeLimitMs);
  }
  const { input, origin } = operation === 'justify' && first ? first : await read(operation);
  const request: Partial<ElectionInput> & { committee?: BylawsInput; timeLimitMs?: number } = validate(
    OPERATIONS[operation].request,
    input,
  );

  const { ballots, committee = {} } = request;
  // Where seats and a budget are both optional, the operation has no use for either.
  const k =
    request.k ?? ('budget' in OPERATIONS[operation].request.properties && operation !== 'structure' ? undefined : 1);
  refuseUnusable({ ...request, k }, origin);
  // Where no committee is elected there are only requirements, and they may go without an axiom, as under a named rule.
  const bylaws: BylawsInput =
    operation === 'justify' || operation === 'record'
      ? committee
      : { rule: k === undefined ? 'greedy' : 'av', ...committee, increment: undefined };
  if (ballots && operation !== 'checkRecord')
    readBylaws(buildElection({ ...request, ballots, k }, limits).election, bylaws);
  return admitted(request, timeLimitOf(request, defaultTimeMs, maxTimeMs));
}

function operationImpliedBy(request: unknown): JobOperationName {
  const isImplied = ({ job }: OperationEntry): boolean =>
    job?.impliedBy !== undefined && isRecord(request) && job.impliedBy in request;
  // An experiment and a record have no ballots of their own, so their fields outweigh any that belongs to an election.
  return (
    (['experiment', 'checkRecord', ...JOB_OPERATION_NAMES] as const).find((name) => isImplied(OPERATIONS[name])) ??
    'justify'
  );
}
