import type { ElectionRecord, RecordCheck } from '../openapi/record.js';
import { city, CITY_CONSTRAINTS } from './elections.js';
import { compare, type Figure, type Section } from './measure.js';
import { realBudgets } from './named-elections.js';
import { answerTo, bytesOf } from './requests.js';

/** Whole requests for a record and for its check: the city's seats, and each budget as money and as 20 seats. */
export const records: Section = async ({ data }) => {
  const figures: Figure[] = [];
  for (const rule of ['pav', 'equal-shares'])
    figures.push(await checking(rule, { ...city(), k: 20, committee: { rule, constraints: CITY_CONSTRAINTS } }));
  for await (const [name, input] of realBudgets(data)) {
    const k = Math.min(20, input.candidates?.length ?? 0);
    figures.push(
      await checking(`${name}, most votes within JR`, input),
      await checking(`${name}, Add1`, { ...input, committee: { rule: 'equal-shares-add1' } }),
      await checking(`${name}, ${k} seats by Equal Shares`, { ...input, k, committee: { rule: 'equal-shares' } }),
    );
  }
  return figures;
};

async function checking(name: string, election: object): Promise<Figure> {
  const request = bytesOf({ ...election, title: name });
  const record = Buffer.from(await answerTo('record', request));
  const { proved, reason } = JSON.parse(await answerTo('checkRecord', record)) as RecordCheck;
  if (!proved) throw new Error(`The record of ${name} is not proved: ${reason}`);
  const bytes = JSON.stringify((JSON.parse(record.toString()) as ElectionRecord).proof).length;
  const figure = await compare(
    `checking ÷ counting with the proof, ${name}`,
    () => answerTo('checkRecord', record),
    () => answerTo('record', request),
    20,
  );
  return { ...figure, measured: `${figure.measured}; the proof has ${bytes} of the record's ${record.length} bytes` };
}
