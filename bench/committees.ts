import type { JustifyAnswer } from '../openapi/justify.js';
import { city } from './elections.js';
import { compare, type Figure, type Section } from './measure.js';
import { answerTo, bytesOf } from './requests.js';

export const committees: Section = async () => {
  const election = { ...city(), k: 20 };
  const constraints = [{ attribute: 'region', min: 4 }];
  const plain = bytesOf(election);
  const ruled = bytesOf({
    ...election,
    committee: { balance: { attribute: 'gender' }, constraints, maximize: 'approvals' },
  });
  const { committee } = JSON.parse(await answerTo('justify', ruled)) as JustifyAnswer;
  if (committee.status !== 'optimal') throw new Error(`The committee is only ${committee.status}`);
  const work = 'balance, quotas and approvals ÷ the plain request';
  return [
    await compare(
      work,
      () => answerTo('justify', ruled),
      () => answerTo('justify', plain),
      5,
    ),
    await explaining(election),
  ];
};

async function explaining(election: object): Promise<Figure> {
  const constraints = [
    { attribute: 'gender', value: 'female', min: 10 },
    { attribute: 'region', max: 5 },
  ];
  const request = { ...election, committee: { rule: 'pav', constraints }, timeLimitMs: 60_000 };
  const [plain, explained] = [bytesOf(request), bytesOf({ ...request, explain: true })];
  const { candidates } = JSON.parse(await answerTo('justify', explained)) as JustifyAnswer;
  const count = candidates.filter(({ whyNot }) => whyNot).length;
  if (count !== 140) throw new Error(`Only ${count} losers were explained`);
  return compare(
    'explaining 140 losers under PAV ÷ the plain request',
    () => answerTo('justify', explained),
    () => answerTo('justify', plain),
    50,
  );
}
