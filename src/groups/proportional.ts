import { ascending, descending } from '../arithmetic.js';
import type { Axiom } from '../axioms/audit.js';
import { findWitness } from '../axioms/cohesive-blocs.js';
import { completers, eachViolation } from '../axioms/ejr-plus.js';
import { Unserved } from '../axioms/unserved.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { outsidersOf, type Candidate, type Election } from '../election/election.js';
import { Tally } from '../election/tally.js';
import type { Engines } from '../solver/engines.js';
import { SizeRefuter } from './by-engine.js';
import { isProved, smaller, type Group } from './group.js';

/**
 * A smallest set that satisfies PJR, EJR or EJR+ for k seats. Each implies JR, so `jr` bounds it from below, and
 * EJR+ implies each, so a greedy EJR+ set bounds it from above. Out of time, it is the smallest found.
 */
export function smallestProportional(
  engines: Engines,
  axiom: Exclude<Axiom, 'jr'>,
  jr: Group,
  deadline: Deadline,
): Group {
  const { election } = engines;
  const support = Tally.ofAll(election).all();
  const holds = (members: readonly Candidate[]): boolean => {
    deadline.check();
    const [first] = eachViolation(election, members);
    if (!first) return true;
    return axiom !== 'ejr+' && first.level > 1 && findWitness(axiom, election, members, deadline) === null;
  };
  let group: Group = { members: grown(election, []), lowerBound: jr.lowerBound, method: 'search' };
  const offer = (members: Candidate[]): void => {
    for (const member of members.toSorted((a, b) => descending(support[b], support[a]))) {
      const others = members.filter((other) => other !== member);
      if (others.length >= group.lowerBound && holds(others)) members = others;
    }
    if (members.length <= group.members.length + 1) members = merged(election, members, deadline);
    if (members.length < group.members.length) group = { ...group, members };
  };

  const refuter = new SizeRefuter(engines.forGroups(axiom), deadline, (favourites) =>
    offer(grown(election, favourites.slice(0, group.members.length - 1))),
  );
  unlessOutOfTime(() => {
    offer([...group.members]);
    offer(grown(election, jr.members));
    while (!isProved(group)) {
      const { members, lowerBound } = refuter.step(group);
      group = { ...group, lowerBound, members: smaller(group.members, members) };
    }
  });
  return { ...group, members: group.members.toSorted(ascending) };
}

/** The greedy justified candidate rule (Brill and Peters, 2023): serve the highest level first. From nobody, it seats at most k. */
function grown(election: Election, start: readonly Candidate[]): Candidate[] {
  const members = [...start];
  const unserved = new Unserved(election, members, election.k);
  for (let worst; (worst = unserved.worst()); unserved.add(worst.candidate)) members.push(worst.candidate);
  return members;
}

/** Replaces two members by one newcomer, for as long as EJR+ allows it. */
function merged(election: Election, members: Candidate[], deadline: Deadline): Candidate[] {
  for (let i = 0; i < Math.min(members.length, 12); i++) {
    for (let j = 0; j < i; j++) {
      deadline.check();
      const others = members.filter((_, seat) => seat !== i && seat !== j);
      const [newcomer] = completers(election, others, outsidersOf(election, members), election.k);
      if (newcomer !== undefined) return merged(election, [...others, newcomer], deadline);
    }
  }
  return members;
}
