import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/arithmetic.js';
import { certify } from '../../src/proofs/certificate.js';
import { buildElection } from '../../src/election/build.js';
import { digestOf } from '../../src/election/digest.js';
import { Random } from '../../src/random.js';
import { drawn, elections, example2 } from '../support/elections.js';
import { smallestSize } from '../support/oracle.js';
import { assertReaching } from '../support/reaching.js';
import { codesOf, justify, LATE, run } from '../support/tasks.js';

const proved = (election, options = {}) => justify({ ...election, ...options, proof: true }).group.certificate;
const check = (election, certificate, options) => run('check', { ...election, certificate }, options);
const SMALL = elections({ m: 10, n: 24 });

/** A true certificate with one member more than the fewest, for which no proof may ever pass. */
function padded(election) {
  const { members } = proved(election);
  fc.pre(members.length > 0 && members.length < election.candidates.length);
  const outsider = election.candidates.find((id) => !members.includes(id));
  const { election: built } = buildElection(election);
  return certify(
    built,
    digestOf(built),
    [...members, outsider].map((id) => election.candidates.indexOf(id)),
  );
}

test('every smallest group gets a proof that checks', () => {
  assertReaching(
    fc.tuple(SMALL, fc.constantFrom('auto', 'ilp', 'greedy-cc')),
    ([election, algorithm]) => {
      const answer = justify({ ...election, algorithm, proof: true });
      const isSmallest = answer.group.size === smallestSize(election);
      expect(check(election, answer.group.certificate)).toMatchObject({ valid: true, minimum: isSmallest });
      expect([answer.group.status === 'optimal', codesOf(answer).includes('no-proof')]).toEqual([
        isSmallest,
        !isSmallest,
      ]);
      expect(check(election, answer.committee.certificate)).toMatchObject({ valid: true, minimum: false });
      const { dominance = [], steps = [] } = answer.group.certificate.proof ?? {};
      return {
        'no smallest group': !isSmallest,
        'the empty group': answer.group.size === 0,
        'a dominated candidate': dominance.length > 0,
        'a pick': steps.some(([kind]) => kind === 'pick'),
        'a bar': steps.some(([kind]) => kind === 'bar'),
        'several rows weighed together': steps.some((step) => step.length > 3),
      };
    },
    4,
  );
});

test('no borrowed, altered or invented proof passes for a larger group', () => {
  assertReaching(fc.tuple(SMALL, SMALL, fc.nat()), ([election, other, seed]) => {
    const larger = padded(election);
    const random = new Random(seed);
    const number = () => random.below(election.candidates.length);
    const weighing = () => range(1 + random.below(3)).flatMap(() => [number(), random.below(5)]);
    const invented = () =>
      [
        ['pick', number()],
        ['bar', ...weighing()],
        ['close', ...weighing()],
      ][random.below(3)];
    const alterations = [
      (proof) => ({ ...proof, steps: proof.steps.toSpliced(random.below(proof.steps.length), 1) }),
      (proof) => ({ ...proof, steps: proof.steps.toSpliced(random.below(proof.steps.length + 1), 0, invented()) }),
      (proof) => ({
        ...proof,
        steps: proof.steps.map((step) => step.map((x, i) => (i && i % 2 === 0 ? random.below(9) - 1 : x))),
      }),
      (proof) => ({ ...proof, dominance: [...proof.dominance, [number(), number()]] }),
      (proof) => ({ ...proof, dominance: [...proof.dominance, ...proof.dominance.map((pair) => pair.toReversed())] }),
      (proof) => ({ ...proof, steps: [invented(), invented()].slice(random.below(2)) }),
    ];
    const reasons = [];
    for (const { proof: start } of [proved(election), proved(other)]) {
      for (let proof = start, round = 0; round < 20; round++) {
        const verdict = check(election, { ...larger, proof });
        expect(verdict).toMatchObject({ valid: true, minimum: false });
        reasons.push(verdict.reason);
        proof = alterations[random.below(alterations.length)](round % 3 ? proof : start);
      }
    }
    const flaws = [
      'does not show',
      'ends before',
      'Dominance pair',
      'not allowed where it stands',
      'names something that is not there',
    ];
    return Object.fromEntries(flaws.map((flaw) => [flaw, reasons.some((reason) => reason.includes(flaw))]));
  });
});

