// Tables that could pass for another election. Each is read right, asked about or warned of.
import { expect, test } from 'vitest';
import { ballotsOf, csv, read, refusal } from '../support/files.js';

const lines = (...rows) => rows.join('\n');
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const time = (row) => `2026-03-01 09:0${row}:00`;
const CHOICES = ['Quay;Mill', 'Mill', 'Quay;Ford', 'Ford;Mill', 'Quay'];
const form = (title, cells) =>
  csv([['Aika', 'Ketä?', title], ...cells.map((cell, row) => [time(row), CHOICES[row], cell])]);
const qualtrics = (columns, ...rows) =>
  csv([
    ['StartDate', ...columns.map(([code]) => code)],
    ['Début', ...columns.map(([, words]) => words)],
    ['startDate', ...columns.map(([, , id]) => id)].map((ImportId) => JSON.stringify({ ImportId })),
    ...rows.map((cells, row) => [time(row), ...cells]),
  ]);

test.each([
  [['1', '1', '2', '1', '1']],
  [['1', '1', '2']],
  [['12%', '7,5 %', '30%', '2%', '9%']],
  [['€ 30', '€ 5', '€ 12']],
  [['45/1000', '120/1000', '8/1000']],
  [['30', 'ei tiedossa', '12', '40', '7']],
])('the weights %j under an unknown title are never dropped in silence', async (weights) => {
  const file = form('Osuus', weights);
  expect((await refusal(file)).choice).toEqual({ option: 'weightColumn', values: ['Osuus', 'none'] });
  const imported = await read(file, { column: 'Ketä?' });
  expect(codesOf(imported)).toContain('unused-numbers');
  expect(imported.election.ballots).toHaveLength(weights.length);
});

test('one other weight among a thousand ones is noticed', async () => {
  const rows = Array.from({ length: 1000 }, (_, row) => [CHOICES[row % 4], row === 501 ? 9 : 1]);
  expect((await refusal(csv([['Ketä?', 'Osuus'], ...rows]))).choice.option).toBe('weightColumn');
});

test('shares in the first column are no voters', async () => {
  expect((await refusal(lines('Osuus,Quay,Mill', '5%,x,', '7%,x,x', '2%,,x'))).message).toContain('"weightColumn"');
});

test.each([
  ['marks', lines('Name,Stimmen,Quay,Mill', 'Kim,1,1,0', 'Lou,1,0,1'), {}, ['Quay', 'Mill']],
  ['ranks', lines('Name,Stimmen,Quay,Mill', 'Kim,2,1,2', 'Lou,1,2,1'), { approveTop: 1 }, ['Quay×2', 'Mill']],
])('weights that look like %s do not stand for election', async (_, file, options, ballots) => {
  expect((await refusal(file, options)).choice.values).toEqual(['Stimmen', 'none']);
  expect(ballotsOf(await read(file, { ...options, weightColumn: 'Stimmen' }))).toEqual(ballots);
  expect(ballotsOf(await read(file, { ...options, weightColumn: 'none' }))).toEqual(['Quay', 'Mill']);
});

test.each([
  [
    'a last weight that equals the sum above it',
    lines('Quay,Mill,Osuus', 'x,,1', 'x,x,1', ',x,2'),
    { weightColumn: 'Osuus' },
    ['Quay', 'Mill+Quay', 'Mill×2'],
  ],
  ['totals of yes, maybe and no', lines('Umfrage', ';Quay;Mill', 'Kim;OK;', 'Anzahl;1:0:0;0:0:1'), {}, ['Quay']],
  ['two rows and no header', lines('x,,', 'x,x,x'), { headerRows: 0 }, ['Column 1', 'Column 1+Column 2+Column 3']],
  ['one row and no header', 'x;;x', { headerRows: 0 }, ['Column 1+Column 3']],
  [
    'brackets in the question',
    lines('Date,Who? [up to 2] [Quay],Who? [up to 2] [Mill [old]]', `${time(1)},Yes,No`, `${time(2)},No,Yes`),
    {},
    ['Quay', 'Mill [old]'],
  ],
  [
    'a box for other answers in any language',
    lines('Aika,Ketä? [Quay],Ketä? [Mill],Ketä? [Muu]', `${time(1)},Kyllä,Ei,`, `${time(2)},Ei,Kyllä,uimahalli`),
    {},
    ['Quay', 'Mill'],
  ],
  [
    'a contest by the number of its titled column',
    lines('Cast Vote Record,Mayor,Parks,', '1,Kim,Quay,Mill', '2,Lou,Mill,undervote', '3,Kim,Ford,Quay'),
    { column: '3' },
    ['Mill+Quay', 'Mill', 'Ford+Quay'],
  ],
  [
    'ranks whose titles end with an id',
    lines(
      'Cast Vote Record,Parks 1st Choice (418),Parks 2nd Choice (402)',
      '1,Quay,Mill',
      '2,Mill,undervote',
      '3,Ford,Quay',
    ),
    { approveTop: 1 },
    ['Quay', 'Mill', 'Ford'],
  ],
  ['marks with their density', lines('id,Quay,Mill', 'a,1 (96%),0 (0%)', 'b,0 (3%),1 (88%)'), {}, ['Quay', 'Mill']],
  [
    'choices beside a slider and a text box',
    qualtrics(
      [
        ['Q1', 'Qui ?', 'QID1'],
        ['Q1_4_TEXT', 'Qui ? - Autre', 'QID1_4_TEXT'],
        ['Q2_1', 'Note - Accueil', 'QID2_1'],
      ],
      ['Quay,Mill', '', 1],
      ['Mill', 'Ford', 0],
    ),
    {},
    ['Mill+Quay', 'Mill'],
  ],
])('%s', async (_, file, options, ballots) => {
  expect(ballotsOf(await read(file, options))).toEqual(ballots);
});

