import { checkCertificate } from '../checker/index.js';
import type { CertificateVerdict, CheckFinding } from '../checker/verdict.js';
import { sentencesFor } from '../messages/check/findings.js';
import { StatedWords } from '../messages/check/stated.js';
import { say, type Message } from '../messages/message.js';
import { inWords } from '../messages/render.js';
import { CheckAnswer, CheckRequest } from '../openapi/certificate.js';
import { Deadline } from '../src/deadline.js';
import type { ElectionInput } from '../src/election/input.js';
import { openElection } from './input/election.js';
import type { Context, Operation } from './operation.js';
import { checkOptionsOf } from './records/check.js';

export const checkOperation: Operation<typeof CheckRequest, typeof CheckAnswer> = {
  request: CheckRequest,
  answer: CheckAnswer,
  defaultTimeMs: 30_000,
  run(request, context) {
    // A fault in the election is an error. One in the certificate is a verdict.
    const { summary, warnings } = openElection(request, context);
    const { certificate } = request;
    const whole = judgeCertificate(request, certificate, context);
    // A proof that is damaged or takes too long leaves the rest standing, which is quick to check.
    const unhurried = { ...context, deadline: Deadline.after(Infinity) };
    const claim = whole.valid ? whole : judgeCertificate(request, { ...certificate, proof: undefined }, unhurried);
    const { valid } = claim;
    const { minimum } = whole;
    const { finding } = valid && certificate.proof !== undefined ? whole : claim;
    const sentences = minimum ? undefined : whyNot(finding, summary.budget, certificate.version);
    const why = sentences && { reason: inWords(sentences), sentences };
    return { valid, minimum, ...why, covers: inWords(say('certificate-covers')), election: summary, warnings };
  },
};

/** Gives the checker those fields of a request that bear on JR. */
export function judgeCertificate(request: ElectionInput, certificate: unknown, context: Context): CertificateVerdict {
  const { k, budget, quota, emptyBallots, maxApprovals, maxBallotCost, candidates, ballots } = request;
  const { minSupport, include, exclude } = request.committee ?? {};
  const committee = minSupport && { minSupport, include, exclude };
  const election = { k, budget, quota, emptyBallots, maxApprovals, maxBallotCost, candidates, ballots, committee };
  return checkCertificate(election, certificate, checkOptionsOf(context.limits, context.deadline));
}

function whyNot(finding: CheckFinding, budget: string | undefined, version: unknown): Message[] {
  if (finding.code === 'out-of-time') return [say('certificate-late')];
  if (finding.code === 'unknown-version' && typeof version === 'number')
    return [say('certificate-version', { version })];
  return sentencesFor(finding, new StatedWords({ budget }), version).map((said) =>
    said.code === 'record-damaged' ? say('certificate-damaged') : said,
  );
}
