// Each sentence about a seat or a loser makes claims in its data. Here each claim is held against a recount.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reasons } from '../../messages/en/published/reasons.js';
import { RULE_NAMES } from '../../src/rules/index.js';
import { approves, deserves, exact, hits, justifies, weigh } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { committeesMeeting, electionsWithRequirements, imbalanceOf, requirementsOf } from '../support/requirements.js';
import { roundsOf } from '../support/sequential.js';
import { justify } from '../support/tasks.js';

const under = (request, changes) =>
  JSON.parse(JSON.stringify({ ...request, committee: { ...request.committee, ...changes } }));
const weighted = (...ballots) => ballots.map(([weight, ...approves]) => ({ approves, weight }));
const NO_REQUIREMENTS = {
  axiom: undefined,
  include: undefined,
  exclude: undefined,
  constraints: undefined,
  balance: undefined,
};
const WORTHS = { pav: (j) => 1 / j, slav: (j) => 1 / (2 * j - 1), cc: (j) => Number(j === 1), av: () => 1 };
const WAYS = [
  ...RULE_NAMES.flatMap((rule) => [
    { rule, maximize: undefined },
    { rule, maximize: undefined, axiom: undefined },
    { rule, maximize: undefined, ...NO_REQUIREMENTS, axiom: 'jr' },
  ]),
  ...['auto', 'auto', 'auto', 'auto', 'ilp', 'extend'].flatMap((method) => [
    { method },
    { method, maximize: undefined },
  ]),
];
const requests = fc
  .tuple(electionsWithRequirements(), fc.noBias(fc.constantFrom(...WAYS)))
  .map(([request, way]) => under({ ...request, lots: undefined }, way));

const near = (figure, value) => expect(Math.abs(Number(figure) - value)).toBeLessThanOrEqual(0.0051 + 1e-7 * value);

