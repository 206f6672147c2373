import { ElectionRecord, type RecordCheck } from '../../openapi/record.js';
import { validate } from '../../openapi/validate.js';
import type { Deadline } from '../../src/deadline.js';
import { buildElection } from '../../src/election/build.js';
import { formatWeight, type Candidate } from '../../src/election/election.js';
import { candidateFinder } from '../../src/election/roster.js';
import { InputError } from '../../src/input-error.js';
import type { Limits } from '../../src/limits.js';
import { readBylaws } from '../../src/requirements/bylaws.js';
import { factsOf } from '../../src/rules/index.js';
import { counted, quote, quoteAll } from '../../src/wording.js';
import { judgeRecord, refusal } from './check.js';

const MOST_LISTED = 200;

/** A record's check in words, as both the command and the offline checker show it. */
export interface RecordReport {
  outcome: 'proved' | 'unproved' | 'invalid';
  verdict: string;
  /** What the record says, whether or not it is true. A damaged record says nothing. */
  claim?: Claim;
  check: RecordCheck;
}

interface Claim {
  title: string;
  date?: string;
  /** Null if no committee is said to meet the requirements. */
  winners: string[] | null;
  terms: [name: string, text: string][];
}

export function reportOn(json: unknown, limits: Limits, deadline: Deadline): RecordReport {
  return reportOf(judgeRecord(json, limits, deadline), claimOf(json, limits));
}

/** For a file that is not even JSON. */
export function unreadable(): RecordReport {
  return reportOf(refusal('The file is not valid JSON. It is no record, or it is damaged or cut short.'));
}

function reportOf(check: RecordCheck, claim?: Claim): RecordReport {
  const { valid, proved, reason = '' } = check;
  if (!valid) return { outcome: 'invalid', verdict: `NOT VALID. ${reason}`, claim, check };
  if (!proved) {
    const verdict = `UNDECIDED. Nothing in the record was found to be false, but its result is not proved. ${reason}`;
    return { outcome: 'unproved', verdict, claim, check };
  }
  const result = claim?.winners === null ? 'no committee meets the requirements' : 'these members and no others won';
  return { outcome: 'proved', verdict: `PROVED. On the ballots and terms in this record, ${result}.`, claim, check };
}

function claimOf(json: unknown, limits: Limits): Claim | undefined {
  try {
    return describe(validate(ElectionRecord, json), limits);
  } catch (error) {
    // The verdict names the damage.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function describe({ title, date, request, members }: ElectionRecord, limits: Limits): Claim {
  const { election } = buildElection(request, limits);
  const { rule, goal, requirements } = readBylaws(election, request.committee ?? {}).bylaws;
  const find = candidateFinder(election);
  // Two candidates may share a name, and the checks speak of ids too.
  const labelOf = (candidate: Candidate): string => {
    const { id, name = id } = election.candidates[candidate];
    return name === id ? id : `${name} (${id})`;
  };
  const balance = request.committee?.balance;
  const over = balance?.values ? `, over ${balance.values.map((value) => quote(String(value))).join(', ')}` : '';
  const demands = [
    ...(requirements.levels > 0 ? [`satisfy ${requirements.axiom.toUpperCase()}`] : []),
    ...requirements.hard.map(({ phrase }) => phrase),
    ...(balance ? [`be as even as possible in ${quote(balance.attribute)}${over}`] : []),
  ];
  const facts = factsOf(rule);
  const quota = election.quota === 'hare' ? 'Hare' : 'Droop';
  const most = request.maxApprovals;
  const validity = most === undefined ? '' : ` A ballot with more than ${counted(most, 'approval')} is void.`;
  return {
    title,
    date,
    winners: members && members.map((id, i) => labelOf(find(id, `/members/${i}`))),
    terms: [
      [
        'Election',
        `${counted(election.k, 'seat')}, ${counted(election.candidates.length, 'candidate')}, ${quota} quota.`,
      ],
      ['Standing', `In tie order: ${quoteAll([...election.candidates.keys()].map(labelOf), MOST_LISTED)}.`],
      ['Ballots', `Their total weight is ${formatWeight(election, election.total)}.${validity}`],
      ['Rule', goal && goal.name !== rule ? `The highest total ${goal.name}.` : `${facts.title}. ${facts.summary}`],
      ['Requirements', demands.length > 0 ? `The committee must ${demands.join('; ')}.` : 'None.'],
      [
        'Ties',
        request.lots === undefined
          ? 'They follow the order of the candidates in the record.'
          : `They follow the order drawn from the lots ${JSON.stringify(request.lots)}.`,
      ],
    ],
  };
}
