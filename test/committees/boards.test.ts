import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src/random.js';
import { RULE_NAMES } from '../../src/rules/index.js';
import { countBoard, boardElections } from '../support/boards.js';
import { assertReaching } from '../support/reaching.js';
import { codesOf, justify, refusalOf, run } from '../support/tasks.js';

const under = (request, changes) =>
  JSON.parse(JSON.stringify({ ...request, committee: { ...request.committee, ...changes } }));
const sorted = (members) => members && members.toSorted();
const weighted = (...ballots) => ballots.map(([weight, ...approves]) => ({ approves, weight }));
const termsIn = ({ seats }) => Object.fromEntries(seats.map(({ id, term }) => [id, term]));

test('a board has the members, the empty seats and the terms that brute force gives', () => {
  assertReaching(
    boardElections(),
    (request) => {
      const answer = justify(request);
      const { committee } = answer;
      const truth = countBoard(request);
      expect(sorted(committee.members)).toEqual(sorted(truth.members));
      expect([committee.belowMinimum, committee.vacant]).toEqual([truth.belowMinimum, truth.vacant]);
      expect(codesOf(answer).includes('sitting-over-limit')).toBe(truth.isOverLimit);
      if (!truth.members) return { conflictWithMinimum: committee.conflict.includes('/committee/minSupport') };
      if (request.committee.terms) expect(termsIn(committee)).toEqual(truth.terms);
      const { members } = committee;
      expect(run('verify', { ...request, members }).requirements.filter(({ holds }) => !holds)).toEqual([]);
      const { k, candidates, ballots, quota, emptyBallots } = request;
      const claim = { k, candidates, ballots, quota, emptyBallots, committee: request.committee };
      expect(run('check', { ...claim, certificate: answer.group.certificate }).valid).toBe(true);
      return {
        emptySeats: truth.vacant > 0 && members.length > 0,
        nobodyElected: members.length === 0,
        sittingPastLimit: truth.isOverLimit,
        termTie: codesOf(answer).includes('term-tie'),
      };
    },
    4,
  );
});

test('reasons and substitutes are what brute force gives for the changed request', () => {
  assertReaching(
    boardElections(),
    (request) => {
      const { committee, candidates } = justify({ ...request, explain: true });
      if (!committee.members) return {};
      const { include = [], exclude = [], minSupport } = request.committee;
      const losers = candidates.filter(
        ({ id }) => !committee.members.includes(id) && id !== minSupport?.aboveCandidate,
      );
      expect(candidates.filter(({ whyNot }) => whyNot)).toEqual(losers);
      const lifted = minSupport && countBoard(request, { isLifted: true }).members;
      for (const { id, whyNot } of losers) {
        const instead = exclude.includes(id) ? null : countBoard(under(request, { include: [...include, id] })).members;
        expect(sorted(whyNot.instead)).toEqual(sorted(instead));
        expect(whyNot.blockedBy.includes('/committee/minSupport')).toBe(lifted?.includes(id) ?? false);
        expect(whyNot.reason === 'minimum').toBe(!exclude.includes(id) && (committee.belowMinimum ?? []).includes(id));
        expect(whyNot.message).not.toMatch(/undefined|NaN|Infinity/);
      }
      for (const { id, substitute } of committee.seats) {
        const staying = committee.members.filter((member) => member !== id);
        const after = countBoard(under(request, { include: staying }), {
          leaving: id,
          seats: committee.members.length,
        });
        expect(substitute).toBe(after.members?.find((member) => !staying.includes(member)) ?? null);
      }
      return {
        blockedByMinimum: losers.some(({ whyNot }) => whyNot.blockedBy.includes('/committee/minSupport')),
        substitute: committee.seats.some(({ substitute }) => substitute !== null),
      };
    },
    2,
  );
});

test('under every rule, a minimum is the same as withdrawing those who miss it', () => {
  const ways = [
    ...RULE_NAMES.map((rule) => ({ rule })),
    ...['auto', 'ilp'].map((method) => ({ rule: undefined, axiom: 'jr', method })),
  ];
  fc.assert(
    fc.property(boardElections(), fc.nat(), (drawn, seed) => {
      const way = ways[new Random(seed).below(ways.length)];
      const request = under(drawn, { ...way, constraints: undefined, balance: undefined, terms: undefined });
      const { committee, election } = justify({ ...request, explain: true });
      const { minSupport, exclude = [] } = request.committee;
      fc.pre(committee.members?.length > 0 && minSupport !== undefined && request.emptyBallots !== 'ignore');
      const struck = [...committee.belowMinimum, minSupport.aboveCandidate];
      const candidates = request.candidates.map((c) => (struck.includes(c.id) ? { ...c, withdrawn: true } : c));
      const plain = justify(under({ ...request, k: election.k, candidates }, { minSupport: undefined, exclude }));
      expect([committee.members, committee.rounds?.map(({ votes }) => votes), election.digest]).toEqual([
        plain.committee.members,
        plain.committee.rounds?.map(({ votes }) => votes),
        plain.election.digest,
      ]);
    }),
  );
});

