import { descending, least, maxima } from '../arithmetic.js';
import type { UnservedBloc } from '../axioms/ejr-plus.js';
import { reliefFor } from '../axioms/relief.js';
import { Unserved } from '../axioms/unserved.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import { Headcount } from '../requirements/headcount.js';
import type { Requirements } from '../requirements/requirements.js';

/**
 * Adds to the included and the given members until they satisfy the axiom: each time, whoever best relieves the
 * largest bloc at the highest level without passing a `max`. Null when that takes more than k, or nobody can help.
 */
export function growRepresentatives(
  election: Election,
  requirements: Requirements,
  start: readonly Candidate[],
): Candidate[] | null {
  const representatives = [...new Set([...requirements.included, ...start])].filter(
    (member) => !requirements.excluded.has(member),
  );
  const headcount = new Headcount(election, requirements, representatives);
  const fits = (candidate: Candidate): boolean => {
    headcount.add(candidate);
    const { excess } = headcount;
    headcount.add(candidate, -1);
    return excess === 0;
  };
  let support: Tally | undefined;
  const bestHelper = (bloc: UnservedBloc): Candidate | undefined => {
    const { reliefs, deficit } = reliefFor(election, representatives, bloc);
    const helpers = outsidersOf(election, representatives).filter(
      (candidate) => reliefs[candidate] > 0n && fits(candidate),
    );
    return (support ??= Tally.ofAll(election)).greatest(maxima(helpers, (c) => least(deficit, reliefs[c]))).at(0);
  };
  let unserved: Unserved | undefined;
  while (representatives.length <= election.k && headcount.excess === 0) {
    if (requirements.levels === 0) return representatives;
    const bloc = (unserved ??= new Unserved(election, representatives, requirements.levels)).worst();
    if (!bloc) return representatives;
    const helper = fits(bloc.candidate) ? bloc.candidate : bestHelper(bloc);
    if (helper === undefined) return null;
    unserved.add(helper);
    representatives.push(helper);
    headcount.add(helper);
  }
  return null;
}

/** The members that the axiom needs beside the kept ones, after those with the fewest approvals have gone first. */
export function shrinkToRepresentatives(
  election: Election,
  requirements: Requirements,
  members: readonly Candidate[],
  kept = requirements.included,
): Candidate[] {
  if (requirements.levels === 0) return members.filter((member) => kept.includes(member));
  const support = Tally.ofAll(election).all();
  const unserved = new Unserved(election, members, requirements.levels);
  const [representatives, staying] = [new Set(members), new Set(kept)];
  for (const member of members.toSorted((a, b) => descending(support[b], support[a]) || b - a)) {
    if (staying.has(member)) continue;
    unserved.remove(member);
    if (unserved.first()) unserved.add(member);
    else representatives.delete(member);
  }
  return [...representatives];
}

/** Says whether the other members would break the axiom without this one. */
export function needFinder(
  election: Election,
  { levels }: Requirements,
  members: readonly Candidate[],
): (member: Candidate) => boolean {
  let unserved: Unserved | undefined;
  return (member) =>
    levels > 0 &&
    (unserved ??= new Unserved(election, members, levels)).without(member, (others) => others.first() !== undefined);
}
