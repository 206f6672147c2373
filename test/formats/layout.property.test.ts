import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/input-error.js';
import { ballotsOf, csv, read } from '../support/files.js';

const NAMES = ['Quay', 'Łąka "Nowa"', 'Mill, east wing', '7 Oaks', 'Ines Brandt', 'Pool - indoor', '東公園'];
const LANGUAGES = [
  { voter: 'Voter', time: 'Submitted', question: 'Who?', notes: 'Anything else', yes: 'Yes', no: 'No' },
  { voter: 'Socio', time: 'Enviado', question: '¿A quién?', notes: 'Observaciones', yes: 'Sí', no: 'No' },
  { voter: 'Głosujący', time: 'Wysłano', question: 'Kogo?', notes: 'Uwagi', yes: 'Tak', no: 'Nie' },
  { voter: 'Äänestäjä', time: 'Aika', question: 'Ketä?', notes: 'Muuta', yes: 'Puollan', no: 'Vastustan' },
];
const NOTES = ['', '', 'thanks for all the work', 'more trees; fewer cars, please', 'no', '12'];

const elections = fc.record({
  names: fc.shuffledSubarray(NAMES, { minLength: 2 }),
  words: fc.constantFrom(...LANGUAGES),
  voters: fc.array(fc.record({ bits: fc.nat(127), note: fc.constantFrom(...NOTES) }), { minLength: 1, maxLength: 9 }),
});

const time = (v) => `2026-03-01 09:0${v}:00`;
const blanks = (count) => Array(count).fill('');

/** Each gives the header's rows, and the row of a voter whose `marks(yes, no)` are a cell for each candidate. */
const LAYOUTS = {
  'a plain matrix': ({ names, words }) => [
    [[words.voter, words.time, ...names]],
    (v, marks) => [`k${v}@x.test`, time(v), ...marks(() => words.yes, words.no)],
  ],
  'a grid with free text': ({ names, words }) => [
    [[words.time, ...names.map((name) => `${words.question} [${name}]`), words.notes]],
    (v, marks, note) => [time(v), ...marks(() => words.yes, words.no), note],
  ],
  'a question over its labels': ({ names, words }) => [
    [
      [words.voter, words.time, words.question, ...blanks(names.length - 1), words.notes],
      ['', '', ...names, 'Open-Ended Response'],
    ],
    (v, marks, note) => [9001 + 17 * v, time(v), ...marks((name) => name, ''), note],
  ],
  'codes over words': ({ names, words }) => [
    [
      ['StartDate', ...names.map((_, c) => `Q1_${c + 1}`), 'Q2'],
      [words.time, ...names.map((name) => `${words.question} - ${name}`), words.notes],
      ['startDate', ...names.map(() => 'QID1'), 'QID2_TEXT'].map((id) => JSON.stringify({ ImportId: id })),
    ],
    (v, marks, note) => [time(v), ...marks((name) => name, ''), note],
  ],
  'a cast vote record': ({ names, words }) => [
    [
      ['Election', '5.2', ...blanks(names.length + 1)],
      [...blanks(3), ...names.map(() => words.question)],
      [...blanks(3), ...names],
      ['CvrNumber', 'TabulatorNum', 'BallotType', ...names.map((name) => (name.length % 2 ? 'IND' : ''))],
    ],
    (v, marks) => [v + 1, 1, 'Town', ...marks(() => 1, 0)],
  ],
  'a poll under a title': ({ names, words }) => [
    [[words.question, ...blanks(names.length)], blanks(names.length + 1), ['', ...names]],
    (v, marks) => [`${words.voter} ${'ABCDEFGHI'[v]}`, ...marks(() => 'OK', '')],
  ],
};

test.each(Object.entries(LAYOUTS))('%s is read right or refused', async (_, layOut) => {
  let [runs, readings] = [0, 0];
  await fc.assert(
    fc.asyncProperty(elections, async (election) => {
      const { names, voters } = election;
      const [header, rowOf] = layOut(election);
      const chosen = voters.map(({ bits }) => names.filter((_, c) => (bits >> c) & 1));
      const rows = voters.map(({ note }, v) =>
        rowOf(v, (yes, no) => names.map((name) => (chosen[v].includes(name) ? yes(name) : no)), note),
      );
      const imported = await read(csv([...header, ...rows])).catch(
        (error) => expect(error).toBeInstanceOf(InputError) && undefined,
      );
      runs++;
      if (!imported) return;
      readings++;
      expect(ballotsOf(imported)).toEqual(chosen.map((ballot) => ballot.toSorted().join('+')));
      expect(imported.election.candidates.map(({ id }) => id)).toEqual(names);
    }),
  );
  expect(readings).toBeGreaterThan(runs / 2);
});
