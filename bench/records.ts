import type { ElectionRecord, RecordCheck } from '../openapi/record.js';
import { city } from './elections.js';
import { compare, type Figure, type Section } from './measure.js';
import { answerTo, bytesOf } from './requests.js';

const CONSTRAINTS = [
  { attribute: 'gender', value: 'female', min: 10 },
  { attribute: 'region', max: 5 },
];

/** Whole requests for the city's record, and for its check. */
export const records: Section = async () => {
  const election = { title: 'The city', ...city(), k: 20 };
  const figures: Figure[] = [];
  for (const rule of ['pav', 'equal-shares']) {
    const request = bytesOf({ ...election, committee: { rule, constraints: CONSTRAINTS } });
    const record = Buffer.from(await answerTo('record', request));
    const { proved, reason } = JSON.parse(await answerTo('checkRecord', record)) as RecordCheck;
    if (!proved) throw new Error(`The record under ${rule} is not proved: ${reason}`);
    const bytes = JSON.stringify((JSON.parse(record.toString()) as ElectionRecord).proof).length;
    figures.push(
      {
        work: `${rule}: the proof ÷ 1 MB`,
        measured: `${bytes} bytes, in a record of ${record.length}`,
        ratio: bytes / 1e6,
        atMost: 1,
      },
      await compare(
        `${rule}: checking ÷ solving with the proof`,
        () => answerTo('checkRecord', record),
        () => answerTo('record', request),
        1,
      ),
    );
  }
  return figures;
};
