import { say } from '../../messages/message.js';
import { warning, type Warning } from '../../messages/worded.js';
import type { AnyJustifyAnswer } from '../../openapi/justify.js';
import type { Axiom } from '../../src/axioms/audit.js';
import { certify } from '../../src/proofs/certificate.js';
import { costOf, formatMoney } from '../../src/election/budget.js';
import { idsOf, type Election } from '../../src/election/election.js';
import { isProved, type Group } from '../../src/groups/group.js';
import type { ProofAttempt } from '../../src/groups/prove.js';

const NO_PROOF = {
  'of-budget': 'group-proof-of-budget',
  'not-smallest': 'group-proof-not-smallest',
  'too-large': 'group-proof-too-large',
  'out-of-time': 'proof-out-of-time',
} as const;

export function describeGroup(
  election: Election,
  digest: string,
  group: Group,
  attempt?: ProofAttempt,
): AnyJustifyAnswer['group'] {
  const proof = typeof attempt === 'object' ? attempt : undefined;
  const size = group.members.length;
  const { budget } = election;
  const cost = budget ? costOf(budget, group.members) : 0n;
  const isLeast = budget ? cost === group.leastCost : proof || isProved(group);
  return {
    members: idsOf(election, group.members),
    size,
    algorithm: group.method,
    status: isLeast ? 'optimal' : 'feasible',
    lowerBound: budget ? undefined : proof ? size : group.lowerBound,
    cost: budget && formatMoney(budget, cost),
    leastCost: budget && formatMoney(budget, group.leastCost ?? 0n),
    // Adding a field after a spread takes V8 microseconds, which a small request would feel.
    certificate: Object.assign(certify(election, digest, group.members), { proof }),
  };
}

export function proofWarnings(attempt: ProofAttempt | undefined, axiom: Axiom = 'jr'): Warning[] {
  if (typeof attempt !== 'string') return [];
  const code = attempt === 'not-smallest' && axiom !== 'jr' ? 'group-proof-past-jr' : NO_PROOF[attempt];
  return [warning(say(code), 'no-proof')];
}
