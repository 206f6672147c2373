import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildElection } from '../../src/election/build.js';
import { withdraw } from '../../src/election/strike.js';
import { RULE_NAMES } from '../../src/rules/index.js';
import { assertReaching } from '../support/reaching.js';
import { electionsWithRequirements, optimalCommittees } from '../support/requirements.js';
import { afterChecks, codesOf, justify } from '../support/tasks.js';

const under = (request, changes) =>
  JSON.parse(JSON.stringify({ ...request, committee: { ...request.committee, ...changes } }));
const sorted = (members) => members && members.toSorted();
const weighted = (...ballots) => ballots.map(([weight, ...approves]) => ({ approves, weight }));
const without = (request, id) => ({
  ...request,
  candidates: request.candidates.map((c) => (c.id === id ? { ...c, withdrawn: true } : c)),
});

const WAYS = [
  ...RULE_NAMES.flatMap((rule) => [
    { rule, maximize: undefined },
    { rule, maximize: undefined, axiom: undefined },
  ]),
  ...['auto', 'auto', 'auto', 'ilp', 'extend'].flatMap((method) => [{ method }, { method, maximize: undefined }]),
];
const requests = fc
  .tuple(electionsWithRequirements(), fc.noBias(fc.constantFrom(...WAYS)), fc.boolean())
  .map(([request, way, ignores]) => ({
    ...under(request, way),
    ...(ignores &&
      request.ballots.some((b) => (b.approves ?? b).length > 1 && Number(b.weight ?? 1) > 0) && {
        emptyBallots: 'ignore',
      }),
  }));

/** By enumeration where the tests have it, and otherwise by a plain request, which other tests hold to the definitions. */
function winners(request) {
  const { maximize, method } = request.committee;
  if (maximize && method !== 'extend' && request.emptyBallots !== 'ignore')
    return optimalCommittees(request)[0] ?? null;
  return justify(request).committee.members;
}

function drops({ committee }) {
  const each = (field) =>
    (committee[field] ?? []).map((_, i) => [`/committee/${field}/${i}`, { [field]: committee[field].toSpliced(i, 1) }]);
  const whole = (field) => (committee[field] ? [[`/committee/${field}`, { [field]: undefined }]] : []);
  return [...whole('axiom'), ...each('include'), ...each('exclude'), ...each('constraints'), ...whole('balance')];
}

test('blockedBy and instead are what counting again gives', () => {
  assertReaching(
    requests,
    (request) => {
      const { committee, candidates } = justify({ ...request, explain: true });
      expect(committee.members).toEqual(justify(request).committee.members);
      if (!committee.members) return {};
      const { include = [], exclude = [] } = request.committee;
      const dropped = drops(request).map(([pointer, change]) => [pointer, winners(under(request, change))]);
      const losers = candidates.filter(({ id }) => !committee.members.includes(id));
      expect(candidates.filter(({ whyNot }) => whyNot)).toEqual(losers);
      for (const { id, whyNot } of losers) {
        expect(whyNot.blockedBy).toEqual(
          dropped.filter(([, members]) => members?.includes(id)).map(([pointer]) => pointer),
        );
        const instead = exclude.includes(id) ? null : winners(under(request, { include: [...include, id] }));
        expect(sorted(whyNot.instead ?? null)).toEqual(sorted(instead));
        expect(whyNot.message).toContain(id);
        expect(whyNot.message).not.toMatch(/undefined|NaN|Infinity|score -\S+ less/);
      }
      for (const { explanation } of committee.seats) expect(explanation).not.toMatch(/undefined|NaN|Infinity|NONE/);
      const some = (holds) => losers.some(({ whyNot }) => holds(whyNot));
      const by = (field) => some(({ blockedBy }) => blockedBy.some((pointer) => pointer.includes(field)));
      return {
        ...Object.fromEntries(['include', 'exclude', 'constraints', 'balance'].map((field) => [field, by(field)])),
        impossible: some(({ message }) => message.includes('No committee with')),
        tie: some(({ message }) => message.includes('Ties go')),
      };
    },
    2,
  );
}, 120_000);

test('a substitute is who comes in when the member withdraws and the others are included', () => {
  assertReaching(
    requests,
    (request) => {
      const { members, seats } = justify({ ...request, explain: true }).committee;
      const found = [];
      for (const { id, substitute } of seats) {
        // A request cannot keep a limit on a value that nobody holds any more.
        const values = (c) => Object.values(c.attributes).flat();
        const rest = request.candidates.filter((c) => c.id !== id).flatMap(values);
        if (values(request.candidates.find((c) => c.id === id)).some((value) => !rest.includes(value))) continue;
        const include = members.filter((member) => member !== id);
        const after = justify(under(without(request, id), { include })).committee.members;
        expect(substitute ?? null).toBe(after && after.find((member) => !include.includes(member)));
        found.push(substitute);
      }
      return { nobody: found.includes(null), somebody: found.some(Boolean) };
    },
    2,
  );
}, 120_000);

