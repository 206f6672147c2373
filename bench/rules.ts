import type { JustifyAnswer } from '../openapi/justify.js';
import { isOptimizing, RULE_NAMES, type RuleName } from '../src/rules/index.js';
import { city, stakes } from './elections.js';
import { compare, type Figure, type Section } from './measure.js';
import { answerTo, bytesOf } from './requests.js';

/** Whole requests under the sequential rules. They ask for GreedyCC's group, so that the rule is what is measured. */
export const rules: Section = async () => {
  const [cityVote, stakeVote] = [
    { ...city(), k: 20 },
    { ...stakes(), k: 297 },
  ];
  const figures = [];
  for (const rule of RULE_NAMES.filter((name) => !isOptimizing(name)))
    figures.push(await counting('the city', cityVote, rule, rule === 'phragmms' ? 40 : 8));
  for (const rule of ['seqphragmen', 'equal-shares'] as const)
    figures.push(await counting('20,000 stakes', stakeVote, rule, 20));
  return figures;
};

async function counting(name: string, election: object, rule: RuleName, atMost: number): Promise<Figure> {
  const body = bytesOf({ ...election, algorithm: 'greedy-cc', committee: { rule } });
  const { committee } = JSON.parse(await answerTo('justify', body)) as JustifyAnswer;
  if (!committee.rounds) throw new Error(`The count by ${rule} did not finish`);
  return compare(
    `${rule} on ${name} ÷ JSON.parse`,
    () => answerTo('justify', body),
    () => JSON.parse(body.toString()),
    atMost,
  );
}
