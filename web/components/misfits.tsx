import type { JSX } from 'preact';
import type { DraftProps } from '../draft.js';
import { misfitsOf } from '../misfits.js';
import { shown } from '../report/say.js';
import { t } from '../words.js';

export function Misfits({ draft, onChange }: DraftProps): JSX.Element {
  return (
    <div class="misfits" role="status">
      {misfitsOf(draft).map(({ said, removal }) => (
        <p class="note warning">
          {shown(said)}{' '}
          {removal && (
            <button type="button" class="quiet" onClick={() => onChange(removal)}>
              {t('page-misfit-remove')}
            </button>
          )}
        </p>
      ))}
    </div>
  );
}
