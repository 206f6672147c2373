// Boards by their definition: a minimum, sitting members and terms, under av, pav and seqpav. Nothing here counts with src.
import fc from 'fast-check';
import { Random } from '../../src/random.js';
import { approves, exact, hits, justifies, subsets, weigh } from './oracle.js';
import { electionsWithRequirements } from './requirements.js';

const held = (candidate, attribute) => [candidate.attributes?.[attribute] ?? []].flat();

export function boardElections() {
  return fc.tuple(electionsWithRequirements({ m: 7 }), fc.noBias(fc.nat())).map(([request, seed]) => {
    const random = new Random(seed);
    const any = (items) => items[random.below(items.length)];
    const sitting = Array.from({ length: any([0, 1, 3]) }, (_, i) => ({
      id: `old${i}`,
      sitting: true,
      attributes: { gender: any(['f', 'm', 'm', 'x']), topic: [any(['art', 'bus'])] },
    }));
    const minSupport = any([
      undefined,
      { atLeast: 1 + random.below(5) },
      { aboveShare: any(['0.2', 0.25, 0.5]) },
      { aboveCandidate: 'nobody' },
      { atLeast: 2, aboveShare: 0.1 },
    ]);
    const extra = [...sitting.map(({ id }) => id), ...(minSupport?.aboveCandidate ? ['nobody'] : [])];
    const more = (ids) => [...ids, ...extra.filter(() => random.next() < 0.25)];
    const long = random.below(request.k + 1);
    const terms = any([
      undefined,
      [
        { name: 'long', seats: long },
        { name: 'short', seats: request.k - long },
      ],
    ]);
    const axiom = any(['none', 'none', 'jr', 'ejr+']);
    return JSON.parse(
      JSON.stringify({
        ...request,
        lots: undefined,
        candidates: [...sitting, ...request.candidates, ...(minSupport?.aboveCandidate ? [{ id: 'nobody' }] : [])],
        ballots: request.ballots.map((b) => (b.approves ? { ...b, approves: more(b.approves) } : more(b))),
        committee: {
          ...request.committee,
          maximize: undefined,
          rule: any(['av', 'pav', 'seqpav']),
          axiom,
          minSupport,
          terms,
        },
      }),
    );
  });
}

/** `isLifted` drops the minimum. `leaving` withdraws, with each limit staying as it was, and `seats` replaces k. */
export function countBoard(request, { isLifted = false, leaving = undefined, seats = request.k } = {}) {
  const { rule, axiom, include = [], exclude = [], constraints = [], balance, minSupport, terms } = request.committee;
  const { atLeast, aboveShare, aboveCandidate } = minSupport ?? {};
  const supportOf = (id) => weigh(request.ballots.filter((ballot) => approves(ballot, id)));
  const people = request.candidates.filter(({ id }) => id !== aboveCandidate);
  const sitting = people.filter((person) => person.sitting).map(({ id }) => id);
  const nominated = people.map(({ id }) => id).filter((id) => !sitting.includes(id) && id !== leaving);
  const reaches = (id) =>
    (atLeast === undefined || supportOf(id) >= exact(atLeast)) &&
    (aboveShare === undefined || supportOf(id) * exact(1) > weigh(request.ballots) * exact(aboveShare)) &&
    (aboveCandidate === undefined || supportOf(id) > supportOf(aboveCandidate));
  const standing = nominated.filter((id) => isLifted || include.includes(id) || reaches(id));
  const k = minSupport && !isLifted ? Math.min(seats, standing.filter((id) => !exclude.includes(id)).length) : seats;
  const ballots = request.ballots.map((b) => ({
    weight: b.weight,
    approves: (b.approves ?? b).filter((id) => standing.includes(id)),
  }));

  const valuesOf = (attribute) => [...new Set(people.flatMap((person) => held(person, attribute)))];
  const seatsOf = (ids, attribute, value) =>
    people.filter((p) => ids.includes(p.id) && held(p, attribute).includes(value)).length;
  const limits = constraints.flatMap(({ attribute, value, min = 0, max = Infinity }) =>
    (value ? [value] : valuesOf(attribute)).map((one) => ({
      min,
      max,
      taken: seatsOf(sitting, attribute, one),
      count: (ids) => seatsOf(ids, attribute, one),
    })),
  );
  const imbalanceOf = (members) => {
    const split = balance
      ? valuesOf(balance.attribute).map((value) => seatsOf([...members, ...sitting], balance.attribute, value))
      : [0];
    return Math.max(...split) - Math.min(...split);
  };
  const meeting = subsets(standing, k).filter(
    (members) =>
      include.every((id) => members.includes(id)) &&
      !exclude.some((id) => members.includes(id)) &&
      limits.every(
        ({ min, max, taken, count }) => taken + count(members) >= min && taken + count(members) <= Math.max(max, taken),
      ) &&
      justifies(
        { ...request, k, candidates: standing, ballots },
        members,
        { none: 0, jr: Math.min(1, k), 'ejr+': k }[axiom],
      ),
  );
  const allowed = meeting.filter((members) => imbalanceOf(members) === Math.min(...meeting.map(imbalanceOf)));

  const worthOf = (members, isFlat = false) =>
    ballots.reduce((sum, b) => {
      const points = Array.from({ length: hits(b, members) }, (_, j) => 5040n / BigInt(isFlat ? 1 : j + 1));
      return sum + weigh([b]) * points.reduce((total, point) => total + point, 0n);
    }, 0n);
  const best = (items, valueOf) => items.reduce((top, item) => (valueOf(item) > valueOf(top) ? item : top));
  const inRounds = (among, isFlat) => {
    const order = [];
    while (order.length < k) {
      const fitting = among.filter(
        (id) => !order.includes(id) && allowed.some((all) => [...order, id].every((one) => all.includes(one))),
      );
      order.push(best(fitting, (id) => worthOf([...order, id], isFlat)));
    }
    return order;
  };
  const members =
    allowed.length === 0
      ? null
      : rule === 'seqpav'
        ? inRounds(standing, false)
        : best(allowed, (all) => worthOf(all, rule === 'av'));
  const names = terms?.flatMap(({ name, seats }) => Array(seats).fill(name));
  const order = members && standing.filter((id) => members.includes(id));
  return {
    members,
    belowMinimum: minSupport && nominated.filter((id) => !standing.includes(id)),
    vacant: minSupport && seats - k,
    isOverLimit: limits.some(({ max, taken }) => taken > max),
    terms: names && order && Object.fromEntries(inRounds(order, rule === 'av').map((id, place) => [id, names[place]])),
  };
}
