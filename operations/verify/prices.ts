import type { Finding } from '../../openapi/verify.js';
import { gcd } from '../../src/arithmetic.js';
import type { Bottleneck } from '../../src/axioms/market.js';
import type { PriceabilityRefutation, PriceabilityProof } from '../../src/axioms/priceability.js';
import { formatWeight, idsOf, type Election } from '../../src/election/election.js';
import { quoteAll } from '../../src/wording.js';

/** The finding on priceability, in the request's own ids, positions and weights. */
export function describePrices(election: Election, prices: PriceabilityProof | PriceabilityRefutation): Finding {
  return prices.holds ? describeSystem(election, prices) : describeRefutation(election, prices);
}

function describeSystem(election: Election, { bottleneck, payments }: PriceabilityProof): Finding {
  if (!bottleneck) return { holds: true, message: 'The members satisfy priceability, with no need for prices.' };
  const budget = budgetFor(election, bottleneck);
  const payerOf = new Map(payments?.flatMap(({ ballots }, payer) => ballots.map((ballot) => [ballot, payer] as const)));
  const listed = payments?.map(({ amounts }) => ({
    ballots: [] as number[],
    amounts: amounts.map(({ member, numerator, denominator }) => ({
      member: election.candidates[member].id,
      amount: fraction(numerator, denominator),
    })),
  }));
  election.mergedInto.forEach((ballot, position) => {
    const payer = payerOf.get(ballot);
    if (payer !== undefined) listed?.[payer].ballots.push(position);
  });
  return {
    holds: true,
    message: `The members satisfy priceability, with a budget of ${budget} of a seat for each unit of weight.`,
    prices: { budget, payments: listed },
  };
}

function describeRefutation(election: Election, { bottleneck, multipliers, rivals }: PriceabilityRefutation): Finding {
  const [members, weight] = [idsOf(election, bottleneck.members), formatWeight(election, bottleneck.weight)];
  const someRival = `${rivals.length > 1 ? 'at least one of ' : ''}${quoteAll(idsOf(election, rivals))}`;
  const message =
    bottleneck.weight === 0n
      ? `Nobody approves ${quoteAll(members)}, so nobody can pay for ${members.length > 1 ? 'their seats' : 'that seat'}.`
      : `To pay for ${quoteAll(members)}, voters with a weight of ${weight} need a budget of ${budgetFor(election, bottleneck)} of a seat for each unit of weight. If all voters have that much or more, then however they pay, the supporters of ${someRival} have more than the price of a seat left.`;
  const listed = [...multipliers].map(([candidate, multiplier]) => ({
    candidate: election.candidates[candidate].id,
    multiplier: String(multiplier),
  }));
  return { holds: false, message, priceRefutation: { members, weight, multipliers: listed } };
}

function budgetFor({ unit }: Election, { members, weight }: Bottleneck): string {
  const [numerator, denominator] = [BigInt(members.length) * 10n ** BigInt(unit.places), weight * unit.units];
  const divisor = gcd(numerator, denominator);
  return fraction(numerator / divisor, denominator / divisor);
}

function fraction(numerator: bigint, denominator: bigint): string {
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}