test('a grid does not win over a question with several choices', async () => {
  const file = csv([
    ['Timestamp', 'Who?', 'When? [Monday]', 'When? [Friday]'],
    ...CHOICES.map((cell, row) => [time(row), cell, 'Yes', 'No']),
  ]);
  expect((await refusal(file)).choice).toEqual({ option: 'column', values: ['Who?', 'When?'] });
});

test('a name that recurs is noticed under any title, and a district is not', async () => {
  const codes = async (...cells) => codesOf(await read(form('Nimi', cells), { column: 'Ketä?' }));
  expect(await codes('Kim Ek', 'Lou Ho', 'Max Ib', 'kim ek', 'Noa Jo')).toEqual(['repeated-name']);
  expect(await codes('East', 'West', 'East', 'East', 'West')).toEqual([]);
});

test('a row for each approval is noticed under any title', async () => {
  const pairs = ['Kim,Quay', 'Kim,Mill', 'Lou,Mill', 'Max,Quay', 'Max,Mill'];
  const file = lines('Aika,Nimi,Ehdokas', ...pairs.map((pair, row) => `${time(row)},${pair}`));
  expect(codesOf(await read(file, { column: 'Ehdokas' }))).toEqual(['split-ballots']);
  const joined = await read(file, { format: 'approval-rows', voterColumn: 'Nimi' });
  expect(ballotsOf(joined)).toEqual(['Mill+Quay', 'Mill', 'Mill+Quay']);
});

test.each([
  [['Status', 'Type', 'status'], '0', '1'],
  [['Status', 'Type', 'status'], 'IP Address', 'Spam'],
  [['DistributionChannel', 'Canal', 'distributionChannel'], 'anonymous', 'preview'],
])('a test response is told by %j', async (column, real, trial) => {
  const file = qualtrics([column, ['Q1', 'Qui ?', 'QID1']], [trial, 'Quay'], [real, 'Quay,Mill'], [real, 'Mill']);
  expect((await read(file)).warnings).toEqual([
    {
      code: 'test-responses',
      messageCode: 'rows-marked-as-tests',
      data: { count: 1, line: 4, labels: [time(0)] },
      message: expect.stringContaining(time(0)),
    },
  ]);
  const cured = await read(file, { ignoreRows: [time(0)] });
  expect([ballotsOf(cured), codesOf(cured)]).toEqual([['Mill+Quay', 'Mill'], []]);
});

test('a full name that only follows another is a choice of its own, and a party is asked about', async () => {
  const sheets = (...cells) => csv([['Timestamp', 'Who?'], ...cells.map((cell, row) => [time(row), cell])]);
  const imported = await read(sheets('Kim Ek', 'Kim Ek, Lou Ho', 'Kim Ek, Lou Ho', 'Max Ib'));
  expect(ballotsOf(imported)).toEqual(['Kim Ek', 'Kim Ek+Lou Ho', 'Kim Ek+Lou Ho', 'Max Ib']);
  expect(codesOf(imported)).toContain('split-label');
  for (const cells of [
    ['Kim Ek, Red Party', 'Lou Ho, Red Party', 'Kim Ek, Red Party, Lou Ho, Red Party'],
    ['Town Hall', 'Town Hall, east wing', 'Town Hall, east wing', 'Old Mill'],
  ])
    expect((await refusal(sheets(...cells))).message).toContain('one choice or two');
});

test.each(['checked', '1'])('a column of %j among crosses is doubted', async (mark) => {
  const file = lines('voter,Quay,Mill,Maksu', `v1,x,,${mark}`, `v2,x,x,${mark}`, `v3,,x,${mark}`);
  expect((await read(file)).warnings).toContainEqual({
    code: 'doubtful-candidate',
    message: expect.stringContaining('Maksu'),
    messageCode: 'marks-odd-column',
    data: { title: 'Maksu', mark },
  });
  expect(codesOf(await read(file, { ignoreColumns: ['Maksu'] }))).toEqual([]);
});

test.each(['-,-,,', ',-,,'])('the row %j does not pass for an empty ballot', async (row) => {
  const file = lines('id,Date,Quay,Mill', `7,${time(1)},1,0`, row, `8,${time(2)},0,1`);
  expect(await refusal(file)).toMatchObject({ line: 3, message: expect.stringContaining('may be a note') });
});

test('a long quoted cell among the first rows is read whole', async () => {
  const file = form('Comments', ['one more line\n'.repeat(4800), '', '']).replaceAll(',', '\t');
  expect(ballotsOf(await read(file))).toEqual(['Mill+Quay', 'Mill', 'Ford+Quay']);
});

test.each([
  ['Number', [40, 25, 7], true],
  ['Total', [40, 25, 7], true],
  ['Number', [1, 2, 3], false],
  ['Total', [2, 1, 2], false],
])('%s with %j is warned of only if it may count the voters', async (title, cells, isWarned) => {
  const marks = ['x,x,', ',x,', 'x,,x'];
  const imported = await read(lines(`${title},Quay,Mill,Ford`, ...marks.map((row, i) => `${cells[i]},${row}`)));
  expect(codesOf(imported).includes('unused-numbers')).toBe(isWarned);
});
