import { expect, test } from 'vitest';
import { ballotsOf, read, refusal } from '../support/files.js';

const lines = (...rows) => rows.join('\n');
const codes = (...ids) => ids.map((id) => `"{""ImportId"":""${id}""}"`).join();
const [T1, T2, T3] = ['2026-03-01 09:00:00', '2026-03-01 09:10:00', '2026-03-02 11:00:00'];

const CONTESTS = lines(
  'Spring election,5.10,,,,,',
  ',,,Mayor (Vote For=1),Mayor (Vote For=1),Parks (Vote For=2),Parks (Vote For=2)',
  ',,,Kim,Lou,Quay,Mill',
  'CvrNumber,TabulatorNum,BallotType,RED,BLU,,',
  '1,1,Town,1,0,1,1',
  '2,1,Town,0,1,0,1',
);
const MONKEY = lines(
  'Respondent ID,Start Date,Qui ?,,,Ville',
  ',,Quay,Mill,Autre (préciser),Response',
  `901,${T1},Quay,Mill,,Ys`,
  `917,${T2},,Mill,une piscine,Ur`,
);
const MAYBES = lines(',Quay,Mill,', 'Kim,Ja,Unter Vorbehalt,', 'Lou,Nein,Ja,');
const RANKS = lines('Quay,Mill,Ford', '1,2,3', '2,1,No opinion', '3,1,1');
const FINNISH = lines('Nimi,Quay,Mill', 'Kim,puollan,vastustan', 'Lou,puollan,puollan', 'Max,vastustan,puollan');
const POLISH = lines('Czas,Adres,Kogo?', `${T1},k@x.test,a;b`, `${T2},l@x.test,b`, `${T3},K@x.test,a`);

