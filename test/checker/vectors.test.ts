import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkCertificate, checkRecord } from '../../checker/index.js';
import { FOR_BUDGETS, FOR_SEATS } from './requests.js';

const vectors = (name) => JSON.parse(readFileSync(`spec/vectors/${name}.json`, 'utf8'));
const records = [...vectors('true-records'), ...vectors('false-records')];
const certificates = vectors('certificates');

test.each(records)('record: $name', ({ record, verdict, fingerprint, reason }) => {
  const check = checkRecord(record);
  expect(check.outcome).toBe(verdict);
  expect(check.fingerprint).toBe(fingerprint);
  expect(check.findings.findLast(({ verified }) => !verified)).toEqual(reason && { verified: false, ...reason });
});

test.each(certificates)('certificate: $name', ({ election, certificate, valid, minimum, reason }) => {
  expect(checkCertificate(election, certificate)).toMatchObject({
    valid,
    minimum,
    finding: reason ?? { verified: true },
  });
});

test('the vectors prove a record under every rule', () => {
  const proved = records.filter(({ verdict }) => verdict === 'proved').map(({ record }) => record.request);
  const rulesOf = (requests) => new Set(requests.map(({ committee }) => committee?.rule ?? committee?.maximize));
  for (const { rule, maximize } of FOR_SEATS) expect(rulesOf(proved.filter(({ k }) => k))).toContain(rule ?? maximize);
  for (const { rule } of FOR_BUDGETS) expect(rulesOf(proved.filter(({ budget }) => budget))).toContain(rule);
});

test('the vectors fail in every way that the checker knows', () => {
  const source = readFileSync('checker/verdict.ts', 'utf8');
  const wordsIn = (declaration, word) => [...source.match(declaration)[0].matchAll(word)].map((match) => match[1]);
  const ways = [
    ...wordsIn(/interface Falsehoods \{.*?^\}/ms, /^ {2}'?([a-z-]+)'?:/gm),
    ...['Damage', 'Nonsense', 'Flaw'].flatMap((name) => wordsIn(new RegExp(`type ${name} =.*?';`, 's'), /'([\w-]+)'/g)),
  ];
  const seen = [...records, ...certificates].flatMap(({ reason }) =>
    reason ? [reason.code, reason.data.problem, reason.data.flaw] : [],
  );
  expect(ways.length).toBeGreaterThan(40);
  expect(ways.filter((way) => !seen.includes(way))).toEqual([]);
});
