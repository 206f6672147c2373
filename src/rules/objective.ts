import { least, maxima, sum } from '../arithmetic.js';
import { Coverage, hitsOf } from '../election/coverage.js';
import { formatDecimal, onCommonScale } from '../election/decimal.js';
import { formatWeight, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { senseless } from '../input-error.js';
import { quote } from '../wording.js';
import type { Ranking } from './sequential-pav.js';

export const OBJECTIVES = ['approvals', 'coverage', 'score'] as const;

export type ObjectiveName = (typeof OBJECTIVES)[number];

/** What to maximize, in non-negative whole numbers. */
export interface Objective {
  readonly name: ObjectiveName;
  valueOf(members: readonly Candidate[]): bigint;
  /** What each non-member would add. */
  gains(members: readonly Candidate[]): readonly bigint[];
  /** The value of a committee of k, in the request's own terms. */
  format(value: bigint): string;
}

export function objectiveFor(election: Election, name: ObjectiveName): Objective {
  if (name === 'score') return scoreObjective(election);
  const format = (value: bigint): string => formatWeight(election, value);
  if (name === 'approvals') return additive(name, Tally.ofAll(election).all(), format);
  return {
    name,
    format,
    gains: (members) => new Coverage(election, members).unrepresented.all(),
    valueOf(members) {
      const hits = hitsOf(election, members);
      return sum(election.weights.filter((_, ballot) => hits[ballot] > 0));
    },
  };
}

/** Seats by the greatest gain. */
export function greedyRanking(objective: Objective): Ranking {
  const members: Candidate[] = [];
  let gains: readonly bigint[] | undefined;
  return {
    best(among) {
      const known = (gains ??= objective.gains(members));
      return maxima(among, (candidate) => known[candidate]);
    },
    seat(candidate) {
      members.push(candidate);
      gains = undefined;
    },
  };
}

function additive(name: ObjectiveName, values: readonly bigint[], format: Objective['format']): Objective {
  return { name, format, gains: () => values, valueOf: (members) => sum(members.map((member) => values[member])) };
}

function scoreObjective({ candidates, k }: Election): Objective {
  const scores = candidates.map(({ id, score, position }) => {
    if (score) return score;
    const message = `${quote(id)} has no score. To maximize "score", give every standing candidate one.`;
    throw senseless('missing-score', position < 0 ? '/candidates' : `/candidates/${position}/score`, message);
  });
  const { units, places } = onCommonScale(scores);
  // Every committee has k members, so counting from the lowest score changes no ranking.
  const lowest = units.reduce(least);
  const format = (value: bigint): string => formatDecimal({ units: value + lowest * BigInt(k), places });
  return additive(
    'score',
    units.map((score) => score - lowest),
    format,
  );
}
