import { expect, test } from 'vitest';
import { ballotsOf, read, refusal, xlsx } from '../support/files.js';

const GRIDS = 'Timestamp,Board? [a],Board? [b],Lunch? [pie],Lunch? [soup]\n9:00,Yes,No,No,Yes\n9:01,Yes,Yes,Yes,No';
const TWICE = 'Timestamp,Email Address,Vote\n9:00,a@x.test,a\n9:01,b@x.test,b\n9:02,A@x.test,a;b';

test.each([
  ['a cross beside ticks and blanks', 'voter,a,b\nv1,✓,\nv2,✗,✓', 3, /Beside ticks/],
  ['the same in rows', 'voter,candidate,vote\nv1,a,✔\nv1,b,x\nv2,a,', 3, /Beside ticks/],
  ['candidates in rows', 'Candidate,Kim,Lou\nQuay,x,\nMill,x,x', 1, /votersAcross/],
  ['voters in columns', ',Ballot 1,Ballot 2\nQuay,x,\nMill,x,x', 1, /votersAcross/],
  ['a tally', 'Candidate,Result\nQuay,12\nMill,7\nFord,3', 1, /totals/],
  ['a tally by name', 'Name,Votes\nQuay,12\nMill,7', 1, /totals/],
  ['a signature', 'voter,a,b\n1,x,\n2,x,x\n\nWitness: the clerk,,', 5, /note or an empty/],
  ['a heading', 'voter,a,b\nNorth ward,,\nv1,x,\nv2,x,x', 2, /note or an empty/],
  ['a subtotal', 'voter,a,b\nv1,1,0\nSubtotal,1,0\nv2,1,1', 3, /totals/],
  ['a second response', TWICE, 4, /"repeatedVoters"/],
  ['two grids', GRIDS, 1, /"column".*"Board\?"/],
  ['a column for each rank', 'voter,Rank 1,Rank 2\nv1,a,b\nv2,b,', 2, /"approveTop"/],
])('%s is refused at its line', async (_, file, line, cure) => {
  expect(await refusal(file)).toMatchObject({ line, message: expect.stringMatching(cure) });
});

test.each([
  ['ticks and crosses', 'voter,a,b\nv1,✓,✗\nv2,❌,✅', {}, ['a', 'b'], ['crosses-say-no']],
  ['Y and X', 'voter,a,b\nv1,Y,X\nv2,Y,Y', {}, ['a', 'a+b'], ['crosses-say-no']],
  ['crosses, ones and blanks', 'voter,a,b\nv1,x,\nv2,1,X', {}, ['a', 'a+b'], []],
  ['for and against', 'voter,a,b\nv1,For,Against\nv2,Abstain,For', {}, ['a', 'b'], []],
  ['a grid', 'Timestamp,Who? [a],Who? [b],I am a member\n9:00,Yes,No,Yes', {}, ['a'], ['other-questions']],
  [
    'a yes-or-no question',
    'Timestamp,Member?,Who?\n9:00,Yes,a;b\n9:01,No,b\n9:02,No,a;b',
    {},
    ['a+b', 'b', 'a+b'],
    ['other-questions'],
  ],
  ['one of two grids', GRIDS, { column: 'lunch?' }, ['soup', 'pie'], []],
  ['parties in brackets', 'voter,Kim [Red],Lou [Red]\nv1,1,0', {}, ['Kim [Red]'], []],
  ['a column that is no person', 'voter,a,b,Paid\nv1,1,0,1', {}, ['Paid+a'], ['doubtful-candidate']],
  [
    'two names in one',
    'voter,vote\nv1,Kim;Lou\nv2,Kim and Lou',
    {},
    ['Kim+Lou', 'Kim and Lou'],
    ['doubtful-candidate'],
  ],
  ['the last response', TWICE, { repeatedVoters: 'last' }, ['b', 'a+b'], ['repeated-voter']],
  ['a name twice', 'Name,a,b\nKim,1,0\nKim,0,1', {}, ['a', 'b'], ['repeated-name']],
  ['an empty ballot with a long name', 'voter,a,b\nKim,x,\nLou de Vries,,', {}, ['a', ''], []],
  ['totals and shares', 'voter,a,b\nv1,1,0\nv2,1,1\nTotal,2,1\nPercent,100%,50%', {}, ['a', 'a+b'], []],
  ['small totals', 'voter,a,b\nv1,1,0\nv2,0,1\nVotes received,1,1', {}, ['a', 'b'], []],
  ['a column for each choice', 'voter,Choice 1,Choice 2\nv1,a,b\nv2,c,', {}, ['a+b', 'c'], ['choices-joined']],
  ['the top rank', 'voter,2nd choice,1st choice\nv1,a,b\nv2,,c', { approveTop: 1 }, ['b', 'c'], []],
  ['unused numbers', 'voter,Proxies,Who\nv1,4,a;b\nv2,2,b', { column: 'Who' }, ['a+b', 'b'], ['unused-numbers']],
  ['a ranking question', 'Timestamp,Order\n9:00,a;b;\n9:01,b;a;', {}, ['a+b', 'a+b'], ['all-approve-all']],
  ['a German form', 'Zeitstempel,Wen?\n9:00,a\n9:01,b', {}, ['a', 'b'], []],
])('a sheet with %s', async (_, file, options, ballots, codes) => {
  const imported = await read(file, options);
  expect(ballotsOf(imported)).toEqual(ballots);
  expect(imported.warnings.map(({ code }) => code)).toEqual(codes);
});

test.each([
  ['words', 'StartDate,EndDate,Q1\nStart Date,End Date,Pick some\n9:00,9:01,a;b'],
  ['codes', 'Began,Q1\n"{""ImportId"":""startDate""}","{""ImportId"":""QID1""}"\n9:00,a;b'],
])('a second header in %s is no ballot', async (_, file) => {
  expect(ballotsOf(await read(file, { column: 'Q1' }))).toEqual(['a+b']);
});

test.each([
  ['column', GRIDS, ['Board?', 'Lunch?']],
  ['column', 'voter,Street,Who\nv1,High,a;b\nv2,Low,b', ['Street', 'Who']],
  ['column', 'ballot_id,precinct,Fund!!a,Chair!!b\n1,,1,0', ['Fund', 'Chair']],
  ['weightColumn', 'voter,shares,stake,a\nv1,2,3,1', ['shares', 'stake']],
  [
    'sheet',
    xlsx(
      ...Array(2).fill([
        ['voter', 'a'],
        ['v1', 1],
      ]),
    ),
    ['Tab 1', 'Tab 2'],
  ],
])('a refusal offers the values of %s, and the last one settles it', async (option, file, values) => {
  expect((await refusal(file)).choice).toEqual({ option, values });
  expect((await read(file, { [option]: values.at(-1) })).election.ballots).not.toEqual([]);
});
