import type { JustifyAnswer } from '../../openapi/justify.js';
import type { Axiom } from '../../src/axioms/audit.js';
import { certify } from '../../src/certificates/certificate.js';
import { idsOf, type Election } from '../../src/election/election.js';
import { isProved, type Group } from '../../src/groups/group.js';
import type { ProofAttempt } from '../../src/groups/prove.js';
import type { Warning } from '../../src/wording.js';

const NO_PROOF: Record<ProofAttempt & string, string> = {
  'not-smallest': 'There is no proof, since a smaller group exists. The algorithm "auto" finds it.',
  'too-large': 'The proof is left out, since it would be too large to send or too slow to check.',
  'out-of-time': 'The proof is left out, since time ran out. Raise "timeLimitMs".',
};

export function describeGroup(
  election: Election,
  digest: string,
  group: Group,
  attempt?: ProofAttempt,
): JustifyAnswer['group'] {
  const proof = typeof attempt === 'object' ? attempt : undefined;
  const size = group.members.length;
  return {
    members: idsOf(election, group.members),
    size,
    algorithm: group.method,
    status: proof || isProved(group) ? 'optimal' : 'feasible',
    lowerBound: proof ? size : group.lowerBound,
    certificate: Object.assign(certify(election, digest, group.members), { proof }),
  };
}

export function proofWarnings(attempt: ProofAttempt | undefined, axiom: Axiom): Warning[] {
  if (attempt === 'not-smallest' && axiom !== 'jr') {
    return [
      {
        code: 'no-proof',
        message: "There is no proof, since a certificate's proof covers JR alone, and a smaller group satisfies JR.",
      },
    ];
  }
  return typeof attempt === 'string' ? [{ code: 'no-proof', message: NO_PROOF[attempt] }] : [];
}
