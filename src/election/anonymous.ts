import { formatDecimal } from './decimal.js';
import { formatWeight, type CandidateProfile, type Election } from './election.js';
import type { CandidateDetails } from './input.js';

/** The ballots that count, merged and sorted, so that nothing shows who cast which, or when. */
export function anonymousBallots(election: Election): { approves: string[]; weight: string }[] {
  const { approvals, weights, candidates } = election;
  return weights.map((weight, ballot) => ({
    approves: Array.from(approvals.at(ballot), (candidate) => candidates[candidate].id),
    weight: formatWeight(election, weight),
  }));
}

/** Every candidate, withdrawn or not, in the order of the request. */
export function candidatesAsListed({ candidates, withdrawn, sitting }: Election): CandidateDetails[] {
  const isWithdrawn = new Set(withdrawn);
  const isSitting = new Set(sitting);
  const describe = (profile: CandidateProfile): CandidateDetails => {
    const { id, name, score, cost, attributes } = profile;
    const values = [...attributes].map(([key, held]) => [key, held.length === 1 ? held[0] : [...held]] as const);
    return {
      id,
      ...(name !== undefined && { name }),
      ...(values.length > 0 && { attributes: Object.fromEntries(values) }),
      ...(score && { score: formatDecimal(score) }),
      ...(cost && { cost: formatDecimal(cost) }),
      ...(isWithdrawn.has(profile) && { withdrawn: true }),
      ...(isSitting.has(profile) && { sitting: true }),
    };
  };
  return [...candidates, ...withdrawn, ...sitting].sort((a, b) => a.position - b.position).map(describe);
}
