import { city } from './elections.js';
import { compare, type Section } from './measure.js';
import { answerTo, bytesOf } from './requests.js';

export const audits: Section = async () => {
  const election = city();
  // The least popular, so that the audit fails and has to write its witnesses too.
  const members = election.candidates.slice(-20).map(({ id }) => id);
  const body = bytesOf({ ...election, k: 20, members, axioms: ['jr', 'ejr+'] });
  const work = 'a JR and EJR+ audit of a city ÷ JSON.parse';
  return [
    await compare(
      work,
      () => answerTo('verify', body),
      () => JSON.parse(body.toString()),
      8,
    ),
  ];
};
