import type { Command } from 'commander';
import type { Static, TObject, TProperties } from 'typebox';
import type { Warning } from '../messages/worded.js';
import { electionFields } from '../openapi/election.js';
import { ReadingOptions } from '../openapi/import.js';
import { validate } from '../openapi/validate.js';
import { isRecord } from '../src/formats/text/json.js';
import type { Limits } from '../src/limits.js';
import { readRequest } from '../operations/input/request.js';
import { perform, type Operation, type RunOptions } from '../operations/operation.js';
import { withSitting, type BoardFlags } from './board.js';
import { budgetFieldsOf, countsBudget, withCurrency, type BudgetFlags } from './budget.js';
import { readConfig } from './config.js';
import { bytesOf } from './files.js';
import { addFlags, given } from './flags.js';
import { help } from './help.js';
import { Names } from './names.js';
import { canAsk, pickReading } from './pick-reading.js';
import { BUDGET_STYLE, COMMAND_STYLE } from './style.js';

export const COMMAND_TIME_MS = 60_000;

const { k, quota, lots, emptyBallots, maxApprovals, timeLimitMs } = electionFields;
export const BALLOT_FLAGS = {
  k,
  lots: { ...lots, description: help('lots') },
  emptyBallots,
  maxApprovals,
};
export const TIME_FLAGS = {
  timeLimitMs: { ...timeLimitMs, default: COMMAND_TIME_MS, description: help('time-limit') },
};
const ELECTION_FLAGS = {
  ...BALLOT_FLAGS,
  quota: { ...quota, description: help('quota') },
  ...TIME_FLAGS,
};

export type Flags = Record<string, unknown> &
  BoardFlags &
  BudgetFlags & { candidates?: string; weights?: string; json?: boolean };

/** The argument and the flags of every command that reads an election. Add the command's own flags first. `own` replaces some. */
export function readsElection(command: Command, own: TProperties = {}): Command {
  return readsFile(takesElection(command.option('--json', help('json')), own));
}

export function takesElection(command: Command, own: TProperties = {}): Command {
  return addFlags(command, { ...ELECTION_FLAGS, ...own }, help('election'));
}

/** The flags that say how to read a ballot file. */
export function readsFile(command: Command): Command {
  command
    .optionsGroup(help('reading'))
    .option('--candidates <file>', help('candidates'))
    .option('--weights <file>', help('weights'));
  return addFlags(command, ReadingOptions.properties, help('reading')).option(
    '--no-voters-across',
    help('voters-down'),
  );
}

/** A ballot file that has been read. */
export interface BallotFile {
  /** What the file and the flags for the election say. It is not yet validated. */
  request: Record<string, unknown>;
  format: string;
  names: Names;
  readingWarnings: Warning[];
  /** Runs an operation as its route would, each time with a time limit of its own. */
  run<Request extends TObject, Answer extends TObject>(
    operation: Operation<Request, Answer>,
    request: object,
    onDraft?: RunOptions['onDraft'],
  ): Static<Answer>;
}

export function commandLimits(): Limits {
  return readConfig(process.env, 'command').settings.limits;
}

/** A JSON file may be a whole request, with the fields of `schema`. With `mayAsk`, a terminal is asked how to read a refused file. */
export async function openFile(path: string, flags: Flags, schema: TObject, mayAsk = true): Promise<BallotFile> {
  const limits = commandLimits();
  const [candidates, weights] = await Promise.all(
    [flags.candidates, flags.weights].map(async (other) => (other ? bytesOf(other) : undefined)),
  );
  const upload = { file: await bytesOf(path), candidates, weights };
  const options = { ...given(flags, { ...ELECTION_FLAGS, ...ReadingOptions.properties }), ...budgetFieldsOf(flags) };
  const read = async (picked: object): Promise<Awaited<ReturnType<typeof readRequest>>> =>
    readRequest(upload, { ...options, ...picked }, schema, limits);
  const { input, origin } = await read({}).catch(async (error: unknown) => {
    if (!mayAsk || !canAsk(inputsOf(path, flags))) throw error;
    return read(await pickReading(error, { path, flags }));
  });
  const request = isRecord(input) ? withCurrency(input, flags) : validate(schema, input);
  const settings = { limits, origin, maxTimeMs: Infinity, defaultTimeMs: COMMAND_TIME_MS };
  const names = new Names(request.candidates, countsBudget(request) ? BUDGET_STYLE : COMMAND_STYLE);
  const sitting = names.idsOf(flags.sitting ?? []);
  return {
    request: sitting.length > 0 ? { ...request, candidates: withSitting(request.candidates, sitting) } : request,
    format: origin.format,
    names,
    readingWarnings: origin.warnings,
    run: (operation, fields, onDraft) => perform(operation, fields, { ...settings, onDraft }),
  };
}

/** For a command with one operation. `complete` adds the command's own fields to the request. */
export async function runOnFile<Request extends TObject, Answer extends TObject>(
  operation: Operation<Request, Answer>,
  path: string,
  flags: Flags,
  complete: (request: Record<string, unknown>) => object,
): Promise<Static<Answer>> {
  const file = await openFile(path, flags, operation.request);
  return file.run(operation, complete(file.request));
}

/** The files that a command reads, and so must not write. */
export function inputsOf(path: string, { candidates, weights }: Flags): string[] {
  return [path, candidates, weights].filter((input) => input !== undefined);
}

/** The election in a request file, without the fields that only /justify takes. */
export function electionIn(request: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(request).filter(
      ([field]) => !['algorithm', 'delta', 'proof', 'group', 'explain', 'committee'].includes(field),
    ),
  );
}
