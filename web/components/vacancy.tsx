import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { labelOf } from '../draft.js';
import { Select } from './controls.js';

interface Props {
  members: readonly { id: string; name?: string }[];
  onVacancy: (leaving: string) => void;
}

export function Vacancy({ members, onVacancy }: Props): JSX.Element {
  const [leaving, setLeaving] = useState('');
  return (
    <>
      <p class="hint">The other members stay. The same ballots, rule and limits decide who takes the free seat.</p>
      <div class="row">
        <Select
          label="Who leaves?"
          value={leaving}
          options={[['', 'Choose a member'], ...members.map((member) => [member.id, labelOf(member)] as const)]}
          onChange={setLeaving}
        />
        <button type="button" disabled={leaving === ''} onClick={() => onVacancy(leaving)}>
          Fill the vacancy
        </button>
      </div>
    </>
  );
}
