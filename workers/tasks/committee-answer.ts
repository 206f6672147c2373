import type { Committee } from '../../openapi/committee.js';
import { violations } from '../../src/axioms/ejr-plus.js';
import { certify } from '../../src/certificates/certificate.js';
import type { Reason, Seat } from '../../src/committees/seat.js';
import { formatWeight, idsOf, type Candidate, type Election } from '../../src/election/election.js';
import { counted, quote, type Warning } from '../../src/wording.js';

const MOST_TIES_NAMED = 100;

const EXPLANATIONS: Record<Reason, string> = {
  representation: 'Helps to represent the large groups of like-minded voters.',
  proportional: 'Took a free seat with the most support, counting less for voters who already have members.',
};

export function describeCommittee(election: Election, digest: string, seats: readonly Seat[]): Committee {
  const members = seats.map(({ candidate }) => candidate);
  return {
    members: idsOf(election, members),
    status: 'feasible',
    seats: seats.map(({ candidate, reason, tiedWith }) => ({
      id: election.candidates[candidate].id,
      reason,
      explanation: EXPLANATIONS[reason],
      tiedWith: idsOf(election, tiedWith.slice(0, MOST_TIES_NAMED)),
      tiedCount: tiedWith.length,
    })),
    certificate: certify(election, digest, members),
  };
}

export function ejrPlusWarnings(election: Election, members: readonly Candidate[]): Warning[] {
  return violations(election, members)
    .slice(0, 1)
    .map(({ candidate, level, weight }) => ({
      code: 'fails-ejr-plus',
      message:
        `The committee satisfies JR, but not EJR+: supporters of ${quote(election.candidates[candidate].id)} with a ` +
        `weight of ${formatWeight(election, weight)} deserve ${counted(level, 'seat')}, and each of them approves fewer members.`,
    }));
}
