import { expect, test } from 'vitest';
import { checkCertificate, checkRecord, createRecord, findStructure, justify } from '../../index.js';

const candidates = ['a', 'b', 'c', '1', { id: 'w', withdrawn: true }];
const valid = [['a', 'b'], ['a'], ['c', 'c', 'c'], [1, '1', 'a'], ['w']];
const spoilt = [{ approves: ['b', 'c', 'w'], weight: '9.5' }, ['b', 'c', '1']];
const election = { k: 2, candidates, maxApprovals: 2, ballots: [...valid, ...spoilt] };

test('void ballots count for nothing, in the substitutes’ recounts too', () => {
  const settings = { committee: { rule: 'av' }, explain: true };
  const answer = justify({ ...election, ...settings });
  const without = justify({ k: 2, candidates, ballots: valid, ...settings });
  expect(answer.election).toEqual({ ...without.election, ballots: 7 });
  expect(answer.committee).toEqual(without.committee);
  expect(JSON.stringify(answer.committee)).toContain('substitute');
  expect(answer.warnings[0]).toEqual({
    code: 'void-ballots',
    messageCode: 'void-ballots',
    data: { ballots: 2, isWeighted: true, most: 2, weight: '10.5' },
    message: expect.stringContaining('2 ballots approve more than 2 candidates, with a weight of 10.5.'),
  });
  expect(findStructure(election).warnings).toMatchObject([{ code: 'void-ballots' }]);
});

test('a certificate holds only under the same limit', () => {
  const { certificate } = justify(election).group;
  expect(checkCertificate({ ...election, certificate }).valid).toBe(true);
  expect(checkCertificate({ ...election, maxApprovals: 3, certificate }).valid).toBe(false);
});

test('a record keeps the limit and the ballots that count', () => {
  const record = createRecord({ ...election, title: 'Board', committee: { rule: 'pav' } });
  expect(record.request.maxApprovals).toBe(2);
  expect(record.request.ballots).toHaveLength(5);
  expect(checkRecord(JSON.parse(JSON.stringify(record)))).toMatchObject({ valid: true, proved: true });
});

test('names the limit when it voids every ballot', () => {
  expect(() => justify({ ...election, ballots: spoilt })).toThrow(/2 ballots are void, so check "maxApprovals"/);
});
