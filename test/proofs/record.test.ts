import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { Random } from '../../src/random.js';
import { MAXIMIZED_NAMES, RULE_NAMES } from '../../src/rules/index.js';
import { subsets } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { asJson, check, isTrue, recordOf, requestsBy, winnersOf } from '../support/records.js';
import { afterChecks, codesOf, justify, refusalOf } from '../support/tasks.js';

const EXACT = [...RULE_NAMES.map((rule) => ({ rule })), ...MAXIMIZED_NAMES.map((maximize) => ({ maximize }))];
const INEXACT = [{}, { method: 'ilp' }, { method: 'extend' }, { method: 'extend', maximize: 'coverage' }];
const exactRequests = fc.oneof(...EXACT.map(requestsBy));
const randoms = fc.noBias(fc.nat());

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/record-1-${name}.json`, 'utf8'));
const shuffled = (random, items) => random.sample(items, items.length);
const anyOf = (random, items) => items[random.below(items.length)];

describe('a true record', () => {
  test.each([...EXACT, ...INEXACT])('under %j', (choice) => {
    const property = ([request, seed]) => {
      const { members, status } = justify(request).committee;
      if (status === 'unknown') {
        expect(refusalOf(() => recordOf(request)).code).toBe('undecided');
        return {};
      }
      const [record, winners] = [recordOf(request), winnersOf(request)];
      expect(record.members).toEqual(members);
      expect(check(record)).toMatchObject({ valid: true, proved: winners !== undefined });
      if (winners !== undefined) expect(members && members.toSorted()).toEqual(winners);
      expect(justify(record.request).committee.members).toEqual(members);
      expect(recordOf({ ...request, ballots: shuffled(new Random(seed), request.ballots) })).toEqual(record);

      const isProofNeeded = record.proof.refutations.length > 0;
      const proved = winners !== undefined && !isProofNeeded;
      expect(check({ ...record, proof: undefined })).toMatchObject({ valid: true, proved });
      const { lots, candidates, quota, emptyBallots } = request;
      return {
        ...(choice.method !== 'extend' && { infeasible: !members, isProofNeeded }),
        lots: lots !== undefined,
        withdrawn: candidates.some(({ withdrawn }) => withdrawn),
        droop: quota === 'droop',
        ignored: emptyBallots === 'ignore',
      };
    };
    assertReaching(fc.tuple(requestsBy(choice), randoms), property, 0.3);
  });

  test('may merge weights into more digits than any one of them has', () => {
    const ballots = ['9'.repeat(80), '9'.repeat(80), `0.${'1'.repeat(79)}`].map((weight) => ({
      approves: ['a'],
      weight,
    }));
    expect(check(recordOf({ k: 1, ballots: [...ballots, ['b']], committee: { rule: 'av' } })).proved).toBe(true);
  });

  test('names the algorithm of the group only where it bears on the result', () => {
    const request = { k: 1, ballots: [['a']], algorithm: 'greedy-cc' };
    expect(recordOf(request).request.algorithm).toBe('greedy-cc');
    expect(recordOf({ ...request, committee: { rule: 'pav' } }).request).not.toHaveProperty('algorithm');
  });

  test.each(['pav', 'equal-shares'])('of version 1 under %s stays proved', (rule) => {
    const record = fixture(rule);
    const { valid, proved, checks } = check(record);
    expect([valid, proved, isTrue(record)]).toEqual([true, true, true]);
    expect(JSON.stringify(checks)).toContain(rule === 'pav' ? 'more evenly balanced' : 'passed over');
    expect(check({ ...record, proof: undefined })).toMatchObject({ valid: true, proved: false });
  });
});

/** Each changes a copy of a record's request. */
const OTHER_REQUESTS = {
  rule({ committee }, random) {
    Object.assign(committee, { rule: undefined, maximize: undefined }, anyOf(random, EXACT));
    if (committee.maximize && committee.axiom === 'none') committee.axiom = 'jr';
  },
  axiom: ({ committee }, random) => (committee.axiom = anyOf(random, ['none', 'jr', 'ejr+'])),
  fewerRequirements: ({ committee }, random) =>
    delete committee[
      anyOf(
        random,
        ['include', 'exclude', 'constraints', 'balance'].filter((name) => name in committee),
      )
    ],
  otherLimit: ({ committee }, random) =>
    (committee.constraints = [{ attribute: 'topic', [anyOf(random, ['min', 'max'])]: random.below(4) }]),
  otherBalance: ({ committee }, random) => (committee.balance = { attribute: anyOf(random, ['gender', 'topic']) }),
  k: (request, random) => (request.k += anyOf(random, [-1, 1])),
  weight: ({ ballots }, random) => (anyOf(random, ballots).weight = String(1 + random.below(2000))),
  ballot: ({ ballots, candidates }, random) => ballots.push({ approves: [anyOf(random, candidates).id], weight: '3' }),
  order: (request, random) => (request.candidates = shuffled(random, request.candidates)),
  lots: (request, random) => (request.lots = String(random.below(100))),
  score: ({ candidates }, random) => (anyOf(random, candidates).score = '5000'),
};

/** Every list and every field in some JSON, as its holder and its key. */
const placesIn = (value) =>
  typeof value === 'object' && value
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];

function withOtherProof(record, random) {
  const forged = asJson(record);
  const lists = placesIn(forged.proof)
    .map(([holder, key]) => holder[key])
    .filter((value) => Array.isArray(value) && value.length > 0);
  if (lists.length === 0) return forged;
  const steps = anyOf(random, forged.proof.refutations).steps;
  const list = anyOf(random, [forged.proof.refutations, steps, anyOf(random, lists), anyOf(random, lists)]);
  const [i, j] = [random.below(list.length), random.below(list.length)];
  const figures = placesIn(forged.proof).filter(([holder, key]) =>
    /^\d+$/.test(JSON.stringify(holder[key]).replaceAll('"', '')),
  );
  anyOf(random, [
    () => list.splice(i, 1),
    () => list.splice(i, 0, list[j]),
    () => ([list[i], list[j]] = [list[j], list[i]]),
    () => steps.splice(0, Infinity, { kind: 'close', bound: i }),
    () => {
      const [holder, key] = anyOf(random, figures) ?? [steps[0], 'bound'];
      holder[key] = typeof holder[key] === 'string' ? anyOf(random, ['0', '1', `${holder[key]}0`]) : random.below(8);
    },
  ])();
  return forged;
}

/** Whether the claim is false. Then neither this proof nor an altered one may pass. */
function judge(forged, random) {
  const { valid, proved, reason } = check(forged);
  if (reason?.startsWith('The record is damaged') || isTrue(forged)) return false;
  expect([valid, proved, typeof reason]).toEqual([false, false, 'string']);
  expect(check({ ...forged, proof: undefined }).proved).toBe(false);
  for (let i = 0; i < 3; i++) expect(check(withOtherProof(forged, random)).proved).toBe(false);
  return true;
}

describe('a false record is never proved', () => {
  test('with any other members, or none', () => {
    assertReaching(fc.tuple(exactRequests, randoms), ([request, seed]) => {
      const [record, random] = [recordOf(request), new Random(seed)];
      const ids = request.candidates.filter(({ withdrawn }) => !withdrawn).map(({ id }) => id);
      const reasons = [null, ...subsets(ids, request.k)]
        .filter((members) => String(members?.toSorted()) !== String(record.members?.toSorted()))
        .flatMap((members) => {
          const { valid, proved, reason } = check({ ...record, members });
          expect([valid, proved]).toEqual([false, false]);
          expect(check(withOtherProof({ ...record, members }, random)).proved).toBe(false);
          const bare = check({ ...record, members, proof: undefined });
          expect(bare.proved).toBe(false);
          return [reason, bare.reason];
        });
      const faults = [
        'break the',
        'fail JR',
        'fail EJR+',
        'recount seats',
        'is better',
        'in the place of',
        'more evenly',
        'no committee meets',
      ];
      return Object.fromEntries(faults.map((fault) => [fault, reasons.some((reason) => reason.includes(fault))]));
    });
  });

  test('with another request', () => {
    const property = ([request, seed]) => {
      const [record, random] = [recordOf(request), new Random(seed)];
      const outcomes = Object.entries(OTHER_REQUESTS).map(([name, change]) => {
        const forged = asJson(record);
        change(forged.request, random);
        return [name, judge(asJson(forged), random)];
      });
      return Object.fromEntries(outcomes);
    };
    assertReaching(fc.tuple(exactRequests, randoms), property, 1.5);
  });

  test('with the members and the sound proof of another request', () => {
    assertReaching(fc.tuple(exactRequests, randoms), ([request, seed]) => {
      const [other, random] = [asJson(request), new Random(seed)];
      const [exclude] = winnersOf(request)?.filter((id) => !request.committee.include?.includes(id)) ?? [];
      if (exclude) other.committee.exclude = [exclude];
      else OTHER_REQUESTS.fewerRequirements(other, random);
      return { isFalse: judge({ ...recordOf(other), request }, random) };
    });
  });

  test('out of time', () => {
    assertReaching(fc.tuple(exactRequests, randoms), ([request, seed]) => {
      const random = new Random(seed);
      const forged = recordOf(request);
      OTHER_REQUESTS.weight(forged.request, random);
      const { proved, reason } = afterChecks(random.below(15), () => check(forged));
      const isFalse = !isTrue(forged);
      expect(proved && isFalse).toBe(false);
      return { isFalseAndLate: isFalse && reason.includes('Time ran out') };
    });
  });
});

test('a proof fails if it loses a refutation or a closing step, or has one too many', () => {
  assertReaching(exactRequests, (request) => {
    const record = recordOf(request);
    const { refutations } = record.proof;
    const forgeries = refutations.flatMap((refutation, i) => [
      refutations.toSpliced(i, 1),
      refutations.toSpliced(i, 0, refutation),
      ...refutation.steps.flatMap(({ kind }, j) =>
        kind === 'fix' ? [] : [refutations.with(i, { ...refutation, steps: refutation.steps.toSpliced(j, 1) })],
      ),
    ]);
    for (const forged of forgeries)
      expect(check({ ...record, proof: { refutations: forged } })).toMatchObject({ valid: false, proved: false });
    return { several: refutations.length > 1 };
  });
});

describe('a proof is left out with a warning', () => {
  test('when it is too large', () => {
    const record = recordOf(fixture('pav').request, { limits: { ...DEFAULT_LIMITS, bytes: 100 } });
    expect(record.proof).toBeUndefined();
    expect(record.warnings).toContainEqual({
      code: 'no-proof',
      message: expect.stringContaining('more than 0.0001 MB'),
    });
    expect(check(record)).toMatchObject({ valid: true, proved: false, reason: expect.stringContaining('no proof') });
  });

  test('when time runs out', () => {
    assertReaching(fc.tuple(exactRequests, fc.noBias(fc.nat(40))), ([request, checks]) => {
      let record;
      try {
        record = afterChecks(checks, () => recordOf(request));
      } catch (error) {
        expect(error.code).toBe('undecided');
        return { undecided: true };
      }
      const [isCountLate, isProofLate] = ['time-limit', 'no-proof'].map((code) => codesOf(record).includes(code));
      expect(isProofLate).toBe(!record.proof);
      if (!isCountLate) expect([isTrue(record), check(record).valid]).toEqual([true, true]);
      if (!isProofLate) expect(check(record).proved).toBe(true);
      return { undecided: false, isCountLate, onlyProofLate: isProofLate && !isCountLate };
    });
  });
});

describe('a damaged record gets a reason', () => {
  const JUNK = [
    'null',
    'true',
    '-1',
    '0',
    '0.5',
    '1e15',
    '1e308',
    '1e999',
    '""',
    '"__proto__"',
    '"constructor"',
    '[]',
    '[[]]',
  ];
  JUNK.push(
    '{}',
    '{"__proto__": {"proved": true}}',
    `"${'9'.repeat(20_000)}"`,
    `${'['.repeat(5000)}${']'.repeat(5000)}`,
  );

  test.each(['pav', 'equal-shares'])('whichever value under %s is missing or replaced', (rule) => {
    const [record, random] = [fixture(rule), new Random(1)];
    let refused = 0;
    for (const [holder, key] of placesIn(record)) {
      const kept = holder[key];
      for (const junk of [undefined, ...random.sample(JUNK, 5)]) {
        holder[key] = junk && JSON.parse(junk);
        try {
          const { valid, proved, reason = '' } = check(record);
          expect([reason === '', reason.length < 1000]).toEqual([proved, true]);
          refused += Number(!valid);
        } catch (error) {
          if (error.code !== 'limit-exceeded') throw error;
        }
      }
      holder[key] = kept;
    }
    expect([refused > 500, {}.proved]).toEqual([true, undefined]);
  });

  test.each([
    [{ version: 3 }, 'Version 3'],
    [{ members: ['nobody'] }, '"nobody" is named as a winner, but does not stand'],
    [{ members: ['Ada', 'Ada', 'Ada', 'Ada'] }, 'named twice'],
    [{ request: { k: 1e15, candidates: ['a'], ballots: [['a']] } }, '/request/k'],
    [{ request: { k: 1, ballots: [['a']] } }, '/request/candidates'],
    [{ request: undefined, digest: '' }, 'covers JR alone'],
    [JSON.parse('{"__proto__": {}}'), '__proto__'],
  ])('%j', (damage, reason) => {
    expect(check({ ...fixture('pav'), ...damage })).toMatchObject({
      valid: false,
      reason: expect.stringContaining(reason),
    });
  });

  const many = (item) => new Array(100_000).fill(item);
  const [bound, close] = [{ scale: '0', cuts: [], multipliers: [] }, [{ kind: 'close', bound: 0 }]];
  test.each([
    ['splits', { steps: many({ kind: 'split', candidate: 0 }) }, false],
    ['idle steps', { bounds: [bound], steps: many({ kind: 'fix', bound: 0, seated: [], barred: [] }) }, true],
    ['cuts', { bounds: [{ ...bound, cuts: many(0), multipliers: many('1') }], steps: close }, true],
    ['digits', { bounds: [{ ...bound, scale: '9'.repeat(5_000_000) }], steps: close }, false],
  ])('with very many %s, within its time', (_, damage, isLate) => {
    const record = fixture('pav');
    Object.assign(record.proof.refutations[0], damage);
    const { proved, reason } = afterChecks(1000, () => check(record));
    expect([proved, reason.includes('Time ran out')]).toEqual([false, isLate]);
  });

  test('with thousands of regions that each repeat very many limits', () => {
    const candidates = range(4001).map((c) => ({
      id: `c${c}`,
      attributes: { own: c, ...(c < 4000 && { side: c % 2 }) },
    }));
    const committee = {
      rule: 'av',
      balance: { attribute: 'side' },
      constraints: range(49).map(() => ({ attribute: 'own', max: 1 })),
    };
    const request = { k: 3000, candidates, ballots: [['c0']], committee };
    const members = range(3000).map((c) => `c${c}`);
    const record = { version: 1, title: 'Regions', request, members, proof: { refutations: [] } };
    expect(check(record)).toMatchObject({ valid: false, reason: expect.stringContaining('lacks a refutation') });
  });
});

test('the example in the manual of refutations holds, and only for its winners', () => {
  const refutation = JSON.parse(/```json\n(.*?)```/s.exec(readFileSync('spec/refutations.md', 'utf8'))[1]);
  const ballots = [
    { approves: ['a', 'b'], weight: 3 },
    { approves: ['c'], weight: 2 },
  ];
  const record = {
    version: 1,
    title: 'Example',
    request: { k: 2, candidates: ['a', 'b', 'c'], ballots, committee: { rule: 'pav' } },
    proof: { refutations: [refutation] },
  };
  expect(subsets(['a', 'b', 'c'], 2).filter((members) => check({ ...record, members }).proved)).toEqual([['a', 'c']]);
});
