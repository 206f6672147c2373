import { say } from '../../messages/message.js';
import { gcdOf, least } from '../arithmetic.js';
import { formatDecimal, onCommonScale } from '../election/decimal.js';
import type { Election } from '../election/election.js';
import { unprocessable } from '../input-error.js';
import { additive, type Objective } from './objective.js';

/** A committee is worth the scores that the organiser gave its members. */
export function score({ candidates, k, minimum }: Election): Objective {
  const scores = candidates.map(({ id, score, position }, candidate) => {
    if (score) return score;
    if (candidate === minimum?.rule.benchmark) return { units: 0n, places: 0 };
    const pointer = position < 0 ? '/candidates' : `/candidates/${position}/score`;
    throw unprocessable('missing-score', pointer, say('election-missing-score', { candidate: id }));
  });
  const { units, places } = onCommonScale(scores);
  // Every committee has k members, so counting from the lowest score changes no ranking.
  const lowest = units.reduce(least);
  const leads = units.map((own) => own - lowest);
  // In lowest terms, a proof does not depend on whether a score was written as 1.5 or 1.50.
  const step = gcdOf(leads) || 1n;
  return additive(
    leads.map((lead) => lead / step),
    (value) => formatDecimal({ units: value * step + lowest * BigInt(k), places }),
  );
}
