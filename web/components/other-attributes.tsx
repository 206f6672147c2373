import type { JSX } from 'preact';
import { hiddenAttributes, type DraftProps } from '../draft.js';
import { t } from '../words.js';

/** Columns such as a latitude are out of the way until they are asked for. The count gets them all the same. */
export function OtherAttributes({ draft, onChange }: DraftProps): JSX.Element | null {
  const names = hiddenAttributes(draft);
  if (names.length === 0) return null;
  return (
    <label class="other-attributes hint">
      <input
        type="checkbox"
        checked={draft.showsEveryAttribute}
        onChange={({ currentTarget }) => onChange({ showsEveryAttribute: currentTarget.checked })}
      />{' '}
      {t('page-other-attributes', { names, count: names.length })}
    </label>
  );
}
