import type { ComponentChildren, JSX } from 'preact';
import { counted } from '../../src/wording.js';
import { GUARANTEES, guaranteeOf, limitInWords } from './demands.js';
import type { Field } from './field.js';
import type { Outcome } from './outcome.js';
import type { DecidingRound, DecidingTie } from './ties.js';
import { amount, approvals, capitalized } from './words.js';

const MOST_TIES_NAMED = 5;

interface Props {
  outcome: Outcome;
  field: Field;
  children?: ComponentChildren;
}

/** Why these members may not be the method's winners, if so. */
export function doubtAbout({ request, answer: { committee, warnings } }: Outcome): string | undefined {
  const { members, status, objective, imbalance, rounds, alternative } = committee;
  if (!members || rounds) return undefined;
  const isLate = warnings.some(({ code }) => code === 'time-limit');
  if (status !== 'optimal' && (objective !== undefined || imbalance !== undefined)) {
    const bound =
      objective?.upperBound &&
      ` It scores ${amount(objective.value)}, and none can score more than ${amount(objective.upperBound)}.`;
    const cause = request.committee?.method === 'extend' ? 'A quick count was used' : 'The count stopped early';
    return `${cause}. This is the best committee that was found, but a better one may exist.${bound ?? ''}`;
  }
  if (objective)
    return alternative === undefined
      ? 'No committee scores more, but the count stopped before it had looked at all ties. A finished count may elect an equally good one.'
      : undefined;
  return isLate ? 'The count stopped early. A finished count may elect other members.' : undefined;
}

export function Elected({ field }: Pick<Props, 'field'>): JSX.Element {
  const isWordy = field.members.some(({ name }) => name.length > 36);
  return (
    <ul class={isWordy ? 'elected wordy' : 'elected'}>
      {field.members.map(({ name, support }) => (
        <li>
          <bdi class="name">{name}</bdi> <span class="hint">{approvals(support)}</span>
        </li>
      ))}
    </ul>
  );
}

interface TieProps extends Props {
  ties: readonly DecidingTie[];
  rounds: readonly DecidingRound[];
}

export function Ties({ outcome, field, ties, rounds, children }: TieProps): JSX.Element {
  const seats = ties.length > 0 ? Math.min(ties[0].winners.length, ties[0].rivalCount) : rounds[0].leaving.length;
  const order =
    outcome.request.lots === undefined
      ? 'the order in which the candidates are listed'
      : `the order drawn by lot from “${outcome.request.lots}”`;
  return (
    <div class="note warning tie">
      <h3>
        {ties.length + rounds.length > 1
          ? 'Ties decided who is elected'
          : `A tie decided ${seats > 1 ? counted(seats, 'seat') : 'a seat'}`}
      </h3>
      {ties.slice(0, MOST_TIES_NAMED).map(({ winners, rivals, rivalCount }) => (
        <p>
          <strong>{field.names(winners)}</strong> tied with <strong>{field.names(rivals, rivalCount)}</strong>, who{' '}
          {rivalCount > 1 ? 'are' : 'is'} not elected.
        </p>
      ))}
      {ties.length > MOST_TIES_NAMED && <p>The table of candidates marks the other ties.</p>}
      {rounds.slice(0, MOST_TIES_NAMED).map(({ round, winner, rival, joining, leaving }) => (
        <p>
          <strong>{field.name(winner)}</strong> tied with <strong>{field.name(rival)}</strong> in round {round}. Had{' '}
          {field.name(rival)} won that round, <strong>{field.names(joining)}</strong> could have been elected in place
          of <strong>{field.names(leaving)}</strong>.
        </p>
      ))}
      {rounds.length > MOST_TIES_NAMED && <p>Ties in later rounds could also have changed who is elected.</p>}
      <p>The votes could not separate them, so {order} decided.</p>
      {children}
    </div>
  );
}

export function NoCommittee({ outcome: { request, answer }, field, children }: Props): JSX.Element {
  const { status, conflict = [], relaxation } = answer.committee;
  if (status !== 'infeasible') {
    return (
      <p class="note warning">
        The count stopped before it found a committee. One may well exist, so count again with more time.
      </p>
    );
  }
  const { constraints = [], include = [], exclude = [] } = request.committee ?? {};
  // Where counting alone shows the conflict, the answer says so before it names the changes.
  const cause = /^(.*) The least change that allows/s
    .exec(relaxation?.message ?? '')?.[1]
    .replace(/"([^"]*)"/g, '“$1”');
  const inWords = (pointer: string): string => {
    const [, , list, index] = pointer.split('/');
    if (list === 'constraints') return capitalized(limitInWords(constraints[Number(index)]));
    if (list === 'include') return `${field.name(String(include[Number(index)]))} must have a seat`;
    if (list === 'exclude') return `${field.name(String(exclude[Number(index)]))} may not have a seat`;
    return GUARANTEES[guaranteeOf(request.committee) === 'ejr+' ? 'ejr+' : 'jr'];
  };
  return (
    <>
      <div class="note error">
        <h3>The requirements cannot {conflict.length > 1 && 'all '}be met</h3>
        <p>
          No committee of {amount(String(request.k))} can meet {conflict.length > 1 ? 'these together' : 'this one'}:
        </p>
        <ul>
          {conflict.map((pointer) => (
            <li>{inWords(pointer)}</li>
          ))}
        </ul>
        {cause && <p>{cause}</p>}
      </div>
      {relaxation && (
        <div class="note relaxation">
          <h3>The smallest change that would help</h3>
          <ul>
            {relaxation.changes.map(({ attribute, value, bound, from, to }) => (
              <li>
                {bound === 'max' ? 'Allow' : 'Require'} {counted(to, 'seat')} instead of {from} for candidates whose{' '}
                {attribute} is “{value}”
              </li>
            ))}
          </ul>
          <p>
            That moves the limits by {counted(relaxation.distance, 'seat')} in all, and no smaller change allows a
            committee.
          </p>
          {children}
        </div>
      )}
    </>
  );
}
