import { parse } from 'csv-parse/sync';
import { city, pabulibOf, type Sample } from './elections.js';
import { compare, type Section } from './measure.js';
import { answerTo } from './requests.js';
import { scaling } from './scaling.js';

export const files: Section = async () => {
  const file = pabulibOf(city());
  const votes = file.subarray(file.indexOf('VOTES\n') + 6);
  const work = `importing ${(file.length / 1e6).toFixed(1)} MB of Pabulib ÷ csv-parse on its votes`;
  const matrix = matrixOf(city(20_000));
  const [narrow, wide] = [1000, 10_000].map((m) => matrixOf(city(100, m)));
  return [
    await compare(
      work,
      () => answerTo('import', file),
      () => parse(votes, { delimiter: ';' }),
      2,
    ),
    await compare(
      `importing ${(matrix.length / 1e6).toFixed(1)} MB of CSV matrix ÷ csv-parse`,
      () => answerTo('import', matrix),
      () => parse(matrix),
      2,
    ),
    await compare(
      'importing 10,000 columns ÷ 1,000 columns',
      () => answerTo('import', wide),
      () => answerTo('import', narrow),
      12,
    ),
    ...scaling('importing ten times the file', 'import', file, pabulibOf(city(904_940)), 12),
  ];
};

function matrixOf({ candidates, ballots }: Sample): Buffer {
  const ids = candidates.map(({ id }) => String(id));
  const rows = ballots.map((ballot, v) => [`v${v}`, ...ids.map((id) => Number(ballot.includes(id)))]);
  return Buffer.from([['voter', ...ids], ...rows].join('\n'));
}
