import { expect, test } from 'vitest';
import { ballotsOf, read, refusal, xlsx } from '../support/files.js';

const pabulib = (type, votes, projects = '1;Quay\n2;Mill') =>
  `META\nnum_votes;2\nvote_type;${type}\nPROJECTS\nproject_id;name\n${projects}\nVOTES\n${votes}`;
const CAT = '# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n2: {1, 2}, 3,\n1: 3\n';

test.each([
  ['a thousand or one', 'voter;a;b;weight\nv1;1;0;5\nv2;0;1;1,234', 3, { decimal: 'comma' }, ['a×5', 'b×1.234']],
  ['a point between semicolons', 'voter;a;b;weight\nv1;1;0;1.234', 2, { decimal: 'comma' }, ['a×1234']],
  ['a repeated voter', 'voter,a,b\nv1,1,0\n\nv1,0,1', 4, { repeatedVoters: 'last' }, ['b']],
  [
    'an unfamiliar number column',
    'Voter,a,b,Anteile\nv1,1,0,20\nv2,0,1,7',
    1,
    { weightColumn: 'anteile' },
    ['a×20', 'b×7'],
  ],
  ['leading numbers', 'Anteile,a,b\n20,1,0\n7,0,1\n9,0,1', 1, { weightColumn: '1' }, ['a×20', 'b×7', 'b×9']],
  ['a text column', 'voter,a,b,Town\nv1,1,0,Ys\nv2,0,1,Ur', 1, { ignoreColumns: ['Town'] }, ['a', 'b']],
  ['two questions', 'Timestamp,Board?,Lunch?\n9:00,a;b,soup\n9:01,b,pie', 1, { column: 'Board?' }, ['a+b', 'b']],
  [
    'a comma in a label',
    'Timestamp,Who?\n9:00,Quay\n9:01,"Mill, east"',
    3,
    { separator: 'none' },
    ['Quay', 'Mill, east'],
  ],
  [
    'an unlisted project',
    pabulib('approval', 'voter_id;vote\n1;1\n2;2,9'),
    11,
    { unlisted: 'ignore' },
    ['Quay', 'Mill'],
  ],
  ['rankings', pabulib('ordinal', 'voter_id;vote\n1;2,1\n2;1'), 10, { approveTop: 1 }, ['Mill', 'Quay']],
  [
    'mixed encodings',
    Buffer.from('voter,\xc3\xa9,b\nv1,1,0\nv\xe9,0,1', 'latin1'),
    3,
    { encoding: 'windows-1252' },
    ['Ã©', 'b'],
  ],
  [
    'two sheets',
    xlsx(
      [
        ['voter', 'a'],
        ['v', 1],
      ],
      [
        ['voter', 'b'],
        ['v', 1],
      ],
    ),
    undefined,
    { sheet: 'Tab 2' },
    ['b'],
  ],
])('%s: the refusal names the line and the option that settles it', async (_, file, line, options, expected) => {
  const refused = await refusal(file);
  expect([refused.kind, refused.line]).toEqual(['meaning', line]);
  expect(refused.message).toContain(`"${Object.keys(options)[0]}"`);
  expect(ballotsOf(await read(file, options))).toEqual(expected);
});

test.each([
  ['ranks in a matrix', 'ballot_id,precinct,a,b\nb1,,1,2', /not approvals/],
  ['no header', '1,0,1\n0,1,1\n1,1,0', /header/],
  ['no header above choices', 'v1,a;b\nv2,b;c\nv3,a', /header/],
  ['an unquoted decimal comma', 'voter,a,b,weight\nv1,1,0,2,5\nv2,1,0,2', /no title/],
  ['a blank weight', 'voter,a,b,weight\nv1,1,0,', /non-negative number/],
  ['a weight that Excel rounded', 'voter,a,b,weight\nv1,1,0,1.23E+18', /rounded/],
  ['two weights for one voter', 'voter,candidate,weight\nv1,a,2\nv1,b,3', /two weights/],
  ['a note below the table', 'voter,a,b\nv1,1,0\nv2,0,1\nCounted on Monday', /may be a note/],
  ['a row of units', 'voter,a,b\n,-,-\nv1,1,0\nv2,0,1', /may be a note/],
  [
    'an error cell',
    xlsx(
      '<row r="1"><c r="A1" t="str"><v>a</v></c></row><row r="2"><c r="A2"><v>1</v></c></row><row r="3"><c r="A3"><v>1</v></c></row><row r="4"><c r="A4" t="e"><v>#N/A</v></c></row>',
    ),
    /#N\/A/,
  ],
  ['a damaged Polis title', 'participant,n-votes,#REF!,1\n0,2,1,1', /no comment's number/],
  ['a candidate twice', 'voter,a,a\nv1,1,0', /listed twice/],
  ['a BLT file cut short', '2 1\n1 1 2 0\n1 2', /only 0/],
  ['another Snapshot type', '{"proposal": {"type": "ranked-choice", "choices": ["a"]}, "votes": []}', /ranked-choice/],
  ['prose', 'Dear all,\nthe vote is on Monday.\n', /"format" may be/],
  ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xlsx/],
])('%s is refused', async (_, file, cause) => {
  expect(await refusal(file)).toMatchObject({ kind: 'meaning', message: expect.stringMatching(cause) });
});

