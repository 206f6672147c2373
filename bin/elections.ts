import type { Command } from 'commander';
import type { Static, TObject, TProperties } from 'typebox';
import { electionFields, type ElectionSummary } from '../openapi/election.js';
import { ReadingOptions } from '../openapi/import.js';
import { isRecord } from '../src/formats/text/json.js';
import { counted } from '../src/wording.js';
import { readRequest } from '../operations/input/request.js';
import { perform, type Operation, type RunOptions } from '../operations/operation.js';
import { readConfig } from './config.js';
import { bytesOf } from './files.js';
import { addFlags, given } from './flags.js';

export const COMMAND_TIME_MS = 60_000;

const { k, quota, lots, emptyBallots, maxApprovals, timeLimitMs } = electionFields;
export const BALLOT_FLAGS = { k, lots, emptyBallots, maxApprovals };
const ELECTION_FLAGS = {
  ...BALLOT_FLAGS,
  quota,
  timeLimitMs: { ...timeLimitMs, default: COMMAND_TIME_MS, description: 'The time limit.' },
};

export type Flags = Record<string, unknown> & { candidates?: string; weights?: string; json?: boolean };

/** The argument and the flags of every command that reads an election. Add the command's own flags first. `own` replaces some. */
export function readsElection(command: Command, own: TProperties = {}): Command {
  addFlags(command.option('--json', 'Print the answer of the route.'), { ...ELECTION_FLAGS, ...own }, 'The election:');
  return readsFile(command);
}

/** The flags that say how to read a ballot file. */
export function readsFile(command: Command): Command {
  command
    .optionsGroup('Reading the file:')
    .option('--candidates <file>', 'A sheet of candidates and their attributes.')
    .option('--weights <file>', 'The .dat stakes of a PrefLib file.');
  return addFlags(command, ReadingOptions.properties, 'Reading the file:');
}

/** Runs an operation on a file, as its route would. `complete` adds the command's own fields to the request. */
export async function runOnFile<Request extends TObject, Answer extends TObject>(
  operation: Operation<Request, Answer>,
  path: string,
  flags: Flags,
  complete: (request: Record<string, unknown>) => object,
  hooks: Pick<RunOptions, 'onStart' | 'onDraft'> = {},
): Promise<Static<Answer>> {
  return (await openFile(operation, path, flags, hooks))(complete);
}

/** Reads a file once. The result runs the operation on it, each time with a time limit of its own. */
export async function openFile<Request extends TObject, Answer extends TObject>(
  operation: Operation<Request, Answer>,
  path: string,
  flags: Flags,
  hooks: Pick<RunOptions, 'onStart' | 'onDraft'> = {},
): Promise<(complete: (request: Record<string, unknown>) => object) => Static<Answer>> {
  const { limits } = readConfig(process.env, 'command').settings;
  const [candidates, weights] = await Promise.all(
    [flags.candidates, flags.weights].map(async (other) => (other ? bytesOf(other) : undefined)),
  );
  const upload = { file: await bytesOf(path), candidates, weights };
  const options = given(flags, { ...ELECTION_FLAGS, ...ReadingOptions.properties });
  const { input, origin } = await readRequest(upload, options, operation.request, limits);
  const runOptions = {
    ...hooks,
    limits,
    origin,
    maxTimeMs: Infinity,
    defaultTimeMs: ELECTION_FLAGS.timeLimitMs.default,
  };
  return (complete) => perform(operation, isRecord(input) ? complete(input) : input, runOptions);
}

/** The election in a request file, without the fields that only /justify takes. */
export function electionIn(request: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(request).filter(([field]) => !['algorithm', 'delta', 'proof', 'group', 'committee'].includes(field)),
  );
}

/** The first lines of a report: what was read. */
export function opening(election: Static<typeof ElectionSummary>): string[] {
  const { ballots, candidates, totalWeight, k, quota, source } = election;
  const weight = totalWeight === String(ballots) ? '' : ` with a weight of ${totalWeight}`;
  return [
    `${counted(ballots, 'ballot')}${weight}, ${counted(candidates, 'candidate')}, ${counted(k, 'seat')}, ${quota === 'hare' ? 'Hare' : 'Droop'} quota`,
    ...(source ? [`Read as ${source.format}. ${source.assumptions.join(' ')}`] : []),
  ];
}