describe('a small board', () => {
  const people = { ada: 'mill', ben: 'mill', cy: 'dock', di: 'farm', old: 'mill' };
  const board = {
    k: 2,
    candidates: [
      ...Object.entries(people).map(([id, employer]) => ({ id, attributes: { employer }, sitting: id === 'old' })),
      'None of the above',
    ],
    ballots: weighted([9, 'ada', 'ben', 'old'], [2, 'ada'], [5, 'cy'], [1, 'di'], [3, 'None of the above']),
    explain: true,
  };
  const whyNot = (committee, id) => justify({ ...board, committee }).candidates.find((c) => c.id === id).whyNot;

  test.each([
    [{ atLeast: 4 }, 'Winning takes at least 4 approvals, which is 3 more.'],
    [{ aboveShare: 0.125 }, 'more than 12.5% of the votes, so more than 2.5: they were 1.5 short'],
    [{ aboveShare: 0.05 }, 'so more than 1: exactly that is not enough'],
    [{ aboveCandidate: 'None of the above' }, 'than the 3 of None of the above: they had 2 fewer'],
  ])('under %j, a candidate is told how far short they fell', (minSupport, words) => {
    expect(whyNot({ rule: 'av', minSupport }, 'di')).toMatchObject({
      reason: 'minimum',
      message: expect.stringContaining(words),
    });
  });

  test('a cap names the sitting member who counts towards it', () => {
    expect(whyNot({ rule: 'av', constraints: [{ attribute: 'employer', max: 2 }] }, 'ben').message).toContain(
      'At most 2 seats may go to candidates whose employer is mill, and 1 went to ada (11 approvals). The sitting member old counts towards that.',
    );
  });

  test('a member is told why their term is shorter', () => {
    const terms = ['long', 'short'].map((name) => ({ name, seats: 1 }));
    const { seats } = justify({ ...board, committee: { rule: 'av', terms } }).committee;
    expect(seats[1].explanation).toContain(
      '"short", for place 2 among the members by approvals, since only the first place has a better term.',
    );
    const { k, candidates, ballots } = board;
    const { results } = run('compare', { k, candidates, ballots, rules: ['av', 'seqpav'], committee: { terms } });
    expect(results.map((result) => result.terms)).toEqual([
      { ada: 'long', ben: 'short' },
      { ada: 'long', cy: 'short' },
    ]);
  });

  test('a relaxation counts the sitting members', () => {
    const committee = { rule: 'av', include: ['ada'], constraints: [{ attribute: 'employer', value: 'mill', max: 1 }] };
    expect(justify({ ...board, committee }).committee.relaxation).toMatchObject({
      distance: 1,
      changes: [{ from: 1, to: 2 }],
    });
  });

  test.each([
    [{ terms: [{ name: 'long', seats: 3 }] }, '/committee/terms'],
    [{ terms: ['long', 'long'].map((name) => ({ name, seats: 1 })) }, '/committee/terms/1/name'],
    [{ include: ['old'] }, '/committee/include/0'],
    [{ minSupport: {} }, '/committee/minSupport'],
    [{ minSupport: { aboveCandidate: 'zed' } }, '/committee/minSupport/aboveCandidate'],
    [{ minSupport: { aboveShare: 50 } }, '/committee/minSupport/aboveShare'],
    [{ minSupport: { aboveShare: '-0.1' } }, '/committee/minSupport/aboveShare'],
    [{ minSupport: { aboveCandidate: 'cy' }, include: ['cy'] }, '/committee/include/0'],
  ])('%j is refused at %s', (committee, pointer) => {
    expect(refusalOf(() => justify({ ...board, committee }))).toMatchObject({ kind: 'meaning', pointer });
  });
});

test('a tie is announced only where it changes a term', () => {
  const ballots = weighted([4, 'a'], [4, 'b'], [2, 'a', 'c'], [2, 'b', 'd'], [1, 'c']);
  const request = (seats) => ({
    k: 3,
    ballots,
    committee: {
      rule: 'pav',
      terms: [
        { name: 'long', seats },
        { name: 'short', seats: 3 - seats },
      ],
    },
  });
  expect([1, 2].map((seats) => codesOf(justify(request(seats))).includes('term-tie'))).toEqual([true, false]);
});

test.each([
  ['None of the above', true],
  ['[None Of These Candidates]', true],
  ['re-open nominations', true],
  ['RON', true],
  ['Keiner der Genannten', true],
  ['Ron', false],
  ['Nona Blanken', false],
])('a seat for %s seems to be for nobody: %s', (name, warns) => {
  const answer = justify({ k: 2, candidates: [{ id: 'a', name }, 'b'], ballots: [['a']] });
  expect(codesOf(answer)).toEqual(['no-support', ...(warns ? ['none-of-the-above'] : [])]);
});