test('a withdrawal gives the election that would have been built without the candidate', () => {
  fc.assert(
    fc.property(requests, fc.nat(), (request, seed) => {
      const { election } = buildElection(request);
      fc.pre(election.candidates.length > election.k);
      const leaving = seed % election.candidates.length;
      const built = buildElection(without(request, election.candidates[leaving].id)).election;
      expect(withdraw(election, leaving)).toEqual(built);
    }),
  );
});

const club = {
  k: 3,
  candidates: [
    ['a', 'Ada', 'hill'],
    ['b', 'Ben', 'hill'],
    ['c', 'Cy', 'hill'],
    ['d', 'Di', 'port'],
    ['e', 'Eve', 'port'],
  ].map(([id, name, ward]) => ({ id, name, attributes: { ward } })),
  ballots: weighted([30, 'a', 'b', 'c'], [5, 'a', 'b'], [2, 'a'], [9, 'd', 'e']),
  explain: true,
};
const capped = { rule: 'av', constraints: [{ attribute: 'ward', max: 2 }] };

test.each([
  [
    capped,
    'c',
    'At most 2 seats may go to candidates whose ward is hill, and they went to Ada (37 approvals) and Ben (35).',
  ],
  [capped, 'c', 'With Cy in place of Ben (35 approvals), the committee would have 5 approvals less: 76 against 81.'],
  [capped, 'e', 'the same, 81. Ties go to whoever comes first in the order of the candidates.'],
  [
    { ...capped, rule: 'seqpav' },
    'c',
    'Round 2 was the last with room for Cy, and went to Ben (35 approvals) with 17.5 votes against 15.',
  ],
  [
    { rule: 'av', constraints: [{ attribute: 'ward', value: 'port', min: 1 }] },
    'c',
    'At least 1 seat must go to candidates whose ward is port, and it went to Di',
  ],
  [
    { rule: 'av', balance: { attribute: 'ward' } },
    'c',
    'as evenly as possible by ward, which gave 2 for hill and 1 for port',
  ],
  [{ rule: 'av', include: ['e'] }, 'c', 'The organiser required a seat for Eve (9 approvals).'],
  [{ rule: 'av', exclude: ['c'] }, 'c', 'was excluded by the organiser, and would otherwise have won a seat.'],
  [{ ...capped, include: ['e'] }, 'c', 'several requirements together'],
  [
    { ...capped, include: ['a', 'b'] },
    'c',
    'No committee with Cy can include Ada, include Ben and give at most 2 seats',
  ],
])('under %j, %s is told: %s', (committee, id, words) => {
  expect(justify({ ...club, committee }).candidates.find((c) => c.id === id).whyNot.message).toContain(words);
});

test('the axiom is named with its bloc, to the loser and for the winner', () => {
  const ballots = weighted([60, 'a', 'b', 'c'], [40, 'd']);
  const { candidates, committee } = justify({ k: 3, ballots, committee: { rule: 'av', axiom: 'jr' }, explain: true });
  const bloc = 'supporters of d with a weight of 40, enough for 1 seat, would have no member';
  expect(candidates[2].whyNot).toMatchObject({
    blockedBy: ['/committee/axiom'],
    message: expect.stringContaining(bloc),
  });
  expect(committee.seats[2].explanation).toContain(bloc);
});

test('a limit on a value stays when its only holder withdraws', () => {
  const committee = { rule: 'av', constraints: [{ attribute: 'ward', min: 1 }] };
  const { seats } = justify({ ...without(club, 'e'), committee }).committee;
  expect(seats.map(({ substitute }) => substitute)).toEqual(['c', 'c', null]);
});

test.each(['pav', 'seqphragmen', undefined])('under %s, what time cuts short is left out, never guessed', (rule) => {
  const request = under(club, { ...capped, rule });
  const whole = justify(request);
  let partial = 0;
  for (let checks = 0; checks < 150; checks++) {
    const answer = afterChecks(checks, () => justify(request));
    if (!answer.committee.members) continue;
    const given = [...answer.candidates.map((c) => c.whyNot), ...answer.committee.seats.map((s) => s.substitute)];
    const wanted = [...whole.candidates.map((c) => c.whyNot), ...whole.committee.seats.map((s) => s.substitute)];
    const facts = (item) => (item?.message ? [item.blockedBy, item.instead] : item);
    given.forEach((item, i) => item === undefined || expect(facts(item)).toEqual(facts(wanted[i])));
    if (given.every((item, i) => (item === undefined) === (wanted[i] === undefined))) continue;
    expect(codesOf(answer)).toContain('explanation-incomplete');
    partial += given.some((item) => item !== undefined);
  }
  expect(partial).toBeGreaterThan(0);
});

test('the result goes out as a draft before it is explained', () => {
  const drafts = [];
  const { committee } = justify({ ...club, committee: capped }, { onDraft: (draft) => drafts.push(draft) });
  expect(drafts.at(-1).committee.members).toEqual(committee.members);
  expect(codesOf(drafts.at(-1))).toContain('explanation-incomplete');
});
