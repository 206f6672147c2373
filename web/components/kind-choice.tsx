import type { JSX } from 'preact';
import type { DraftProps } from '../draft.js';
import { t } from '../words.js';

/** The files suggest whether seats or a budget are counted, and the officer has the last word. */
export function KindChoice({ draft, onChange }: DraftProps): JSX.Element {
  return (
    <div class="kind" role="radiogroup" aria-labelledby="kind">
      <span id="kind">{t('page-kind')}</span>
      {[false, true].map((forBudget) => (
        <label>
          <input
            type="radio"
            name="kind"
            checked={draft.forBudget === forBudget}
            onChange={() => onChange({ forBudget, rule: undefined, axiom: undefined })}
          />
          {t(forBudget ? 'page-kind-budget' : 'page-kind-seats')}
        </label>
      ))}
    </div>
  );
}
