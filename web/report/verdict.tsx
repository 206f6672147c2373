import type { ComponentChildren, JSX } from 'preact';
import { say, type Message } from '../../messages/message.js';
import { guaranteeOf, limitInWords } from './demands.js';
import type { Lineup } from './lineup.js';
import { bearsOnResult } from './lateness.js';
import type { CountOutcome } from './outcome.js';
import { isolated, shown, words } from './say.js';
import type { DecidingRound, DecidingTie, MemberChange } from './ties.js';

const MOST_TIES_NAMED = 5;

/** Why these members may not be the method's winners, if so. */
export function doubtAbout({ request, answer: { committee, warnings } }: CountOutcome): Message[] | undefined {
  const { members, status, objective, imbalance, rounds, alternative } = committee;
  if (!members || rounds) return undefined;
  if (status !== 'optimal' && (objective !== undefined || imbalance !== undefined)) {
    const doubt = say('report-best-found', { isQuick: request.committee?.method === 'extend' });
    const { value = '', upperBound } = objective ?? {};
    return upperBound ? [doubt, say('report-score-bound', { value, upperBound })] : [doubt];
  }
  if (objective) return alternative === undefined ? [say('report-ties-unfinished')] : undefined;
  return warnings.some((warning) => bearsOnResult(warning, request.committee)) ? [say('report-stopped')] : undefined;
}

export function Elected({ lineup }: { lineup: Lineup }): JSX.Element {
  const isWordy = lineup.members.some(({ name }) => name.length > 36);
  return (
    <ul class={isWordy ? 'elected wordy' : 'elected'}>
      {lineup.members.map(({ name, support }) => (
        <li>
          <span class="name">{isolated(name)}</span> <span class="hint">{words('report-approvals', { support })}</span>
        </li>
      ))}
    </ul>
  );
}

interface TiesProps {
  outcome: CountOutcome;
  ties: readonly DecidingTie[];
  rounds: readonly DecidingRound[];
  other?: MemberChange;
  children?: ComponentChildren;
}

export function Ties({ outcome, ties, rounds, other, children }: TiesProps): JSX.Element {
  const { lots } = outcome.request;
  const seatsOfEach = [
    ...ties.map(({ winners, rivalCount }) => Math.min(winners.length, rivalCount)),
    ...[...rounds, ...(other ? [other] : [])].map(({ leaving }) => leaving.length),
  ];
  return (
    <div class="note warning tie">
      <h3>{words('report-tie-heading', { ties: seatsOfEach.length, seats: seatsOfEach[0] })}</h3>
      {ties.slice(0, MOST_TIES_NAMED).map(({ winners, rivals, rivalCount }) => (
        <p>{words('report-tie', { winners, rivals, rivalsCount: rivalCount })}</p>
      ))}
      {ties.length > MOST_TIES_NAMED && <p>{words('report-more-ties')}</p>}
      {other && <p>{words('report-tied-committee', other)}</p>}
      {rounds.slice(0, MOST_TIES_NAMED).map((round) => (
        <p>{words('report-tied-round', { ...round })}</p>
      ))}
      {rounds.length > MOST_TIES_NAMED && <p>{words('report-more-tied-rounds')}</p>}
      <p>{lots === undefined ? words('report-order-decided') : words('report-lots-decided', { lots })}</p>
      {children}
    </div>
  );
}

type NoCommitteeProps = { outcome: CountOutcome; lineup: Lineup; children?: ComponentChildren };

export function NoCommittee({ outcome: { request, answer }, lineup, children }: NoCommitteeProps): JSX.Element {
  const { status, conflict = [], relaxation } = answer.committee;
  if (status !== 'infeasible') return <p class="note warning">{words('report-none-found')}</p>;
  const { constraints = [], ...bylaws } = request.committee ?? {};
  const demandAt = (pointer: string): Message => {
    const [, , list, index] = pointer.split('/');
    if (list === 'constraints') return limitInWords('report-limit', constraints[Number(index)]);
    if (list !== 'include' && list !== 'exclude')
      return say('report-guarantee', { isJr: guaranteeOf(bylaws) !== 'ejr+' });
    const name = lineup.name(String(bylaws[list]?.[Number(index)]));
    return say('report-named', { names: [name], mustSit: list === 'include' });
  };
  return (
    <>
      <div class="note error">
        <h3>{words('report-conflict-heading', { count: conflict.length })}</h3>
        <p>{words('report-conflict', { k: request.k, count: conflict.length })}</p>
        <ul>
          {conflict.map((pointer) => (
            <li>{shown(demandAt(pointer))}</li>
          ))}
        </ul>
      </div>
      {relaxation && (
        <div class="note relaxation">
          <h3>{words('report-relaxation')}</h3>
          <p>{shown(relaxation.sentences ?? say('as-written', { text: relaxation.message }))}</p>
          <ul>
            {relaxation.changes.map(({ attribute, value, bound, from, to }) => (
              <li>{words('report-relaxed-limit', { attribute, value, bound, from, to })}</li>
            ))}
          </ul>
          {children}
        </div>
      )}
    </>
  );
}