test.each([
  ['contests over candidates over parties', CONTESTS, { column: 'Parks (Vote For=2)' }, ['Mill+Quay', 'Mill']],
  ['a question over its labels', MONKEY, {}, ['Mill+Quay', 'Mill']],
  ['the same, for a single choice', MONKEY, { column: 'Ville' }, ['Ys', 'Ur']],
  ['the same, with one ballot', MONKEY.split('\n').slice(0, 3).join('\n'), {}, ['Mill+Quay']],
  [
    'labels that outnumber the titles',
    lines('Respondent ID,Who?,,,,,', ',a,b,c,d,e,f', '901,a,,,,,', '917,,b,c,,,'),
    {},
    ['a', 'b+c'],
  ],
  [
    'codes over words, with a column for each choice',
    lines(
      'StartDate,Finished,Q1_1,Q1_2,Q1_3_TEXT',
      'Début,Terminé,Qui ? - Quay - est,Qui ? - Mill,Qui ? - Autre - Texte',
      codes('startDate', 'finished', 'QID1', 'QID1', 'QID1_3_TEXT'),
      `${T1},1,1,,`,
      `${T2},1,1,1,`,
    ),
    {},
    ['Quay - est', 'Mill+Quay - est'],
  ],
  [
    'a question by its words',
    lines('StartDate,Q1,Q2', 'Inicio,¿Quién?,¿Dónde?', codes('startDate', 'QID1', 'QID2'), `${T1},a;b,Ys`),
    { column: '¿quién?' },
    ['a+b'],
  ],
  [
    'days over times, and one ballot',
    lines(',2026-06-01,2026-06-01,', ',matin,soir,', 'Kim,Oui,Non,'),
    {},
    ['2026-06-01 matin'],
  ],
  [
    'a month over days over times',
    lines(
      'Poll "Lunch",,,',
      ',,,',
      ',May 2026,,',
      ',Mon 4,,Tue 5',
      ',9:00,10:00,9:00',
      'Kim,,OK,OK',
      'Lou,OK,,',
      'Count,1,1,1',
    ),
    {},
    ['May 2026 Mon 4 10:00+May 2026 Tue 5 9:00', 'May 2026 Mon 4 9:00'],
  ],
  ['hours as numbers', lines(',2026-06-01,2026-06-01', ',10,14', 'Kim,Yes,No'), {}, ['2026-06-01 10']],
  ['small totals in German', ',a,b\nKim,OK,\nLou,,OK\nAnzahl,1,1', {}, ['a', 'b']],
  ['no parties', lines('E,5.2,,,,', ',,,B,B,B', ',,,a,b,c', 'Cvr,Box,Type,,,', 'c1,x1,T,1,0,1'), {}, ['a+c']],
  [
    'ranks beside other columns',
    'precinct,style,rank1,rank2\n1,A,a,b\n1,A,b,\n2,B,c,a',
    { approveTop: 1 },
    ['a', 'b', 'c'],
  ],
  ['maybes', MAYBES, { approveTop: 2 }, ['Mill+Quay', 'Mill']],
  ['symbols', lines('Teilnehmer,a,b,c', 'Kim,✔,❌,❔', 'Lou,,✔,❌'), { approveTop: 1 }, ['a', 'b']],
  ['ranks', RANKS, { approveTop: 1 }, ['Quay', 'Mill', 'Ford+Mill']],
  ['unranked candidates in last place', 'a,b,c,d\n1,4,4,4\n2,1,4,4', { approveTop: 2 }, ['a', 'a+b']],
  ['scores', 'voter,a,b\nv1,5,0\nv2,3,4', { approveMarks: ['4', '5'] }, ['a', 'b']],
  ['words of any language', FINNISH, { approveMarks: ['Puollan'] }, ['Quay', 'Mill+Quay', 'Mill']],
  [
    'a box for other answers',
    lines('id,Who? [a],Who? [b],Who? [Other]', '1,Yes,No,', '2,N/A,N/A,N/A', '3,No,Yes,a pond'),
    {},
    ['a', '', 'b'],
  ],
  [
    'one contest over several columns',
    lines('Cast Vote Record,Council,,', '1,Kim,Lou,undervote', '2,Lou,Max,Kim', '3,overvote,overvote,overvote'),
    {},
    ['Kim+Lou', 'Kim+Lou+Max', ''],
  ],
  ['numbered choices in Spanish', 'Socio,Opción 1,Opción 2\nKim,a,b\nLou,b,c', { approveTop: 1 }, ['a', 'b']],
  ['anonymous voters', 'voter,a,b\nv1,1,0\n,1,1\n,0,1\nv4,1,0\nv5,1,0', {}, ['a', 'a+b', 'b', 'a', 'a']],
  ['no voter column', POLISH, { voterColumn: 'none' }, ['a+b', 'b', 'a']],
  ['no weight column', 'voter,a,b,shares\nv1,1,0,7', { weightColumn: 'none' }, ['a']],
  ['stated candidates', 'voter,a,Stake,Paid\nv1,1,0,1\nv2,0,1,1', { candidateColumns: ['a', '3'] }, ['a', 'Stake']],
  ['no header', '1,0\n1,1', { headerRows: 0 }, ['Column 1', 'Column 1+Column 2']],
  [
    'no header, and a sparse first row',
    'x,,\nx,x,x',
    { headerRows: 0, delimiter: 'comma' },
    ['Column 1', 'Column 1+Column 2+Column 3'],
  ],
  ['a stated header', 'x,y,z\nwho,a,b\nv1,1,0', { headerLine: 2 }, ['a']],
  ['a note that is a ballot', 'voter,a,b\nNorth ward,,\nv1,x,\nv2,x,x', { ignoreRows: [] }, ['', 'a', 'a+b']],
  ['rows of approvals in Spanish', 'Votante,Proyecto\nKim,a\nKim,b\nLou,b\nLou,c', {}, ['a+b', 'b+c']],
])('a table with %s', async (_, file, options, ballots) => {
  expect(ballotsOf(await read(file, options))).toEqual(ballots);
});

test.each([
  ['an address', POLISH],
  ['a code', lines('Czas,Kod,Kogo?', ...[1, 2, 3, 4, 1].map((n) => `${T1},x7Kq92b${n},a;b`))],
  ['a name', lines('Votante,Elegidos', ...['Kim', 'Lou', 'Max', 'Kim'].map((name, i) => `${name},a;b${i}`))],
])('%s shows a repeated voter under any title', async (_, file) => {
  expect(await refusal(file)).toMatchObject({ code: 'repeated-voter' });
});

