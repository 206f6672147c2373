import type { Candidate } from '../../src/election/election.js';
import type { ElectionInput } from '../../src/election/input.js';
import { proveSmallest, type ProofAttempt } from '../../src/groups/prove.js';
import { certify } from '../../src/proofs/certificate.js';
import { judgeCertificate } from '../check.js';
import type { OpenElection } from '../input/election.js';
import type { Context } from '../operation.js';

/** A proof is only handed out once the checker has accepted it. A flaw means that one of the two is wrong. */
export function checkedProof(
  request: ElectionInput,
  { election, summary }: Pick<OpenElection, 'election' | 'summary'>,
  group: readonly Candidate[],
  context: Context,
): ProofAttempt {
  const proof = proveSmallest(election, group.length, context.deadline);
  if (typeof proof === 'string') return proof;
  const certificate = { ...certify(election, summary.digest, group), proof };
  const { minimum, finding } = judgeCertificate(request, certificate, context);
  if (minimum) return proof;
  if (finding.code === 'out-of-time' || finding.code === 'too-large') return finding.code;
  throw new Error(`The checker refused the solver's own proof, which is a bug in Justify: ${JSON.stringify(finding)}`);
}