/** The checks of one answer's claims, by code. Each gets the data, and the candidate whom the sentence is about. */
function checksOf(request, { committee, group, candidates }) {
  const { ballots, committee: bylaws } = request;
  const { members, seats } = committee;
  const winners = (changes) => justify(under(request, changes)).committee.members ?? [];
  const supportOf = (id) => weigh(ballots.filter((ballot) => approves(ballot, id)));
  const roughly = (bloc) => Number(weigh(bloc)) / 1e30;
  const whyNot = (id) => candidates.find((candidate) => candidate.id === id).whyNot;
  const named = (who) => [who].flat().flatMap(({ data }) => data.candidate ?? []);
  const tests = requirementsOf(under(request, { axiom: bylaws.axiom ?? (bylaws.rule ? 'none' : 'jr') }));
  const isAllowed = (others) =>
    Object.values(tests).every((holds) => holds(others)) &&
    imbalanceOf(request, others) <= imbalanceOf(request, members);
  const scoreOf = (others) => {
    const name = { approvals: 'av', coverage: 'cc' }[bylaws.maximize] ?? bylaws.maximize ?? bylaws.rule;
    if (name === 'score')
      return others.reduce((sum, id) => sum + Number(request.candidates.find((c) => c.id === id).score), 0);
    const worth = (ballot) =>
      name === 'sav'
        ? hits(ballot, others) / ((ballot.approves ?? ballot).length || 1)
        : Array.from({ length: hits(ballot, others) }, (_, j) => WORTHS[name](j + 1)).reduce((a, b) => a + b, 0);
    return ballots.reduce((sum, ballot) => sum + roughly([ballot]) * worth(ballot), 0);
  };
  /** By the rule's definition, once the members before this place sit. */
  const votesAt = (place, id) => {
    const order = [...members.slice(0, place), id];
    const rule = committee.rounds ? bylaws.rule : 'seqpav';
    return roundsOf({ ballots, k: request.k, committee: { rule } }, order, undefined, true)[place].votes;
  };
  const leavesShort = (others, { candidate, weight, level }) => {
    const bloc = ballots.filter((ballot) => approves(ballot, candidate) && hits(ballot, others) < level);
    expect([exact(weight), deserves(request, bloc, level)]).toEqual([weigh(bloc), true]);
  };
  const seatedFirst = seats.filter(({ sentences }) => ['seat-in-group', 'seat-for-bloc'].includes(sentences[0].code));
  const hasSupport = ({ candidate, support }) => expect(exact(support)).toBe(supportOf(candidate));
  const exchanges = ({ joining, leaving }, id) => {
    const { instead } = whyNot(id);
    expect(joining.toSorted()).toEqual(instead.filter((other) => !members.includes(other)).toSorted());
    expect(named(leaving).filter((member) => instead.includes(member) || !members.includes(member))).toEqual([]);
  };
  const scores = ({ theirs, ours, gap }, id) => {
    near(ours, scoreOf(members));
    near(theirs ?? ours, scoreOf(whyNot(id).instead));
    if (gap) near(gap, scoreOf(members) - scoreOf(whyNot(id).instead));
  };
  const isImpossible = (_, id) =>
    expect(
      committeesMeeting(under(request, { axiom: bylaws.axiom ?? (bylaws.rule ? 'none' : 'jr') })).filter((others) =>
        others.includes(id),
      ),
    ).toEqual([]);
  const adds = (figure, id) => near(figure, scoreOf(members) - scoreOf(members.filter((member) => member !== id)));
  const holds = (id, attribute, value) =>
    [request.candidates.find((c) => c.id === id).attributes[attribute]].flat().includes(value);

  return {
    approvals: ({ support }, id) => hasSupport({ candidate: id, support }),
    'with-approvals': hasSupport,
    'with-figure': hasSupport,
    'required-seat': ({ who }) => expect(bylaws.include).toContain(who.data.candidate),
    'required-exclusion': ({ who }) => expect(bylaws.exclude).toContain(who.data.candidate),
    'required-limit'({ bound, limit, attribute, value, held, holders }) {
      const isIt = (one) => one.attribute === attribute && (one.value ?? value) === value && one[bound] === limit;
      expect(bylaws.constraints.some(isIt)).toBe(true);
      const seated = members.filter((member) => holds(member, attribute, value));
      expect(held).toBe(seated.length);
      expect(seated).toEqual(expect.arrayContaining(named(holders)));
    },
    'seats-for-value': ({ seats, value }) =>
      expect(members.filter((member) => holds(member, bylaws.balance.attribute, value))).toHaveLength(seats),
    'required-axiom': ({ bloc }, id) =>
      leavesShort(winners(whyNot(id).blockedBy.length > 0 ? { axiom: undefined } : NO_REQUIREMENTS), bloc.data),
    'seat-in-group': (_, id) =>
      expect([group.members.includes(id), group.members.every((member) => members.includes(member))]).toEqual([
        true,
        true,
      ]),
    'seat-bloc-of-first'({ bloc }, id) {
      const last = members.indexOf(seatedFirst.at(-1).id);
      const first = members.filter((member, place) => member !== id && place <= last);
      // An included member who follows may have been seated first too.
      if (!bylaws.include) leavesShort(first, bloc.data);
    },
    'seat-owed-to-axiom': (_, id) => expect(winners({ axiom: 'none' })).not.toContain(id),
    'seat-bloc': ({ bloc }, id) =>
      leavesShort(
        members.filter((member) => member !== id),
        bloc.data,
      ),
    'seat-score': ({ score }, id) => adds(score, id),
    'seat-split': ({ worth }, id) => adds(worth, id),
    'seat-coverage': ({ alone }, id) => adds(alone, id),
    'seat-points': ({ points }, id) => adds(points, id),
    'seat-won'({ number, votes, counted }, id) {
      expect(members[number - 1]).toBe(id);
      near(votes.data.votes, votesAt(number - 1, id));
      if (counted === 'whole') near(votes.data.votes, Number(supportOf(id)) / 1e30);
      if (counted === 'discounted')
        expect(ballots.some((ballot) => approves(ballot, id) && hits(ballot, members.slice(0, number - 1)))).toBe(true);
    },
    'seat-runner-up': ({ candidate, votes }, id) => near(votes, votesAt(members.indexOf(id), candidate)),
    'seat-swap-tied'(data, id) {
      this['seat-tied'](data, id);
    },
    'seat-tied'({ rivals }, id) {
      const place = members.indexOf(id);
      for (const rival of rivals) {
        expect(isAllowed(members.with(place, rival))).toBe(true);
        if (!committee.objective) near(votesAt(place, rival), votesAt(place, id));
        else if (bylaws.method !== 'extend') near(scoreOf(members.with(place, rival)), scoreOf(members));
      }
    },
    'seat-committees-tied'({ joining, leaving }) {
      const others = [...members.filter((member) => !leaving.includes(member)), ...joining];
      expect([others.length, isAllowed(others)]).toEqual([members.length, true]);
      near(scoreOf(others), scoreOf(members));
    },
    'seat-kept-out'({ who, obstacle }, id) {
      const place = members.indexOf(id);
      const others = members.with(place, who.data.candidate);
      if (obstacle !== 'method') expect(isAllowed(others)).toBe(false);
      if (obstacle === 'axiom') expect(justifies(request, others, bylaws.axiom === 'ejr+' ? request.k : 1)).toBe(false);
      if (!committee.objective)
        expect(votesAt(place, who.data.candidate) * (1 + 1e-9)).toBeGreaterThanOrEqual(votesAt(place, id));
      const naming = seats.filter(({ sentences }) =>
        sentences.some(({ code, data }) => code === 'seat-kept-out' && data.who.data.candidate === who.data.candidate),
      );
      expect(naming).toHaveLength(1);
    },
    'loss-excluded': ({ wouldWin }, id) =>
      expect(winners({ exclude: bylaws.exclude.filter((other) => other !== id) }).includes(id)).toBe(wouldWin),
    'loss-blocked': ({ count }, id) => expect(whyNot(id).blockedBy).toHaveLength(count),
    'loss-also-unrestricted': (_, id) => expect(winners(NO_REQUIREMENTS)).not.toContain(id),
    'loss-unrestricted': (_, id) => expect(winners(NO_REQUIREMENTS)).not.toContain(id),
    'loss-blocked-together': (_, id) =>
      expect([winners(NO_REQUIREMENTS).includes(id), whyNot(id).blockedBy]).toEqual([true, []]),
    'loss-tied-seat'({ rival, number }, id) {
      expect([members[number - 1], whyNot(id).reason]).toEqual([rival, 'tie']);
      near(votesAt(number - 1, id), votesAt(number - 1, rival));
    },
    'loss-tied-round': ({ number }, id) => expect(committee.rounds[number - 1].otherwise).toContain(id),
    'loss-stand-in': ({ rival }, id) =>
      expect(isAllowed(members.map((member) => (member === rival.data.candidate ? id : member)))).toBe(true),
    'loss-conflict': isImpossible,
    'loss-impossible': isImpossible,
    'loss-swap': exchanges,
    'loss-reserved': exchanges,
    'loss-to-group': ({ candidate }) => expect(group.members).toContain(candidate),
    'loss-passed-over': ({ number, candidate, rival }) =>
      expect(votesAt(number - 1, candidate) * (1 + 1e-9)).toBeGreaterThanOrEqual(
        votesAt(number - 1, rival.data.candidate),
      ),
    'loss-last-room'({ number, candidate, rival, theirs, own, outcome }) {
      near(theirs, votesAt(number - 1, rival.data.candidate));
      if (outcome !== 'unaffordable') near(own, votesAt(number - 1, candidate));
      if (outcome === 'behind') expect(Number(own)).toBeLessThan(Number(theirs));
    },
    'ballots-discounted': (_, id) =>
      expect(ballots.some((ballot) => approves(ballot, id) && hits(ballot, members))).toBe(true),
    'effect-imbalance': ({ ours, theirs }, id) =>
      expect([ours, theirs]).toEqual([members, whyNot(id).instead].map((set) => imbalanceOf(request, set))),
    ...Object.fromEntries(
      ['not-compared', 'same', 'score', 'coverage', 'approvals', 'points'].map((kind) => [`effect-${kind}`, scores]),
    ),
    'effect-tiny': (_, id) => near(scoreOf(whyNot(id).instead), scoreOf(members)),
  };
}

