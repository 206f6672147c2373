import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { admit } from '../../operations/admit.js';
import { execute } from '../../operations/execute.js';
import { OPERATIONS } from '../../operations/index.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { ballotsOf, read, refusal } from '../support/files.js';

const json = JSON.stringify;
const report = (...rows) =>
  `address,choice.1,choice.2,choice.3,voting_power,timestamp,author_ipfs_hash,reason\n${rows.map(([choices, reason = ''], i) => `0x${i},${choices},2.5,1,h,"${reason}"`).join('\n')}`;
const ALL = { approveTop: 'all' };
const proposal = { type: 'approval', choices: ['Quay', 'Mill'] };
const vote = (voter, more = {}) => ({ voter, choice: [2], vp: 1, ...more });
const race = (race_id, voting_method) => ({
  race_id,
  title: race_id,
  voting_method,
  candidates: [{ candidate_id: 'q', candidate_name: 'Quay' }],
});
const betterVoting = (races, ...ballots) =>
  json({
    Election: { races },
    Ballots: ballots.map((scores) => ({ votes: scores ? [{ race_id: 'Fund', scores }] : [] })),
  });
const FUND = race('Fund', 'Approval');
const QUAY = { candidate_id: 'q', score: 1 };

test.each([
  ['JSON rows', '[{"voter":"a","Quay":true,"Mill":null},{"Mill":1,"voter":"b"}]', {}, ['Quay', 'Mill'], []],
  [
    'long numbers',
    '[{"voter":"a 12345678901234567","Quay":1,"weight":9007199254740993}]',
    {},
    ['Quay×9007199254740993'],
    [],
  ],
  ['quotes in reasons', report(['1,2,', 'a "b", "'], ['3,,', '"c'], ['2,,']), ALL, ['1+2×2.5', '3×2.5', '2×2.5'], []],
  ['moved columns', 'Choice 2,Address,Voting Power,Choice 1\n1,0xa,3,2', { approveTop: 1 }, ['2×3'], []],
  ['a ranked report', report(['3,1,2'], ['2,1,3']), { approveTop: 1 }, ['3×2.5', '2×2.5'], []],
  ['a void vote', report(['1,1,'], ...Array(5).fill(['2,,'])), ALL, Array(5).fill('2×2.5'), ['void-votes']],
  ['votes with no count', json({ proposal, votes: [vote('a')] }), {}, ['Mill'], ['maybe-one-page']],
  ['a bare list of votes', json([vote('a', { proposal: { ...proposal, votes: 1 } })]), {}, ['Mill'], []],
  [
    'one of two races',
    betterVoting([race('Chair', 'STAR'), FUND], [QUAY], [{ ...QUAY, score: null }], null),
    { column: 'fund' },
    ['Quay', '', ''],
    ['not-in-race'],
  ],
  [
    'a write-in',
    betterVoting([FUND], [QUAY], [{ candidate_id: 'w', write_in_name: 'Mill', score: 1 }]),
    {},
    ['Quay', 'Mill'],
    ['write-in'],
  ],
  [
    'a stale nomination',
    '{"validators":["A"],"nominators":[{"account":"n","stake":10000000000000001,"targets":["A","Z"]}]}',
    {},
    ['A×10000000000000001'],
    ['unlisted-candidate'],
  ],
  [
    'sets and aliases',
    'n: &n 2\nprofile: [&b {0, *n}, *b, {}, set(), !!set {1}]\nvoter_weights: [*n, 1, 1, 1, 1]',
    {},
    ['0+2×2', '0+2', '', '', '1'],
    [],
  ],
])('%s', async (_, file, options, ballots, warnings) => {
  const imported = await read(file, options);
  expect([ballotsOf(imported), imported.warnings.map(({ code }) => code)]).toEqual([ballots, warnings]);
});

test.each([
  [report(['1,2,']), {}, /approveTop/],
  [report(['1,,'], [',,1']), ALL, /weighted/],
  [report(['50,50,'], ['1,,']), {}, /weighted/],
  [json({ votes: ['p', 'q'].map((id) => vote(id, { proposal: { ...proposal, id } })) }), {}, /another proposal/],
  [json({ proposals: [proposal, proposal], votes: [vote('a')] }), {}, /several proposals/],
  [betterVoting([FUND, race('Chair', 'STAR')], [QUAY]), {}, /"column".*: "Fund"\.$/],
  [betterVoting([race('Fund', 'IRV')], [QUAY]), {}, /"IRV"/],
  [betterVoting([FUND], [{ ...QUAY, score: 5 }]), {}, /no approval/],
  ['{"validators":["A"],"nominators":[{"stake":"1.5 DOT","targets":["A"]}]}', {}, /whole digits/],
  ['{"validators":["A"],"nominators":[{"stake":10000000000000001.0,"targets":["A"]}]}', {}, /whole digits/],
  ['address,choice.1,choice.3,voting_power\n0xa,1,2,1', ALL, /"choice.2" is missing/],
  ['profile: [{0: 1}]', {}, /must be a list/],
])('%s is refused', async (file, options, cause) => {
  expect(await refusal(file, options)).toMatchObject({ kind: 'meaning', message: expect.stringMatching(cause) });
});

test('a fault in a JSON row has the line of its object', async () => {
  expect(await refusal('[\n{"voter":"{a","Quay":1},\n\n{"voter":"{a","Quay":0}]')).toMatchObject({ line: 4 });
});

describe('JSON on a route', () => {
  const settings = { limits: DEFAULT_LIMITS, maxTimeMs: 60_000 };
  const send = (name, body) => execute(OPERATIONS[name], { body: Buffer.from(body), query: {} }, settings);

  test.each([
    { title: 'Fund', options: ['Quay'], responses: [{ picks: [0] }] },
    { candidates: ['Quay'], voters: [{ picks: [0] }] },
    { poll: 'Fund', Ballots: [{ id: 1, rankings: [0] }] },
    { name: 'Fund', ballots: 12, winners: ['Quay'] },
    { data: { votes: [{ option: 1 }] } },
    [{ user: { id: 1 }, picks: [0] }],
  ])('%j is another tool’s', async (value) => {
    const unknown = { kind: 'meaning', code: 'unknown-format' };
    for (const name of ['justify', 'verify', 'import', 'structure', 'generate'])
      expect((await send(name, json(value))).failure).toMatchObject(unknown);
    await expect(admit({ body: Buffer.from(json(value)) }, undefined, settings)).rejects.toMatchObject(unknown);
  });

  test.each([
    {},
    { k: 1, votes: [['a']] },
    { seats: 1, title: 'Fund', ballots: [['a']] },
    { K: 1, Ballots: [['a']] },
    { balots: [{ aproves: ['a'] }], seats: 1 },
    { format: 'matrix', election: { ballots: [['a']] } },
    [['a'], ['b']],
    [{ approves: ['a'] }],
  ])('%j is a mistyped request', async (value) => {
    expect((await send('justify', json(value))).failure).toMatchObject({ kind: 'shape' });
  });

  test.each([
    ['a request in a zip', zipSync({ 'a.json': Buffer.from(json({ k: 1, ballots: [['a']] })) })],
    ['an export with k', json({ k: 1, proposal, votes: [vote('a')] })],
    ['an export with "Ballots"', betterVoting([FUND], [QUAY])],
  ])('%s is read', async (_, body) => expect(await send('import', body)).toMatchObject({ ok: true }));
});
