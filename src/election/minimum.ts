import { say } from '../../messages/message.js';
import { range } from '../arithmetic.js';
import { unprocessable } from '../input-error.js';
import type { Limits } from '../limits.js';
import { readAmount } from './amount.js';
import { formatDecimal, onCommonScale, type Decimal } from './decimal.js';
import type { Candidate, Election, MinSupport } from './election.js';
import type { ElectionInput, Id } from './input.js';
import { candidateFinder } from './roster.js';
import { strike } from './strike.js';
import { Tally } from './tally.js';

export const MIN_SUPPORT = '/committee/minSupport';

/** How a candidate misses one part of the minimum: the figure that they had to reach or to pass, and the gap to it. */
export interface Shortfall {
  readonly part: 'atLeast' | 'aboveShare' | 'aboveCandidate';
  readonly needed: Decimal;
  readonly gap: Decimal;
}

/** The election under the request's `minSupport`, if it has one. */
export function withMinimum(nominated: Election, { committee = {} }: ElectionInput, limits: Limits): Election {
  const { minSupport, include = [], exclude = [] } = committee;
  if (!minSupport) return nominated;
  const { atLeast, aboveShare, aboveCandidate } = minSupport;
  if ((atLeast ?? aboveShare ?? aboveCandidate) === undefined)
    throw unprocessable('invalid-minimum', MIN_SUPPORT, say('minimum-empty'));
  const read = (field: string, amount?: string | number): Decimal | undefined =>
    amount === undefined ? undefined : readAmount(amount, limits, () => `${MIN_SUPPORT}/${field}`);
  const share = read('aboveShare', aboveShare);
  if (share && (share.units < 0n || share.units > 10n ** BigInt(share.places)))
    throw unprocessable(
      'invalid-minimum',
      `${MIN_SUPPORT}/aboveShare`,
      say('minimum-share', { share: formatDecimal(share) }),
    );
  const benchmark =
    aboveCandidate === undefined
      ? undefined
      : candidateFinder(nominated)(aboveCandidate, `${MIN_SUPPORT}/aboveCandidate`);
  // A mistake in these lists is refused where the requirements are read.
  const listed = (ids: readonly Id[]): Set<Candidate> => {
    const named = new Set(ids.map(String));
    return new Set(range(nominated.candidates.length).filter((c) => named.has(nominated.candidates[c].id)));
  };
  const rule = { atLeast: read('atLeast', atLeast), aboveShare: share, benchmark };
  return applyMinimum(nominated, rule, listed(include), listed(exclude));
}

/**
 * Strikes those who miss the minimum and are not included, and lowers k to the number who can still sit. `known` is
 * returned if it is that same election.
 */
export function applyMinimum(
  nominated: Election,
  rule: MinSupport,
  included: ReadonlySet<Candidate>,
  excluded: ReadonlySet<Candidate>,
  known?: Election,
): Election {
  const all = range(nominated.candidates.length);
  const support = known?.minimum?.support ?? Tally.ofAll(nominated).all();
  const misses = (c: Candidate): boolean =>
    !rule.isLifted && !included.has(c) && shortfallsOf({ nominated, rule, support }, c).length > 0;
  const struck = new Set(all.filter((c) => c === rule.benchmark || misses(c)));
  // Only a minimum lets an exclusion leave a seat empty.
  const able = all.filter((c) => !struck.has(c) && (rule.isLifted || !excluded.has(c)));
  const k = Math.min(nominated.k, able.length);
  const before = known?.minimum?.struck;
  if (known?.k === k && before?.size === struck.size && [...struck].every((c) => before.has(c))) return known;
  return Object.freeze({ ...strike(nominated, struck, k), minimum: { nominated, rule, support, struck } });
}

export function shortfallsOf(
  { nominated: { unit, total }, rule, support }: Omit<NonNullable<Election['minimum']>, 'struck'>,
  candidate: Candidate,
): Shortfall[] {
  const { atLeast, aboveShare, benchmark } = rule;
  const asCast = (weight: bigint, places = 0): Decimal => ({
    units: weight * unit.units,
    places: unit.places + places,
  });
  const parts = [
    ['atLeast', atLeast],
    ['aboveShare', aboveShare && asCast(total * aboveShare.units, aboveShare.places)],
    ['aboveCandidate', benchmark === undefined ? undefined : asCast(support[benchmark])],
  ] as const;
  return parts.flatMap(([part, needed]) => {
    if (!needed) return [];
    const { units, places } = onCommonScale([needed, asCast(support[candidate])]);
    const gap = units[0] - units[1];
    return gap > 0n || (gap === 0n && part !== 'atLeast') ? [{ part, needed, gap: { units: gap, places } }] : [];
  });
}

/** Those who were struck for missing the minimum, in tie order. */
export function belowMinimum({ minimum }: Election): Candidate[] {
  return [...(minimum?.struck ?? [])].filter((candidate) => candidate !== minimum?.rule.benchmark);
}
