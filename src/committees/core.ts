import { descending, least, maxima } from '../arithmetic.js';
import { violations } from '../axioms/ejr-plus.js';
import { reliefFor } from '../axioms/relief.js';
import { Coverage } from '../election/coverage.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';

/**
 * Adds to the included and the given members until they satisfy the axiom: each time, whoever best relieves the
 * largest group at the highest level without passing a `max`. Null when that takes more than k, or nobody can help.
 */
export function growCore(
  election: Election,
  requirements: Requirements,
  start: readonly Candidate[],
): Candidate[] | null {
  const core = [...new Set([...requirements.included, ...start])].filter(
    (member) => !requirements.excluded.has(member),
  );
  const headcount = new Headcount(election, requirements, core);
  const fits = (candidate: Candidate): boolean => {
    headcount.add(candidate);
    const { excess } = headcount;
    headcount.add(candidate, -1);
    return excess === 0;
  };
  while (core.length <= election.k && headcount.excess === 0) {
    const groups = violations(election, core, requirements.levels);
    if (groups.length === 0) return core;
    const [group] = groups.sort((a, b) => b.level - a.level || descending(a.weight, b.weight));
    const { reliefs, deficit } = reliefFor(election, core, group);
    const helpers = outsidersOf(election, core).filter((candidate) => reliefs[candidate] > 0n && fits(candidate));
    if (helpers.length === 0) return null;
    const [helper] = helpers.includes(group.candidate)
      ? [group.candidate]
      : Tally.ofAll(election).greatest(maxima(helpers, (c) => least(deficit, reliefs[c])));
    core.push(helper);
    headcount.add(helper);
  }
  return null;
}

/** The members that the axiom needs beside the kept ones, after those with the fewest approvals have gone first. */
export function shrinkToCore(
  election: Election,
  requirements: Requirements,
  members: readonly Candidate[],
  kept = requirements.included,
): Candidate[] {
  const support = Tally.ofAll(election).all();
  const coverage = new Coverage(election, members);
  for (const member of members.toSorted((a, b) => descending(support[b], support[a]) || b - a)) {
    if (!kept.includes(member) && !axiomNeeds(coverage, requirements, member)) coverage.remove(member);
  }
  return coverage.members;
}

/** Whether the covered members would break the axiom without this one. */
export function axiomNeeds(coverage: Coverage, { levels }: Requirements, member: Candidate): boolean {
  if (levels === 0) return false;
  if (!coverage.canSpare(member)) return true;
  const others = coverage.members.filter((other) => other !== member);
  return levels > 1 && violations(coverage.election, others, levels).length > 0;
}
