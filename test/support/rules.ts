// The optimizing rules by their definitions. Nothing here comes from src.
import { exact, hits } from './oracle.js';

/** Every divisor up to 22 divides it. */
const COMMON = 232_792_560n;

/** A value of 1. */
export const ONE = exact(1) * COMMON;

const WORTHS = {
  av: () => COMMON,
  sav: (_, ballot) => COMMON / BigInt((ballot.approves ?? ballot).length),
  pav: (j) => COMMON / BigInt(j),
  slav: (j) => COMMON / BigInt(2 * j - 1),
  cc: (j) => (j === 1 ? COMMON : 0n),
};

export const RULE_NAMES = Object.keys(WORTHS);

export const asValue = (decimal) => exact(decimal) * COMMON;

export function ruleValue({ candidates, ballots }, rule, members) {
  let value = 0n;
  if (rule === 'score') for (const { id, score } of candidates) value += members.includes(id) ? asValue(score) : 0n;
  else {
    for (const ballot of ballots) {
      const weight = exact(ballot.weight ?? 1);
      for (let j = hits(ballot, members); j > 0; j--) value += weight * WORTHS[rule](j, ballot);
    }
  }
  return value;
}

/** All the sets of the greatest value, in the order given. */
export function bestOf(sets, valueOf) {
  const values = sets.map(valueOf);
  const best = values.reduce((a, b) => (a > b ? a : b), values[0]);
  return sets.filter((_, i) => values[i] === best);
}
