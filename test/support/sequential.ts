// The sequential rules by their definitions, in exact fractions. Nothing here comes from src.
import { approves, exact, hits, subsets } from './oracle.js';

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
const fraction = (top, bottom = 1) => {
  const common = gcd(BigInt(top), BigInt(bottom));
  return [BigInt(top) / common, BigInt(bottom) / common];
};
const [ZERO, ONE] = [fraction(0), fraction(1)];
const plus = ([a, b], [c, d]) => fraction(a * d + c * b, b * d);
const minus = (x, [c, d]) => plus(x, [-c, d]);
const times = ([a, b], [c, d]) => fraction(a * c, b * d);
const over = (x, [c, d]) => times(x, [d, c]);
const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b));
const lesser = (x, y) => (compare(x, y) < 0 ? x : y);
const roughly = ([a, b]) => Number((a * 10n ** 60n) / b) / 1e60;

const weightOf = (ballot) => fraction(exact(ballot.weight ?? 1), exact(1));
/** Σ weight · term */
const total = (ballots, term = () => ONE) => ballots.reduce((sum, b) => plus(sum, times(weightOf(b), term(b))), ZERO);
const supportersOf = (ballots, id) => ballots.filter((ballot) => approves(ballot, id));

// A rule gives each candidate's standing, where more votes are better, and hears who is seated.

const thiele =
  (worth) =>
  ({ ballots }) => ({
    standing: (id, members) => ({ votes: total(supportersOf(ballots, id), (b) => worth(hits(b, members) + 1)) }),
  });

/** The votes are 1 / (t + shift), which orders the candidates as t does. */
function phragmen({ ballots }, loads = new Map(ballots.map((ballot) => [ballot, ZERO])), shift = ZERO) {
  const after = (bloc) => {
    const carried = total(bloc, (ballot) => loads.get(ballot));
    return bloc.length > 0 && over(plus(ONE, carried), total(bloc));
  };
  return {
    standing(id) {
      const t = after(supportersOf(ballots, id));
      return { votes: t ? over(ONE, plus(t, shift)) : ZERO };
    },
    seat(id) {
      const t = after(supportersOf(ballots, id));
      for (const ballot of supportersOf(ballots, id)) loads.set(ballot, t);
    },
  };
}

const equalShares = (completion) => (request) => {
  const { k, ballots } = request;
  const budget = over(fraction(k), total(ballots));
  const money = new Map(ballots.map((ballot) => [ballot, budget]));
  const moneyOf = (ballot) => money.get(ballot);
  /** The least r that raises exactly 1, of those where the poorest few pay all that they have. */
  const priceOf = (id) => {
    const bloc = supportersOf(ballots, id).sort((a, b) => compare(moneyOf(a), moneyOf(b)));
    return bloc
      .map((_, poor) => over(minus(ONE, total(bloc.slice(0, poor), moneyOf)), total(bloc.slice(poor))))
      .filter((r) => total(bloc, (ballot) => lesser(moneyOf(ballot), r)).join() === ONE.join())
      .sort(compare)[0];
  };
  const completing = () =>
    completion === 'av'
      ? thiele(() => ONE)(request)
      : phragmen(request, new Map(ballots.map((ballot) => [ballot, minus(ZERO, moneyOf(ballot))])), budget);
  let rest;
  return {
    standing(id, members) {
      const price = !rest && priceOf(id);
      if (!price) return { ...(rest ?? completing()).standing(id, members), completion };
      return { votes: over(ONE, price), takesAll: compare(total(supportersOf(ballots, id), moneyOf), ONE) === 0 };
    },
    seat(id) {
      const price = !rest && priceOf(id);
      if (!price) return (rest ??= completing()).seat?.(id);
      for (const b of supportersOf(ballots, id)) money.set(b, minus(moneyOf(b), lesser(moneyOf(b), price)));
    },
  };
};

/** For each ballot that approves a member, the least backing among those members. */
function leastBackings(ballots, members) {
  if (members.length === 0) return [];
  const [{ set, bloc, backing }] = members
    .flatMap((_, i) => subsets(members, members.length - i))
    .map((set) => ({ set, bloc: ballots.filter((ballot) => hits(ballot, set)) }))
    .map(({ set, bloc }) => ({ set, bloc, backing: over(total(bloc), fraction(set.length)) }))
    .sort((a, b) => compare(a.backing, b.backing));
  const others = ballots.filter((ballot) => !bloc.includes(ballot));
  const stronger = members.filter((id) => !set.includes(id));
  return [...bloc.map((ballot) => [ballot, backing]), ...leastBackings(others, stronger)];
}

function phragmms({ ballots }) {
  let backings = new Map();
  const loadOf = (ballot) => (backings.has(ballot) ? over(ONE, backings.get(ballot)) : ZERO);
  return {
    standing(id) {
      const bloc = supportersOf(ballots, id);
      return { votes: over(total(bloc), plus(ONE, total(bloc, loadOf))) };
    },
    seat: (id, members) => (backings = new Map(leastBackings(ballots, [...members, id]))),
  };
}

const DEFINITIONS = {
  seqpav: thiele((j) => fraction(1, j)),
  seqslav: thiele((j) => fraction(1, 2 * j - 1)),
  seqcc: thiele((j) => (j === 1 ? ONE : ZERO)),
  seqphragmen: phragmen,
  'equal-shares': equalShares('seqphragmen'),
  'equal-shares-with-av-completion': equalShares('av'),
  phragmms,
};

/** The best first. Whoever can be bought comes before whoever cannot. */
const byStanding = (a, b) => Number(!!a.completion) - Number(!!b.completion) || compare(b.votes, a.votes);

/**
 * The rounds of the request's rule, given the ids in tie order, and a test of whether some members can sit
 * together. With `inThisOrder`, just these ids are seated, whatever their votes.
 */
export function roundsOf(request, ids, fits = () => true, inThisOrder = false) {
  const rule = DEFINITIONS[request.committee.rule](request);
  const shown = ({ id, votes }) => ({ id, votes: roughly(votes) });
  const [members, rounds] = [[], []];
  for (let open = ids; members.length < Math.min(request.k, ids.length);) {
    if (inThisOrder) open = [ids[members.length]];
    const ranked = open.map((id) => ({ id, ...rule.standing(id, members) })).sort(byStanding);
    const place = ranked.findIndex(({ id }) => fits([...members, id]));
    const [winner, next] = ranked.slice(place);
    rounds.push({
      ...shown(winner),
      completion: winner.completion,
      tiedWith: ranked.filter((rival) => rival !== winner && byStanding(rival, winner) === 0).map(({ id }) => id),
      runnerUp: next && next.completion === winner.completion ? shown(next) : null,
      passedOver: ranked.slice(0, place).map(shown),
      takesAll: winner.takesAll === true,
    });
    rule.seat?.(winner.id, members);
    members.push(winner.id);
    open = open.filter((id) => ranked.findIndex((rival) => rival.id === id) > place);
  }
  return rounds;
}

/** PJR+: no bloc that shares a non-member deserves more seats than it approves members between them, under Hare. */
export function satisfiesPjrPlus({ k, ballots }, ids, members) {
  const deserves = (bloc, seats) =>
    compare(times(total(bloc), fraction(k)), times(total(ballots), fraction(seats))) >= 0;
  return members
    .flatMap((_, size) => subsets(members, size))
    .every((had) => {
      const confined = ballots.filter((ballot) => hits(ballot, members) === hits(ballot, had));
      return ids.every((id) => members.includes(id) || !deserves(supportersOf(confined, id), had.length + 1));
    });
}
