import { Certificate, CheckAnswer, CheckRequest } from '../openapi/certificate.js';
import { validate } from '../openapi/validate.js';
import { checkCertificate } from '../src/certificates/check.js';
import { InputError } from '../src/input-error.js';
import { openElection } from './input/election.js';
import type { Operation } from './operation.js';

const COVERS =
  'A certificate covers JR alone. It does not show who won, or that any other requirement is met. A record does.';

export const checkOperation: Operation<typeof CheckRequest, typeof CheckAnswer> = {
  request: CheckRequest,
  answer: CheckAnswer,
  defaultTimeMs: 30_000,
  run(request, context) {
    const { election, summary, warnings } = openElection(request, context);
    const about = { covers: COVERS, election: summary, warnings };
    // A damaged certificate is a verdict, not an error. A damaged proof leaves the rest of it standing.
    const { proof, ...claim } = request.certificate;
    const [claimDamage, proofDamage] = [damageTo(claim), damageTo({ ...claim, proof })];
    if (claimDamage) return { valid: false, minimum: false, reason: claimDamage, ...about };
    const check = checkCertificate(election, proofDamage ? claim : request.certificate, context.deadline);
    return { ...check, ...(check.valid && proofDamage && { reason: proofDamage }), ...about };
  },
};

function damageTo(certificate: unknown): string | undefined {
  try {
    validate(Certificate, certificate, '/certificate');
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return `The certificate is damaged. ${error.message}`;
    throw error;
  }
}
