import type { KnownRule } from '../../openapi/rules.js';
import { say, type Message } from '../../messages/message.js';
import { ElectionRecord, type RecordCheck } from '../../openapi/record.js';
import { validate } from '../../openapi/validate.js';
import type { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { formatWeight, type Candidate } from '../../src/election/election.js';
import { candidateFinder } from '../../src/election/roster.js';
import { InputError } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';
import { readBylaws } from '../../src/requirements/bylaws.js';
import { summaryOf, titleOf } from '../../src/rules/index.js';
import { judgeRecord, refusal } from './check.js';

/** A record's check in words, as both the command and the offline checker show it. */
export interface RecordReport {
  outcome: 'proved' | 'unproved' | 'invalid';
  verdict: Message;
  /** What the record says, whether or not it is true. A damaged record says nothing. */
  claim?: StatedResult;
  check: RecordCheck;
}

interface StatedResult {
  title: string;
  date?: string;
  /** Null if no committee is said to meet the requirements. */
  winners: string[] | null;
  terms: [name: Message, text: Message[]][];
}

export function reportOn(json: unknown, limits: Limits, deadline: Deadline): RecordReport {
  return reportOf(judgeRecord(json, limits, deadline), claimOf(json, limits));
}

/** For a file that is not even JSON. */
export function unreadable(): RecordReport {
  return reportOf(refusal(say('record-not-json')));
}

function reportOf(check: RecordCheck, claim?: StatedResult): RecordReport {
  const outcome = check.proved ? 'proved' : check.valid ? 'unproved' : 'invalid';
  const verdict = say(`record-${outcome}`, { reason: check.sentences ?? [], hasWinners: claim?.winners !== null });
  return { outcome, verdict, claim, check };
}

function claimOf(json: unknown, limits: Limits): StatedResult | undefined {
  try {
    return describe(validate(ElectionRecord, json) as ElectionRecord, limits);
  } catch (error) {
    // The verdict names the damage.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function describe({ title, date, request, members }: ElectionRecord, limits: Limits): StatedResult {
  const { election } = buildElection(request, limits);
  const { rule, goal, requirements } = readBylaws(election, request.committee ?? {}).bylaws;
  const find = candidateFinder(election);
  // Two candidates may share a name, and the checks speak of ids too.
  const labelOf = (candidate: Candidate): string => {
    const { id, name = id } = election.candidates[candidate];
    return name === id ? id : `${name} (${id})`;
  };
  const nameOf = (candidate: Candidate): Message => say('record-name', { name: labelOf(candidate) });
  const { attribute, values = [] } = request.committee?.balance ?? {};
  const over = {
    values: values.map((value) => say('record-name', { name: String(value) })),
    hasValues: values.length > 0,
  };
  const demands = [
    ...(requirements.levels > 0 ? [say('record-demand-axiom', { axiom: requirements.axiom.toUpperCase() })] : []),
    ...requirements.hard.map(({ demand }) => say('record-demand', { demand })),
    ...(attribute === undefined ? [] : [say('record-demand-balance', { attribute, ...over })]),
  ];
  const { k, quota, candidates } = election;
  const { lots, maxApprovals } = request;
  const weight = formatWeight(election, election.total);
  const validity = maxApprovals === undefined ? [] : [say('record-void-ballots', { maxApprovals })];
  const counting =
    goal && goal.name !== rule
      ? say('record-goal', { goal: goal.name })
      : say('record-rule', { ruleTitle: titleOf(rule), summary: summaryOf(rule as KnownRule) });
  return {
    title,
    date,
    winners: members && members.map((id, i) => labelOf(find(id, `/members/${i}`))),
    terms: [
      [say('record-term-election'), [say('record-election', { k, candidates: candidates.length, quota })]],
      [say('record-term-standing'), [say('record-standing', { names: [...candidates.keys()].map(nameOf) })]],
      [say('record-term-ballots'), [say('record-ballots', { weight }), ...validity]],
      [say('record-term-rule'), [counting]],
      [say('record-term-requirements'), demands.length > 0 ? demands : [say('record-no-demands')]],
      [say('record-term-ties'), [lots === undefined ? say('record-ties-listed') : say('record-ties-lots', { lots })]],
    ],
  };
}
