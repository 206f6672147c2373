import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { JustifyAnswer } from '../../openapi/justify.js';
import { labelOf, valuesIn, valuesOf, type Draft } from '../draft.js';
import { amount, counted, listed, shortened } from '../words.js';
import { Warnings } from './controls.js';
import { Seats } from './seats.js';
import { SupportChart } from './support-chart.js';

interface Props {
  answer: JustifyAnswer;
  draft: Draft;
}

export function Result({
  answer,
  draft,
  wasCancelled,
  children,
}: Props & { wasCancelled: boolean; children: ComponentChildren }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [answer]);
  const { election, group, committee } = answer;
  const labels = new Map(answer.candidates.map((candidate) => [candidate.id, labelOf(candidate)]));
  const names = (ids: readonly string[]): string[] => ids.map((id) => shortened(labels.get(id) ?? id));
  const isSmallest = group.status === 'optimal';
  const isSeated = group.members.every((id) => committee.members?.includes(id) ?? true);
  return (
    <section class="card result" aria-labelledby="result">
      <h2 id="result" tabIndex={-1} ref={heading}>
        {committee.members
          ? `The committee of ${election.k}`
          : committee.status === 'infeasible'
            ? 'These rules cannot all hold'
            : 'No committee was found'}
      </h2>
      {wasCancelled && <p class="note warning">You cancelled the count. This is the best answer found until then.</p>}
      {committee.message && <p class="note error">{committee.message}</p>}
      {committee.conflict && <p>Relax any one of these requirements to end this conflict.</p>}
      <p class="lead">
        {group.size === 0 ? (
          'No group of like-minded voters is large enough to claim a seat.'
        ) : (
          <>
            <strong>{listed(names(group.members), group.size, 12)}</strong>{' '}
            {group.size === 1 ? 'alone gives' : 'together give'} a voice to every group that is large enough for a seat.{' '}
            {isSmallest
              ? 'It is proved that no smaller set of candidates does.'
              : `It may be possible with fewer, but not with fewer than ${group.lowerBound}.`}
            {!isSeated &&
              committee.certificate &&
              ' Under your rules, the committee gives them a voice through other members.'}
          </>
        )}
      </p>
      {committee.members && (
        <>
          <Seats answer={answer} names={names} />
          <Notes answer={answer} draft={draft} names={names} />
          <SupportChart answer={answer} />
        </>
      )}
      <Warnings warnings={answer.warnings.filter(({ code }) => !wasCancelled || code !== 'time-limit')} />
      <p class="hint">
        {counted(election.ballots, 'ballot')} with a total weight of {amount(election.totalWeight)},{' '}
        {counted(election.candidates, 'candidate')}, {election.quota === 'hare' ? 'Hare' : 'Droop'} quota. Ties follow{' '}
        {draft.lots ? `the lots “${draft.lots}”` : 'the order of the candidates'}. Ballot fingerprint:{' '}
        <code>{election.digest}</code>
      </p>
      {children}
    </section>
  );
}

function Notes({
  answer: { committee },
  draft,
  names,
}: Props & { names: (ids: readonly string[]) => string[] }): JSX.Element {
  const { status, objective, alternative, displaced = [], imbalance } = committee;
  const members = committee.members ?? [];
  const seated = draft.rows.filter(({ id }) => members.includes(id));
  const seatsBy = (attribute: string): string => {
    const seatsOf = (value: string): number =>
      seated.filter((row) => valuesIn(row.attributes.get(attribute)).includes(value)).length;
    return listed(
      valuesOf(draft, attribute).map((value) => `${value} ${seatsOf(value)}`),
      undefined,
      12,
    );
  };
  const bounds = draft.quotas.map(({ attribute, value, min, max }) => {
    return `${[min && `at least ${min}`, max && `at most ${max}`].filter(Boolean).join(' and ')} for ${value ? `${attribute} ${value}` : `each ${attribute}`}`;
  });
  const excluded = draft.rows.filter(({ standing }) => standing === 'exclude').map(labelOf);
  const ruled = [...new Set([draft.balance, ...draft.quotas.map(({ attribute }) => attribute)])].filter(Boolean);
  const notes = [
    draft.rule && ['Voting rule', `${draft.rule}.`],
    draft.rule && draft.axiom === 'jr' && ['Guarantee', 'Every large group has a voice (JR).'],
    draft.axiom === 'ejr+' && ['Guarantee', 'Larger groups have seats in proportion (EJR+).'],
    bounds.length > 0 && ['Quotas', `Seats: ${bounds.join('; ')}.`],
    excluded.length > 0 && ['Excluded', `${listed(excluded)}.`],
    ...ruled.map((attribute) => [`Seats by ${attribute}`, `${seatsBy(attribute)}.`]),
    objective && [`Total ${objective.name}`, `${amount(objective.value)}.`],
    (objective ?? imbalance !== undefined) && [
      'Best possible',
      status === 'optimal'
        ? 'Yes, it is proved that no committee within the rules is better.'
        : 'Not proved. A better committee may exist.',
    ],
    alternative && [
      'A tie',
      `It would be just as good to seat ${listed(names(alternative.filter((id) => !members.includes(id))))} in place of ${listed(names(members.filter((id) => !alternative.includes(id))))}.`,
    ],
    displaced.length > 0 && [
      'Displaced',
      `${listed(names(displaced))} would have won on ${objective?.name === 'score' ? 'score' : 'votes'} alone.`,
    ],
  ].filter((note) => Array.isArray(note));
  return (
    <ul class="notes">
      {notes.map(([title, text]) => (
        <li>
          <strong>{title}:</strong> {text}
        </li>
      ))}
    </ul>
  );
}
