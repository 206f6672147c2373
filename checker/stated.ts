import { decimal, scaled, sum } from './arithmetic.js';
import { asWeight, type Poll } from './election.js';
import { ADD1_RULES, isAmong, type Entrant, type ReadRecord } from './formats.js';
import type { RuleInForce } from './rule.js';
import type { Stated, StatedCandidate } from './verdict.js';

/** All that the verdict on a record rests on, for its reader to compare with what they know. */
export function statedIn(record: ReadRecord, poll: Poll, rule: RuleInForce): Stated {
  const { version, title, date, request, members, terms } = record;
  const { k, budget, currency, quota = 'hare', emptyBallots = 'count', maxApprovals, maxBallotCost, lots } = request;
  const { committee = {} } = request;
  const { maximize, method = 'auto', increment = '1' } = committee;
  const { include = [], exclude = [], constraints = [], balance, minSupport } = committee;
  const winners = new Set(members);
  const cast = decimal(sum(request.ballots.map(({ weight }) => scaled(weight, poll.places))), poll.places);
  const candidates = [...poll.listed.values()].map((candidate) => {
    const { id, name, score, cost } = candidate;
    const approvals = decimal(poll.approvals.get(id) ?? 0n, poll.places);
    const attributes = [...(candidate.attributes ?? [])].map(([attribute, values]) => ({ attribute, values }));
    const standing = standingOf(poll, candidate);
    return { id, name, approvals, attributes, score, cost, standing, won: winners.has(id), term: terms?.get(id) };
  });
  return {
    ...{ version: version as 1 | 2, title, date, currency, quota, emptyBallots, maxApprovals, maxBallotCost, lots },
    ...(k === undefined ? { budget, emptySeats: 0 } : { seats: k, emptySeats: k - poll.k }),
    ...{ rule: rule.name, maximize, method, increment: isAmong(ADD1_RULES, rule.name) ? increment : undefined },
    turnout: { ballots: request.ballots.length, cast, counted: asWeight(poll, poll.total) },
    requirements: { axiom: rule.axiom, include, exclude, constraints, balance, minSupport, terms: committee.terms },
    tieOrder: poll.standing.map(({ id }) => id),
    candidates,
    members,
  };
}

function standingOf(poll: Poll, { id, withdrawn }: Entrant): StatedCandidate['standing'] {
  const c = poll.numberOf.get(id);
  if (c === undefined) return withdrawn ? 'withdrawn' : 'sitting';
  if (c === poll.benchmark) return 'benchmark';
  return poll.struck.has(c) ? 'below-minimum' : 'standing';
}
