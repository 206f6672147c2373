import { plainDecimal } from '../../election/decimal.js';
import { senseless } from '../../input-error.js';
import { counted, quote } from '../../wording.js';
import type { JsonFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { field } from '../text/json.js';

/** A proposal and its votes, as Snapshot's GraphQL API returns them. */
export const snapshot: JsonFormat = {
  name: 'snapshot',
  kind: 'json',
  detect: (json) => Array.isArray(partsOf(json).votes),
  read(json, box) {
    const { proposal, votes, pointer } = partsOf(json);
    const [type, choices] = [field(proposal, 'type'), field(proposal, 'choices')];
    if (!Array.isArray(votes) || !Array.isArray(choices) || typeof type !== 'string') {
      throw unreadable(
        undefined,
        'A Snapshot file needs "votes", and a "proposal" with its "type" and "choices". Add them to the query.',
      );
    }
    if (type.trim().toLowerCase() !== 'approval')
      throw unreadable(undefined, `This proposal has the type ${quote(type)}. Only "approval" votes are approvals.`);
    choices.forEach((name, i) =>
      box.candidates.add(
        { id: String(i + 1), name: typeof name === 'string' ? name.trim().normalize('NFC') : undefined },
        undefined,
      ),
    );
    const isChoice = (index: unknown): boolean =>
      Number.isInteger(index) && Number(index) >= 1 && Number(index) <= choices.length;

    votes.forEach((vote: unknown, i) => {
      const [voter, listed, power] = ['voter', 'choice', 'vp'].map((name) => field(vote, name));
      const weight = typeof power === 'number' || typeof power === 'string' ? plainDecimal(String(power).trim()) : '';
      if (!/^\d+(\.\d+)?$/.test(weight))
        throw senseless(
          'unreadable-file',
          `${pointer}/${i}/vp`,
          'Each vote needs its voting power, a non-negative number.',
        );
      if (!Array.isArray(listed))
        throw senseless(
          'unreadable-file',
          `${pointer}/${i}/choice`,
          'Each vote needs a list of choices, such as [1, 3].',
        );
      const choice = listed.map((index: unknown) =>
        typeof index === 'string' && /^\d+$/.test(index) ? Number(index) : index,
      );
      if (choice.every(isChoice) && new Set(choice).size === choice.length) {
        box.add({
          approves: choice.map(String),
          weight,
          voter: typeof voter === 'string' ? voter.trim().toLowerCase() : undefined,
          line: undefined,
        });
        return;
      }
      box.reading.warnOfEach('void-votes', (count) => {
        return `${counted(count, 'vote is', 'votes are')} void and left out of the total, for a repeated or unknown choice. The first is ${pointer}/${i}.`;
      });
    });
    const stated = field(proposal, 'votes');
    if (typeof stated === 'number') box.reading.checkCount('votes', String(stated), votes.length);
  },
};

function partsOf(json: unknown): { proposal: unknown; votes: unknown; pointer: string } {
  const data = field(json, 'data');
  const votes = field(data ?? json, 'votes');
  const proposal = field(data ?? json, 'proposal') ?? field(Array.isArray(votes) ? votes[0] : undefined, 'proposal');
  return { proposal, votes, pointer: data ? '/data/votes' : '/votes' };
}