test.each([
  ['count-mismatch', pabulib('approval', 'voter_id;vote\n1;1'), ['Quay']],
  ['count-mismatch', 'voter,a,b\nv1,1,0\nv2,1,1\nTotal,3,1', ['a', 'a+b']],
  ['repeated-approval', pabulib('approval', 'voter_id;vote\n1; 1,1 \n2;None'), ['Quay', '']],
  ['similar-names', 'voter,choices\nv1,Quay;Mill\nv2,Quay.', ['Mill+Quay', 'Quay.']],
  ['weights-like-marks', 'voter,a,Stake\nv1,1,0\nv2,1,1', ['a×0', 'a']],
  ['respelled', 'voter,choices\nv1,Quay;Mill\nv2,QUAY', ['Mill+Quay', 'Quay']],
  [
    'void-votes',
    '{"proposal": {"type": "approval", "choices": ["a"]}, "votes": [{"choice": [1, 1], "vp": 1}, {"choice": [2], "vp": 1}, {"choice": [1], "vp": 1e-7}]}',
    ['a×0.0000001'],
  ],
])('a warning says %s', async (code, file, expected) => {
  const imported = await read(file);
  expect(ballotsOf(imported)).toEqual(expected);
  expect(imported.warnings.map((warning) => warning.code)).toContain(code);
});

test.each([
  [
    'unquoted names, as Decidim writes them',
    pabulib('approval', 'voter_id;vote\n1;1\n2;2', '1;"Quay\n2;Mill" end'),
    {},
    ['"Quay', 'Mill" end'],
  ],
  ['points', pabulib('cumulative', 'voter_id;vote;points\n1;1,2;0,3\n2;;'), {}, ['Mill', '']],
  ['two categories', CAT, { approveTop: 2 }, ['1+2+3×2', '3']],
  ['ties and skipped ranks', '3 1\n-3\n2,5 - 1=2 3 0\n0\n"a" "b" "c"', { approveTop: 2 }, ['a+b×2.5']],
  ['thousands marks', 'voter;a;b;weight\nv1;ja;nein;1.234,5\nv2;nein;ja;2 000', {}, ['a×1234.5', 'b×2000']],
  ['unlabelled totals', 'a,b\n1,0\n1,1\n2,1', {}, ['a', 'a+b']],
  ['candidates with the names of columns', 'voter,Time,No,Name\nv1,1,0,1\nv2,0,1,0', {}, ['Name+Time', 'No']],
  ['a voter called Total Oil', 'voter,a,b\nv1,1,0\nTotal Oil,1,1', {}, ['a', 'a+b']],
  ['as many choices on every row', 'Timestamp,Who?\n9:00,a;b;c\n9:01,b;c;d', {}, ['a+b+c', 'b+c+d']],
  ['one column', 'Approves\na;b\nb\nb;c', {}, ['a+b', 'b', 'b+c']],
  [
    'a number as Excel stores it',
    xlsx(
      '<row r="1"><c r="A1" t="str"><v>a</v></c><c r="B1" t="str"><v>weight</v></c></row><row r="2"><c r="A2" t="b"><v>1</v></c><c r="B2"><v>0.10000000000000001</v></c></row>',
    ),
    {},
    ['a×0.1'],
  ],
])('%s', async (_, file, options, expected) => {
  expect(ballotsOf(await read(file, options))).toEqual(expected);
});

test('stakes must match the ballots', async () => {
  expect(await refusal(CAT, {}, { weights: '{1, 2}: 5\n3: 7' })).toMatchObject({ line: 3 });
  expect((await refusal(CAT, {}, { weights: '{1, 2}: 5, 6\n3: 7, 8' })).message).toMatch(/more stakes/);
});

test.each([
  ['MAX_BALLOTS', 'voter,a,b\nv1,1,0\nv2,0,1', { ballots: 1 }],
  ['MAX_CANDIDATES', '999999999 1\n0', {}],
  ['MAX_CANDIDATES', 'profile: [[999999999]]', {}],
  ['MAX_WEIGHT_DIGITS', `voter,a,weight\nv1,1,${'9'.repeat(81)}`, {}],
  ['WORKER_HEAP_MB', `voter,a\r${'v,1\r'.repeat(1000)}`, { parsedBytes: 100_000 }],
  ['MAX_NESTING', '['.repeat(100_000), {}],
  ['MAX_NESTING', `profile:\n${'- '.repeat(100_000)}1`, {}],
  ['MAX_INFLATED_BYTES', xlsx(' '.repeat(100_000)), { inflatedBytes: 50_000 }],
  ['MAX_INFLATED_BYTES', xlsx('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), {}],
])('past a limit, the refusal names %s', async (setting, file, limits) => {
  expect(await refusal(file, {}, { limits })).toMatchObject({
    kind: 'size',
    message: expect.stringContaining(setting),
  });
});

test('a line number is right far down a long file', async () => {
  const votes = Array.from({ length: 20_000 }, (_, voter) => `${voter};1,2\n`).join('');
  expect(await refusal(pabulib('approval', `voter_id;vote\n${votes}\n7;1`))).toMatchObject({
    code: 'repeated-voter',
    line: 20_011,
  });
});

test.each([
  ['a sheet', `voter,a\nv1,1\n${','.repeat(2 ** 22 + 2 ** 17)}`, 3],
  ['BLT', `2 1\n1 ${'1='.repeat(2 ** 21)}2 0\n0`, 2],
])('an endless row in %s is refused at its line', async (_, file, line) => {
  expect(await refusal(file)).toMatchObject({
    kind: 'size',
    code: 'limit-exceeded',
    line,
    messageCode: 'line-too-long',
  });
});
