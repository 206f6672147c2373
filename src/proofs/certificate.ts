import { formatMoney } from '../election/budget.js';
import { Coverage } from '../election/coverage.js';
import { formatDecimal } from '../election/decimal.js';
import { formatWeight, idsOf, slackAsWritten, type Candidate, type Election } from '../election/election.js';
import type { Quota } from '../election/input.js';
import type { Proof } from './proof.js';

const CERTIFICATE_VERSION = 1;
const BUDGET_CERTIFICATE_VERSION = 2;

/** The claim that `members` justify an election. spec/certificates.md describes the format. */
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

/** The same for a budget, where each project's cost sets its own threshold. */
export interface BudgetCertificate extends Pick<Certificate, 'version' | 'digest' | 'totalWeight' | 'members'> {
  budget: string;
  unrepresented: { id: string; weight: string; cost: string }[];
}

/** Either of them. */
export type AnyCertificate = Omit<Certificate, 'k' | 'quota' | 'slack' | 'unrepresented'> &
  Partial<Pick<Certificate, 'k' | 'quota' | 'slack'>> & {
    budget?: string;
    unrepresented: { id: string; weight: string; cost?: string }[];
  };

export function certify(election: Election, digest: string, members: readonly Candidate[]): AnyCertificate {
  const { unrepresented } = new Coverage(election, members);
  const { budget } = election;
  if (budget) {
    return {
      version: BUDGET_CERTIFICATE_VERSION,
      digest,
      budget: formatMoney(budget, budget.amount),
      totalWeight: formatWeight(election, election.total),
      members: idsOf(election, members),
      unrepresented: election.candidates.map(({ id }, c) => ({
        id,
        weight: formatWeight(election, unrepresented.of(c)),
        cost: formatMoney(budget, budget.costs[c]),
      })),
    };
  }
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
