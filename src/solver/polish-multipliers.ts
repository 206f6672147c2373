import { descending, greatest } from '../arithmetic.js';
import { combine } from '../proofs/bound.js';
import { OPEN, SEATED, type Case } from '../proofs/case.js';
import type { Claim } from '../proofs/claim.js';
import type { Constraint } from './constraint.js';
import type { Combination } from './lp-relaxation.js';

const PASSES = 3;

/**
 * Sets the multiplier of each limit on seats in turn to its exact best, given the others. Floating point cannot
 * tell a tie from a difference in the eighteenth digit, and this can.
 */
export function polish(
  claim: Claim,
  within: Case,
  { scale, terms }: Combination,
  limits: readonly Constraint[],
): Combination {
  const multipliers = new Map(terms);
  const coefficients = [
    ...combine(
      claim,
      scale,
      terms.map(([{ row }, multiplier]) => [row(), multiplier]),
    ).coefficients,
  ];
  const open = within.all(OPEN);
  for (let pass = 0, isSettled = false; pass < PASSES && !isSettled; pass++) {
    isSettled = true;
    for (const limit of limits) {
      const {
        candidates,
        values: [sign = 1n],
        constant,
      } = limit.row();
      const counted = new Set(candidates);
      const ranked = (isCounted: boolean): bigint[] =>
        open
          .filter((c) => counted.has(c) === isCounted)
          .map((c) => coefficients[c])
          .sort(descending);
      const seats = Number(-constant * sign) - candidates.filter((c) => within.states[c] === SEATED).length;
      // A maximum for these candidates is a minimum for the others.
      const [favoured, others, owed] =
        sign > 0n ? [ranked(true), ranked(false), seats] : [ranked(false), ranked(true), within.seatsLeft - seats];
      const [before, lastIn, firstOut] = [
        multipliers.get(limit) ?? 0n,
        favoured[owed - 1],
        others[within.seatsLeft - owed],
      ] as [bigint, bigint?, bigint?];
      const change = lastIn === undefined || firstOut === undefined ? -before : greatest(-before, firstOut - lastIn);
      if (change === 0n) continue;
      multipliers.set(limit, before + change);
      for (const candidate of candidates) coefficients[candidate] += change * sign;
      isSettled = false;
    }
  }
  return { scale, terms: [...multipliers].filter(([, multiplier]) => multiplier > 0n) };
}
