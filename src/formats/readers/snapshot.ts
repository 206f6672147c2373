import { say } from '../../../messages/message.js';
import { plainDecimal } from '../../election/decimal.js';
import { unprocessable } from '../../input-error.js';
import { enforce } from '../../limits.js';
import type { JsonFormat } from '../format.js';
import { unreadable } from '../reading.js';
import { field, isRecord } from '../text/json.js';

/** A proposal and its votes, as Snapshot's GraphQL API returns them. */
export const snapshot: JsonFormat = {
  name: 'snapshot',
  kind: 'json',
  detect(json) {
    const { proposal, votes } = partsOf(json);
    if (!Array.isArray(votes)) return false;
    const has = (name: string): boolean => field(votes[0], name) !== undefined;
    // A list of flat votes with no proposal is a table.
    if (votes === json)
      return has('vp') && has('choice') && (isRecord(proposal) || Array.isArray(field(votes[0], 'choice')));
    return field(proposal, 'choices') !== undefined || (has('choice') && (has('vp') || proposal !== undefined));
  },
  read(json, box) {
    const { proposal, votes, pointer } = partsOf(json);
    const type = field(proposal, 'type');
    const choices = field(proposal, 'choices');
    if (!Array.isArray(votes) || !Array.isArray(choices) || typeof type !== 'string') {
      throw unreadable(undefined, say('snapshot-parts-missing'));
    }
    enforce(box.reading.limits, 'ballots', votes.length);
    refuseOtherProposals(json, proposal, votes, pointer);
    if (type.trim().toLowerCase() !== 'approval') throw unreadable(undefined, say('snapshot-not-approval', { type }));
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
        throw unprocessable('unreadable-file', `${pointer}/${i}/vp`, say('snapshot-power-missing'));
      if (!Array.isArray(listed))
        throw unprocessable('unreadable-file', `${pointer}/${i}/choice`, say('snapshot-choices-missing'));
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
      box.reading.warnOfEach('void-votes', (count) =>
        say('snapshot-void-votes', { count, pointer: `${pointer}/${i}` }),
      );
    });
    const stated = field(proposal, 'votes');
    if (typeof stated === 'number') return box.reading.checkCount('votes', String(stated), votes.length);
    box.reading.warn('maybe-one-page', say('maybe-one-page', { count: votes.length }));
  },
};

/** A choice is a position, which means another candidate in another proposal. */
function refuseOtherProposals(json: unknown, proposal: unknown, votes: readonly unknown[], pointer: string): void {
  const listed = field(field(json, 'data') ?? json, 'proposals');

  if (Array.isArray(listed) && listed.length > 1) throw unreadable(undefined, say('snapshot-several-proposals'));
  const known = new Map<string, string>();
  const agrees = (other: unknown): boolean =>
    ['id', 'title', 'type', 'choices'].every((name) => {
      const value = typeof other === 'string' && name === 'id' ? other : field(other, name);
      if (value === undefined || value === null) return true;
      const written = JSON.stringify(value);
      if (!known.has(name)) known.set(name, written);
      return known.get(name) === written;
    });
  agrees(proposal);
  const stray = votes.findIndex((vote) => !agrees(field(vote, 'proposal')));
  if (stray >= 0)
    throw unprocessable('unreadable-file', `${pointer}/${stray}/proposal`, say('snapshot-other-proposal'));
}

function partsOf(json: unknown): { proposal: unknown; votes: unknown; pointer: string } {
  const data = field(json, 'data');
  const votes = Array.isArray(json) ? json : field(data ?? json, 'votes');
  const first = (list: unknown): unknown => (Array.isArray(list) ? list[0] : undefined);
  const proposal =
    field(data ?? json, 'proposal') ?? first(field(data ?? json, 'proposals')) ?? field(first(votes), 'proposal');
  return { proposal, votes, pointer: votes === json ? '' : data ? '/data/votes' : '/votes' };
}
