import { descending } from '../arithmetic.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { excluding } from '../requirements/amend.js';
import { Allowed } from './allowed.js';
import type { Round } from './rounds.js';
import { tieOf } from '../election/candidate-set.js';

/**
 * What a budget's requirements still need when its rounds have ended. From the least approved up, each project is struck
 * if some allowed outcome can do without it and those struck before. The rest are funded, most approved first.
 */
export function closingRounds(allowed: Allowed, funded: readonly Candidate[]): Round[] {
  const { election, engines, requirements, deadline } = allowed;
  let witness = allowed.holding(funded)?.members ?? [];
  if (witness.length === funded.length) return [];
  const support = Tally.ofAll(election).all();
  const others = inClosingOrder(election, funded);
  const struck = new Set<Candidate>();
  for (const project of others) {
    const without = (): Allowed => new Allowed(engines, excluding(requirements, [...struck, project]), deadline, null);
    const other = witness.includes(project) ? without().holding(funded, witness)?.members : witness;
    if (!other) continue;
    witness = other;
    struck.add(project);
  }
  return others
    .toReversed()
    .filter((project) => !struck.has(project))
    .map((candidate) => ({
      winner: { candidate, votes: Number(support[candidate]), completion: 'requirements' },
      tiedWith: tieOf([]),
      passedOver: [],
    }));
}

/** The projects that are not funded, from the least approved up, and of equals the latest first. */
export function inClosingOrder(election: Election, funded: readonly Candidate[]): Candidate[] {
  const support = Tally.ofAll(election).all();
  return outsidersOf(election, funded).sort((a, b) => descending(support[b], support[a]) || b - a);
}
