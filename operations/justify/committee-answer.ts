import type { Committee } from '../../openapi/committee.js';
import { eachViolation } from '../../src/axioms/ejr-plus.js';
import { certify } from '../../src/certificates/certificate.js';
import type { Conflict } from '../../src/requirements/conflict.js';
import type { Verdict } from '../../src/committees/elect.js';
import { displacedBy } from '../../src/committees/explain.js';
import { Headcount } from '../../src/requirements/headcount.js';
import type { Bylaws } from '../../src/requirements/bylaws.js';
import type { Phrases } from './phrases.js';
import { seatInWords } from './seat-words.js';
import { maxima } from '../../src/arithmetic.js';
import { isJustifying } from '../../src/election/coverage.js';
import { formatRoughWeight, formatWeight, idsOf, type Election } from '../../src/election/election.js';
import type { Contender, Round } from '../../src/committees/rounds.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';
import { counted, joined, quote, type Warning } from '../../src/wording.js';

const UNKNOWN =
  'No committee was found, though one may exist. Use the method "auto" or "ilp", with a higher "timeLimitMs".';

const UNFINISHED = 'Time ran out before the count ended. Raise "timeLimitMs".';

export function describeCommittee(
  election: Election,
  digest: string,
  { rule, requirements, goal }: Bylaws,
  verdict: Verdict,
  phrases: Phrases,
): Committee {
  const { status } = verdict;
  if (status === 'unknown')
    return { members: null, status, seats: [], message: rule === DEFAULT_RULE ? UNKNOWN : UNFINISHED };
  if (status === 'infeasible') {
    const { conflict, message } = describeConflict(election, verdict.conflict);
    return { members: null, status, seats: [], conflict, message };
  }
  const { members } = verdict;
  return {
    members: idsOf(election, members),
    status,
    seats: verdict.seats.map(({ candidate, reason, tiedWith }, seat) => ({
      id: election.candidates[candidate].id,
      name: election.candidates[candidate].name,
      reason,
      explanation: seatInWords(phrases, verdict, seat),
      tiedWith: idsOf(election, tiedWith.named),
      tiedCount: tiedWith.count,
    })),
    rounds: verdict.rounds?.map((round) => describeRound(election, round)),
    imbalance: requirements.classes.length > 0 ? new Headcount(election, requirements, members).imbalance : undefined,
    objective: goal && {
      name: goal.name,
      value: goal.objective.format(goal.objective.valueOf(members)),
      upperBound: verdict.ceiling === undefined ? undefined : goal.objective.format(verdict.ceiling, 'up'),
    },
    alternative: verdict.alternative && idsOf(election, verdict.alternative),
    displaced: idsOf(election, displacedBy(election, goal, members)),
    certificate:
      requirements.levels > 0 || isJustifying(election, members) ? certify(election, digest, members) : undefined,
  };
}

export function describeConflict(election: Election, conflict: Conflict): { conflict: string[]; message: string } {
  return { conflict: conflict.requirements.map(({ pointer }) => pointer), message: inWords(election, conflict) };
}

function describeRound(
  election: Election,
  { winner, tiedWith, runnerUp, passedOver }: Round,
): NonNullable<Committee['rounds']>[number] {
  const describe = ({ candidate, votes }: Contender): { id: string; votes: string } => ({
    id: election.candidates[candidate].id,
    votes: formatRoughWeight(election, votes),
  });
  return {
    ...describe(winner),
    completion: winner.completion,
    tiedWith: idsOf(election, tiedWith.named),
    tiedCount: tiedWith.count,
    runnerUp: runnerUp ? describe(runnerUp) : null,
    passedOver: passedOver.map(describe),
  };
}

export function committeeWarnings(election: Election, verdict: Verdict): Warning[] {
  if (verdict.status === 'unknown') return [];
  if (verdict.status === 'infeasible') {
    const message = 'The conflict is proved, but time ran out before each of its requirements was shown to be needed.';
    return verdict.conflict.minimal ? [] : [{ code: 'conflict-not-minimal', message }];
  }
  const { members } = verdict;
  const [first] = eachViolation(election, members);
  if (!first) return [];
  const [{ candidate, level, weight }] =
    first.level === 1 ? maxima(eachViolation(election, members, 1), (bloc) => bloc.weight) : [first];
  const bloc = `supporters of ${quote(election.candidates[candidate].id)} with a weight of ${formatWeight(election, weight)} deserve ${counted(level, 'seat')}`;
  if (level === 1) {
    const message = `The committee fails JR: ${bloc}, and none of them approves a member. To mend that, set the committee's "axiom" to "jr".`;
    return [{ code: 'fails-jr', message }];
  }
  const message = `The committee satisfies JR, but not EJR+: ${bloc}, and each approves fewer members. To require EJR+, set the committee's "axiom" to "ejr+".`;
  return [{ code: 'fails-ejr-plus', message }];
}

function inWords({ k }: Election, { requirements }: Conflict): string {
  const phrases = requirements.map(({ phrase }) => phrase);
  return `No committee of ${k} can ${joined(phrases)}${phrases.length > 1 ? ' at the same time' : ''}.`;
}