function* eachMessage(value) {
  if (Array.isArray(value)) for (const item of value) yield* eachMessage(item);
  if (!value?.code) return;
  yield value;
  yield* eachMessage(Object.values(value.data));
}

const RARE = [
  'seat-owed-to-axiom',
  'seat-for-bloc',
  'seat-kept-out',
  'seat-tied',
  'loss-tied-seat',
  'loss-stand-in',
  'loss-also-unrestricted',
  'loss-blocked-together',
  'loss-conflict',
  'required-axiom',
  'effect-imbalance',
];

test('every claim about a seat or a loser holds in a recount', () => {
  assertReaching(
    requests,
    (request) => {
      const answer = justify({ ...request, explain: true });
      if (!answer.committee.members) return {};
      const checks = checksOf(request, answer);
      expect(Object.keys(checks).filter((code) => !(code in reasons))).toEqual([]);
      const said = new Set();
      for (const { id, sentences, whyNot } of [...answer.committee.seats, ...answer.candidates]) {
        for (const { code, data } of eachMessage(sentences ?? whyNot?.sentences)) {
          said.add(code);
          checks[code]?.(data, id);
        }
      }
      return Object.fromEntries(RARE.map((code) => [code, said.has(code)]));
    },
    5,
  );
});

const codesOf = ({ sentences }) => sentences.map(({ code }) => code);

test.each(['seqpav', 'equal-shares', 'justifying-group'])('under %s, a loser by the tie order is told so', (rule) => {
  const ballots = weighted([15, 'p', 'q'], [13, 'r']);
  const { whyNot } = justify({ k: 2, ballots, committee: { rule }, explain: true }).candidates[1];
  expect(whyNot.reason).toBe('tie');
  expect(whyNot.message).not.toContain('against');
});

test('a figure with many decimals is not called discounted in the first round', () => {
  const ballots = weighted(['3.375', 'p'], ['1.625', 'q']);
  const { committee, candidates } = justify({ k: 1, ballots, committee: { rule: 'seqpav' }, explain: true });
  expect(committee.seats[0].sentences[0].data.counted).toBe('whole');
  expect(codesOf(candidates[1].whyNot)).not.toContain('ballots-discounted');
});

test('a tie between committees is worded as one', () => {
  const candidates = ['fx', 'fy', 'mx', 'my'].map((id) => ({ id, attributes: { sex: id[0], ward: id[1] } }));
  const constraints = ['sex', 'ward'].map((attribute) => ({ attribute, max: 1 }));
  const ballots = weighted([2, 'fx'], [4, 'fy'], [4, 'mx'], [6, 'my']);
  const { seats } = justify({ k: 2, candidates, ballots, committee: { rule: 'av', constraints } }).committee;
  expect(seats[1].explanation).toContain('A committee with fy and mx in place of fx and my scores the same.');
  expect(seats.flatMap(codesOf)).not.toContain('seat-tied');
});
