// Made-up tables: each layout, crossed with up to two everyday edits. None may be misread in silence.
import { expect, test } from 'vitest';
import { importFile } from '../../index.js';
import { Random } from '../../src/random.js';

const NAMES = ['Mira Holt', 'Tomas Reed', 'Noor Vance', 'Elio Marsh', 'Runa Pike', 'Joss Alder'];
const codeOf = (name) => name.toLowerCase().replace(' ', '_');
const timeOf = (v) => `2031-03-0${1 + (v % 9)} 1${v % 10}:${10 + v}:07`;

function ballotsFor(seed) {
  const random = new Random(seed);
  return Array.from({ length: 18 }, (_, v) => NAMES.filter((_, c) => c === v % 6 || random.next() < 0.45 - 0.06 * c));
}

const perVoter = (titles, cells) => (ballots) => [
  ['Voter', ...titles],
  ...ballots.map((ballot, v) => [`m${100 + v}`, ...cells(ballot)]),
];
const matrix = (yes, no) =>
  perVoter(NAMES, (ballot) => NAMES.map((name) => (ballot.includes(name) ? (yes ?? name) : no)));
const joined = (join) => perVoter(['Choices'], (ballot) => [join(ballot)]);
const padded = (ballot) => NAMES.map((_, i) => ballot[i] ?? '');

const LAYOUTS = {
  'ones and zeros': matrix('1', '0'),
  crosses: matrix('x', ''),
  thumbs: matrix('👍', '👎'),
  'unknown words': matrix('jo', 'nä'),
  'labels as marks': matrix(undefined, ''),
  'ranks with zeros': perVoter(NAMES, (ballot) => NAMES.map((name) => String(ballot.indexOf(name) + 1))),
  semicolons: joined((ballot) => ballot.join(';')),
  'codes with spaces': joined((ballot) => ballot.map(codeOf).join(' ')),
  'JSON lists': joined(JSON.stringify),
  'Python lists': joined((ballot) => `[${ballot.map((name) => `'${name}'`).join(', ')}]`),
  'a split question': perVoter(['Board', ...NAMES.map((name) => `Board/${name}`)], (ballot) => [
    ballot.join(' '),
    ...NAMES.map((name) => String(Number(ballot.includes(name)))),
  ]),
  'a column for each place': perVoter(
    ['Favourite', 'Runner-up', 'Third best', 'Fourth best', 'Fifth best', 'Last of all'],
    padded,
  ),
  'a row for each choice': (ballots) => [
    ['Voter', 'Option'],
    ...ballots.flatMap((ballot, v) => ballot.map((name) => [`m${100 + v}`, name])),
  ],
};

const withColumn = (title, cellOf) => (rows) =>
  rows.map((row, i) => [...row, i === 0 ? title : cellOf(Number(row[0].slice(1)) - 100)]);

/** Columns are added before rows, in this order. */
const EDITS = {
  'a time': withColumn('Submitted', timeOf),
  'a ward': withColumn('Ward', (v) => String(1 + (v % 3))),
  'dues paid': withColumn('Dues paid', () => '1'),
  'one vote each': withColumn('Votes', () => '1'),
  'a shared network': withColumn('Network ID', (v) => `9f3a77c0${v % 4}`),
  'a repeated header': (rows) => rows.toSpliced(9, 0, rows[0]),
  'a row of winners': (rows) => [...rows, rows[1].with(0, 'Elected')],
  'a title': (rows) => [rows[0].map((_, i) => (i ? '' : 'Spring meeting')), rows[0].map(() => ''), ...rows],
};

const across = (layout) => (ballots) => {
  const rows = layout(ballots);
  return rows[0].map((_, column) => rows.map((row, i) => (i + column === 0 ? '' : row[column])));
};
const edits = Object.keys(EDITS);
const EDIT_SETS = [[], ...edits.flatMap((one, i) => [[one], ...edits.slice(i + 1).map((other) => [one, other])])];
const CORPUS = [
  ...Object.entries(LAYOUTS).flatMap(([name, layout]) => EDIT_SETS.map((set) => [name, layout, set])),
  ...['ones and zeros', 'crosses', 'unknown words'].map((name) => [`${name}, across`, across(LAYOUTS[name]), []]),
];

const csvOf = (rows) => rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join()).join('\n');
const keyOf = (ballots) =>
  ballots
    .map((ballot) => (ballot.approves ?? ballot).map(codeOf).sort().join() + (ballot.weight ?? ''))
    .sort()
    .join(' ');
const TELLING = ['doubtful-candidate', 'doubtful-row'];