test.each([
  [CONTESTS, 'column', { 'Mayor (Vote For=1)': ['Kim', 'Lou'], 'Parks (Vote For=2)': ['Mill+Quay', 'Mill'] }],
  [MAYBES, 'approveTop', { 1: ['Quay', 'Mill'], 2: ['Mill+Quay', 'Mill'] }],
  [FINNISH, 'approveMarks', { puollan: ['Quay', 'Mill+Quay', 'Mill'], vastustan: ['Mill', '', 'Quay'] }],
  ['voter,a,b,Udziały\nv1,1,0,20\nv2,0,1,7', 'weightColumn', { Udziały: ['a×20', 'b×7'], none: ['a', 'b'] }],
  ['voter,a,b,Town\nv1,1,0,Ys\nv2,0,1,Ur', 'column', { 'a … b': ['a', 'b'], Town: ['Ys', 'Ur'] }],
  [`Hora,Who?,\n${T1},a;b,Ys\n${T2},b,Ur`, 'column', { 'Who?': ['a+b', 'b'], 3: ['Ys', 'Ur'] }],
  ['voter,a,b\nv1,1,0\nSubtotal,1,0\nv2,1,1', 'ignoreRows', { Subtotal: ['a', 'a+b'] }],
  [`${T1},a;b\n${T2},b`, 'headerRows', { 0: ['a+b', 'b'] }],
])('each value that a refusal offers gives a sound reading: %#', async (file, option, readings) => {
  const { choice } = await refusal(file);
  expect([choice.option, choice.values.toSorted()]).toEqual([option, Object.keys(readings).sort()]);
  const typed =
    { approveTop: Number, headerRows: Number, approveMarks: Array.of, ignoreRows: Array.of }[option] ?? String;
  for (const value of choice.values)
    expect(ballotsOf(await read(file, { [option]: typed(value) }))).toEqual(readings[value]);
});

test.each([
  ['ranks', RANKS, /"approveTop"/],
  ['a name with a comma', 'ballot_id,precinct,Kim, Jr.,Lou\nb1,,1,0', /comma/],
  ['the same in any matrix', 'voter,Kim, Jr.,Lou\nv1,1,0\nv2,0,1', /comma/],
  ['a first ballot of odd marks', 'voter,a,b\nv0,jep,nope\nv1,1,0\nv2,0,1\nv3,1,1', /"jep"/],
  [
    'a late stray mark',
    `voter,a,b\n${Array.from({ length: 999 }, (_, v) => `v${v},1,${v === 998 ? 2 : 0}`).join('\n')}`,
    /"2"/,
  ],
])('%s is refused', async (_, file, cause) => {
  expect((await refusal(file)).message).toMatch(cause);
});

test('ballots that lack a contest are pointed out', async () => {
  const { warnings } = await read(`${CONTESTS}\n3,1,Rural,1,0,,`, { column: '6' });
  expect(warnings.map(({ code }) => code)).toEqual(['blank-contest']);
});

test('an import shows the layout, and so does a refusal', async () => {
  const { table, assumptions, warnings } = await read(MONKEY);
  expect(table.columns.map(({ role }) => role).join()).toBe('voter,ignored,candidate,candidate,ignored,ignored');
  expect(table).toMatchObject({
    headerLine: 1,
    rowCount: 2,
    header: { length: 2 },
    rows: [{ 0: '901' }, { 0: '917' }],
  });
  expect(table.questions).toEqual([
    { title: 'Qui ?', columns: [3, 4], counted: true },
    { title: 'Ville', columns: [6], counted: false },
  ]);
  expect(warnings.map(({ code }) => code)).toEqual(['other-questions', 'write-ins-left-out']);
  expect(JSON.stringify([assumptions, warnings])).not.toMatch(/901|piscine/);
  expect((await refusal(MAYBES)).table.marks).toEqual([
    { mark: 'Ja', count: 2, approves: true },
    { mark: 'Unter Vorbehalt', count: 1, approves: null },
    { mark: 'Nein', count: 1, approves: false },
  ]);
});
