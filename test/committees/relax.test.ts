import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { Random } from '../../src/random.js';
import { assertReaching } from '../support/reaching.js';
import { committeesMeeting, electionsWithRequirements } from '../support/requirements.js';
import { afterChecks, codesOf, justify } from '../support/tasks.js';

const held = ({ attributes }, attribute) => [attributes[attribute] ?? []].flat();
const valuesOf = ({ candidates }, attribute) => [...new Set(candidates.flatMap((c) => held(c, attribute)))];
const under = (request, constraints) => ({ ...request, committee: { ...request.committee, constraints } });

function missedBy(request, members) {
  const seated = request.candidates.filter(({ id }) => members.includes(id));
  return request.committee.constraints
    .flatMap(({ attribute, value, min = 0, max = Infinity }) =>
      (value ? [value] : valuesOf(request, attribute)).map((each) => {
        const seats = seated.filter((c) => held(c, attribute).includes(each)).length;
        return Math.max(0, min - seats, seats - max);
      }),
    )
    .reduce((a, b) => a + b, 0);
}

const leastDistance = (request) =>
  Math.min(...committeesMeeting(under(request, [])).map((members) => missedBy(request, members)));

const strictElections = fc.tuple(electionsWithRequirements(), fc.noBias(fc.nat())).map(([request, seed]) => {
  const random = new Random(seed);
  const any = (items) => items[random.below(items.length)];
  const constraints = range(1 + random.below(4)).map(() => {
    const [attribute, seats] = [any(['gender', 'topic']), random.below(request.k + 2)];
    const bounds = any([{ min: seats }, { max: seats >> 1 }, { min: seats, max: seats }]);
    return { attribute, value: any([undefined, any(valuesOf(request, attribute))]), ...bounds };
  });
  const rule = any([{}, { rule: any(['pav', 'seqphragmen']), maximize: undefined, axiom: any(['none', 'jr']) }]);
  return JSON.parse(JSON.stringify({ ...request, committee: { ...request.committee, ...rule, constraints } }));
});

test('the relaxation is the least, and sending it back elects its members', () => {
  assertReaching(
    strictElections,
    (request) => {
      const { relaxation } = justify(request).committee;
      const least = leastDistance(request);
      if (least === 0 || least === Infinity) {
        expect(relaxation).toBeUndefined();
        return { feasible: least === 0, futile: least > 0 };
      }
      const { distance, members, changes, constraints } = relaxation;
      expect([distance, missedBy(request, members)]).toEqual([least, least]);
      expect(changes.reduce((total, { from, to }) => total + Math.abs(from - to), 0)).toBe(least);
      for (const { pointer, attribute, bound, from } of changes)
        expect(request.committee.constraints[pointer.split('/').at(-1)]).toMatchObject({ attribute, [bound]: from });
      const allowed = committeesMeeting(under(request, constraints));
      expect(allowed.map((other) => other.toSorted())).toContainEqual(members.toSorted());
      for (const other of allowed) expect(missedBy(request, other)).toBe(least);
      expect(justify(under(request, constraints)).committee.members).toEqual(members);
      return {
        both: new Set(changes.map(({ bound }) => bound)).size === 2,
        spelledOut: constraints.length > request.committee.constraints.length,
      };
    },
    3,
  );
});

test('out of time, a relaxation is still the least, or a warning stands in for it', () => {
  assertReaching(
    fc.tuple(strictElections, fc.noBias(fc.nat(30))),
    ([request, checks]) => {
      const answer = afterChecks(checks, () => justify(request));
      const { status, relaxation } = answer.committee;
      const [least, warned] = [leastDistance(request), codesOf(answer).includes('relaxation-not-proved')];
      if (relaxation) expect([relaxation.distance, missedBy(request, relaxation.members)]).toEqual([least, least]);
      else if (status === 'infeasible' && !warned) expect(least).toBe(Infinity);
      return { warned, given: relaxation !== undefined };
    },
    2,
  );
});

const inRegions = (k, regions, constraint) => ({
  k,
  candidates: regions.map((region, i) => ({ id: `c${i}`, attributes: { region } })),
  ballots: regions.map((_, i) => ({ approves: [`c${i}`], weight: 100 + i })),
  committee: { rule: 'av', constraints: [{ attribute: 'region', ...constraint }] },
});

test.each([
  [
    { max: 1 },
    '4 values of "region" with at most 1 seat each fill 4 of 7 seats.',
    '3 seats: raise the maximum from 1 to 2 for each of "region" "e", "s", "w".',
  ],
  [
    { min: 2 },
    '4 values of "region" with at least 2 seats each need 8 seats, and the committee has 7.',
    '1 seat: lower the minimum from 2 to 1 for "region" "n".',
  ],
  [
    { value: 'n', min: 3 },
    'Only 2 candidates have "region" "n", for at least 3 seats.',
    '1 seat: lower the minimum from 3 to 2 for "region" "n".',
  ],
  [
    { value: 'n', max: 0 },
    'With at most 0 seats for "region" "n", the candidates fill 6 of 7 seats.',
    '1 seat: raise the maximum from 0 to 1 for "region" "n".',
  ],
])('the message for %j has the figures, and favours the most approved', (constraint, cause, cure) => {
  const { message } = justify(inRegions(7, [...'nneessww'], constraint)).committee.relaxation;
  expect(message).toBe(`${cause} The least change that allows a committee is ${cure}`);
});

test('three regions get a second seat, though one has all the most approved', () => {
  const { changes } = justify(inRegions(7, [...'nneesswwww'], { max: 1 })).committee.relaxation;
  expect(changes.map(({ value, to }) => value + to)).toEqual(['e2', 's2', 'w2']);
});

test('constraints that no request could hold are left out with a warning', () => {
  const answer = justify(inRegions(1, range(501).map(String), { max: 0 }));
  expect(answer.committee.relaxation).toMatchObject({ distance: 1, members: ['c500'] });
  expect(answer.committee.relaxation.constraints).toBeUndefined();
  expect(codesOf(answer)).toContain('relaxation-too-long');
});
