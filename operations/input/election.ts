import type { Static } from 'typebox';
import type { Warning } from '../../messages/worded.js';
import type { ElectionSummary } from '../../openapi/election.js';
import { formatMoney } from '../../src/election/budget.js';
import { buildElection } from '../../src/election/build.js';
import { digestOf } from '../../src/election/digest.js';
import { formatWeight, type Election } from '../../src/election/election.js';
import type { ElectionInput } from '../../src/election/input.js';
import type { Context } from '../operation.js';
import { refuseUnusable } from './file-budget.js';

type Summary = Static<typeof ElectionSummary>;

export interface OpenElection {
  election: Election;
  summary: Summary;
  warnings: Warning[];
}

/** The first step of every operation that takes an election. */
export function openElection(request: ElectionInput, { limits, origin }: Context): OpenElection {
  refuseUnusable(request, origin);
  const { election, warnings } = buildElection(request, limits);
  const { format, assumptions, sentences } = origin;
  const source = format === 'json' ? undefined : { format, assumptions, sentences };
  return { election, summary: summarize(election, source), warnings: [...origin.warnings, ...warnings] };
}

function summarize(election: Election, source: Summary['source']): Summary {
  const { budget } = election;
  return {
    ballots: election.mergedInto.length,
    candidates: election.candidates.length,
    k: budget ? undefined : election.k,
    budget: budget && formatMoney(budget, budget.amount),
    currency: budget?.currency,
    totalWeight: formatWeight(election, election.total),
    quota: election.quota,
    digest: digestOf(election),
    source,
  };
}
