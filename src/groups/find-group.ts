import { say } from '../../messages/message.js';
import type { Axiom } from '../axioms/audit.js';
import { Engines } from '../solver/engines.js';
import { smallestProportional } from './proportional.js';
import { unlessOutOfTime, type Deadline } from '../deadline.js';
import { isBudget } from '../election/budget.js';
import type { Candidate, Election } from '../election/election.js';
import { unprocessable } from '../input-error.js';
import { cheapestSet, greedySet } from './cheapest-set.js';
import { findTree } from './tree-representation.js';
import { smallestBySearch, type GroupSearchOptions } from './exact.js';
import { greedyCandidate } from './greedy-candidate.js';
import { greedyCC } from './greedy-cc.js';
import { isProved, membersOf, smaller, type Group, type Method, type GreedyStep } from './group.js';
import { smallestByIlp } from './ilp.js';
import { withMostApproved } from './most-approved.js';
import { packingBound } from './packing-bound.js';
import { quasiPolynomial } from './quasi-polynomial.js';
import { smallestOnTree } from './tree.js';

export interface GroupOptions extends Pick<GroupSearchOptions, 'onProgress'> {
  algorithm?: Method | 'auto';
  delta?: number;
  /** Past JR, only "auto" applies. */
  axiom?: Axiom;
}

/** A justifying group by the chosen algorithm. Out of time, it is the best so far, with a true lower bound. */
export function findGroup(election: Election, options: GroupOptions, deadline: Deadline): Group {
  const { algorithm = 'auto', delta = 0.5, axiom = 'jr', onProgress } = options;
  if (isBudget(election))
    return algorithm === 'greedy-cc'
      ? greedySet(election)
      : Engines.lend(election, (engines) => cheapestSet(election, engines, deadline));
  switch (algorithm) {
    case 'greedy-cc':
      return fromPicks(election, greedyCC(election), algorithm);
    case 'greedy-candidate':
      return fromPicks(election, greedyCandidate(election, deadline, election.unit.units), algorithm);
    case 'quasi-polynomial':
      return bounded(election, quasiPolynomial(election, delta, deadline), algorithm);
    case 'tree':
      return onTree(election, deadline);
    case 'search':
      return search(election, greedyStart(election), deadline, { onProgress });
    case 'ilp':
      return smallestByIlp(election, greedyStart(election), deadline);
    case 'auto':
      return Engines.lend(election, (engines) =>
        axiom === 'jr'
          ? auto(election, deadline, { engines, onProgress })
          : smallestProportional(engines, axiom, auto(election, deadline.share(0.25), { engines }), deadline),
      );
  }
}

/** Of several smallest groups, GreedyCC's is kept where it is one, since anyone can retrace its steps. */
function auto(election: Election, deadline: Deadline, options: GroupSearchOptions): Group {
  const greedy = greedyStart(election);
  if (isProved(greedy)) return greedy;
  options.onProgress?.(greedy);
  const group = shrink(election, greedy, deadline, options);
  if (group.members.length === greedy.members.length) return group;
  return { ...group, members: withMostApproved(election, group.members) };
}

function shrink(election: Election, greedy: Group, deadline: Deadline, options: GroupSearchOptions): Group {
  const tree = unlessOutOfTime(() => findTree(election, deadline));
  if (tree) {
    const members = smaller(greedy.members, smallestOnTree(election, tree));
    return { members, lowerBound: members.length, method: 'tree' };
  }
  return search(election, greedy, deadline, options);
}

function search(election: Election, start: Group, deadline: Deadline, options: GroupSearchOptions): Group {
  if (isProved(start)) return { ...start, method: 'search' };
  // With one size left to decide, the search settles it sooner than a second greedy group would.
  const isClose = start.members.length - start.lowerBound === 1;
  const members = isClose
    ? start.members
    : smaller(start.members, membersOf(greedyCandidate(election, deadline.share(0.25))));
  return smallestBySearch(election, { ...start, members }, deadline, options);
}

function onTree(election: Election, deadline: Deadline): Group {
  const tree = unlessOutOfTime(() => findTree(election, deadline));
  if (tree === undefined) return greedyStart(election);
  if (tree === null) throw unprocessable('no-tree', '/algorithm', say('election-no-tree'));
  const members = smallestOnTree(election, tree);
  return { members, lowerBound: members.length, method: 'tree' };
}

function greedyStart(election: Election): Group {
  return bounded(election, membersOf(greedyCC(election)), 'greedy-cc');
}

function fromPicks(election: Election, picks: GreedyStep[], method: Method): Group {
  return { ...bounded(election, membersOf(picks), method), picks };
}

function bounded(election: Election, members: Candidate[], method: Method): Group {
  return { members, lowerBound: members.length <= 1 ? members.length : packingBound(election), method };
}
