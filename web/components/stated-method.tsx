import type { JSX } from 'preact';
import type { DraftProps } from '../draft.js';
import { t } from '../words.js';

const OF_THE_FILE = [
  'budget',
  'currency',
  'rule',
  'axiom',
  'increment',
  'limits',
  'atLeast',
  'abovePercent',
  'aboveCandidate',
] as const;

/** Says whether the method is still the one that the file states, and offers the way back to it. */
export function StatedMethod({
  draft,
  onChange,
  onlyIfChanged,
}: DraftProps & { onlyIfChanged: boolean }): JSX.Element | null {
  const { stated } = draft;
  if (!stated || !draft.forBudget) return null;
  const isChanged = OF_THE_FILE.some((name) => JSON.stringify(draft[name]) !== JSON.stringify(stated[name]));
  if (onlyIfChanged && !isChanged) return null;
  const restore = (): void => onChange(Object.fromEntries(OF_THE_FILE.map((name) => [name, stated[name]])));
  return (
    <p class={isChanged ? 'note warning' : 'note'}>
      {t('page-stated-method', { isChanged })}{' '}
      {isChanged && (
        <button type="button" class="quiet" onClick={restore}>
          {t('page-stated-restore')}
        </button>
      )}
    </p>
  );
}
