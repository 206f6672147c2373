import type { Static } from 'typebox';
import type { ElectionSummary } from '../../openapi/election.js';
import { digestOf } from '../../src/election/digest.js';
import { formatWeight, type Election } from '../../src/election/election.js';

export function summarize(election: Election): Static<typeof ElectionSummary> {
  return {
    ballots: election.mergedInto.length,
    candidates: election.candidates.length,
    k: election.k,
    totalWeight: formatWeight(election, election.total),
    quota: election.quota,
    digest: digestOf(election),
  };
}
