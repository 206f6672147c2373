import { Coverage } from '../election/coverage.js';
import { formatDecimal } from '../election/decimal.js';
import { formatWeight, idsOf, slackAsWritten, type Candidate, type Election } from '../election/election.js';
import type { Quota } from '../election/input.js';
import type { Proof } from './proof.js';

export const CERTIFICATE_VERSION = 1;

/** The claim that `members` justify an election. docs/certificates.md describes the format. */
export interface Certificate {
  version: number;
  digest: string;
  k: number;
  quota: Quota;
  totalWeight: string;
  slack: string;
  members: string[];
  unrepresented: { id: string; weight: string }[];
  proof?: Proof;
}

export function certify(election: Election, digest: string, members: readonly Candidate[]): Certificate {
  const { unrepresented } = new Coverage(election, members);
  return {
    version: CERTIFICATE_VERSION,
    digest,
    k: election.k,
    quota: election.quota,
    totalWeight: formatWeight(election, election.total),
    slack: formatDecimal({ units: slackAsWritten(election), places: election.unit.places }),
    members: idsOf(election, members),
    unrepresented: election.candidates.map(({ id }, c) => ({
      id,
      weight: formatWeight(election, unrepresented.of(c)),
    })),
  };
}
