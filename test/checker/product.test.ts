import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fingerprintOf } from '../../checker/fingerprint.js';
import { checkCertificate, checkRecord } from '../../checker/index.js';
import { sha256 } from '../../checker/sha256.js';
import { justify } from '../../index.js';
import { KINDS, recordOf, requestsFor } from './requests.js';

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'));

test.each(Object.keys(KINDS))('the records and certificates of %s hold under every rule', (kind) => {
  const seen = new Set();
  for (const request of requestsFor(kind, 144, 23)) {
    const record = recordOf(request);
    const why = JSON.stringify(request);
    const isProvable = !record.warnings?.some(({ code }) => code === 'not-provable');
    expect(checkRecord(record).outcome, why).toBe(isProvable ? 'proved' : 'valid');
    expect(['proved', 'valid'], why).toContain(checkRecord({ ...record, proof: undefined }).outcome);
    seen.add(record.members === null);
    const { group, committee } = justify(request);
    for (const certificate of [group?.certificate, committee?.certificate].filter(Boolean))
      expect(checkCertificate(request, certificate), why).toMatchObject({ valid: true, minimum: !!certificate.proof });
  }
  expect(seen).toEqual(new Set([true, false]));
});

test.each(['1-pav', '1-equal-shares', '2-board', '2-budget', '2-default-rule'])(
  'the stored record %s is proved',
  (name) => {
    const record = fixture(`record-${name}`);
    expect(record.version).toBe(Number(name[0]));
    expect(checkRecord(record).outcome).toBe('proved');
  },
);

test.each([
  ['v1', true],
  ['v2', false],
])('the stored certificate %s is valid', (version, minimum) => {
  const { certificate, ...election } = fixture(`certificate-${version}`);
  expect(checkCertificate(election, certificate)).toMatchObject({ valid: true, minimum });
});

test.each([8n, 2n ** 61n, 2n ** 62n, 2n ** 64n])(
  'a proof of a smallest group is exact with weights of %s',
  (weight) => {
    const ballots = [...'abc'].map((id, i) => ({
      approves: [id, 'z'.repeat(1 + (i % 2))],
      weight: `${weight + BigInt(i)}`,
    }));
    const election = { k: 4, ballots };
    const { certificate } = justify({ ...election, proof: true }).group;
    expect(certificate.members).toHaveLength(2);
    const findingOf = (...step) =>
      checkCertificate(election, { ...certificate, proof: { dominance: [], steps: [step] } }).finding;
    // Nobody serves the voters of both a and b, but z serves those of a and c.
    expect(findingOf('close', 0, 1, 1, 1).code).toBe('certificate-minimum');
    expect(findingOf('close', 0, 1, 2, 1).data).toEqual({ list: 'steps', step: 0, flaw: 'not-shown' });
  },
);

test('SHA-256 agrees with Node at every length around a block', () => {
  for (let length = 0; length < 140; length++) {
    const text = `${'a'.repeat(length)}ż😀`;
    expect(sha256(text)).toBe(createHash('sha256').update(text).digest('hex'));
  }
});

test('a check that runs out of time or room gives no verdict', () => {
  const record = fixture('record-1-pav');
  let looks = 0;
  checkRecord(record, { isLate: () => ++looks < 0 });
  for (let allowed = 0; allowed < looks; allowed += 7) {
    let left = allowed;
    expect(checkRecord(record, { isLate: () => left-- <= 0 }).outcome).toBe('unfinished');
  }
  for (const what of ['ballots', 'candidates', 'digits'])
    expect(checkRecord(record, { limits: { [what]: 1 } })).toMatchObject({
      outcome: 'too-large',
      findings: [{ data: { what, limit: 1 } }],
    });
  expect(checkRecord({ ...record, request: { ...record.request, timeLimitMs: 1 } }).outcome).toBe('proved');
});

test('a false record still shows what its verdict rests on', () => {
  const { outcome, stated } = checkRecord({ ...fixture('record-1-pav'), members: ['Ada'] });
  expect(outcome).toBe('invalid');
  expect(stated).toMatchObject({ seats: 4, rule: 'pav', turnout: { ballots: 8, cast: '50.5', counted: '50.5' } });
  expect(stated.candidates[0]).toMatchObject({ id: 'Ada', approvals: '14.5', standing: 'standing', won: true });
});

test('no nesting is too deep', () => {
  const request = JSON.parse(`${'['.repeat(100_000)}${']'.repeat(100_000)}`);
  expect(checkRecord({ version: 1, title: '', request }).outcome).toBe('invalid');
  expect(fingerprintOf({ request })).toMatch(/^[\da-f]{4}(-[\da-f]{4}){4}$/);
  const record = fixture('record-1-pav');
  const candidates = [{ id: 'Ada', attributes: { region: request } }];
  expect(checkRecord({ ...record, request: { ...record.request, candidates } }).findings).toMatchObject([
    { code: 'damaged' },
  ]);
});
