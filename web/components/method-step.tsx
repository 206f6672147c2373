import type { JSX } from 'preact';
import { inWords } from '../../messages/render.js';
import type { Warning } from '../../messages/worded.js';
import { idsMarked, standingIn, type DraftProps, type DraftSettings } from '../draft.js';
import { isReady } from '../misfits.js';
import { methodSentences } from '../../report/method.js';
import { shown } from '../../report/say.js';
import { requestOf } from '../request.js';
import { copy } from '../save.js';
import { BUDGET_WARNINGS } from '../use-reading.js';
import { useTask } from '../use-task.js';
import { usePageStyle, useText } from '../words.js';
import { MinimumQuestion, TermsQuestion } from './board-questions.js';
import { Input, Select, Warnings, type ControlProps } from './controls.js';
import { Limits } from './limits.js';
import { Misfits } from './misfits.js';
import { RuleChoice } from './rule-choice.js';
import { StatedMethod } from './stated-method.js';

interface MethodStepProps extends DraftProps {
  readingWarnings: Warning[];
  onElect: () => void;
}

export function MethodStep({ draft, readingWarnings, onChange, onElect }: MethodStepProps): JSX.Element {
  const t = useText();
  const bind = <Name extends keyof DraftSettings>(name: Name): Omit<ControlProps<DraftSettings[Name]>, 'label'> => ({
    value: draft[name],
    onChange: (value) => onChange({ [name]: value }),
  });
  const { forBudget } = draft;
  const style = usePageStyle();
  const standing = standingIn(draft).length;
  const withdrawn = idsMarked(draft.rows, 'withdrawn').length;
  const sitting = idsMarked(draft.rows, 'sitting').length;
  const isPartlyRead = readingWarnings.some(({ code }) => code === 'unusable-budget');
  const copying = useTask<string>(draft);
  const paragraph = isReady(draft) ? methodSentences(requestOf(draft), draft.vacancy) : undefined;
  const submit = (event: Event): void => {
    event.preventDefault();
    if (paragraph) onElect();
  };
  return (
    <form onSubmit={submit}>
      <h2>{t('page-method-heading')}</h2>
      <StatedMethod draft={draft} onChange={onChange} onlyIfChanged={isPartlyRead} />
      <Warnings warnings={readingWarnings.filter(({ code }) => BUDGET_WARNINGS.includes(code))} />
      <div class="row">
        {forBudget ? (
          <>
            <Input inputMode="decimal" label={t('page-option-budget')} required {...bind('budget')} />
            <Input
              label={t('page-option-currency')}
              placeholder={t('page-currency-none')}
              size={8}
              maxLength={20}
              {...bind('currency')}
            />
          </>
        ) : (
          <Input type="number" label={t('page-option-k')} min={1} required {...bind('k')} />
        )}
        <span>{t('page-seats-from', { standing, withdrawn, sitting })}</span>
      </div>
      <MinimumQuestion draft={draft} onChange={onChange} />
      {!draft.vacancy && !forBudget && <TermsQuestion draft={draft} onChange={onChange} />}
      <RuleChoice key={forBudget} draft={draft} onChange={onChange} />
      <Limits draft={draft} onChange={onChange} />

      <h3>{t('page-ties-heading')}</h3>
      <div class="fields">
        <Input
          label={t('page-option-max-approvals')}
          type="number"
          placeholder={t('page-approvals-any')}
          {...bind('maxApprovals')}
        />
        {(forBudget || draft.maxBallotCost !== '') && (
          <Input
            inputMode="decimal"
            label={t('page-option-max-ballot-cost')}
            placeholder={t('page-approvals-any')}
            {...bind('maxBallotCost')}
          />
        )}
        <Input label={t('page-option-lots')} placeholder={t('page-lots-none')} maxLength={1000} {...bind('lots')} />
      </div>
      <p class="hint">{t('page-ties-hint')}</p>
      <details>
        <summary>{t('page-more-settings')}</summary>
        <div class="fields">
          {!forBudget && (
            <Select
              label={t('page-option-quota')}
              {...bind('quota')}
              options={[
                ['hare', t('page-quota-hare')],
                ['droop', t('page-quota-droop')],
              ]}
            />
          )}
          <Select
            label={t('page-option-empty-ballots')}
            {...bind('emptyBallots')}
            options={[
              ['count', t('page-empty-count')],
              ['ignore', t('page-empty-ignore')],
            ]}
          />
          <Input type="number" label={t('page-option-time-limit-ms')} {...bind('seconds')} />
        </div>
      </details>

      <h3>{t('page-bylaws-heading')}</h3>
      {paragraph ? (
        <>
          <blockquote class="bylaws">{shown(paragraph)}</blockquote>
          <button
            type="button"
            class="quiet"
            onClick={() => copying.start(() => copy(inWords(paragraph, style), 'method.txt'))}
          >
            {t('page-bylaws-copy')}
          </button>{' '}
          <span role="status">{copying.value}</span>
        </>
      ) : (
        <p class="hint">{t('page-bylaws-pending')}</p>
      )}
      <div class="onward">
        <Misfits draft={draft} onChange={onChange} />
        <button class="primary">{t('page-elect')}</button>
      </div>
    </form>
  );
}
