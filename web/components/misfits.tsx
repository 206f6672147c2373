import type { JSX } from 'preact';
import { namesIn, type DraftProps } from '../draft.js';
import { misfitsOf } from '../misfits.js';
import { shown, Styled } from '../../report/say.js';
import { t } from '../words.js';

export function Misfits({ draft, onChange }: DraftProps): JSX.Element {
  const misfits = misfitsOf(draft);
  const nameOf = namesIn(draft);
  const leaver = draft.vacancy && nameOf(draft.vacancy.leaver.id);
  return (
    <div class="misfits" role="status">
      {leaver && misfits.length > 0 && <p class="note">{t('page-vacancy-held-up', { leaver })}</p>}
      {misfits.map(({ said, removal }) => (
        <p class="note warning">
          <Styled style={{ nameOf }}>{shown(said)}</Styled>{' '}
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
