import type { JSX } from 'preact';
import type { Lineup, StandingCandidate } from './lineup.js';
import { Reactions } from './reactions.js';
import { isolated, words } from './say.js';

const LONGEST_ON_A_CARD = 36;
/** So many winners stay in view, as cards or as lines. One or two more are not worth a fold. */
const MOST_CARDS = 18;
const MOST_LINES = 10;
const FEWEST_FOLDED = 3;

export function Winners({ lineup, isVacancy }: { lineup: Lineup; isVacancy: boolean }): JSX.Element {
  const { members } = lineup;
  const isWordy = members.some(({ name }) => name.length > LONGEST_ON_A_CARD);
  const most = isWordy ? MOST_LINES : MOST_CARDS;
  const folded = members.length < most + FEWEST_FOLDED ? [] : members.slice(most);
  const list = (some: readonly StandingCandidate[]): JSX.Element => (
    <ul class={isWordy ? 'elected wordy' : 'elected'}>
      {some.map(({ name, support, cost, term, origin, attributes }) => (
        <li>
          <span class="name">{isolated(name)}</span>{' '}
          <span class="hint">
            {cost !== undefined && <>{words('report-cost', { cost })} · </>}
            {words('approvals', { support })}
          </span>
          <Reactions attributes={attributes} />
          {term !== undefined && <span class="term">{words('report-term', { term })}</span>}
          {isVacancy && <span class="hint">{words('report-vacancy-role', { isStaying: origin !== undefined })}</span>}
        </li>
      ))}
    </ul>
  );
  return (
    <>
      {list(members.slice(0, members.length - folded.length))}
      {folded.length > 0 && (
        <details class="fold">
          <summary>{words('report-show-winners', { count: folded.length })}</summary>
          {list(folded)}
        </details>
      )}
    </>
  );
}
