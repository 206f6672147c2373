import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ballotsOf, csv, read, xlsx } from '../support/files.js';

const LABELS = ['Quay', '__proto__', 'constructor', 'Łąka "Nowa"', '=1+1', 'Mill, east wing', '7 Oaks', 'Œuvre’s'];

const elections = fc
  .record({
    names: fc.shuffledSubarray(LABELS, { minLength: 3 }),
    voters: fc.array(
      fc.tuple(fc.nat(255), fc.constantFrom('1', '12', '0.25', '90071992547409930.000000000000000001')),
      { minLength: 2, maxLength: 12 },
    ),
    delimiter: fc.constantFrom(',', ';', '\t'),
  })
  // The first voter approves everyone, so that a file without a list still names them all.
  .map(({ names, voters, delimiter }) => {
    const ballots = voters.map(([bits, weight], v) => ({
      voter: `v${v}`,
      weight,
      chosen: [...names.keys()].filter((c) => !v || (bits >> c) & 1),
    }));
    return { names, delimiter, ballots };
  });

const marks = ({ names }, { chosen }, yes, no) => names.map((_, c) => (chosen.includes(c) ? yes : no));
const labels = ({ names }, { chosen }) => chosen.map((c) => names[c]);
const numbers = ({ chosen }) => chosen.map((c) => c + 1);
const localised = ({ delimiter }, { weight }) => (delimiter === ';' ? weight.replace('.', ',') : weight);
const table = (e, header, rowsOf) => csv([header, ...e.ballots.flatMap(rowsOf)], e.delimiter);
const cat = (e) =>
  `# DATA TYPE: cat\n${e.names.map((name, c) => `# ALTERNATIVE NAME ${c + 1}: ${name}\n`).join('')}${e.ballots.map((b) => `1: {${numbers(b)}}\n`).join('')}`;

const WEIGHTED = {
  matrix: (e) => [
    table(e, ['Voter', ...e.names, 'Shares'], (b) => [[b.voter, ...marks(e, b, 'x', ''), localised(e, b)]]),
  ],
  'matrix in a workbook': (e) => [
    xlsx([['Weight', ...e.names], ...e.ballots.map((b) => [b.weight, ...marks(e, b, 1, 0)])]),
  ],
  'approval-rows': (e) => [
    table(e, ['voter', 'candidate', 'weight'], (b) =>
      (b.chosen.length ? labels(e, b) : ['']).map((name) => [b.voter, name, localised(e, b)]),
    ),
  ],
  choices: (e) => [
    table(e, ['voter', 'stake', 'choices'], (b) => [[b.voter, localised(e, b), labels(e, b).join('; ')]]),
  ],
  'preflib with stakes': (e) => [
    cat(e),
    {},
    {
      weights: e.ballots
        .map((b) => `{${numbers(b).reverse()}}: ${b.weight}`)
        .reverse()
        .join('\n'),
    },
  ],
  blt: (e) => [
    `${e.names.length} 1\n${e.ballots.map((b) => `(${b.voter}) ${b.weight} ${numbers(b).join(' ')} 0 # note\n`).join('')}0\n${e.names.map((name) => `"${name}"\n`).join('')}"Title"`,
    { approveTop: 'all' },
  ],
  snapshot: (e) => [
    JSON.stringify({
      proposal: { type: 'approval', choices: e.names },
      votes: e.ballots.map((b) => ({ voter: b.voter, choice: numbers(b), vp: b.weight })),
    }),
  ],
  abcvoting: (e) => [
    `num_cand: ${e.names.length}\nprofile:\n${e.ballots.map((b) => `- [${b.chosen}]\n`).join('')}voter_weights: [${e.ballots.map((b) => b.weight).join(', ')}]`,
  ],
};

const UNWEIGHTED = {
  preflib: (e) => [cat(e)],
  pabulib: (e) => [
    csv(
      [
        ['meta'],
        ['vote_type', 'approval'],
        ['projects'],
        ['name', 'project_id'],
        ...e.names.map((name, c) => [name, c + 1]),
        ['votes'],
        ['vote', 'voter_id'],
        ...e.ballots.map((b) => [numbers(b).join(), b.voter]),
      ],
      e.delimiter,
    ),
  ],
  'google-forms': (e) => [table(e, ['Timestamp', 'Who?'], (b) => [['2026/05/04', labels(e, b).join(';')]])],
  'google-forms through Sheets': (e) => [
    table(e, ['Timestamp', 'Who?'], (b) => [['2026/05/04', labels(e, b).join(', ')]]),
    {},
    { candidates: csv([['name'], ...e.names.map((name) => [name])]) },
  ],
  'microsoft-forms': (e) => [
    table(e, ['ID', 'Start time', 'Completion time', 'Email', 'Name', 'Who?'], (b) => [
      [
        b.voter,
        '9:00',
        '9:01',
        'anonymous',
        '',
        labels(e, b)
          .map((name) => `${name};`)
          .join(''),
      ],
    ]),
  ],
  bettervoting: (e) => [
    table(e, ['ballot_id', 'precinct', 'Chair!!Lee', ...e.names.map((name) => `Board!!${name}`)], (b) => [
      [b.voter, '1', 5, ...marks(e, b, 1, 0)],
    ]),
    { column: 'board' },
  ],
  'polis-matrix': (e) => [
    table(e, ['participant', 'xid', 'n-votes', ...e.names.keys()], (b) => [[b.voter, '', 1, ...marks(e, b, 1, -1)]]),
  ],
  'polis-votes': (e) => [
    table(e, ['timestamp', 'comment-id', 'voter-id', 'vote'], (b) =>
      marks(e, b, 1, 0).flatMap((vote, c) => [
        [20, c, b.voter, vote],
        [10, c, b.voter, 1 - vote],
      ]),
    ),
  ],
};

test.each(Object.entries({ ...WEIGHTED, ...UNWEIGHTED }))(
  'a random election comes back from %s',
  async (name, write) => {
    await fc.assert(
      fc.asyncProperty(elections, async (election) => {
        const imported = await read(...write(election));
        const weightOf = ({ weight }) => (name in WEIGHTED && weight !== '1' ? `×${weight}` : '');
        const expected = election.ballots.map((ballot) => labels(election, ballot).sort().join('+') + weightOf(ballot));
        expect(imported.format).toBe(name.split(' ')[0]);
        expect(
          ballotsOf(imported, ({ id, name }) => name ?? (/^\d$/.test(id) ? election.names[id] : id)).sort(),
        ).toEqual(expected.sort());
      }),
      { numRuns: fc.readConfigureGlobal().numRuns / 3 },
    );
  },
);
