import { gcdOf, range, sum } from '../arithmetic.js';
import { withSlacks } from './budget.js';
import type { Decimal } from './decimal.js';
import { slackFor, type Budget, type Candidate, type Election } from './election.js';
import { compareCodePoints } from './id-order.js';
import type { Merged } from './merge.js';
import { cutIntoLimbs } from './tally.js';

type ElectionSettings = Pick<Election, 'k' | 'quota' | 'emptyBallots' | 'candidates' | 'withdrawn' | 'sitting'> & {
  budget?: Omit<Budget, 'slacks'>;
};

/** The election of these merged ballots, whose weights have this many decimal places. */
export function assemble(
  { k, budget, quota, emptyBallots, candidates, withdrawn, sitting }: ElectionSettings,
  { distinct: approvals, mergedInto }: Merged,
  mergedWeights: bigint[],
  places: number,
): Election {
  const { weights, unit } = inLowestTerms(mergedWeights, places);
  const total = sum(weights);
  return Object.freeze({
    k,
    budget: budget && withSlacks(budget, total),
    quota,
    emptyBallots,
    candidates,
    withdrawn,
    sitting,
    approvals,
    supporters: approvals.transposed(candidates.length),
    weights,
    limbs: cutIntoLimbs(weights, total),
    total,
    slack: slackFor({ k, quota, total }, 1),
    unit,
    mergedInto,
  });
}

export function inIdOrder(candidates: Election['candidates']): Candidate[] {
  return range(candidates.length).sort((a, b) => compareCodePoints(candidates[a].id, candidates[b].id));
}

export function mergeWeights({ distinct, mergedInto }: Merged, cast: readonly bigint[] | undefined): bigint[] {
  if (cast) {
    const weights = new Array<bigint>(distinct.length).fill(0n);
    for (let b = 0; b < mergedInto.length; b++) if (mergedInto[b] >= 0) weights[mergedInto[b]] += cast[b];
    return weights;
  }
  const counts = new Int32Array(distinct.length);
  for (let b = 0; b < mergedInto.length; b++) if (mergedInto[b] >= 0) counts[mergedInto[b]]++;
  const weights = new Array<bigint>(counts.length);
  for (let b = 0; b < counts.length; b++) weights[b] = counts[b] === 1 ? 1n : BigInt(counts[b]);
  return weights;
}

function inLowestTerms(weights: bigint[], places: number): { weights: bigint[]; unit: Decimal } {
  const divisor = gcdOf(weights);
  const unit = { units: divisor, places };
  for (; unit.places > 0 && unit.units % 10n === 0n; unit.places--) unit.units /= 10n;
  return { weights: divisor === 1n ? weights : weights.map((weight) => weight / divisor), unit };
}
