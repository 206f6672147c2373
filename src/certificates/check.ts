import { Coverage } from '../election/coverage.js';
import { digestOf } from '../election/digest.js';
import { formatWeight, type Candidate, type Election } from '../election/election.js';
import { quote } from '../wording.js';
import { CERTIFICATE_VERSION, certify, type Certificate } from './certificate.js';
import { rejectionOf, type Clock } from './replay.js';

export interface Check {
  /** The members satisfy JR in this election, and all that the certificate states is true. */
  valid: boolean;
  /** Its proof also shows that no smaller group does. */
  minimum: boolean;
  /** Why one of the two is false. */
  reason?: string;
}

/** Checks a certificate against the ballots. It trusts nothing in the certificate, and never searches. */
export function checkCertificate(election: Election, certificate: Certificate, clock: Clock): Check {
  const reason = falsehoodIn(election, certificate);
  if (reason) return { valid: false, minimum: false, reason };
  if (!certificate.proof)
    return { valid: true, minimum: false, reason: 'There is no proof that the group is a smallest one.' };
  const rejection = rejectionOf(election, certificate.members.length, certificate.proof, clock);
  return rejection
    ? { valid: true, minimum: false, reason: `The proof is not accepted. ${rejection.reason}` }
    : { valid: true, minimum: true };
}

function falsehoodIn(election: Election, certificate: Certificate): string | undefined {
  if (certificate.version !== CERTIFICATE_VERSION) return `Version ${certificate.version} of the format is unknown.`;
  const indices = new Map(election.candidates.map(({ id }, candidate) => [id, candidate]));
  const members = new Set<Candidate>();
  for (const id of certificate.members) {
    const member = indices.get(id);
    if (member === undefined) return `The member ${quote(id)} does not stand in this election.`;
    if (members.has(member)) return `The member ${quote(id)} is named twice.`;
    members.add(member);
  }

  const truth = certify(election, digestOf(election), [...members]);
  for (const field of ['k', 'quota', 'totalWeight', 'digest', 'slack'] as const) {
    if (certificate[field] === truth[field]) continue;
    return `The certificate is for another election: its ${field} is ${quote(String(certificate[field]))}, and here it is "${truth[field]}".`;
  }

  const coverage = new Coverage(election, [...members]);
  const [violated] = coverage.violated();
  if (violated !== undefined) {
    const weight = formatWeight(election, coverage.unrepresented.of(violated));
    return `Supporters of ${quote(election.candidates[violated].id)} with a weight of ${weight} reach the quota, and approve no member.`;
  }

  // A candidate without unrepresented support may be missing on either side, as the digest does not cover the list.
  const stated = new Map(certificate.unrepresented.map(({ id, weight }) => [id, weight]));
  if (stated.size < certificate.unrepresented.length) return 'A candidate has two entries in "unrepresented".';
  const actual = new Map(truth.unrepresented.map(({ id, weight }) => [id, weight]));
  for (const id of [...actual.keys(), ...stated.keys()]) {
    const [said, found] = [stated.get(id) ?? '0', actual.get(id) ?? '0'];
    if (said !== found) return `The unrepresented support of ${quote(id)} is ${found}, and not ${quote(said)}.`;
  }
  return undefined;
}
