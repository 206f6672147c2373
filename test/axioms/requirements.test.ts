import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../src/random.js';
import { elections } from '../support/elections.js';
import { idsOf, justifies, subsets } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { LATE, refusalOf, run } from '../support/tasks.js';

const WARDS = ['east', 'north', 'west'];

const requests = fc.tuple(elections({ m: 8 }), fc.noBias(fc.nat())).map(([election, seed]) => {
  const random = new Random(seed);
  const ids = idsOf(election);
  const candidates = ids.map((id, i) => ({ id, attributes: { ward: WARDS[i < 3 ? i : random.below(2)] } }));
  const [included, excluded] = random.sample(ids, 2);
  const committee = {
    axiom: [undefined, 'jr', 'ejr+', 'none'][random.below(4)],
    include: [included],
    exclude: [excluded],
    constraints: [
      { attribute: 'ward', value: 'east', min: random.below(3) },
      { attribute: 'ward', max: 1 + random.below(4) },
    ],
    balance: { attribute: 'ward' },
  };
  return { ...election, candidates, committee, members: random.sample(ids, election.k - Number(random.next() < 0.2)) };
});

function verdictsOn(request, members) {
  const { axiom = 'jr', include, exclude, constraints } = request.committee;
  const seats = WARDS.map(
    (ward) =>
      request.candidates.filter(({ id, attributes }) => attributes.ward === ward && members.includes(id)).length,
  );
  const hard = {
    '/k': members.length === request.k,
    '/committee/include/0': members.includes(include[0]),
    '/committee/exclude/0': !members.includes(exclude[0]),
    '/committee/constraints/0': seats[0] >= constraints[0].min,
    '/committee/constraints/1': Math.max(...seats) <= constraints[1].max,
    '/committee/axiom': justifies(request, members, { none: 0, jr: 1, 'ejr+': request.k }[axiom]),
  };
  const imbalance = Math.max(...seats) - Math.min(...seats);
  return { hard, seats, imbalance, isAllowed: Object.values(hard).every(Boolean) };
}

test('each requirement is judged as its definition says', () => {
  assertReaching(
    requests,
    (request) => {
      const { requirements } = run('verify', { ...request, axioms: ['jr'] });
      const { hard, seats, imbalance } = verdictsOn(request, request.members);
      const beats = (members) => {
        const rival = verdictsOn(request, members);
        return rival.isAllowed && rival.imbalance < imbalance;
      };
      const expected = { ...hard, '/committee/balance': !subsets(idsOf(request), request.k).some(beats) };
      if (!['jr', 'ejr+'].includes(request.committee.axiom)) delete expected['/committee/axiom'];
      expect(Object.fromEntries(requirements.map(({ pointer, holds }) => [pointer, holds]))).toEqual(expected);
      const balance = requirements.at(-1);
      expect(balance).toMatchObject({ imbalance, seats: WARDS.map((value, i) => ({ value, seats: seats[i] })) });
      if (!balance.holds) expect(beats(balance.moreEven)).toBe(true);
      return {
        ...Object.fromEntries(requirements.map(({ pointer, holds }) => [`${pointer} fails`, !holds])),
        'an imbalance is proved least': balance.holds && imbalance > 1,
      };
    },
    3,
  );
});

const person = (gender) => (id) => ({ id, attributes: { gender } });
const board = {
  k: 2,
  candidates: [...['Amir', 'Bruno'].map(person('male')), ...['Dana', 'Elif'].map(person('female'))],
  ballots: [['Amir', 'Bruno']],
  members: ['Amir', 'Bruno'],
};

test('two men pass the axioms, and fail where a woman is required', () => {
  const committee = { rule: 'av', constraints: [{ attribute: 'gender', value: 'female', min: 1 }] };
  const { axioms, requirements, warnings } = run('verify', { ...board, committee });
  expect(axioms['ejr+'].holds).toBe(true);
  expect(requirements[1]).toEqual({
    demand: [expect.objectContaining({ code: expect.any(String) })],
    sentences: [
      {
        code: 'verify-values',
        data: { values: [{ code: 'verify-value-seats', data: { value: 'female', seats: 0 } }] },
      },
    ],
    pointer: '/committee/constraints/0',
    requirement: 'give at least 1 seat to candidates whose "gender" is "female"',
    holds: false,
    message: '"female" has 0 seats.',
    seats: [{ value: 'female', seats: 0 }],
  });
  expect(warnings.map(({ code }) => code)).toContain('rule-not-judged');
  expect(run('verify', board).requirements).toBeUndefined();
});

test('out of time, a balance is undecided', () => {
  const { requirements } = run('verify', { ...board, committee: { balance: { attribute: 'gender' } } }, LATE);
  expect(requirements.at(-1)).toMatchObject({ holds: null, imbalance: 2 });
});

test('an unknown attribute is refused', () => {
  const committee = { constraints: [{ attribute: 'age', min: 1 }] };
  expect(refusalOf(() => run('verify', { ...board, committee })).pointer).toBe('/committee/constraints/0/attribute');
});
