import type { JustifyAnswer } from '../openapi/justify.js';
import { city } from './elections.js';
import { compare, type Section } from './measure.js';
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
  ];
};
