import { say, type Message } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { Certificate, CheckAnswer, CheckRequest } from '../openapi/certificate.js';
import { validate } from '../openapi/validate.js';
import { checkCertificate } from '../src/proofs/check.js';
import { InputError } from '../src/input-error.js';
import { openElection } from './input/election.js';
import type { Operation } from './operation.js';
import { damageAt } from './records/check.js';

export const checkOperation: Operation<typeof CheckRequest, typeof CheckAnswer> = {
  request: CheckRequest,
  answer: CheckAnswer,
  defaultTimeMs: 30_000,
  run(request, context) {
    const { election, summary, warnings } = openElection(request, context);
    // A damaged certificate is a verdict, not an error. A damaged proof leaves the rest of it standing.
    const { proof, ...claim } = request.certificate;
    const claimDamage = damageTo(claim);
    const proofDamage = damageTo({ ...claim, proof });
    const check = claimDamage
      ? { valid: false, minimum: false, sentences: claimDamage }
      : checkCertificate(election, proofDamage ? claim : request.certificate, context.deadline);
    const sentences = (check.valid && proofDamage) || check.sentences;
    const why = sentences && { reason: inWords(sentences), sentences };
    return { ...check, ...why, covers: inWords(say('certificate-covers')), election: summary, warnings };
  },
};

function damageTo(certificate: unknown): Message[] | undefined {
  try {
    validate(Certificate, certificate, '/certificate');
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return [say('certificate-damaged'), damageAt(error.fault)];
    throw error;
  }
}
