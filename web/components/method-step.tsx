import type { JSX } from 'preact';
import { standingIn, type DraftProps, type Settings } from '../draft.js';
import { isReady } from '../misfits.js';
import { methodParagraph } from '../report/method.js';
import { requestOf } from '../request.js';
import { copy } from '../save.js';
import { useTask } from '../use-task.js';
import { counted } from '../words.js';
import { Input, Select, type FieldProps } from './controls.js';
import { Limits } from './limits.js';
import { Misfits } from './misfits.js';
import { RuleChoice } from './rule-choice.js';

export function MethodStep({ draft, onChange, onElect }: DraftProps & { onElect: () => void }): JSX.Element {
  const bind = <Name extends keyof Settings>(name: Name): Omit<FieldProps<Settings[Name]>, 'label'> => ({
    value: draft[name],
    onChange: (value) => onChange({ [name]: value }),
  });
  const standing = standingIn(draft).length;
  const withdrawn = draft.rows.length - standing;
  const copying = useTask<string>(draft);
  const paragraph = isReady(draft) ? methodParagraph(requestOf(draft)) : undefined;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (paragraph) onElect();
  };
  return (
    <form onSubmit={submit}>
      <h2>How is the committee elected?</h2>
      <div class="row">
        <Input type="number" label="Number of seats" min={1} required {...bind('k')} />
        <span>
          to fill from {counted(standing, 'candidate')}
          {withdrawn > 0 && `, not counting ${withdrawn} withdrawn`}
        </span>
      </div>
      <RuleChoice draft={draft} onChange={onChange} />
      <Limits draft={draft} onChange={onChange} />

      <h3>Ballots and ties</h3>
      <div class="fields">
        <Input label="Most approvals on a ballot" type="number" placeholder="Any" {...bind('maxApprovals')} />
        <Input label="Lot for breaking ties" placeholder="None drawn" maxLength={1000} {...bind('lots')} />
      </div>
      <p class="hint">
        A ballot with more approvals than allowed is void. With no lot, a tie goes to whoever is listed first, and you
        are offered a draw if that decides a seat.
      </p>
      <details>
        <summary>More settings</summary>
        <div class="fields">
          <Select
            label="A group is large enough for a seat at"
            {...bind('quota')}
            options={[
              ['hare', 'Votes ÷ seats (Hare)'],
              ['droop', 'Over votes ÷ (seats + 1) (Droop)'],
            ]}
          />
          <Select
            label="Empty ballots"
            {...bind('emptyBallots')}
            options={[
              ['count', 'Count in the total'],
              ['ignore', 'Are left out'],
            ]}
          />
          <Input type="number" label="Time limit, in seconds" {...bind('seconds')} />
        </div>
      </details>

      <h3>A paragraph for your bylaws</h3>
      {paragraph ? (
        <>
          <blockquote class="bylaws">{paragraph}</blockquote>
          <button type="button" class="quiet" onClick={() => copying.start(() => copy(paragraph, 'method.txt'))}>
            Copy the paragraph
          </button>{' '}
          <span role="status">{copying.value}</span>
        </>
      ) : (
        <p class="hint">It appears here once the seats and the limits are set.</p>
      )}
      <div class="onward">
        <Misfits draft={draft} onChange={onChange} />
        <button class="primary">Elect the committee</button>
      </div>
    </form>
  );
}
