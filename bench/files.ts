import { parse } from 'csv-parse/sync';
import { city, pabulibOf } from './elections.js';
import { compare, type Section } from './measure.js';
import { answerTo } from './requests.js';
import { scaling } from './scaling.js';

export const files: Section = async () => {
  const file = pabulibOf(city());
  const votes = file.subarray(file.indexOf('VOTES\n') + 6);
  const work = `importing ${(file.length / 1e6).toFixed(1)} MB of Pabulib ÷ csv-parse on its votes`;
  return [
    await compare(
      work,
      () => answerTo('import', file),
      () => parse(votes, { delimiter: ';' }),
      2,
    ),
    ...scaling('importing ten times the file', 'import', file, pabulibOf(city(904_940)), 12),
  ];
};
