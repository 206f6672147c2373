import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isOptimizing, RULE_NAMES } from '../../src/rules/index.js';
import { assertReaching } from '../support/reaching.js';
import { electionsWithRequirements } from '../support/requirements.js';
import { justify } from '../support/tasks.js';

const requests = fc
  .tuple(
    electionsWithRequirements({ m: 7, n: 9, models: ['ic'], weights: ['none'] }),
    fc.noBias(fc.constantFrom(...RULE_NAMES.filter((rule) => !isOptimizing(rule)))),
    fc.boolean(),
  )
  .map(([request, rule, isBound]) => {
    const committee = { ...(isBound && request.committee), maximize: undefined, rule };
    return JSON.parse(JSON.stringify({ ...request, lots: undefined, committee }));
  });

const keyOf = (members) => members.toSorted().join();

function countWithFirst(request, first) {
  const place = ({ id }) => (first.includes(id) ? first.indexOf(id) : first.length);
  return justify({ ...request, candidates: request.candidates.toSorted((a, b) => place(a) - place(b)) }).committee;
}

/** Whether some tie order that starts with `first` elects others than `members`. It tries every way to break a tie. */
function canUpset(request, members, first = []) {
  const count = countWithFirst(request, first);
  if (first.some((id, i) => count.members[i] !== id)) return false;
  if (keyOf(count.members) !== keyOf(members)) return true;
  return count.rounds.some(
    ({ tiedWith }, i) =>
      i >= first.length && tiedWith.some((id) => canUpset(request, members, [...count.members.slice(0, i), id])),
  );
}

test('a tie is announced when another tie order elects others, and "otherwise" is what such an order elects', () => {
  assertReaching(
    requests,
    (request) => {
      const { members, seats, rounds } = justify({ ...request, explain: true }).committee;
      if (!members) return {};
      rounds.forEach(({ otherwise, tiedWith }, i) => {
        if (!otherwise) return;
        expect(tiedWith).toContain(otherwise[i]);
        expect(otherwise.slice(0, i)).toEqual(members.slice(0, i));
        expect(keyOf(otherwise)).not.toBe(keyOf(members));
        expect(countWithFirst(request, otherwise).members).toEqual(otherwise);
      });
      const isNamed = seats.some(({ tiedCount }) => tiedCount > 0);
      const isFound = rounds.some(({ otherwise }) => otherwise);
      if (!isNamed) expect(isFound).toBe(canUpset(request, members));
      return {
        hidden: isFound && !isNamed,
        harmless: !isFound && !isNamed && rounds.some(({ tiedCount }) => tiedCount > 0),
      };
    },
    3,
  );
}, 120_000);

test('an upset that takes two ties is found', () => {
  const ballots = [['a', 'b', 'c'], [], ['d'], ['b'], [], ['d', 'c', 'e', 'f'], [], ['g', 'b', 'd', 'e']];
  const request = { k: 5, ballots, committee: { rule: 'seqphragmen' }, candidates: [...'agbdcef'], explain: true };
  const { members, seats, rounds } = justify(request).committee;
  expect(members).toEqual([...'bdcea']);
  expect(seats.flatMap(({ tiedWith }) => tiedWith)).toEqual([]);
  expect(rounds[0].otherwise[0]).toBe('d');
});

test('many harmless ties leave the explanation whole', () => {
  const ballots = Array.from({ length: 30 }, (_, i) => ({ approves: [`c${i}`], weight: i < 20 ? 2 : 1 }));
  const request = { k: 20, ballots, committee: { rule: 'equal-shares' }, explain: true, timeLimitMs: 60_000 };
  const { committee, warnings } = justify(request);
  expect(committee.rounds.filter(({ otherwise }) => otherwise)).toEqual([]);
  expect(warnings).toEqual([]);
});
