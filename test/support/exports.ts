// Random elections, written as forms, polls and election offices export them.
import fc from 'fast-check';
import { csv } from './files.js';

const LANGUAGES = [
  [
    'Timestamp',
    'Email Address',
    'Voter',
    'Candidate',
    'Whom do you support?',
    'Anything else?',
    'Yes',
    'No',
    'Under reserve',
  ],
  [
    'Zeitstempel',
    'E-Mail-Adresse',
    'Mitglied',
    'Kandidat',
    'Wen wählen Sie?',
    'Anmerkungen',
    'Ja',
    'Nein',
    'Unter Vorbehalt',
  ],
  ['Horodateur', 'Courriel', 'Votant', 'Candidat', 'Qui soutenez-vous ?', 'Remarques', 'Oui', 'Non', 'Si nécessaire'],
  [
    'Marca temporal',
    'Dirección de correo',
    'Votante',
    'Candidato',
    '¿A quién eliges?',
    'Comentarios',
    'Sí',
    'No',
    'En caso de ser necesario',
  ],
  ['Tijdstempel', 'E-mailadres', 'Kiezer', 'Kandidaat', 'Wie kiest u?', 'Opmerkingen', 'Ja', 'Nee', 'Indien nodig'],
  ['タイムスタンプ', 'メールアドレス', '投票者', '候補者', '誰を支持しますか', 'ご意見', 'Yes', 'No', 'Maybe'],
].map(([time, email, voter, candidate, question, remarks, yes, no, maybe]) => ({
  time,
  email,
  voter,
  candidate,
  question,
  remarks,
  yes,
  no,
  maybe,
}));

const PLAIN = [
  'Ann',
  'Anna',
  'Old Quay',
  'Łąka "Nowa"',
  '7 Oaks',
  'Œuvre’s',
  '__proto__',
  '山田 花子',
  'Bread & Roses',
];
const ODD = [
  'Ferry (east, by night)',
  'Baths | Bains',
  'Okafor, Jo',
  'Okafor, Lu',
  'Weir [phase 2; north]',
  '1,000 elms',
];
const REMARKS = [
  'Thanks; well run',
  'too long, too late',
  'a | b',
  'See you\non Friday',
  'More chairs, please; and tea',
  'None',
];
const WRITE_INS = ['Zed Imre', 'Zed; he mends the nets', 'Zed, if he is free', 'Zed | Imre', 'Zed\nfrom the ferry'];

export const elections = fc
  .record({
    words: fc.constantFrom(...LANGUAGES),
    plain: fc.shuffledSubarray(PLAIN, { minLength: 3, maxLength: 5 }),
    odd: fc.oneof(fc.constant([]), fc.shuffledSubarray(ODD, { minLength: 1, maxLength: 3 })),
    turn: fc.nat(7),
    draws: fc
      .constantFrom(8, 40)
      .chain((maxLength) => fc.array(fc.noBias(fc.nat(2 ** 16 - 1)), { minLength: 4, maxLength, size: 'max' })),
    isSparse: fc.boolean(),
    delimiter: fc.constantFrom(',', ',', ';', '\t'),
    hasRemarks: fc.boolean(),
    repeats: fc.constantFrom(false, false, false, true),
    writeIn: fc.option(fc.constantFrom(...WRITE_INS), { freq: 2 }),
  })
  .map(({ plain, odd, turn, draws, isSparse, ...rest }) => {
    const all = [...plain, ...odd];
    const names = all.map((_, i) => all[(i + turn) % all.length]);
    const voters = draws.map((bits, v) => {
      const chosen = names.filter((_, c) => (bits >> c) & (isSparse ? bits >> (c + 8) : 1) & 1);
      const person = rest.repeats && v === draws.length - 1 ? 1 : v;
      return {
        chosen: chosen.length > 0 ? chosen : [names[v % names.length]],
        id: `M-${100 + 7 * person}`,
        email: `member${person}@example.org`,
        time: `2026-05-04 10:${10 + v}:00`,
        remark: bits >> 14 === 0 ? REMARKS[(bits >> 8) % REMARKS.length] : '',
        bits,
      };
    });
    return { ...rest, names, voters };
  });

const remarks = (e, voter?) => (e.hasRemarks ? [voter ? voter.remark : e.words.remarks] : []);
const marks = (e, voter, yes, no) => e.names.map((name) => (voter.chosen.includes(name) ? (yes ?? name) : no));
const table = (e, headers, rowOf) => csv([...headers, ...e.voters.map(rowOf)], e.delimiter);
const slots = (e) => e.names.map((_, i) => i);

/**
 * A layout gives the `file`, and the `answers` that an organiser who knows the election would give when asked.
 * `ballots` replaces the voters' choices, and `keepsRepeats` says that nothing in the file shows a repeated voter.
 */
const matrix = (pair) => (e) => ({
  file: table(e, [[e.words.email, ...e.names, ...remarks(e)]], (v) => [
    v.email,
    ...marks(e, v, ...pair(e.words)),
    ...remarks(e, v),
  ]),
  answers: e.hasRemarks ? { ignoreColumns: [e.words.remarks] } : {},
});

