import { say } from '../../messages/message.js';
import { prose } from '../../messages/worded.js';
import type { Finding } from '../../openapi/verify.js';
import { gcd } from '../../src/arithmetic.js';
import type { Bottleneck } from '../../src/axioms/market.js';
import type { PriceabilityRefutation, PriceabilityProof } from '../../src/axioms/priceability.js';
import { formatWeight, idsOf, type Election } from '../../src/election/election.js';

/** The finding on priceability, in the request's own ids, positions and weights. */
export function describePrices(election: Election, prices: PriceabilityProof | PriceabilityRefutation): Finding {
  return prices.holds ? describeSystem(election, prices) : describeRefutation(election, prices);
}

function describeSystem(election: Election, { bottleneck, payments }: PriceabilityProof): Finding {
  if (!bottleneck) return { holds: true, ...prose(say('audit-prices-needless')) };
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
    ...prose(say('audit-prices-budget', { budget })),
    prices: { budget, payments: listed },
  };
}

function describeRefutation(election: Election, { bottleneck, multipliers, rivals }: PriceabilityRefutation): Finding {
  const members = idsOf(election, bottleneck.members);
  const weight = formatWeight(election, bottleneck.weight);
  const sentences =
    bottleneck.weight === 0n
      ? [say('audit-prices-unapproved', { members, seats: members.length })]
      : [
          say('audit-prices-least-budget', { members, weight, budget: budgetFor(election, bottleneck) }),
          say('audit-prices-left-over', { rivals: idsOf(election, rivals), count: rivals.length }),
        ];
  const listed = [...multipliers].map(([candidate, multiplier]) => ({
    candidate: election.candidates[candidate].id,
    multiplier: String(multiplier),
  }));
  return { holds: false, ...prose(...sentences), priceRefutation: { members, weight, multipliers: listed } };
}

function budgetFor({ unit }: Election, { members, weight }: Bottleneck): string {
  const [numerator, denominator] = [BigInt(members.length) * 10n ** BigInt(unit.places), weight * unit.units];
  const divisor = gcd(numerator, denominator);
  return fraction(numerator / divisor, denominator / divisor);
}

function fraction(numerator: bigint, denominator: bigint): string {
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}
