import type { BallotChoice, CountForBallot } from '../messages/check/my-ballot.js';
import type { AnyJustifyAnswer, AnyJustifyRequest } from '../openapi/justify.js';
import { entrantsOf } from '../report/lineup.js';
import { purchasesIn } from '../report/purchases.js';
import { shortestDecimal } from '../src/election/decimal.js';
import { REACTIONS } from '../src/election/reactions.js';
import { weightOf, type AmountInput, type CandidateDetails } from '../src/election/input.js';

const amountOf = (given?: AmountInput): string | undefined =>
  given === undefined ? undefined : shortestDecimal(given);

/** What a request and its answer say of any one ballot. */
export function countInAnswer(request: AnyJustifyRequest, answer: AnyJustifyAnswer): CountForBallot {
  return {
    choices: choicesIn(request, answer),
    forBudget: request.k === undefined,
    rule: request.committee?.rule,
    maxApprovals: request.maxApprovals,
    maxBallotCost: amountOf(request.maxBallotCost),
    mayBeWeighted: request.ballots.some((ballot) => Number(weightOf(ballot) ?? 1) !== 1),
    purchases: purchasesIn(answer),
  };
}

function choicesIn(request: AnyJustifyRequest, { candidates, committee }: AnyJustifyAnswer): BallotChoice[] {
  const listed = (request.candidates ?? candidates.map(({ id }) => id)).filter(
    (one) => typeof one !== 'object' || !(one.withdrawn && one.attributes?.[REACTIONS.rejected]),
  );
  const entrants = entrantsOf(listed);
  const members = new Set(committee.members);
  const below = new Set(committee.belowMinimum);
  const benchmark = request.committee?.minSupport?.aboveCandidate?.toString();
  const standingOf = ({ withdrawn, sitting }: CandidateDetails, id: string): BallotChoice['standing'] => {
    if (withdrawn) return 'withdrawn';
    if (sitting) return 'sitting';
    if (id === benchmark) return 'benchmark';
    return below.has(id) ? 'below-minimum' : 'standing';
  };
  return listed.map((given) => {
    const details: CandidateDetails = typeof given === 'object' ? given : { id: given };
    const id = String(details.id);
    const label = entrants.get(id)?.name ?? id;
    return { id, label, cost: amountOf(details.cost), standing: standingOf(details, id), won: members.has(id) };
  });
}
