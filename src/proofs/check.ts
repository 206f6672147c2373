import { say, type Message } from '../../messages/message.js';
import { Coverage } from '../election/coverage.js';
import { digestOf } from '../election/digest.js';
import { formatWeight, type Candidate, type Election } from '../election/election.js';
import { BUDGET_CERTIFICATE_VERSION, CERTIFICATE_VERSION, certify, type AnyCertificate } from './certificate.js';
import { rejectionOf, type Clock } from './replay.js';

export interface CertificateFindings {
  /** The members satisfy JR in this election, and all that the certificate states is true. */
  valid: boolean;
  /** Its proof also shows that no smaller group does. */
  minimum: boolean;
  /** Why one of the two is false. */
  sentences?: Message[];
}

/** Checks a certificate against the ballots. It trusts nothing in the certificate, and never searches. */
export function checkCertificate(election: Election, certificate: AnyCertificate, clock: Clock): CertificateFindings {
  const falsehood = falsehoodIn(election, certificate);
  if (falsehood) return { valid: false, minimum: false, sentences: [falsehood] };
  if (!certificate.proof || election.budget)
    return { valid: true, minimum: false, sentences: [say('certificate-no-proof')] };
  const rejection = rejectionOf(election, certificate.members.length, certificate.proof, clock);
  return rejection
    ? { valid: true, minimum: false, sentences: [say('certificate-proof-rejected'), rejection.reason] }
    : { valid: true, minimum: true };
}

function falsehoodIn(election: Election, certificate: AnyCertificate): Message | undefined {
  const { version } = certificate;
  if (version !== CERTIFICATE_VERSION && version !== BUDGET_CERTIFICATE_VERSION)
    return say('certificate-version', { version });
  const indices = new Map(election.candidates.map(({ id }, candidate) => [id, candidate]));
  const members = new Set<Candidate>();
  for (const id of certificate.members) {
    const member = indices.get(id);
    if (member === undefined) return say('certificate-unknown-member', { id });
    if (members.has(member)) return say('certificate-repeated-member', { id });
    members.add(member);
  }

  const truth = certify(election, digestOf(election), [...members]);
  for (const field of ['k', 'budget', 'quota', 'totalWeight', 'digest', 'slack', 'version'] as const) {
    if (certificate[field] === truth[field]) continue;
    return say('certificate-other-election', {
      field,
      stated: String(certificate[field]),
      found: String(truth[field]),
    });
  }

  const coverage = new Coverage(election, [...members]);
  const [violated] = coverage.violated();
  if (violated !== undefined) {
    const weight = formatWeight(election, coverage.unrepresented.of(violated));
    return say('certificate-fails-jr', { id: election.candidates[violated].id, weight });
  }

  const costs = new Map(truth.unrepresented.map(({ id, cost }) => [id, cost]));
  const mispriced = certificate.unrepresented.find(({ id, cost }) => costs.has(id) && cost !== costs.get(id));
  if (mispriced) return say('certificate-wrong-cost', { id: mispriced.id });

  // A candidate without unrepresented support may be missing on either side, as the digest does not cover the list.
  const stated = new Map(certificate.unrepresented.map(({ id, weight }) => [id, weight]));
  if (stated.size < certificate.unrepresented.length) return say('certificate-repeated-entry');
  const actual = new Map(truth.unrepresented.map(({ id, weight }) => [id, weight]));
  for (const id of [...actual.keys(), ...stated.keys()]) {
    const [said, found] = [stated.get(id) ?? '0', actual.get(id) ?? '0'];
    if (said !== found) return say('certificate-wrong-support', { id, found, stated: said });
  }
  return undefined;
}