describe('a proof with branches', () => {
  const election = drawn('ic', 200, 30, 0.2, 16, 4);
  const certificate = proved(election);
  const { steps } = certificate.proof;
  const withProof = (change) => check(election, { ...certificate, proof: { ...certificate.proof, ...change } });

  test('checks for any order of the ballots and candidates', () => {
    expect(steps.filter(([kind]) => kind === 'pick').length).toBeGreaterThan(3);
    const reordered = { ...election, ballots: election.ballots.toReversed(), candidates: undefined, lots: '7' };
    expect(check(reordered, certificate).minimum).toBe(true);
  });

  test('fails when cut short, run on, or without its branches', () => {
    for (const length of [0, steps.length >> 1, steps.length - 1])
      expect(withProof({ steps: steps.slice(0, length) }).reason).toMatch(/ends before/);
    expect(withProof({ steps: [...steps, steps.at(-1)] }).reason).toMatch(/after the end/);
    expect(withProof({ steps: [steps.at(-1)] }).reason).toMatch(/does not show/);
  });

  test.each([
    [{ dominance: [[0, 1]] }, /pair 0 does not show/],
    [{ dominance: [[0, 0]] }, /pair 0 is not allowed/],
    [{ steps: [['close', 0, 0]] }, /Step 0 is not allowed/],
    [{ steps: [['close', 0]] }, /Step 0 is not allowed/],
    [{ steps: [['close', 99, 1]] }, /Step 0 names something that is not there/],
    [
      {
        steps: [
          ['pick', 0],
          ['close', 0, 1],
        ],
      },
      /Step 1 is not allowed/,
    ],
    [{ steps: range(100_000).map((i) => ['pick', i % 30]) }, /Step 4 is not allowed/],
    [{ steps: [['skip', 0, 1]] }, /damaged. .certificate.proof.steps.0.0/],
    [{ steps: 'none' }, /damaged/],
  ])('a hostile proof is turned down (%#)', (change, reason) => {
    expect(withProof(change)).toMatchObject({ valid: true, minimum: false, reason: expect.stringMatching(reason) });
  });

  test('a proof stops at the time limit', () => {
    expect(check(election, certificate, LATE).reason).toMatch(/not reached in time/);
  });

  test.each([
    [{ version: 3 }, /Version 3/],
    [{ version: 2 }, /certificate.k: The format has no such field/],
    [{ members: certificate.members.slice(1) }, /unrepresented support/],
    [{ members: [...certificate.members, 'nobody'] }, /does not stand/],
    [{ members: [...certificate.members, certificate.members[0]] }, /twice/],
    [{ unrepresented: [] }, /unrepresented support/],
    [{ slack: '999' }, /slack/],
    [{ digest: 'sha256:0' }, /digest/],
    [{ members: undefined }, /damaged/],
  ])('a false certificate is invalid (%#)', (change, reason) => {
    expect(check(election, { ...certificate, ...change })).toMatchObject({
      valid: false,
      minimum: false,
      reason: expect.stringMatching(reason),
    });
  });
});

test('a certificate whose figures are true is invalid if its members fail JR', () => {
  const election = { k: 2, candidates: ['a', 'b'], ballots: [['a'], ['b']] };
  const { election: built } = buildElection(election);
  expect(check(election, certify(built, digestOf(built), [0]))).toMatchObject({
    valid: false,
    reason: expect.stringMatching(/"b".*reach the quota/),
  });
});

test('a tree’s answer gets a proof too', () => {
  expect(check(example2(5), proved(example2(5), { algorithm: 'tree' })).minimum).toBe(true);
});

test('a certificate of version 1 still checks', () => {
  const { certificate, ...election } = JSON.parse(readFileSync('test/fixtures/certificate-v1.json', 'utf8'));
  expect(check(election, certificate)).toMatchObject({ valid: true, minimum: true });
});
