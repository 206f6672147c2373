import { say } from '../../messages/message.js';

import { prose, warning, type Warning } from '../../messages/worded.js';
import type { AnyCommittee } from '../../openapi/committee.js';
import { eachViolation } from '../../src/axioms/ejr-plus.js';
import { certify } from '../../src/proofs/certificate.js';
import type { Conflict } from '../../src/requirements/conflict.js';
import type { Verdict } from '../../src/committees/elect.js';
import { displacedBy } from '../../src/committees/explain.js';
import { Headcount } from '../../src/requirements/headcount.js';
import type { Seat } from '../../src/committees/seat.js';
import type { TermAward } from '../../src/committees/terms.js';
import { fairnessWarnings } from '../verify/budget-findings.js';
import { describeTerms } from './board-answer.js';
import { fundedSentences } from './funding-sentences.js';
import type { Phrases } from './phrases.js';
import { seatSentences } from './seat-sentences.js';
import { maxima, ratio } from '../../src/arithmetic.js';
import { costOf, formatMoney, formatRoughMoney, isBudget } from '../../src/election/budget.js';
import { isJustifying } from '../../src/election/coverage.js';
import { formatRoughWeight, formatWeight, idsOf, type Election } from '../../src/election/election.js';
import type { Contender, Round } from '../../src/committees/rounds.js';
import { DEFAULT_RULE } from '../../src/rules/index.js';

export function describeCommittee(
  phrases: Phrases,
  digest: string,
  verdict: Verdict,
  seats: readonly Seat[],
  award?: TermAward,
): AnyCommittee {
  const {
    election,
    bylaws: { rule, requirements, goal },
  } = phrases;
  const { status } = verdict;
  if (status === 'infeasible')
    return { members: null, status, seats: [], ...describeConflict(election, verdict.conflict) };
  if (status === 'unknown') {
    const said = say(
      verdict.isInTrials ? 'trials-unfinished' : rule === DEFAULT_RULE ? 'committee-not-found' : 'count-unfinished',
    );
    return { members: null, status, seats: [], ...prose(said) };
  }
  const { members, share } = verdict;
  const { budget, unit } = election;
  const terms = describeTerms(phrases.bylaws, award);
  return {
    members: idsOf(election, members),
    status,
    seats: seats.map((seat, place) => {
      const { id, name } = election.candidates[seat.candidate];
      const {
        reason,
        tiedWith: { named, count },
      } = seat;
      const sentences = isBudget(election)
        ? fundedSentences(election, phrases, verdict, seat, place)
        : seatSentences(phrases, verdict, seat, place);
      const { term, sentence } = terms.get(seat.candidate) ?? {};
      if (sentence) sentences.push(sentence);
      const explanation = phrases.inWords(sentences);
      return { id, name, term, reason, explanation, sentences, tiedWith: idsOf(election, named), tiedCount: count };
    }),
    rounds: verdict.rounds?.map((round) => describeRound(election, round)),
    cost: budget && formatMoney(budget, costOf(budget, members)),
    share:
      budget &&
      share &&
      formatRoughMoney(budget, ratio(share.units * 10n ** BigInt(unit.places), share.divisor * unit.units)),
    imbalance: requirements.classes.length > 0 ? new Headcount(election, requirements, members).imbalance : undefined,
    objective: goal && {
      name: goal.name,
      value: goal.objective.format(goal.objective.valueOf(members)),
      upperBound: verdict.ceiling === undefined ? undefined : goal.objective.format(verdict.ceiling, 'up'),
    },
    alternative: verdict.alternative && idsOf(election, verdict.alternative),
    displaced: budget ? undefined : idsOf(election, displacedBy(election, goal, members)),
    certificate:
      requirements.levels > 0 || isJustifying(election, members) ? certify(election, digest, members) : undefined,
  };
}

export function describeConflict(
  { k, minimum, budget }: Election,
  { requirements }: Conflict,
): Pick<AnyCommittee, 'conflict' | 'message' | 'sentences'> {
  const data = { demands: requirements.map(({ demand }) => demand), count: requirements.length };
  // Under a minimum, the number of seats depends on the requirements.
  const said = budget
    ? say('budget-conflict', data)
    : minimum
      ? say('conflict-under-minimum', data)
      : say('conflict', { k, ...data });
  return { conflict: requirements.map(({ pointer }) => pointer), ...prose(said) };
}

function describeRound(
  election: Election,
  { winner, tiedWith, runnerUp, passedOver }: Round,
): NonNullable<AnyCommittee['rounds']>[number] {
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
  if (verdict.status === 'infeasible') return verdict.conflict.minimal ? [] : [warning(say('conflict-not-minimal'))];
  const { members } = verdict;
  if (isBudget(election)) return fairnessWarnings(election, members);
  const [first] = eachViolation(election, members);
  if (!first) return [];
  const [{ candidate, level, weight }] =
    first.level === 1 ? maxima(eachViolation(election, members, 1), (bloc) => bloc.weight) : [first];
  const bloc = { candidate: election.candidates[candidate].id, weight: formatWeight(election, weight) };
  return [warning(level === 1 ? say('fails-jr', bloc) : say('fails-ejr-plus', { ...bloc, level }))];
}