async function fateOf(file, ballots) {
  const isRight = ({ election }) =>
    election.candidates.length === NAMES.length && keyOf(election.ballots) === keyOf(ballots);
  let readings;
  try {
    const read = await importFile(file);
    return isRight(read) ? 'right' : read.warnings.some(({ code }) => TELLING.includes(code)) ? 'warned' : 'misread';
  } catch (error) {
    readings = error.fault.readings ?? [];
  }
  let fate = 'refused';
  for (const { options, voters } of readings) {
    const read = await importFile(file, options);
    expect(read.election.ballots.reduce((total, { weight = 1 }) => total + Number(weight), 0)).toBe(Number(voters));
    if (isRight(read)) fate = 'asked';
  }
  return fate;
}

test('no table is misread in silence, and each refusal offers the right reading', async ({ annotate }) => {
  const fates = { right: [], asked: [], warned: [], refused: [], misread: [] };
  for (const [seed, [name, layout, set]] of CORPUS.entries()) {
    const ballots = ballotsFor(seed + 1);
    const rows = set.reduce((edited, edit) => EDITS[edit](edited), layout(ballots));
    fates[await fateOf(Buffer.from(csvOf(rows)), ballots)].push([name, ...set].join(' + '));
  }
  await annotate(
    Object.entries(fates)
      .map(([fate, { length }]) => `${length} ${fate}`)
      .join(', '),
  );
  expect([fates.misread, fates.refused]).toEqual([[], []]);
  expect(Math.min(fates.right.length, fates.asked.length, fates.warned.length)).toBeGreaterThan(0);
});

test.each([
  ['bare lists', '[["a","b"],["b"],[]]'],
  ['a list for each voter', '{"kim":["a","b"],"lee":["b"],"max":[]}'],
  [
    'objects with lists',
    '[{"voter":"kim","picks":["a","b"]},{"voter":"lee","picks":["b"]},{"voter":"max","picks":[]}]',
  ],
])('JSON with %s is read', async (_, json) => {
  expect((await importFile(Buffer.from(json))).election.ballots).toEqual([['a', 'b'], ['b'], []]);
});

test.each([
  [
    'a database’s row for each choice',
    'id,voters_id,candidate_id,position_id\n1,5,20,8\n2,5,21,8\n3,6,20,8\n4,7,20,8\n5,7,22,8\n6,8,21,8',
    { voterColumn: 'voters_id' },
  ],
  [
    'two questions under paths',
    'id,a/x,a/y,b/p,b/q,b/r,n\n1,1,0,1,1,0,7\n2,1,1,0,1,0,0\n3,0,1,1,1,1,3',
    { candidateColumns: ['b/p', 'b/q', 'b/r'] },
  ],
])('%s is offered', async (_, file, options) => {
  const { fault } = await importFile(Buffer.from(file)).catch((error) => error);
  expect(fault.readings.map((reading) => reading.options)).toContainEqual(expect.objectContaining(options));
});

test.each([
  ['a write-in among codes', 'Kim Sand', ['mill', 'orchard quay', 'quay', 'orchard mill quay']],
  ['a comma among codes', 'a bench, please', ['mill', 'orchard quay', 'quay', 'orchard mill quay']],
  ['a bare name among lists', 'Quay', ["['Mill']", "['Quay', 'Mill']", "['Orchard']"]],
])('%s does not change how the other cells are read', async (_, odd, usual) => {
  const rows = [['voter', 'choices'], ...[odd, ...usual].map((cell, v) => [`m${v}`, cell])];
  await expect(importFile(Buffer.from(csvOf(rows)))).rejects.toMatchObject({ code: 'ambiguous-file' });
});

test('a last row that was cut short is counted with a warning', async () => {
  const { warnings } = await importFile(Buffer.from('Voter,a,b,c\nv1,1,0,0\nv2,0,1,1\nv3,1,1,0\nv4,1'));
  expect(warnings).toMatchObject([{ code: 'short-row', data: { line: 5 } }]);
});

test.each([
  ['totals', 'Option,Responses,Share\nOrchard,7,70%\nQuay,3,30%\nMill,2,20%'],
  ['JSON objects in cells', 'voter,choices\nkim,"{""1"":[2,6],""2"":[1]}"\nlee,"{""1"":[2],""2"":[1]}"'],
  ['sealed votes', 'address,choice.1,choice.2,voting_power\n0xa1,,,1\n0xb2,,,2'],
])('a file of %s is refused with no reading', async (_, file) => {
  const { fault } = await importFile(Buffer.from(file), { approveTop: 'all' }).catch((error) => error);
  expect([typeof fault.message, fault.readings]).toEqual(['string', undefined]);
});
