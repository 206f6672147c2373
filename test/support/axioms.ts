import fc from 'fast-check';
import { range } from '../../src/arithmetic.js';
import { Random } from '../../src/random.js';
import { WEIGHTS } from './elections.js';
import { approves, deserves, hits, idsOf, justifies, subsets } from './oracle.js';

/** From the weakest to the strongest. */
export const AXIOMS = ['jr', 'pjr', 'ejr', 'ejr+'];

/** A test of a set of members. PJR and EJR try every group of ballots. */
export function satisfying(request, axiom) {
  const { k, ballots } = request;
  const levels = { none: 0, jr: 1, 'ejr+': k }[axiom];
  if (levels !== undefined) return (members) => justifies(request, members, levels);
  const cohesive = [];
  const grow = (group, shared, from) => {
    const level = range(Math.min(k, shared.length) + 1).findLast((seats) => !seats || deserves(request, group, seats));
    if (group.length > 0 && level > 0) cohesive.push({ group, level });
    for (let i = from; i < ballots.length && shared.length > 0; i++) {
      const stillShared = shared.filter((id) => approves(ballots[i], id));
      grow([...group, ballots[i]], stillShared, i + 1);
    }
  };
  grow([], idsOf(request), 0);
  return (members) =>
    cohesive.every(({ group, level }) =>
      axiom === 'ejr'
        ? group.some((ballot) => hits(ballot, members) >= level)
        : members.filter((id) => group.some((ballot) => approves(ballot, id))).length >= level,
    );
}

export function smallestSatisfying(request, axiom) {
  const holds = satisfying(request, axiom);
  return range(request.k + 1).find((size) => subsets(idsOf(request), size).some(holds));
}

/** A few heavy ballots that overlap a lot, since sparse ones almost never tell the axioms apart. */
export const overlapping = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const candidates = [...'abcdefgh'];
  const slates = range(2 + random.below(3)).map(() => random.sample(candidates, 1 + random.below(3)));
  const weight = Object.values(WEIGHTS)[random.below(4)];
  const ballots = range(4 + random.below(5)).map(() => {
    const liked = random.sample(slates, 1 + random.below(2)).flat();
    return {
      approves: candidates.filter((id) => random.next() < (liked.includes(id) ? 0.9 : 0.15)),
      weight: weight(random),
    };
  });
  return { k: 4 + random.below(5), quota: ['hare', 'droop'][random.below(2)], candidates, ballots };
});
