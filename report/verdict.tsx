import type { ComponentChildren, JSX } from 'preact';
import { say, type Message } from '../messages/message.js';
import { guaranteeOf, limitInWords, minimumInWords, requirementAt } from './demands.js';
import type { Lineup } from './lineup.js';
import { bearsOnResult } from './lateness.js';
import type { CountOutcome } from './outcome.js';
import { shown, words } from './say.js';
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
  return warnings.some((warning) => bearsOnResult(warning, request)) ? [say('report-stopped')] : undefined;
}

/** What a list of winners does not show: the empty seats, who missed the minimum, and who sits on. */
export function BoardFacts({ outcome: { answer, vacancy } }: { outcome: CountOutcome }): JSX.Element {
  const { members, vacant = 0, belowMinimum = [], sitting = [] } = answer.committee;
  const emptyBefore = vacancy?.emptySeats ?? 0;
  const sentences = [
    members !== null && !vacancy && vacant > 0 && say('report-empty-seats', { vacant, isAll: members.length === 0 }),
    emptyBefore > 0 && say('report-vacancy-empty-before', { count: emptyBefore }),
    belowMinimum.length > 0 && say('report-missed-minimum', { ids: belowMinimum }),
    sitting.length > 0 && say('report-sitting', { ids: sitting, count: sitting.length }),
  ].filter((sentence) => sentence !== false);
  return (
    <>
      {sentences.map((sentence) => (
        <p class="board-fact">{shown(sentence)}</p>
      ))}
    </>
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

export function NoCommittee({
  outcome: { request, answer, vacancy },
  lineup,
  children,
}: NoCommitteeProps): JSX.Element {
  const { status, conflict = [], relaxation } = answer.committee;
  if (status !== 'infeasible') return <p class="note warning">{words('report-none-found')}</p>;
  const { constraints = [], ...bylaws } = request.committee ?? {};
  const demandAt = (pointer: string): Message => {
    const { kind, index } = requirementAt(pointer);
    switch (kind) {
      case 'constraints':
        return limitInWords('report-limit', constraints[index], lineup.isBudget);
      case 'axiom':
        return say('report-guarantee', { isJr: guaranteeOf(bylaws) !== 'ejr+' });
      case 'minSupport':
        return say('report-minimum', {
          needs: minimumInWords(bylaws.minSupport, (id) => lineup.get(id)?.name ?? id),
          hasIncluded: !!bylaws.include?.length,
        });
      case 'include':
      case 'exclude': {
        const id = String(bylaws[kind]?.[index]);
        if (vacancy && kind === 'include') return say('report-vacancy-keep', { ids: [id], count: 1 });
        return say('report-named', { names: [lineup.name(id)], count: 1, mustSit: kind === 'include' });
      }
      // A balance asks only for the best that can be had, so it is in no conflict.
      case 'balance':
      case 'unknown':
        return say('report-other-requirement', { pointer });
    }
  };
  const count = conflict.length;
  return (
    <>
      <div class="note error">
        <h3>{words('report-conflict-heading', { count })}</h3>
        <p>
          {lineup.sitting.length > 0 && <>{words('report-sitting-count')} </>}
          {bylaws.minSupport || request.k === undefined
            ? words('report-conflict-any-size', { count })
            : words('report-conflict', { k: request.k, count })}
        </p>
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
