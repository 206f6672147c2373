import fc from 'fast-check';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { convert, importFile } from '../../index.js';

const ODD = ['weight', 'Total', 'voter', '1', '0', 'x', 'ann', 'Ann', '=SUM(A1)', "'=1", "'tis", '-2', '@all', '+1'];
const WORSE = [
  'a, b',
  'a; b',
  'say "hi"',
  'Q [a]',
  'Q [b]',
  '# DATA TYPE: soi',
  '{, profile: num_cand',
  'META',
  '名前',
];
const label = fc.constantFrom(...ODD, ...WORSE, 'Łódź', 'Rank 1', 'Timestamp', 'a!!b', 'a|b');
const election = fc.uniqueArray(label, { minLength: 1, maxLength: 6 }).chain((ids) =>
  fc.record({
    candidates: fc.tuple(
      ...ids.map((id) =>
        fc.record({ id: fc.constant(id), name: fc.oneof(label, fc.constant('b (id: c)')) }, { requiredKeys: ['id'] }),
      ),
    ),
    ballots: fc.array(
      fc.record({
        approves: fc.shuffledSubarray(ids),
        weight: fc.constantFrom('1', '1', '1', '1', '2', '1000', '1.125', '90071992547409931'),
      }),
      { minLength: 1, maxLength: 6 },
    ),
  }),
);

/** The weight, in thousandths, behind each set of places in the list of candidates. */
function profileOf({ candidates, ballots }) {
  const profile = {};
  for (const ballot of ballots) {
    const [whole, fraction = ''] = String(ballot.weight ?? 1).split('.');
    const key = candidates.map(({ id }) => Number((ballot.approves ?? ballot).includes(id))).join('');
    profile[key] = (profile[key] ?? 0n) + BigInt(whole + fraction.padEnd(3, '0'));
  }
  return profile;
}

test.each(['matrix', 'preflib', 'abcvoting'])('%s reads back the same, whatever the order of ballots', async (to) => {
  const reached = new Set();
  await fc.assert(
    fc.asyncProperty(election, async (given) => {
      const profile = profileOf(given);
      if (to === 'preflib' && Object.values(profile).some((w) => w % 1000n > 0n || w >= 10n ** 18n)) {
        reached.add('unfit');
        expect(() => convert(given, to)).toThrow(/cannot hold the weight/);
        return;
      }
      const { text } = convert(given, to);
      expect(convert({ ...given, ballots: given.ballots.toReversed() }, to).text).toBe(text);
      const back = (await importFile(Buffer.from(text))).election;
      expect(profileOf(back)).toEqual(profile);
      if (to === 'preflib')
        expect(back.candidates.map(({ name }) => name)).toEqual(given.candidates.map(({ id, name = id }) => name));
      if (to === 'matrix') {
        expect(back.candidates).toEqual(given.candidates);
        expect(parse(text, { bom: true })[0].filter((title) => /^[=+\-@]/.test(title))).toEqual([]);
      }
      if (given.ballots.some(({ approves }) => approves.length === 0)) reached.add('empty');
      if (Object.keys(profile).length < given.ballots.length) reached.add('merged');
    }),
  );
  expect([...reached].sort()).toEqual(['empty', 'merged', ...(to === 'preflib' ? ['unfit'] : [])]);
});

test('says what a file does not hold', () => {
  const candidates = [{ id: 'a', name: 'A\n1: 2', score: 1 }, { id: 'b', withdrawn: true }, 'c'];
  const given = { k: 1, candidates, ballots: [['a', 'b'], ['c']] };
  const codes = (to) => convert(given, to).warnings.map(({ code }) => code);
  expect(codes('matrix')).toEqual(['changed-names', 'lost-withdrawals', 'lost-attributes', 'lost-settings']);
  expect(convert(given, 'matrix').warnings[1].message).toBe(
    'The file cannot mark a withdrawal, so these are left out: "b".',
  );
  expect(codes('preflib')).toContain('lost-ids');
  expect(codes('abcvoting')).toEqual(['lost-names', 'lost-withdrawals', 'lost-attributes']);
  expect(convert(given, 'preflib').text).toContain('NAME 1: A 1: 2\n');
  expect(convert(given, 'abcvoting').text).toContain('committeesize: 1\n');
});

test('refuses ids that a title cannot tell apart', () => {
  expect(() => convert({ ballots: [['a b', 'a\nb']] }, 'matrix')).toThrow(/would not read back/);
});

test('a matrix that has gained a row of totals is read as any other table', async () => {
  const { text } = convert({ ballots: [['Ann'], ['Ann'], ['Ann', 'Bo'], ['Cy']] }, 'matrix');
  const { format, election: back } = await importFile(Buffer.from(`${text}Total,4,3,1,1\r\n`));
  expect([format, profileOf(back)]).toEqual(['matrix', { 100: 2000n, 110: 1000n, '001': 1000n }]);
});