function joined(separator, end = '') {
  return (e) => {
    const ballots = e.voters.map(({ chosen }, v) => (e.writeIn && v === 2 ? [...chosen, e.writeIn] : chosen));
    const { time, email, question } = e.words;
    return {
      file: table(e, [[time, email, question, ...remarks(e)]], (v, i) => [
        v.time,
        v.email,
        ballots[i].join(separator) + end,
        ...remarks(e, v),
      ]),
      answers: { column: question },
      ballots,
      writeIn: e.writeIn,
    };
  };
}

export const LAYOUTS = {
  'ones and zeros': matrix(() => [1, 0]),
  crosses: matrix(() => ['x', '']),
  ticks: matrix(() => ['✔', '❌']),
  'true and false': matrix(() => ['TRUE', 'FALSE']),
  'yes and no': matrix(({ yes, no }) => [yes, no]),
  'labels as marks': matrix(() => [undefined, '']),
  'choices joined by ";"': joined(';'),
  'choices joined by "; "': joined('; '),
  'choices joined by ","': joined(','),
  'choices joined by ", "': joined(', '),
  'choices joined by "|"': joined('|'),
  'choices on lines': joined('\n'),
  'choices that end with ";"': joined(';', ';'),
  'a row for each approval': (e) => ({
    file: csv(
      [[e.words.voter, e.words.candidate], ...e.voters.flatMap((v, i) => v.chosen.map((name) => [`M-${i}`, name]))],
      e.delimiter,
    ),
    answers: { format: 'approval-rows' },
    keepsRepeats: true,
  }),
  'a grid of questions': (e) => ({
    file: table(
      e,
      [[e.words.time, e.words.email, ...e.names.map((name) => `${e.words.question} [${name}]`), ...remarks(e)]],
      (v) => [v.time, v.email, ...marks(e, v, e.words.yes, e.words.no), ...remarks(e, v)],
    ),
    answers: { column: e.words.question },
  }),
  'a question over its labels': (e) => ({
    file: table(
      e,
      [
        [e.words.time, e.words.email, ...e.names.map((_, c) => (c ? '' : e.words.question))],
        ['', '', ...e.names],
      ],
      (v) => [v.time, v.email, ...marks(e, v, undefined, '')],
    ),
    answers: { column: e.words.question },
  }),
  'codes, questions and import ids': (e) => ({
    file: table(
      e,
      [
        ['StartDate', 'RecipientEmail', 'Q1'],
        [e.words.time, e.words.email, e.words.question],
        ['startDate', 'recipientEmail', 'QID1'].map((ImportId) => JSON.stringify({ ImportId })),
      ],
      (v) => [v.time, v.email, v.chosen.join(',')],
    ),
    answers: { column: 'Q1' },
  }),
  'a contest over candidates and parties': (e) => ({
    file: table(
      e,
      [
        ['Spring election', '5.10', ...e.names.map(() => '')],
        ['', '', ...e.names.map(() => 'Council (Vote For=5)')],
        ['', '', ...e.names],
        ['CvrNumber', 'BallotType', ...e.names.map((_, c) => ['RED', 'BLU'][c % 2])],
      ],
      (v, i) => [i + 1, 'Town', ...marks(e, v, 1, 0)],
    ),
    keepsRepeats: true,
  }),
  'a poll with a title and a count': (e) => {
    const row = (first, cells = e.names.map(() => '')) => [first, ...cells];
    const counts = e.names.map((name) => e.voters.filter(({ chosen }) => chosen.includes(name)).length);
    const top = [row(e.words.question), row('https://poll.example/x'), row(''), row('', e.names)];
    return { file: table(e, top, (v) => row(v.id, marks(e, v, 'OK', ''))) + csv([row('Count', counts)], e.delimiter) };
  },
  maybes: (e) => ({
    file: table(e, [['', ...e.names]], (v) => [
      v.id,
      ...marks(e, v, e.words.yes, '').map((mark, c) => mark || ((v.bits >> (8 + c)) & 1 ? e.words.maybe : e.words.no)),
    ]),
    answers: { approveTop: 1 },
  }),
  'ranks in a matrix': (e) => ({
    file: table(e, [e.names], (v) => e.names.map((name) => v.chosen.indexOf(name) + 1 || 'No opinion')),
    answers: { approveTop: 2 },
    ballots: e.voters.map(({ chosen }) => chosen.slice(0, 2)),
    keepsRepeats: true,
  }),
  'a column for each rank': (e) => ({
    file: table(e, [slots(e).map((i) => `rank${i + 1}`)], (v) => slots(e).map((i) => v.chosen[i] ?? 'undervote')),
    answers: { approveTop: 2 },
    ballots: e.voters.map(({ chosen }) => chosen.slice(0, 2)),
    keepsRepeats: true,
  }),
  'JSON rows of marks': (e) => ({
    file: JSON.stringify(
      e.voters.map((v) =>
        Object.fromEntries([[e.words.email, v.email], ...e.names.map((name) => [name, v.chosen.includes(name)])]),
      ),
    ),
  }),
  'JSON rows of choices': (e) => ({
    file: JSON.stringify(e.voters.map((v) => ({ [e.words.email]: v.email, [e.words.question]: v.chosen.join('; ') }))),
    answers: { column: e.words.question },
  }),
};
